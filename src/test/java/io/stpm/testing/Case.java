package io.stpm.testing;

import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.pattern.Tolerance;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Symbolic series with settings: {@code symbols[series][tick]}, null where there is no reading. */
public record Case(
    List<String> names,
    String[][] symbols,
    int ticks,
    Thresholds thresholds,
    Tolerance tolerance,
    int maxLength) {

  private static final int[] GRANULES = {12, 30, 63, 64, 65, 129, 200};
  private static final int STRETCH = 28;
  private static final int[] TICKS = {1, 2, 3, 4, 5, 7, 12, 70};

  /** Small, dense and seasonal enough that most seeds have patterns of every length. */
  public static Case random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int ticks = TICKS[random.nextInt(TICKS.length)];
    int granules = GRANULES[random.nextInt(GRANULES.length)];
    int length = granules * ticks - random.nextInt(ticks);
    List<String> names =
        new ArrayList<>(List.of("b", "a", "B", "a b").subList(0, 2 + random.nextInt(3)));
    String[][] symbols = new String[names.size()][length];
    int cycle = 5 + random.nextInt(12);
    for (String[] series : symbols) {
      double change = Math.min(1, (0.5 + 2.5 * random.nextDouble()) / ticks);
      double missing = random.nextBoolean() ? 0 : 0.15;
      String symbol = "x";
      for (int tick = 0; tick < length; tick++) {
        if (random.nextDouble() < change) {
          int offset = tick / ticks % cycle < cycle / 2 ? 0 : 1;
          symbol =
              random.nextDouble() < missing
                  ? null
                  : "xyz".substring(offset).substring(random.nextInt(2)).substring(0, 1);
        }
        series[tick] = symbol;
      }
    }

    int minDistance = 1 + random.nextInt(6);
    int maxPeriod = 1 + random.nextInt(3);
    int maxDistance = Math.max(minDistance, maxPeriod + 1) + random.nextInt(20);
    Thresholds thresholds =
        new Thresholds(
            maxPeriod,
            1 + random.nextInt(3),
            minDistance,
            maxDistance,
            2 + random.nextInt(granules > 12 ? 3 : 1));
    // The oracle tries every chain, so gaps that none can bridge keep them few enough.
    for (String[] series : symbols) {
      for (int tick = 0; tick < length; tick++) {
        series[tick] = tick / ticks % (STRETCH + maxDistance) < STRETCH ? series[tick] : null;
      }
    }
    symbols[0][0] = "x";
    symbols[0][length - 1] = "y";
    int scale = Math.max(2, ticks / 4);
    Tolerance tolerance =
        random.nextBoolean()
            ? new Tolerance(0, 1)
            : new Tolerance(random.nextInt(scale), 1 + random.nextInt(2 * scale));
    return new Case(
        names,
        symbols,
        ticks,
        thresholds,
        tolerance,
        ticks <= 3 && names.size() <= 3 ? random.nextInt(6) : 3 + random.nextInt(2));
  }

  /** Reads a wide CSV of symbols with no time column and no quotes. */
  public static Case read(java.nio.file.Path file, int ticks, Thresholds thresholds, int maxLength)
      throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<String> names = List.of(lines.get(0).split(",", -1));
    String[][] symbols = new String[names.size()][lines.size() - 1];
    Map<String, String> known = new HashMap<>();
    for (int tick = 0; tick < lines.size() - 1; tick++) {
      String[] cells = lines.get(tick + 1).split(",", -1);
      for (int series = 0; series < cells.length; series++) {
        symbols[series][tick] =
            cells[series].isEmpty() ? null : known.computeIfAbsent(cells[series], cell -> cell);
      }
    }
    return new Case(names, symbols, ticks, thresholds, new Tolerance(0, 1), maxLength);
  }

  public int granules() {
    return (symbols[0].length + ticks - 1) / ticks;
  }

  public Case with(Thresholds other, Tolerance looser) {
    return new Case(names, symbols, ticks, other, looser, maxLength);
  }

  public String csv() {
    StringBuilder csv = new StringBuilder(String.join(",", names)).append('\n');
    for (int tick = 0; tick < symbols[0].length; tick++) {
      StringJoiner row = new StringJoiner(",", "", "\n");
      for (String[] series : symbols) {
        row.add(series[tick] == null ? "" : series[tick]);
      }
      csv.append(row);
    }
    return csv.toString();
  }

  /** The command-line flags for these settings. */
  public List<String> flags() {
    return List.of(
        "--symbolize=none",
        "--granule=" + ticks,
        "--max-period=" + thresholds.maxPeriod(),
        "--min-density=" + thresholds.minDensity(),
        "--distance=" + thresholds.minDistance() + ".." + thresholds.maxDistance(),
        "--min-seasons=" + thresholds.minSeasons(),
        "--epsilon=" + tolerance.epsilon(),
        "--min-overlap=" + tolerance.minOverlap(),
        "--max-length=" + maxLength);
  }
}
