package io.stpm.model.stats;

import static io.stpm.model.stats.Samples.tabulate;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/**
 * Prewhitens a series (Box and Jenkins, 1970), so that its own persistence feigns no correlation
 * with another. The coefficients solve the Yule-Walker equations.
 */
public final class Autoregression {
  private Autoregression() {}

  /**
   * The coefficients for values around 0, among which NaN is a gap. Index 0 holds that of lag 1.
   * All are 0 if the values are.
   */
  public static double[] coefficients(double[] values, int order) {
    double[] autocovariances = new double[order + 1];
    for (int lag = 0; lag <= order; lag++) {
      for (int i = lag; i < values.length; i++) {
        double product = values[i] * values[i - lag];
        autocovariances[lag] += Double.isNaN(product) ? 0 : product;
      }
    }
    double[][] toeplitz = new double[order][];
    Arrays.setAll(toeplitz, row -> tabulate(order, i -> autocovariances[Math.abs(row - i)]));
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(toeplitz), Double.MIN_NORMAL).getSolver();
    RealVector lagged = new ArrayRealVector(autocovariances, 1, order);
    return solver.isNonSingular() ? solver.solve(lagged).toArray() : new double[order];
  }

  /** The coefficient of an autoregression of order 1, for values around 0 with no gap. */
  public static double persistence(double[] values) {
    return coefficients(values, 1)[0];
  }
}
