package io.stpm.model.stats;

import static org.apache.commons.lang3.ArrayUtils.remove;

/**
 * Student's one-sided test of a correlation beyond a straight trend, which must also hold at 5%
 * with any one pair left out, so that no single odd pair carries it.
 */
public final class DetrendedCorrelation {
  /** The fewest pairs that are tested. They leave two degrees of freedom with one pair left out. */
  public static final int FEWEST = 6;

  private static final double ALPHA = 0.05;

  private DetrendedCorrelation() {}

  /**
   * The p-value of so high a correlation, or 1 if the pairs are too few or one of them carries it.
   */
  public static double pValue(double[] times, double[] values, double[] others) {
    if (times.length < FEWEST) {
      return 1;
    }
    for (int i = 0; i < times.length; i++) {
      if (ofAll(remove(times, i), remove(values, i), remove(others, i)) > ALPHA) {
        return 1;
      }
    }
    return ofAll(times, values, others);
  }

  private static double ofAll(double[] times, double[] values, double[] others) {
    double correlation = LeastSquares.partialCorrelation(values, others, times);
    int freedom = times.length - 3;
    double ratio =
        freedom * correlation * correlation / Math.max(1e-12, 1 - correlation * correlation);
    return correlation > 0 ? Tails.student(ratio, freedom) / 2 : 1;
  }
}
