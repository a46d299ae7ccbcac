package io.stpm.model.stats;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Least squares by forward selection (Efroymson, 1960), with Gram-Schmidt orthogonalization. All
 * columns are equally long, and NaN counts as a column's mean.
 *
 * <p>The solvers of commons-math do not serve here. Selection needs the gain of every candidate
 * after each step, which orthogonalizing gives for one pass. And the columns may be collinear,
 * which its QR decomposition refuses, while its SVD takes 25 to 100 times as long.
 *
 * @param chosen the indexes of the predictors, in the order in which they were taken
 * @param unexplained the share of the response's variance that they leave
 */
public record ForwardSelection(List<Integer> chosen, double unexplained) {
  /** A predictor with less of its variance left is a combination of those already taken. */
  private static final double COLLINEAR = 1e-9;

  /**
   * Takes the best predictors in turn, up to {@code most} or until a share {@code enough} of the
   * variance is left.
   */
  public static ForwardSelection of(
      double[] response, List<double[]> predictors, int most, double enough) {
    RealVector rest = standardized(response);
    List<RealVector> columns = predictors.stream().map(ForwardSelection::standardized).toList();
    List<Integer> chosen = new ArrayList<>();
    boolean varies = squares(rest) > 0;
    while (chosen.size() < most && squares(rest) > enough) {
      int best = -1;
      double mostGain = 0;
      for (int i = 0; i < columns.size(); i++) {
        double squares = squares(columns.get(i));
        double gain =
            squares > COLLINEAR ? Math.pow(columns.get(i).dotProduct(rest), 2) / squares : 0;
        best = gain > mostGain ? i : best;
        mostGain = Math.max(mostGain, gain);
      }
      if (best < 0) {
        break;
      }
      chosen.add(best);
      RealVector taken = columns.get(best).copy();
      project(taken, rest);
      columns.forEach(column -> project(taken, column));
    }
    return new ForwardSelection(chosen, varies ? squares(rest) : 1);
  }

  /** Takes a direction out of a column. */
  private static void project(RealVector direction, RealVector column) {
    double squares = squares(direction);
    double slope = squares > COLLINEAR ? direction.dotProduct(column) / squares : 0;
    column.combineToSelf(1, -slope, direction);
  }

  private static double squares(RealVector column) {
    return column.dotProduct(column);
  }

  /** A copy with the mean 0 and, unless the column is constant, the length 1. */
  private static RealVector standardized(double[] values) {
    RealVector column = new ArrayRealVector(Samples.centred(values));
    double length = column.getNorm();
    return length > 0 ? column.mapDivideToSelf(length) : column;
  }
}
