package io.stpm.model.stats;

import java.util.ArrayList;
import java.util.List;

/**
 * Least squares by forward selection (Efroymson, 1960), with Gram-Schmidt orthogonalization. All
 * columns are equally long, and NaN counts as a column's mean.
 *
 * @param chosen the indexes of the predictors, in the order in which they were taken
 * @param unexplained the share of the response's variance that they leave
 */
public record ForwardSelection(List<Integer> chosen, double unexplained) {
  /** A predictor with less of its variance left is a combination of those already taken. */
  private static final double COLLINEAR = 1e-9;

  /** Takes predictors, the best first, up to a count or until this share of variance is left. */
  public static ForwardSelection of(
      double[] response, List<double[]> predictors, int most, double enough) {
    double[] rest = standardized(response);
    List<double[]> columns = predictors.stream().map(ForwardSelection::standardized).toList();
    List<Integer> chosen = new ArrayList<>();
    boolean varies = Samples.dot(rest, rest) > 0;
    while (chosen.size() < most && Samples.dot(rest, rest) > enough) {
      int best = -1;
      double mostGain = 0;
      for (int i = 0; i < columns.size(); i++) {
        double squares = Samples.dot(columns.get(i), columns.get(i));
        double gain =
            squares > COLLINEAR ? Math.pow(Samples.dot(columns.get(i), rest), 2) / squares : 0;
        best = gain > mostGain ? i : best;
        mostGain = Math.max(mostGain, gain);
      }
      if (best < 0) {
        break;
      }
      chosen.add(best);
      double[] taken = columns.get(best).clone();
      project(taken, rest);
      columns.forEach(column -> project(taken, column));
    }
    return new ForwardSelection(chosen, varies ? Samples.dot(rest, rest) : 1);
  }

  /** The correlation of two columns once others are regressed out of both. */
  public static double partialCorrelation(double[] one, double[] other, List<double[]> given) {
    double[] first = standardized(one);
    double[] second = standardized(other);
    List<double[]> columns = given.stream().map(ForwardSelection::standardized).toList();
    regressOut(columns, List.of(first, second));
    double squares = Samples.dot(first, first) * Samples.dot(second, second);
    return squares > COLLINEAR ? Samples.dot(first, second) / Math.sqrt(squares) : 0;
  }

  /** The sum of squares that some columns explain of a response, with no intercept. */
  public static double explainedSquares(double[] response, List<double[]> predictors) {
    double[] rest = response.clone();
    List<double[]> columns = predictors.stream().map(ForwardSelection::normalized).toList();
    regressOut(columns, List.of(rest));
    return Math.max(0, Samples.dot(response, response) - Samples.dot(rest, rest));
  }

  /** Both are changed. */
  private static void regressOut(List<double[]> columns, List<double[]> responses) {
    for (int i = 0; i < columns.size(); i++) {
      double[] taken = columns.get(i);
      responses.forEach(response -> project(taken, response));
      columns.subList(i + 1, columns.size()).forEach(column -> project(taken, column));
    }
  }

  /** Takes a direction out of a column. */
  private static void project(double[] direction, double[] column) {
    double squares = Samples.dot(direction, direction);
    double slope = squares > COLLINEAR ? Samples.dot(direction, column) / squares : 0;
    for (int i = 0; i < column.length; i++) {
      column[i] -= slope * direction[i];
    }
  }

  /** With the mean 0 and, unless it is constant, the length 1. */
  private static double[] standardized(double[] values) {
    double mean = Samples.mean(values);
    double[] column = new double[values.length];
    for (int i = 0; i < column.length; i++) {
      column[i] = Double.isNaN(values[i]) ? 0 : values[i] - mean;
    }
    return normalized(column);
  }

  private static double[] normalized(double[] values) {
    double[] column = values.clone();
    double length = Math.sqrt(Samples.dot(column, column));
    for (int i = 0; length > 0 && i < column.length; i++) {
      column[i] /= length;
    }
    return column;
  }
}
