package io.stpm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.ReadInput;
import io.stpm.app.pipeline.Request;
import io.stpm.core.Words;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.source.Source;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An input as the product reads it.
 *
 * @param values for each series, its value at each tick that has one; midnight and a Z are cut off
 */
public record Read(
    Map<String, Map<String, String>> values,
    String notes,
    Settings settings,
    Map<String, String> units) {
  /** Flags are written as {@code name=value}. Asserts that the recorded settings read the same. */
  public static Read of(Path input, String... flags) {
    return of(List.of(input.toString()), flags);
  }

  public static Read of(List<String> input, String... flags) {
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
    Read read = of(input, given);
    Settings repeated = read.settings.with(Options.MIN_SEASONS, 2);
    assertThat(of(input, repeated).values).as("as repeated").isEqualTo(read.values);
    return read;
  }

  public static Read of(List<String> inputs, Settings settings) {
    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      ReadInput input = Pipeline.read(workspace, new Request(Source.of(inputs), settings));
      SeriesIds ids = input.plan().series();
      Map<String, Map<String, String>> values = new TreeMap<>();
      for (TickValues piece : input.values().pieces().collect()) {
        Field field = ids.fieldOf(piece.series());
        Map<String, String> own =
            values.computeIfAbsent(ids.name(piece.series()), name -> new LinkedHashMap<>());
        for (int i = 0; i < piece.size(); i++) {
          for (long tick = piece.start(i);
              tick < piece.end(i) && !Double.isNaN(piece.value(i));
              tick++) {
            own.put(
                input.plan().range().ticks().label(tick).replaceFirst("(T00:00)?:00Z$", ""),
                field.isText()
                    ? field.dictionary().get((int) piece.value(i))
                    : Words.number(Math.rint(1e6 * piece.value(i)) / 1e6));
          }
        }
      }
      return new Read(
          values,
          String.join("\n", input.notes().assumptions())
              + "\n"
              + String.join("\n", input.notes().warnings()),
          input.settings(),
          ids.units());
    }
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
    assertThat(settings.texts(Options.STEP)).containsExactly(step);
    return this;
  }

  public Read says(String... parts) {
    assertThat(notes).contains(parts);
    return this;
  }
}
