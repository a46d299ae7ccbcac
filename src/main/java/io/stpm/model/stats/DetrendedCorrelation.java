package io.stpm.model.stats;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Student's one-sided test of a correlation beyond a straight trend, which must also hold at the
 * usual level with any one pair left out, so that no single odd pair carries it.
 */
public final class DetrendedCorrelation {
  /** Leaves two degrees of freedom. */
  public static final int FEWEST = 6;

  private static final double USUAL_LEVEL = 0.05;

  private DetrendedCorrelation() {}

  /** Of so high a correlation; 1 with too few pairs. */
  public static double pValue(double[] times, double[] values, double[] others) {
    if (times.length < FEWEST) {
      return 1;
    }
    boolean robust =
        IntStream.range(0, times.length)
            .allMatch(
                i ->
                    ofAll(without(times, i), without(values, i), without(others, i))
                        <= USUAL_LEVEL);
    return robust ? ofAll(times, values, others) : 1;
  }

  private static double ofAll(double[] times, double[] values, double[] others) {
    double correlation = ForwardSelection.partialCorrelation(values, others, List.of(times));
    int freedom = times.length - 3;
    double ratio =
        freedom * correlation * correlation / Math.max(1e-12, 1 - correlation * correlation);
    return correlation > 0 ? Math.exp(Tails.logF(ratio, 1, freedom)) / 2 : 1;
  }

  private static double[] without(double[] values, int index) {
    return IntStream.range(0, values.length)
        .filter(i -> i != index)
        .mapToDouble(i -> values[i])
        .toArray();
  }
}
