package io.stpm.findings;

import io.stpm.model.calendar.Stretches.Stretch;
import io.stpm.model.stats.Samples;
import java.util.function.IntPredicate;

/** Masks and runs over the bins of a cycle, whose last bin is next to its first. */
final class Bins {
  private Bins() {}

  /** The mask of the bins that pass a test. */
  static boolean[] where(int bins, IntPredicate test) {
    boolean[] mask = new boolean[bins];
    for (int bin = 0; bin < bins; bin++) {
      mask[bin] = test.test(bin);
    }
    return mask;
  }

  /** A copy of some values with NaN, which statistics skip, at the indexes that fail a test. */
  static double[] masked(double[] values, IntPredicate test) {
    return Samples.tabulate(values.length, i -> test.test(i) ? values[i] : Double.NaN);
  }

  /** The heights of the bins of a run. */
  static double[] heights(Stretch run, double[] heights) {
    return Samples.tabulate(run.length(), i -> heights[(run.first() + i) % heights.length]);
  }

  /** Sets the bins of a run in a mask. */
  static void fill(boolean[] mask, Stretch run, boolean value) {
    for (int i = 0; i < run.length(); i++) {
      mask[(run.first() + i) % mask.length] = value;
    }
  }
}
