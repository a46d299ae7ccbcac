package io.stpm.model.stats;

import static io.stpm.model.stats.Samples.deviation;
import static io.stpm.model.stats.Samples.mean;

/**
 * Student's t-test of whether one more value comes from the same normal distribution as a sample
 * (Geisser, Predictive Inference, 1993).
 */
public final class PredictionTest {
  private PredictionTest() {}

  /**
   * The two-sided p-value, or 1 for a sample of fewer than two values. The sample must have no NaN.
   */
  public static double pValue(double[] sample, double value) {
    int size = sample.length;
    double t = (value - mean(sample)) / (deviation(sample) * Math.sqrt(1 + 1.0 / size));
    return size < 2 || Double.isNaN(t) ? 1 : Tails.student(t * t, size - 1);
  }
}
