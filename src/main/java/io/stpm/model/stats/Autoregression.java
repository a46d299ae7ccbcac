package io.stpm.model.stats;

/**
 * Prewhitens a series (Box and Jenkins, 1970), so that its own persistence feigns no correlation
 * with another. The coefficients solve the Yule-Walker equations by the Durbin-Levinson recursion.
 */
public final class Autoregression {
  private Autoregression() {}

  /** Of values around 0, among which NaN is a gap. Index 0 is that of lag 1. */
  static double[] coefficients(double[] values, int order) {
    double[] autocovariances = new double[order + 1];
    for (int lag = 0; lag <= order; lag++) {
      for (int i = lag; i < values.length; i++) {
        double product = values[i] * values[i - lag];
        autocovariances[lag] += Double.isNaN(product) ? 0 : product;
      }
    }
    double[] coefficients = new double[order];
    double variance = autocovariances[0];
    for (int k = 0; k < order && variance > 0; k++) {
      double partial = autocovariances[k + 1];
      for (int j = 0; j < k; j++) {
        partial -= coefficients[j] * autocovariances[k - j];
      }
      partial /= variance;
      double[] shorter = coefficients.clone();
      for (int j = 0; j < k; j++) {
        coefficients[j] -= partial * shorter[k - 1 - j];
      }
      coefficients[k] = partial;
      variance *= 1 - partial * partial;
    }
    return coefficients;
  }

  /**
   * What the values before each do not foretell. It is NaN in a gap and just after one, and the
   * recursion goes on through a gap with its own forecasts.
   */
  public static double[] innovations(double[] values, int order) {
    double[] coefficients = coefficients(values, order);
    double[] filled = new double[values.length];
    double[] innovations = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double forecast = 0;
      for (int lag = 1; lag <= Math.min(i, order); lag++) {
        forecast += coefficients[lag - 1] * filled[i - lag];
      }
      filled[i] = Double.isNaN(values[i]) ? forecast : values[i];
      innovations[i] = i == 0 || Double.isNaN(values[i - 1]) ? Double.NaN : values[i] - forecast;
    }
    return innovations;
  }
}
