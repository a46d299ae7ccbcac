package io.stpm.input;

import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Hashes;
import io.stpm.core.settings.ReadSettings;
import io.stpm.core.settings.Settings;
import io.stpm.result.RunJson;
import io.stpm.testing.Read;
import io.stpm.testing.Run;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No threshold, and no repeat of a run, changes the series or the readings that an input gives. */
class OneReadingTest {
  private static final List<String> THRESHOLDS =
      List.of("granule=1mo", "max-period=3", "min-density=2", "distance=2..40", "min-seasons=3");

  @TempDir Path scratch;

  /** Columns that each need a guess, by their names. */
  private static Map<String, IntFunction<Object>> columns(Random random) {
    Map<String, IntFunction<Object>> all = new TreeMap<>();
    all.put("temp", i -> random.nextInt(15) == 0 ? -999 : reading(i));
    all.put("level", i -> random.nextInt(40) == 0 ? 65535 : reading(i));
    all.put("use", i -> reading(i) + " kWh");
    all.put("wind_dir", i -> 10 * random.nextInt(36));
    all.put("cloud type", i -> random.nextInt(5));
    all.put("QC", i -> random.nextInt(3));
    all.put("revenue", i -> 1 + random.nextInt(9000) / 100.0);
    all.put("units", i -> 1 + (int) -Math.log(random.nextDouble()));
    all.keySet().removeIf(name -> random.nextInt(3) == 0);
    all.put("x", i -> reading(i) + random.nextInt(9));
    return all;
  }

  /** One or two files of one shape, with or without keys, gaps and lines; and perhaps another. */
  private List<String> inputs(Random random) {
    Map<String, IntFunction<Object>> columns = columns(random);
    List<String> keys = List.of(List.of("Ayr"), List.of("Ayr", "Rye")).get(random.nextInt(2));
    double gaps = 0.3 * random.nextInt(2);
    int mostLines = List.of(1, 1, 2, 9).get(random.nextInt(4));
    boolean zoned = random.nextBoolean();
    List<String> files = new ArrayList<>();
    for (String name : List.of("north.csv", "south.csv").subList(0, 1 + random.nextInt(2))) {
      StringBuilder text =
          new StringBuilder("when,city," + String.join(",", columns.keySet()) + "\n");
      for (int i = 0; i < 400; i++) {
        int row = i;
        Object time =
            zoned ? day(i).atStartOfDay(ZoneId.of("Europe/Madrid")).toOffsetDateTime() : day(i);
        for (String key : keys) {
          String start = time + "," + (i < 300 ? key : key.toUpperCase(Locale.ROOT)) + ",";
          int count = random.nextDouble() < gaps ? 0 : 1 + random.nextInt(mostLines);
          text.append(
              lines(
                  count,
                  line ->
                      columns.values().stream()
                          .map(cell -> "" + cell.apply(row))
                          .collect(Collectors.joining(",", start, ""))));
        }
      }
      files.add(Run.write(scratch, name, text.toString()).toString());
    }
    if (random.nextInt(3) == 0) {
      String weeks =
          "week,flu\n" + lines(60, i -> day(7 * i + 2) + "," + (i == 9 ? -999 : reading(i)));
      files.add(Run.write(scratch, "flu.csv", weeks).toString());
    }
    return files;
  }

  private ReadSettings recorded(List<String> inputs) {
    Object[] call =
        Stream.concat(Stream.of("inspect", "--json", "--granule=1mo"), inputs.stream()).toArray();
    return RunJson.read(Run.of(call).succeeded().out(), "run.json").reading();
  }

  static IntStream seeds() {
    return IntStream.range(0, 16);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aThresholdOrARepeatReadsTheSame(int seed) {
    Random random = new Random(Hashes.mix(1, seed));
    List<String> inputs = inputs(random);

    Read plain = Read.of(inputs, Settings.NONE);

    assertThat(Read.of(inputs, THRESHOLDS.get(seed % THRESHOLDS.size())).values())
        .isEqualTo(plain.values());
    assertThat(Read.of(inputs, recorded(inputs)).values()).isEqualTo(plain.values());
  }

  @Test
  void aRepeatTakesNewKeysColumnsAndCodes() {
    String before =
        "date,city,temp\n" + lines(400, i -> day(i) + ",Ayr," + (i == 3 ? -999 : reading(i)));
    String after =
        "date,city,temp,wind_dir,QC,weather code\n"
            + lines(
                800,
                i ->
                    day(i / 2)
                        + (i % 2 == 0 ? ",Ayr," : ",Rye,")
                        + (i == 2 ? 65535 : reading(i))
                        + ","
                        + i * 7 % 360
                        + ","
                        + i % 3
                        + ","
                        + i % 5);
    ReadSettings earlier = recorded(List.of(Run.write(scratch, "before.csv", before).toString()));
    List<String> grown = List.of(Run.write(scratch, "after.csv", after).toString());

    Read repeated = Read.of(grown, earlier).has("Ayr/temp", "2020-01-02=");

    assertThat(repeated.values()).containsKey("Rye/wind_dir").isEqualTo(Read.of(grown).values());
  }
}
