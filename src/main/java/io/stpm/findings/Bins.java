package io.stpm.findings;

import io.stpm.model.calendar.Stretches.Stretch;
import io.stpm.model.stats.Samples;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

  /** The bins of a run, in a cycle of this many. */
  static IntStream of(Stretch run, int bins) {
    return IntStream.range(run.first(), run.first() + run.length()).map(bin -> bin % bins);
  }

  /** A copy of some values with NaN, which statistics skip, at the indexes that fail a test. */
  static double[] masked(double[] values, IntPredicate test) {
    return Samples.tabulate(values.length, i -> test.test(i) ? values[i] : Double.NaN);
  }

  /** The heights of the bins of a run. */
  static DoubleStream heights(Stretch run, double[] heights) {
    return of(run, heights.length).mapToDouble(bin -> heights[bin]);
  }

  /** Sets the bins of a run in a mask. */
  static void fill(boolean[] mask, Stretch run, boolean value) {
    for (int i = 0; i < run.length(); i++) {
      mask[(run.first() + i) % mask.length] = value;
    }
  }
}
