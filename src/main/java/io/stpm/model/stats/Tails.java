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

  /**
   * The logarithm of {@link #normal} to within 0.1, however far out z ≥ 0 is. It serves for
   * ranking.
   */
  public static double logNormal(double z) {
    // Börjesson and Sundberg (1979), with a = 1/π and b = 2π.
    double scale = (1 - 1 / Math.PI) * z + Math.sqrt(z * z + 2 * Math.PI) / Math.PI;
    return -z * z / 2 - Math.log(scale * Math.sqrt(2 * Math.PI));
  }

  public static double chiSquared(double value, int freedom) {
    return Gamma.regularizedGammaQ(freedom / 2.0, value / 2);
  }

  /** The logarithm of the F distribution's upper tail. */
  static double logF(double ratio, int numerator, double denominator) {
    if (numerator == 2) {
      return -denominator / 2 * Math.log1p(2 * ratio / denominator);
    }
    double at = denominator / (denominator + numerator * ratio);
    return Math.log(Double.MIN_NORMAL + Beta.regularizedBeta(at, denominator / 2, numerator / 2.0));
  }

  /** Both tails of Student's t distribution, given the square of t. */
  public static double student(double square, double freedom) {
    return Math.exp(logF(square, 1, freedom));
  }

  /**
   * Fisher's method (1932): the joint p-value of independent p-values, from the sum of their
   * logarithms.
   */
  static double fisher(double sumOfLogs, int count) {
    return brown(sumOfLogs, count, 1);
  }

  /**
   * Brown's method (1975), for dependent p-values. Their dependence raises the variance of the sum
   * by the factor {@code inflation}.
   */
  static double brown(double sumOfLogs, int count, double inflation) {
    return Gamma.regularizedGammaQ(count / inflation, -sumOfLogs / inflation);
  }
}
