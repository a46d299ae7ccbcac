package io.stpm.model.stats;

import static io.stpm.model.stats.Samples.mean;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Rayleigh's test of a wave round a cycle, as a score test for rates that were not observed evenly
 * (Walter and Elwood, 1975). Its variance is the sandwich of neighbouring values' sums (Liang and
 * Zeger, 1986), so a burst counts once. The second harmonic finds two seasons in a cycle.
 */
public final class RayleighTest {
  /** The first harmonic's share of the error rate. A plain wave is likelier than a double one. */
  private static final double SHARE_OF_FIRST = 0.75;

  /**
   * Values are summed in this many clusters a cycle, since a month of a year outlasts most weather.
   */
  private static final int CLUSTERS_IN_A_CYCLE = 12;

  /**
   * The variance is raised by this factor for the bursts that span two clusters. It keeps the
   * test's size where they last ten days.
   */
  private static final double INFLATION = 1.2;

  private RayleighTest() {}

  /** The p-value for rates at ascending times, which are measured in cycles. */
  public static double pValue(double[] cycles, double[] rates) {
    double first = ofHarmonic(1, cycles, rates) / SHARE_OF_FIRST;
    double second = ofHarmonic(2, cycles, rates) / (1 - SHARE_OF_FIRST);
    return Math.min(1, Math.min(first, second));
  }

  private static double ofHarmonic(int harmonic, double[] cycles, double[] rates) {
    double[] cosines = scores(cycles, rates, time -> Math.cos(2 * Math.PI * harmonic * time));
    double[] sines = scores(cycles, rates, time -> Math.sin(2 * Math.PI * harmonic * time));
    // The score statistic is what the clusters' scores explain of a column of ones.
    LeastSquares fit = new LeastSquares(Samples.map(cosines, score -> 1));
    double statistic = fit.loss(fit.include(List.of(cosines, sines)));
    return Tails.chiSquared(statistic / INFLATION, 2);
  }

  /** Each cluster's sum of the products of the centred rates and the centred wave. */
  private static double[] scores(double[] cycles, double[] rates, DoubleUnaryOperator wave) {
    double[] heights = Samples.map(cycles, wave);
    double meanHeight = mean(heights);
    double meanRate = mean(rates);
    double[] scores =
        new double[(int) ((cycles[cycles.length - 1] - cycles[0]) * CLUSTERS_IN_A_CYCLE) + 1];
    for (int i = 0; i < rates.length; i++) {
      scores[(int) ((cycles[i] - cycles[0]) * CLUSTERS_IN_A_CYCLE)] +=
          (rates[i] - meanRate) * (heights[i] - meanHeight);
    }
    return scores;
  }
}
