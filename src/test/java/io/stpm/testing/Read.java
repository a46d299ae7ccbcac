package io.stpm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.ReadInput;
import io.stpm.app.pipeline.Request;
import io.stpm.core.Notes;
import io.stpm.core.Words;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.ReadSettings;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.Inference;
import io.stpm.input.plan.Inference.Inferred;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.InputSettings;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.source.Source;
import io.stpm.input.table.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An input as the product reads it.
 *
 * @param values for each series, its value at each tick that has one; midnight and a Z are cut off
 */
public record Read(
    Map<String, Map<String, String>> values,
    String notes,
    ReadSettings reading,
    Map<String, String> units) {
  private static final Pattern ON_THE_MINUTE = Pattern.compile("(T00:00)?:00Z$");

  /** Flags are written as {@code name=value}. Asserts that the recorded settings read the same. */
  public static Read of(Path input, String... flags) {
    return of(List.of(input.toString()), flags);
  }

  public static Read of(List<String> input, String... flags) {
    return repeated(settings -> of(input, settings), flags);
  }

  /** Reads the text of one file as {@link #of(Path, String...)} would, but with no Spark. */
  public static Read ofText(String text, String... flags) {
    return repeated(settings -> inMemory(text, settings), flags);
  }

  private static Read repeated(Function<ReadSettings, Read> reader, String... flags) {
    Settings given = Settings.NONE;
    for (String flag : flags) {
      Option<?> option = Options.named(flag.substring(0, flag.indexOf('=')));
      given =
          given.withText(
              option,
              Stream.concat(
                      given.texts(option).stream(),
                      Stream.of(flag.substring(flag.indexOf('=') + 1)))
                  .toList());
    }
    Read read = reader.apply(new ReadSettings(given, Map.of()));
    ReadSettings repeated = read.reading.overruledBy(Settings.NONE.with(Options.MIN_SEASONS, 2));
    assertThat(reader.apply(repeated).values).as("as repeated").isEqualTo(read.values);
    return read;
  }

  public static Read of(List<String> inputs, Settings settings) {
    return of(Request.of(inputs, settings));
  }

  public static Read of(List<String> inputs, ReadSettings recorded) {
    return of(new Request(Source.of(inputs), recorded, List.of()));
  }

  private static Read of(Request request) {
    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      ReadInput input = Pipeline.read(workspace, request);
      return of(
          input.plan(), Parcels.collect(input.series().pieces()), input.notes(), input.reading());
    }
  }

  private static Read inMemory(String text, ReadSettings run) {
    Notes notes = new Notes();
    Table table = Tables.sent(run.common(), notes, text);
    InputSettings.Input input = new InputSettings.Input(List.of("in"), table.knownNames());
    Settings asked = new InputSettings(run, List.of(input)).of(input);
    Inferred found = Inference.plan(table, asked, notes, false);
    return of(
        found.plan(),
        Tables.series(found),
        notes,
        new ReadSettings(found.settings().foundBeyond(asked), Map.of()));
  }

  private static Read of(
      InputPlan plan, List<TickValues> pieces, Notes notes, ReadSettings settings) {
    SeriesIds ids = plan.series();
    Ticks ticks = plan.range().ticks();
    Map<Long, String> labels = new HashMap<>();
    Function<Long, String> label =
        tick -> ON_THE_MINUTE.matcher(ticks.label(tick)).replaceFirst("");
    Map<String, Map<String, String>> values = new TreeMap<>();
    for (TickValues piece : pieces) {
      Field field = ids.fieldOf(piece.series());
      Map<String, String> own =
          values.computeIfAbsent(ids.name(piece.series()), name -> new LinkedHashMap<>());
      for (int i = 0; i < piece.size(); i++) {
        for (long tick = piece.start(i);
            tick < piece.end(i) && !Double.isNaN(piece.value(i));
            tick++) {
          own.put(
              labels.computeIfAbsent(tick, label),
              field.isText()
                  ? field.dictionary().get((int) piece.value(i))
                  : Words.number(Math.rint(1e6 * piece.value(i)) / 1e6));
        }
      }
    }
    String said =
        String.join("\n", notes.assumptions()) + "\n" + String.join("\n", notes.warnings());
    return new Read(values, said, settings, ids.units());
  }

  public Settings settings() {
    return reading.common();
  }

  public Read hasSeries(String... names) {
    assertThat(values.keySet()).as(notes).containsExactlyInAnyOrder(names);
    return this;
  }

  /** Each reading is written as {@code time=value}, with no value for none. */
  public Read has(String series, String... readings) {
    assertThat(values.keySet()).as(notes).contains(series);
    assertThat(
            Arrays.stream(readings)
                .map(reading -> reading.substring(0, reading.indexOf('=')))
                .map(time -> time + "=" + values.get(series).getOrDefault(time, "")))
        .as(notes)
        .containsExactly(readings);
    return this;
  }

  public Read hasStep(String step) {
    assertThat(settings().texts(Options.STEP)).containsExactly(step);
    return this;
  }

  public Read says(String... parts) {
    assertThat(notes).contains(parts);
    return this;
  }
}
