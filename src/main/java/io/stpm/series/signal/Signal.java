package io.stpm.series.signal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The finite values of one series in the order of time. Times are days on the wall clock since 1970
 * or, with no clock, ticks. It takes 16 bytes a value. Most methods need at least one.
 *
 * @param spacing the usual time from one value to the next
 */
public record Signal(double[] times, double[] values, double spacing) {
  /** Half a day, with room for uneven stamps. */
  private static final double WIDEST_WITHIN_A_DAY = 0.6;

  private static final int GAPS_SAMPLED = 61;

  /** A day with fewer of the usual readings than this would mostly show which hours it has. */
  private static final double LEAST_OF_A_DAY = 0.4;

  private static final double MOSTLY_EQUAL = 0.25;
  private static final int RANKS_SAMPLED = 256;
  private static final int FEWEST_RISES = 8;
  private static final int RISES_PER_RESET = 200;

  public Signal(double[] times, double[] values) {
    this(times, values, spacingOf(times));
  }

  public int size() {
    return values.length;
  }

  public Signal with(double[] others) {
    return new Signal(times, others, spacing);
  }

  /** Whether a day has several values that lie so many days apart. */
  public static boolean isFinerThanDays(double spacing) {
    return spacing <= WIDEST_WITHIN_A_DAY;
  }

  private static double spacingOf(double[] times) {
    double[] gaps = new double[Math.max(0, Math.min(GAPS_SAMPLED, times.length - 1))];
    for (int i = 0; i < gaps.length; i++) {
      int at = Samples.index(i, gaps.length, times.length - 1);
      gaps[i] = times[at + 1] - times[at];
    }
    return gaps.length == 0 ? 1 : Math.max(Double.MIN_NORMAL, Samples.median(gaps));
  }

  /** The time from the start of the first value to the end of the last. */
  public double span() {
    return times[size() - 1] - times[0] + spacing();
  }

  /** How many values differ from the one before. */
  public int changes() {
    int changes = 0;
    for (int i = 1; i < size(); i++) {
      changes += values[i] == values[i - 1] ? 0 : 1;
    }
    return changes;
  }

  /** How many of those are undone by others: twice the rises or the falls, whichever are fewer. */
  public int changesBackAndForth() {
    int rises = 0;
    for (int i = 1; i < size(); i++) {
      rises += values[i] > values[i - 1] ? 1 : 0;
    }
    return 2 * Math.min(rises, changes() - rises);
  }

  /**
   * Its values' ranks from -1 to 1, if many are equal, as on dry days. The level alone would rank
   * the deviations of those, and a few downpours would outweigh all else.
   */
  public Optional<Signal> ranksIfTied() {
    double[] sample = Samples.sorted(values, RANKS_SAMPLED);
    int tied = (int) Math.ceil(MOSTLY_EQUAL * sample.length);
    return IntStream.range(tied, sample.length).anyMatch(i -> sample[i] == sample[i - tied])
        ? Optional.of(with(Samples.ranks(values, sample)))
        : Optional.empty();
  }

  /** Of the first so many of these. The arrays are taken over if those are all. */
  public static Signal ofFirst(int count, double[] times, double[] values) {
    return count == values.length
        ? new Signal(times, values)
        : new Signal(Arrays.copyOf(times, count), Arrays.copyOf(values, count));
  }

  public Signal latest(int count) {
    return size() <= count
        ? this
        : new Signal(
            Arrays.copyOfRange(times, size() - count, size()),
            Arrays.copyOfRange(values, size() - count, size()));
  }

  /** The mean of each day that has enough readings, at its noon. */
  public Signal byDay() {
    double[] noons = new double[(int) Math.min(size(), span() + 2)];
    double[] sums = new double[noons.length];
    double[] counts = new double[noons.length];
    int days = 0;
    for (int i = 0; i < size(); i++) {
      if (days == 0 || times[i] >= noons[days - 1] + 0.5) {
        noons[days++] = Math.floor(times[i]) + 0.5;
      }
      sums[days - 1] += values[i];
      counts[days - 1]++;
    }
    double least = LEAST_OF_A_DAY * Samples.roughMedian(counts, days);
    int kept = 0;
    for (int day = 0; day < days; day++) {
      if (counts[day] >= least) {
        noons[kept] = noons[day];
        sums[kept++] = sums[day] / counts[day];
      }
    }
    return ofFirst(kept, noons, sums);
  }

  /** Whether it keeps rising, and falls only for a rare reset. */
  public boolean isCounter() {
    int rises = 0;
    int falls = 0;
    for (int i = 1; i < size() && falls <= size() / RISES_PER_RESET; i++) {
      rises += values[i] > values[i - 1] ? 1 : 0;
      falls += values[i] < values[i - 1] ? 1 : 0;
    }
    return rises >= Math.max(FEWEST_RISES, size() / 4) && falls <= rises / RISES_PER_RESET;
  }

  /** The rise since the value before, for each step of this length. It needs two values. */
  public Signal rise(double step) {
    double[] rises = new double[size() - 1];
    for (int i = 1; i < size(); i++) {
      double steps = Math.max(1, Math.rint((times[i] - times[i - 1]) / step));
      rises[i - 1] = (values[i] - values[i - 1]) / steps;
    }
    return new Signal(Arrays.copyOfRange(times, 1, size()), rises);
  }
}
