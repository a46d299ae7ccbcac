package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.median;
import static io.stpm.model.stats.Samples.tabulate;

import io.stpm.core.Spread;
import io.stpm.core.values.TickValues;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The finite values of one series in the order of time. Times are days on the wall clock since 1970
 * or, with no clock, ticks. It takes 16 bytes a value. Most methods need at least one.
 *
 * @param spacing the usual time from one value to the next
 */
public record Signal(double[] times, double[] values, double spacing) implements Serializable {
  /**
   * The widest spacing that puts several values in a day: half a day, with room for uneven stamps.
   */
  private static final double WIDEST_WITHIN_A_DAY = 0.6;

  /** The spacing is the median of so many gaps; an odd count makes it one of them. */
  private static final int GAPS_SAMPLED = 61;

  public Signal(double[] times, double[] values) {
    this(times, values, spacingOf(times));
  }

  /** A signal of the first {@code count} values. It takes the arrays over if they hold no more. */
  public static Signal ofFirst(int count, double[] times, double[] values) {
    return count == values.length
        ? new Signal(times, values)
        : new Signal(Arrays.copyOf(times, count), Arrays.copyOf(values, count));
  }

  /** A signal of the values that are not NaN. */
  public static Signal ofKnown(double[] times, double[] values) {
    double[] keptTimes = new double[times.length];
    double[] kept = new double[times.length];
    int count = 0;
    for (int i = 0; i < times.length; i++) {
      keptTimes[count] = times[i];
      kept[count] = values[i];
      count += Double.isNaN(values[i]) ? 0 : 1;
    }
    return ofFirst(count, keptTimes, kept);
  }

  /** The finite values of a whole series, with ticks for times. */
  public static Signal ofTicks(TickValues whole) {
    int count = 0;
    for (int i = 0; i < whole.size(); i++) {
      count += Double.isFinite(whole.value(i)) ? whole.length(i) : 0;
    }
    double[] ticks = new double[count];
    double[] values = new double[count];
    for (int i = 0, next = 0; i < whole.size(); i++) {
      double value = whole.value(i);
      long end = whole.end(i);
      for (long tick = whole.start(i); tick < end && Double.isFinite(value); tick++) {
        ticks[next] = (double) tick;
        values[next++] = value;
      }
    }
    return new Signal(ticks, values);
  }

  /** The values as those of a series, where the times are ticks. It undoes {@link #ofTicks}. */
  public TickValues asTicksOf(int series) {
    long[] ticks = new long[times.length];
    for (int i = 0; i < ticks.length; i++) {
      ticks[i] = (long) times[i];
    }
    return TickValues.of(series, ticks, values);
  }

  private static double spacingOf(double[] times) {
    int[] at = Spread.indexes(times.length - 1, GAPS_SAMPLED);
    double[] gaps = tabulate(at.length, i -> times[at[i] + 1] - times[at[i]]);
    return gaps.length == 0 ? 1 : Math.max(Double.MIN_NORMAL, median(gaps));
  }

  /** Whether a day has several values at a spacing in days. */
  public static boolean isFinerThanDays(double spacing) {
    return spacing <= WIDEST_WITHIN_A_DAY;
  }

  /** Whether each day has a value at a spacing in days. */
  public static boolean isDailyOrFiner(double spacing) {
    return Math.round(spacing) <= 1;
  }

  /**
   * The mean time from one tick to the next. It differs from the spacing where ticks are months.
   */
  double step() {
    double months = Math.rint(spacing / Cycle.MONTH.length());
    boolean ofMonths = months > 0 && Math.abs(spacing - months * Cycle.MONTH.length()) < 1;
    return ofMonths ? months * Cycle.MONTH.length() : spacing;
  }

  public int size() {
    return values.length;
  }

  public Signal with(double[] others) {
    return new Signal(times, others, spacing);
  }

  /** A signal with the same times, whose values are a function of the index. */
  Signal with(IntToDoubleFunction value) {
    return with(tabulate(size(), value));
  }

  double lastTime() {
    return times[size() - 1];
  }

  /** The time at which the last value ends. */
  public double end() {
    return lastTime() + spacing / 2;
  }

  /** The time from the start of the first value to the end of the last. */
  public double span() {
    return lastTime() - times[0] + spacing;
  }

  /** The values from one time up to another. */
  public Signal between(double from, double to) {
    int first = Samples.below(times, from);
    int end = Samples.below(times, to);
    return end - first == size()
        ? this
        : new Signal(Arrays.copyOfRange(times, first, end), Arrays.copyOfRange(values, first, end));
  }

  /**
   * The values at other ascending times, by linear interpolation. Beyond each end they stay as at
   * that end.
   */
  public double[] interpolated(double[] at) {
    double[] line = new double[at.length];
    int i = 0;
    for (; i < at.length && at[i] < times[0]; i++) {
      line[i] = values[0];
    }
    for (int next = 1; next < size() && i < at.length; next++) {
      if (at[i] < times[next]) {
        double from = times[next - 1];
        double height = values[next - 1];
        double slope = (values[next] - height) / (times[next] - from);
        for (double to = times[next]; i < at.length && at[i] < to; i++) {
          line[i] = height + slope * (at[i] - from);
        }
      }
    }
    Arrays.fill(line, i, at.length, values[size() - 1]);
    return line;
  }

  /** The number of ticks between a value and the one before it: at least 1. */
  double ticksBefore(int index, double tick) {
    return Math.max(1, Math.rint((times[index] - times[index - 1]) / tick));
  }

  /** Whether the signal moves, but only ever one way. */
  boolean isMonotone() {
    boolean rises = false;
    boolean falls = false;
    for (int i = 1; i < values.length && !(rises && falls); i++) {
      rises |= values[i] > values[i - 1];
      falls |= values[i] < values[i - 1];
    }
    return rises != falls;
  }
}
