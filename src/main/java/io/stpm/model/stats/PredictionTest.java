package io.stpm.model.stats;

/**
 * Student's t-test of whether one more value comes from the same normal distribution as a sample
 * (Geisser, Predictive Inference, 1993).
 */
public final class PredictionTest {
  private PredictionTest() {}

  /** Two-sided. The sample has no NaN; with fewer than two values it is 1. */
  public static double pValue(double[] sample, double value) {
    int size = sample.length;
    double t =
        (value - Samples.mean(sample)) / (Samples.deviation(sample) * Math.sqrt(1 + 1.0 / size));
    return size < 2 || Double.isNaN(t) ? 1 : Math.exp(Tails.logF(t * t, 1, size - 1));
  }
}
