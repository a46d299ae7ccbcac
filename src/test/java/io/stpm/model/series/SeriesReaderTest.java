package io.stpm.model.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.spark.Workspace;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However rows are ordered, split and brought together, each series has the same symbols. */
class SeriesReaderTest {
  private static final int KEYS = 4;
  private static final int TICKS = 24_000;

  @TempDir Path scratch;

  private record Reading(int key, int tick, int value) {}

  @org.junit.jupiter.api.AfterEach
  void forgetTuning() {
    Spark.session().sparkContext().setLocalProperty(Workspace.VALUES_TOGETHER, null);
  }

  /** Some ticks have no reading, and some have two. */
  private static List<Reading> readings(int keys) {
    Random random = new Random(1);
    List<Reading> readings = new ArrayList<>();
    for (int key = 0; key < keys; key++) {
      for (int tick = 0; tick < TICKS * KEYS / keys; tick++) {
        for (int copies = key == 0 && tick > 9000 ? random.nextInt(3) : 1; copies > 0; copies--) {
          readings.add(new Reading(key, tick, key == 1 ? tick / 50 % 400 : random.nextInt(400)));
        }
      }
    }
    return readings;
  }

  @ParameterizedTest
  @CsvSource({
    "4,by key,",
    "4,by time,",
    "4,shuffled,",
    "4,by key,30000",
    "4,shuffled,5000",
    "1,by key,",
    "1,shuffled,",
    "1,by key,5000"
  })
  void symbolsAreThoseOfTheSortedSums(int keys, String order, Integer together) {
    List<Reading> readings = readings(keys);
    Map<String, SortedMap<Integer, Integer>> sums = new TreeMap<>();
    for (Reading reading : readings) {
      sums.computeIfAbsent("k" + reading.key + "/x", unused -> new TreeMap<>())
          .merge(reading.tick, reading.value, Integer::sum);
    }
    switch (order) {
      case "by time" -> readings.sort(Comparator.comparingInt(Reading::tick));
      case "shuffled" -> Collections.shuffle(readings, new Random(2));
      default -> {}
    }
    for (int file = 0; file < 3; file++) {
      Run.write(
          scratch,
          "in/" + file + ".csv",
          readings.subList(file * readings.size() / 3, (file + 1) * readings.size() / 3).stream()
              .map(one -> one.tick + ",k" + one.key + "," + one.value + ",1,2,3\n")
              .collect(Collectors.joining("", "t,device,x,a,b,c\n", "")));
    }
    Spark.session()
        .sparkContext()
        .setLocalProperty(Workspace.VALUES_TOGETHER, together == null ? null : together.toString());
    Path out = scratch.resolve("out");

    Run.of(
            "inspect",
            scratch.resolve("in"),
            "--key=device",
            "--series=x,a,b,c",
            "--aggregate=sum",
            "--symbolize=quantile:2",
            "--granule=100",
            "--symbols",
            out)
        .succeeded();

    Map<String, SortedMap<Integer, String>> symbols = new TreeMap<>();
    for (Row row :
        Spark.session()
            .read()
            .option("header", true)
            .csv(out.toString())
            .where("series LIKE '%/x'")
            .collectAsList()) {
      IntStream.range(Integer.parseInt(row.getString(0)), Integer.parseInt(row.getString(1)))
          .forEach(
              tick ->
                  symbols
                      .computeIfAbsent(row.getString(2), unused -> new TreeMap<>())
                      .merge(tick, row.getString(3), String::concat));
    }
    assertThat(symbols.keySet()).isEqualTo(sums.keySet());
    sums.forEach(
        (series, values) -> {
          int median = values.values().stream().sorted().toList().get((values.size() + 1) / 2 - 1);
          Map<Integer, String> expected = new TreeMap<>();
          values.forEach((tick, value) -> expected.put(tick, value > median ? "high" : "low"));
          assertThat(symbols.get(series)).as(series).isEqualTo(expected);
        });
  }
}
