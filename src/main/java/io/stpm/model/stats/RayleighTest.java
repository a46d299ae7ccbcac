package io.stpm.model.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Rayleigh's test of a wave round a cycle, as a score test for rates that were not observed evenly
 * (Walter and Elwood, 1975). Its variance is the sandwich of neighbouring values' sums (Liang and
 * Zeger, 1986), so a burst counts once. The second harmonic finds two seasons in a cycle.
 */
public final class RayleighTest {
  /** Of the level; a plain wave is the likelier. */
  private static final double SHARE_OF_FIRST = 0.75;

  /** A month of a year outlasts most weather. */
  private static final int CLUSTERS_IN_A_CYCLE = 12;

  /** For the bursts that span two clusters; it keeps the test's size where they last ten days. */
  private static final double INFLATION = 1.2;

  private RayleighTest() {}

  /** For rates at these ascending times, which count cycles. */
  public static double pValue(double[] cycles, double[] rates) {
    return Math.min(
        1,
        Math.min(
            ofHarmonic(1, cycles, rates) / SHARE_OF_FIRST,
            ofHarmonic(2, cycles, rates) / (1 - SHARE_OF_FIRST)));
  }

  private static double ofHarmonic(int harmonic, double[] cycles, double[] rates) {
    double[] cosines = scores(cycles, rates, time -> Math.cos(2 * Math.PI * harmonic * time));
    double[] sines = scores(cycles, rates, time -> Math.sin(2 * Math.PI * harmonic * time));
    // The score statistic is what the clusters' scores explain of a column of ones.
    double[] ones = new double[cosines.length];
    Arrays.fill(ones, 1);
    return Tails.chiSquared(
        ForwardSelection.explainedSquares(ones, List.of(cosines, sines)) / INFLATION, 2);
  }

  /** By cluster. */
  private static double[] scores(double[] cycles, double[] rates, DoubleUnaryOperator wave) {
    double[] heights = Arrays.stream(cycles).map(wave).toArray();
    double meanHeight = Samples.mean(heights);
    double meanRate = Samples.mean(rates);
    double[] scores =
        new double[(int) ((cycles[cycles.length - 1] - cycles[0]) * CLUSTERS_IN_A_CYCLE) + 1];
    for (int i = 0; i < rates.length; i++) {
      scores[(int) ((cycles[i] - cycles[0]) * CLUSTERS_IN_A_CYCLE)] +=
          (rates[i] - meanRate) * (heights[i] - meanHeight);
    }
    return scores;
  }
}
