package io.stpm.app.pipeline;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SettingsFile;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import io.stpm.input.source.Source;
import io.stpm.result.ResultFolder;
import io.stpm.result.RunJson;
import io.stpm.result.RunRecord;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** What is to be read, and with which settings. */
public record Request(Source source, Settings settings) {
  /**
   * Reads files of settings or earlier runs in turn. Later ones win, and the given settings win
   * over all. With no inputs given, those of the files are taken.
   */
  public static Request of(
      Storage storage, List<String> files, Settings given, List<String> inputs) {
    Settings settings = Settings.NONE;
    List<String> named = List.of();
    for (String file : files) {
      SettingsFile saved = read(storage, file);
      settings = settings.overruledBy(saved.settings());
      named = saved.inputs().isEmpty() ? named : saved.inputs();
    }
    Optional<String> hidden = named.stream().filter(Secrets::isHidden).findFirst();
    if (inputs.isEmpty() && hidden.isPresent()) {
      throw new Refusal(
          "The input was recorded as "
              + hidden.get()
              + ", without what looked like a secret. Name it again on the command line.");
    }
    return new Request(Source.of(inputs.isEmpty() ? named : inputs), settings.overruledBy(given));
  }

  public Request from(Source other) {
    return new Request(other, settings);
  }

  /** A result's folder stands for its {@code run.json}. */
  public static SettingsFile read(Storage storage, String written) {
    Path given = storage.qualify(written);
    String text;
    try {
      Path inside = new Path(given, ResultFolder.RUN);
      text = storage.readText(storage.exists(inside) ? inside : given).replace("\uFEFF", "");
    } catch (IOException e) {
      throw Outage.orRefusal(
          "--config " + Storage.show(given) + " cannot be read",
          "Give a file of settings, or a result's run.json.",
          e);
    }
    if (!text.stripLeading().startsWith("{")) {
      return SettingsFile.parse(text.lines().toList(), Storage.show(given));
    }
    RunRecord record = RunJson.read(text, Storage.show(given));
    return new SettingsFile(record.repeatingSettings(), record.input().paths());
  }
}
