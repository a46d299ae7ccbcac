package io.stpm.app.pipeline;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.ReadSettings;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import io.stpm.input.source.Source;
import io.stpm.result.ResultFolder;
import io.stpm.result.RunJson;
import io.stpm.result.RunRecord;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * What a run is asked to do.
 *
 * @param repeated the searches of an earlier run that this one repeats, the main one first
 */
public record Request(Source source, ReadSettings reading, List<SearchSettings> repeated) {
  /** The name of a Dataset that is the only input. */
  public static final String ONLY_FRAME = "the Dataset";

  /** Settings that would change what an earlier run's further searches stood for. */
  private static final List<Option<?>> REPLANNING =
      List.of(Options.SYMBOLIZE, Options.TRANSFORM, Options.CYCLE, Options.SERIES);

  public static Request of(List<String> inputs, Settings settings) {
    return new Request(Source.of(inputs), new ReadSettings(settings, Map.of()), List.of());
  }

  /** The request that repeats a run. */
  public static Request of(RunRecord record) {
    return new Request(Source.of(record.input().paths()), record.reading(), record.searches());
  }

  /**
   * Reads files of settings or earlier runs in turn. Later ones win, and the given settings win
   * over all. With no inputs given, those of the files are taken.
   */
  public static Request of(
      Storage storage, List<String> files, Settings given, List<String> inputs) {
    Stream<Request> saved = files.stream().map(file -> read(storage, file));
    Request all = saved.reduce(of(List.of(), Settings.NONE), Request::overruledBy);
    Optional<String> hidden = all.source.inputs().stream().filter(Secrets::isHidden).findFirst();
    if (inputs.isEmpty() && hidden.isPresent()) {
      String cause =
          "The input was recorded as " + hidden.get() + ", without what looked like a secret.";
      throw new Refusal(cause + " Name it again on the command line.");
    }
    return all.overruledBy(of(inputs, given));
  }

  private Request overruledBy(Request newer) {
    Source named = newer.source.inputs().isEmpty() ? source : newer.source;
    Settings given = newer.settings();
    ReadSettings both = reading.overruledBy(given);
    if (!newer.repeated.isEmpty()) {
      return new Request(
          named, new ReadSettings(both.common(), newer.reading.byInput()), newer.repeated);
    }
    boolean replanned = given.hasThreshold() || REPLANNING.stream().anyMatch(given::has);
    Stream<SearchSettings> kept = repeated.stream().limit(replanned ? 1 : repeated.size());
    return new Request(named, both, kept.map(one -> one.overruledBy(given)).toList());
  }

  /** The settings that hold for the whole run. */
  public Settings settings() {
    return reading.common();
  }

  public Request from(Source other) {
    return new Request(other, reading, repeated);
  }

  /** Reads a file of settings, or a {@code run.json}, for which its result's folder may stand. */
  public static Request read(Storage storage, String written) {
    Path given = storage.qualify(written);
    String text;
    try {
      Path inside = new Path(given, ResultFolder.RUN);
      text = storage.readText(storage.exists(inside) ? inside : given).replace("\uFEFF", "");
    } catch (IOException e) {
      String fix = "Give a file of settings, or a result's run.json.";
      throw Outage.orRefusal("--config " + Storage.show(given) + " cannot be read", fix, e);
    }
    if (text.stripLeading().startsWith("{")) {
      return of(RunJson.read(text, Storage.show(given)));
    }
    SettingsFile saved = SettingsFile.parse(text.lines().toList(), Storage.show(given));
    return of(saved.inputs(), saved.settings());
  }
}
