package io.stpm.stats;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Student's one-sided test of a correlation beyond a straight trend, with the worst of all that
 * leave one pair out, so that no single odd pair carries it.
 */
public final class DetrendedCorrelation {
  /** Leaves two degrees of freedom. */
  public static final int FEWEST = 6;

  private DetrendedCorrelation() {}

  /** Of so high a correlation; 1 with too few pairs. */
  public static double pValue(double[] times, double[] values, double[] others) {
    if (times.length < FEWEST) {
      return 1;
    }
    double least = 1;
    for (int i = 0; i < times.length; i++) {
      least = Math.min(least, ForwardSelection.partialCorrelation(without(values, i), without(others, i), List.of(without(times, i))));
    }
    int freedom = times.length - 4;
    return least > 0 ? Math.exp(Tails.logF(Math.min(1e12, freedom * least * least / (1 - least * least)), 1, freedom)) / 2 : 1;
  }

  private static double[] without(double[] values, int index) {
    return IntStream.range(0, values.length).filter(i -> i != index).mapToDouble(i -> values[i]).toArray();
  }
}
