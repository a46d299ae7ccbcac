package io.stpm.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Hashes;
import io.stpm.core.Refusal;
import io.stpm.core.values.Event;
import io.stpm.mining.pattern.Relation;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Synthetic series with planted seasonal patterns. Each day is a function of the seed and its
 * number alone, so tasks write any stretch of it independently.
 *
 * <p>Noise series wander among the symbols 0, 1 and 2. Each planted pattern has two series of its
 * own, which are 0 but for an interval of 1: in the pattern's relation on most days of its season,
 * and now and then on their own.
 */
record Generator(int days, int ticksPerDay, int noiseSeries, int planted, int cycle, long seed)
    implements Serializable {
  private static final LocalDate FIRST_DAY = LocalDate.of(2001, 1, 1);
  private static final List<Relation> RELATIONS = List.of(Relation.values());

  /** The days that fit between the first and the year 10000, rounded down. */
  private static final int MOST_DAYS = 2_900_000;

  private static final int MINUTES_PER_DAY = 1440;

  /** The chance that a planted pattern occurs on a day of its season. */
  private static final double IN_SEASON = 0.9;

  /** The chance of a lone interval in a planted series, on a day without the pattern. */
  private static final double STRAY = 0.02;

  /** A pattern that holds on the days [firstDay, firstDay + days) of each cycle, counted from 0. */
  record Planted(Event left, Relation relation, Event right, int firstDay, int days) {}

  Generator {
    boolean hasSeries = noiseSeries >= 0 && planted >= 0 && noiseSeries + (long) planted > 0;
    boolean isTooLarge = days > MOST_DAYS || noiseSeries + 2L * planted >= 200_000;
    if (days < 1 || !hasSeries || isTooLarge || cycle < 4) {
      throw Refusal.of(
          "Give 1 to %,d --days, 1 to 199,999 series in all, and a --cycle of at least 4 days.",
          MOST_DAYS);
    }
    if (ticksPerDay < 3 || MINUTES_PER_DAY % ticksPerDay != 0) {
      String fix = "Give at least 3 ticks a day that are whole minutes, such as 3, 24 or 96.";
      throw Refusal.of("--ticks %d is not valid. %s", ticksPerDay, fix);
    }
  }

  Planted pattern(int index) {
    int length = Math.max(2, cycle / 5);
    int firstDay = (int) ((long) index * (cycle - length) / planted);
    Event left = new Event("planted" + (index + 1) + "_a", "1");
    Event right = new Event("planted" + (index + 1) + "_b", "1");
    return new Planted(left, RELATIONS.get(index % RELATIONS.size()), right, firstDay, length);
  }

  long cellsPerDay() {
    return (long) ticksPerDay * (noiseSeries + 2L * planted);
  }

  /** Writes a CSV file of up to so many days, from a day that is counted from 0. */
  void write(int firstDay, int mostDays, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    out.append(header()).append('\n');
    for (int day = firstDay; day < Math.min(days, firstDay + mostDays); day++) {
      byte[][] series = symbols(day);
      LocalDateTime midnight = FIRST_DAY.plusDays(day).atStartOfDay();
      for (int tick = 0; tick < ticksPerDay; tick++) {
        out.append(line(midnight, tick, series)).append('\n');
      }
    }
    out.flush();
  }

  private String header() {
    StringJoiner header = new StringJoiner(",", "time,", "");
    IntStream.range(0, planted)
        .mapToObj(this::pattern)
        .forEach(pattern -> header.add(pattern.left.series()).add(pattern.right.series()));
    IntStream.rangeClosed(1, noiseSeries).forEach(series -> header.add("noise" + series));
    return header.toString();
  }

  /** The symbols of one day, by series and tick. */
  private byte[][] symbols(int day) {
    SplittableRandom random = new SplittableRandom(Hashes.mix(seed, day));
    byte[][] series = new byte[2 * planted + noiseSeries][ticksPerDay];
    for (int index = 0; index < planted; index++) {
      plant(pattern(index), day, series[2 * index], series[2 * index + 1], random);
    }
    for (int index = 2 * planted; index < series.length; index++) {
      for (int tick = 0; tick < ticksPerDay; tick++) {
        boolean changes = tick == 0 || random.nextInt(ticksPerDay) == 0;
        series[index][tick] = changes ? (byte) random.nextInt(3) : series[index][tick - 1];
      }
    }
    return series;
  }

  private String line(LocalDateTime midnight, int tick, byte[][] series) {
    LocalDateTime time = midnight.plusMinutes((long) tick * MINUTES_PER_DAY / ticksPerDay);
    StringBuilder line = new StringBuilder(time.toString());
    for (byte[] symbols : series) {
      line.append(',').append(symbols[tick]);
    }
    return line.toString();
  }

  private void plant(Planted pattern, int day, byte[] left, byte[] right, SplittableRandom random) {
    int inCycle = day % cycle - pattern.firstDay;
    // Intervals are in quarters of a day, or in thirds where it has only three ticks.
    int unit = Math.max(1, ticksPerDay / 4);
    if (inCycle >= 0 && inCycle < pattern.days && random.nextDouble() < IN_SEASON) {
      int shift = random.nextInt(ticksPerDay - 3 * unit + 1);
      int leftEnd = shift + unit * (pattern.relation == Relation.FOLLOWED_BY ? 1 : 2);
      int rightEnd = shift + unit * (pattern.relation == Relation.CONTAINS ? 2 : 3);
      Arrays.fill(left, shift, leftEnd, (byte) 1);
      Arrays.fill(right, shift + unit, rightEnd, (byte) 1);
    } else if (random.nextDouble() < 2 * STRAY) {
      int start = random.nextInt(ticksPerDay - unit + 1);
      Arrays.fill(random.nextBoolean() ? left : right, start, start + unit, (byte) 1);
    }
  }
}
