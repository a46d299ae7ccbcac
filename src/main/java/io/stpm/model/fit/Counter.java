package io.stpm.model.fit;

import static io.stpm.model.fit.FitParameters.COUNTERS;

import java.util.Arrays;
import java.util.Optional;

/**
 * A signal read as a running total. It may start again from 0, drop out and come back, stand still,
 * or be corrected downwards.
 *
 * @param rises for each tick since the reading before; NaN where that is not known
 */
record Counter(double[] rises, int rising, int resets, int dropOuts, int corrections) {

  static Counter of(Signal signal, double tick) {
    double[] values = signal.values();
    double[] rises = new double[values.length];
    Arrays.fill(rises, Double.NaN);
    int rising = 0;
    int resets = 0;
    int dropOuts = 0;
    int corrections = 0;
    for (int i = 1; i < values.length; i++) {
      double rise = values[i] - values[i - 1];
      boolean collapses = collapses(values, i);
      int back = collapses ? returnAfter(values, i) : 0;
      if (back > 0) {
        dropOuts++;
        i = back;
        continue;
      }
      rising += rise > 0 ? 1 : 0;
      resets += collapses ? 1 : 0;
      corrections += rise < 0 && !collapses ? 1 : 0;
      double gap = signal.times()[i] - signal.times()[i - 1];
      // What rose during a gap belongs to no one time.
      if ((collapses || rise >= 0) && gap < 1.5 * signal.spacing()) {
        rises[i] = (collapses ? values[i] : rise) / signal.ticksBefore(i, tick);
      }
    }
    return new Counter(rises, rising, resets, dropOuts, corrections);
  }

  /** Empty unless the signal does behave as one. */
  static Optional<Counter> ifPlausible(Signal signal, double tick) {
    double[] values = signal.values();
    // Most series give themselves away in their first readings.

    double mostCorrections = (double) values.length / COUNTERS.risesPerCorrection();
    for (int i = 1, corrections = 0; i < values.length; i++) {
      if (values[i] < values[i - 1] && !collapses(values, i) && ++corrections > mostCorrections) {
        return Optional.empty();
      }
    }
    return Optional.of(of(signal, tick)).filter(Counter::isPlausible);
  }

  private static boolean collapses(double[] values, int at) {
    return values[at] >= 0 && values[at] < values[at - 1] / 2;
  }

  /** Where a value that has collapsed leaps back to where it was; 0 if it counts up afresh. */
  private static int returnAfter(double[] values, int collapsed) {
    int next = collapsed + 1;
    while (next < values.length
        && next - collapsed < COUNTERS.longestDropOut()
        && values[next] == values[collapsed]) {
      next++;
    }
    return next < values.length && values[next] >= values[collapsed - 1] ? next : 0;
  }

  private boolean isPlausible() {
    return rising >= Math.max(COUNTERS.fewestRises(), COUNTERS.leastRising() * rises.length)
        && resets + dropOuts <= rising / COUNTERS.risesPerReset()
        && corrections <= rising / COUNTERS.risesPerCorrection();
  }
}
