package io.stpm.model.fit;

import io.stpm.model.stats.Samples;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A signal read as a running total. It may start again from 0, drop out and come back, stand still,
 * or be corrected downwards.
 *
 * @param rises each reading's rise a tick since the reading before, or NaN where that is not known
 * @param rising the number of readings above the one before
 * @param collapses the number of resets and drop-outs
 * @param corrections the number of smaller falls
 */
record Counter(double[] rises, int rising, int collapses, int corrections) {
  /** The fewest rises of a counter. A random walk gives so many in a row once in 256 tries. */
  private static final int FEWEST_RISES = 8;

  /** A value that rises in a smaller share of its steps is a setting, such as a capacity. */
  private static final double LEAST_RISING = 0.05;

  /** The fewest rises for each collapse. A total for the business week has four. */
  private static final double RISES_PER_RESET = 3.5;

  /** The fewest rises for each correction. A trend with noise on it falls more often. */
  private static final int RISES_PER_CORRECTION = 50;

  /** The longest drop-out in readings: two days of hours. */
  private static final int LONGEST_DROP_OUT = 48;

  static Counter of(Signal signal, double tick) {
    double[] values = signal.values();
    double[] rises = Samples.map(values, value -> Double.NaN);
    int rising = 0;
    int collapses = 0;
    int corrections = 0;
    for (int i = 1; i < values.length; i++) {
      double rise = values[i] - values[i - 1];
      boolean collapsed = collapsesAt(values, i);
      collapses += collapsed ? 1 : 0;
      int back = collapsed ? returnAfter(values, i) : 0;
      if (back > 0) {
        i = back;
        continue;
      }
      rising += rise > 0 ? 1 : 0;
      corrections += rise < 0 && !collapsed ? 1 : 0;
      double gap = signal.times()[i] - signal.times()[i - 1];
      // What rose during a gap belongs to no one time.
      if ((collapsed || rise >= 0) && gap < 1.5 * signal.spacing()) {
        rises[i] = (collapsed ? values[i] : rise) / signal.ticksBefore(i, tick);
      }
    }
    return new Counter(rises, rising, collapses, corrections);
  }

  /** Reads a signal as a counter, if it behaves as one. */
  static Optional<Counter> ifPlausible(Signal signal, double tick) {
    double[] values = signal.values();
    // Most series give themselves away in their first readings.

    double mostCorrections = (double) values.length / RISES_PER_CORRECTION;
    for (int i = 1, corrections = 0; i < values.length; i++) {
      if (values[i] < values[i - 1] && !collapsesAt(values, i) && ++corrections > mostCorrections) {
        return Optional.empty();
      }
    }
    return Optional.of(of(signal, tick)).filter(one -> one.isPlausible() && !isRoundedLine(signal));
  }

  /**
   * Whether the readings are a straight line, rounded to some decimal place. Its rises then differ
   * in a strict rhythm, which is the rounding's.
   */
  private static boolean isRoundedLine(Signal signal) {
    double[] values = signal.values();
    int last = values.length - 1;
    double[] steps = Samples.steps(values);
    double unit = Samples.max(steps) - Samples.min(steps);
    double places = Math.log10(unit);
    double slope = (values[last] - values[0]) / last;
    // A count that goes up by one on some days is no line, however regular those days are.
    return Math.abs(places - Math.rint(places)) < 1e-3
        && (places < -0.5 || Samples.min(steps) > 0)
        && IntStream.range(0, last)
            .allMatch(i -> Math.abs(values[i] - values[0] - slope * i) <= 1.01 * unit);
  }

  private static boolean collapsesAt(double[] values, int at) {
    return values[at] >= 0 && values[at] < values[at - 1] / 2;
  }

  /**
   * The index at which a value that has collapsed leaps back to where it was, or 0 if it counts up
   * afresh.
   */
  private static int returnAfter(double[] values, int collapsed) {
    int next = collapsed + 1;
    int end = Math.min(values.length, collapsed + LONGEST_DROP_OUT);
    while (next < end && values[next] == values[collapsed]) {
      next++;
    }
    return next < values.length && values[next] >= values[collapsed - 1] ? next : 0;
  }

  private boolean isPlausible() {
    return rising >= Math.max(FEWEST_RISES, LEAST_RISING * rises.length)
        && collapses <= rising / RISES_PER_RESET
        && corrections <= rising / RISES_PER_CORRECTION;
  }
}
