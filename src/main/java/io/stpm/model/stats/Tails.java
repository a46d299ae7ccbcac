package io.stpm.model.stats;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Upper tails of distributions, which stay accurate where one less the cumulative would be 0. */
public final class Tails {
  private Tails() {}

  public static double normal(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }

  /** Within 0.1 of the logarithm of {@link #normal}, for ranking, however far out z ≥ 0 is. */
  public static double logNormal(double z) {
    // Börjesson and Sundberg (1979), with a = 1/π and b = 2π.
    double scale = (1 - 1 / Math.PI) * z + Math.sqrt(z * z + 2 * Math.PI) / Math.PI;
    return -z * z / 2 - Math.log(scale * Math.sqrt(2 * Math.PI));
  }

  public static double chiSquared(double value, int freedom) {
    return Gamma.regularizedGammaQ(freedom / 2.0, value / 2);
  }

  /** The logarithm of the F distribution's. */
  static double logF(double ratio, int numerator, double denominator) {
    return numerator == 2
        ? -denominator / 2 * Math.log1p(2 * ratio / denominator)
        : Math.log(
            Double.MIN_NORMAL
                + Beta.regularizedBeta(
                    denominator / (denominator + numerator * ratio),
                    denominator / 2,
                    numerator / 2.0));
  }

  /** Fisher's method (1932): the p-value of independent ones, from the sum of their logarithms. */
  static double fisher(double sumOfLogs, int count) {
    return brown(sumOfLogs, count, 1);
  }

  /** Brown's (1975), for dependent ones, whose sum has so many times that variance. */
  static double brown(double sumOfLogs, int count, double inflation) {
    return Gamma.regularizedGammaQ(count / inflation, -sumOfLogs / inflation);
  }
}
