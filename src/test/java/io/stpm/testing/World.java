package io.stpm.testing;

import io.stpm.core.Hashes;
import io.stpm.core.Words;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Invented series over one clock, written as a CSV file. */
public final class World {
  private final Random random;
  private final List<LocalDateTime> times;
  private final Map<String, double[]> columns = new LinkedHashMap<>();

  public World(long seed, Stream<LocalDateTime> times) {
    random = new Random(Hashes.mix(0, seed));
    this.times = times.toList();
  }

  public static Stream<LocalDateTime> every(TemporalAmount step, String first, int count) {
    return Stream.iterate(LocalDate.parse(first).atStartOfDay(), time -> time.plus(step))
        .limit(count);
  }

  public static World ofDays(long seed, double years) {
    return new World(seed, every(Duration.ofDays(1), "2011-03-09", (int) (years * 365.25)));
  }

  public static World ofHours(long seed, int days) {
    return new World(seed, every(Duration.ofHours(1), "2011-03-09", 24 * days));
  }

  /** From -1 to 1, with its top on this day of the year. */
  public static double yearly(LocalDateTime time, int top) {
    return Math.cos(2 * Math.PI * (time.getDayOfYear() - top) / 365.25);
  }

  public static double years(LocalDateTime time) {
    return (double) (time.toLocalDate().toEpochDay() - LocalDate.of(2011, 1, 1).toEpochDay())
        / 365.25;
  }

  public Random random() {
    return random;
  }

  public int size() {
    return times.size();
  }

  public LocalDateTime time(int row) {
    return times.get(row);
  }

  public double[] noise(double memory) {
    return Noise.remembering(random, size(), memory);
  }

  /** A shape with this much noise on it. */
  public World with(String name, ToDoubleFunction<LocalDateTime> shape, double spread) {
    double[] noise = noise(0.3);
    return byRow(name, row -> shape.applyAsDouble(time(row)) + spread * noise[row]);
  }

  public World with(String name, Noise noise) {
    columns.put(name, noise.draw(random, size()));
    return this;
  }

  /** NaN is an empty cell. */
  public World byRow(String name, IntToDoubleFunction value) {
    columns.put(name, IntStream.range(0, size()).mapToDouble(value).toArray());
    return this;
  }

  /** With so much more in a column from one row up to another. */
  public void raise(String name, int from, int to, double size) {
    double[] column = columns.get(name);
    for (int row = from; row < Math.min(to, column.length); row++) {
      column[row] += size;
    }
  }

  /** With 0 in a column from one row up to another. */
  public World zeroed(String name, int from, int to) {
    Arrays.fill(columns.get(name), from, to, 0);
    return this;
  }

  public String header() {
    return "time," + String.join(",", columns.keySet());
  }

  public Stream<String> lines() {
    return IntStream.range(0, size())
        .mapToObj(
            row ->
                time(row)
                    + columns.values().stream()
                        .map(
                            column ->
                                Double.isNaN(column[row])
                                    ? ","
                                    : "," + Words.number(Math.rint(column[row] * 1000) / 1000))
                        .collect(Collectors.joining()));
  }

  public Path write(Path folder) {
    return Run.write(
        folder,
        UUID.randomUUID() + ".csv",
        header() + "\n" + lines().collect(Collectors.joining("\n")));
  }
}
