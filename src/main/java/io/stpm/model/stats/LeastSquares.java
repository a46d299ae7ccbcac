package io.stpm.model.stats;

import static io.stpm.model.stats.Samples.dot;
import static io.stpm.model.stats.Samples.tabulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Least squares through the origin, into which predictors enter and which they leave one by one, by
 * the sweep operator (Goodnight, 1979). Each column's products are summed once, when it is added;
 * entering and leaving cost nothing in the number of rows.
 *
 * <p>Index 0 is the response. Among the predictors that have entered, the matrix holds minus the
 * inverse of their cross products; between them and the others, coefficients; and among the others,
 * the cross products of their residuals.
 */
public final class LeastSquares {
  /** A predictor with less of its squares left is a combination of those that have entered. */
  private static final double COLLINEAR = 1e-8;

  private final List<double[]> columns = new ArrayList<>();
  private final BitSet entered = new BitSet();
  private double[][] matrix = new double[16][16];
  private double[] squares = new double[16];

  public LeastSquares(double[] response) {
    add(response);
  }

  /**
   * The correlation of two columns once a third is regressed out of both. NaN counts as a column's
   * mean.
   */
  public static double partialCorrelation(double[] one, double[] other, double[] given) {
    LeastSquares fit = new LeastSquares(Samples.centred(one));
    fit.include(List.of(Samples.centred(given)));
    double left = fit.residualSquares();
    int index = fit.include(List.of(Samples.centred(other)))[0];
    return left > COLLINEAR * fit.squares[0]
        ? Math.copySign(Math.sqrt(Math.min(1, fit.loss(index) / left)), fit.coefficient(index))
        : 0;
  }

  /** Adds a predictor that has not entered yet, and returns its index. */
  public int add(double[] column) {
    int own = columns.size();
    columns.add(column);
    if (own == matrix.length) {
      matrix = Arrays.copyOf(matrix, 2 * own);
      Arrays.setAll(matrix, i -> i < own ? Arrays.copyOf(matrix[i], 2 * own) : new double[2 * own]);
      squares = Arrays.copyOf(squares, 2 * own);
    }
    double[] products = tabulate(own + 1, i -> dot(columns.get(i), column));
    squares[own] = products[own];
    for (int i = 0; i <= own; i++) {
      double swept = entered.get(i) ? 0 : products[i];
      for (int in = entered.nextSetBit(0); in >= 0; in = entered.nextSetBit(in + 1)) {
        swept -= matrix[i][in] * products[in];
      }
      matrix[i][own] = swept;
      matrix[own][i] = swept;
    }
    return own;
  }

  /** Adds predictors and lets them enter. */
  public int[] include(List<double[]> some) {
    int[] indexes = some.stream().mapToInt(this::add).toArray();
    enter(indexes);
    return indexes;
  }

  /** Lets predictors enter, but for those that the others already span. */
  public void enter(int... indexes) {
    for (int index : indexes) {
      if (!entered.get(index) && matrix[index][index] > COLLINEAR * squares[index]) {
        sweep(index, 1);
      }
    }
  }

  public void leave(int... indexes) {
    for (int index : indexes) {
      if (entered.get(index)) {
        sweep(index, -1);
      }
    }
  }

  /** Takes the predictors from an index on out of the fit and forgets them. */
  public void truncate(int from) {
    leave(IntStream.range(from, columns.size()).toArray());
    columns.subList(from, columns.size()).clear();
  }

  private void sweep(int index, int way) {
    int size = columns.size();
    double[] pivots = Arrays.copyOf(matrix[index], size);
    for (int i = 0; i < size; i++) {
      double factor = pivots[i] / pivots[index];
      double[] row = matrix[i];
      for (int j = 0; j < size; j++) {
        row[j] -= factor * pivots[j];
      }
    }
    for (int i = 0; i < size; i++) {
      matrix[i][index] = way * pivots[i] / pivots[index];
      matrix[index][i] = matrix[i][index];
    }
    matrix[index][index] = -1 / pivots[index];
    entered.flip(index);
  }

  public double residualSquares() {
    return Math.max(0, matrix[0][0]);
  }

  /** By how much the residual squares would grow if some predictors left. */
  public double loss(int... indexes) {
    int[] in = IntStream.of(indexes).filter(entered::get).toArray();
    if (in.length == 1) {
      return coefficient(in[0]) * coefficient(in[0]) / covariance(in[0], in[0]);
    }
    double before = matrix[0][0];
    leave(in);
    double loss = matrix[0][0] - before;
    enter(in);
    return loss;
  }

  /** A predictor's coefficient; 0 unless it has entered. */
  public double coefficient(int index) {
    return entered.get(index) ? matrix[0][index] : 0;
  }

  /** The covariance of two coefficients, where the errors have the variance 1. */
  public double covariance(int one, int other) {
    return entered.get(one) && entered.get(other) ? -matrix[one][other] : 0;
  }

  /** The sum of the predictors that have entered, each times a weight for its index. */
  public double[] combination(IntToDoubleFunction weightOf) {
    double[] sum = new double[columns.get(0).length];
    for (int in = entered.nextSetBit(0); in >= 0; in = entered.nextSetBit(in + 1)) {
      Samples.addTimes(sum, weightOf.applyAsDouble(in), columns.get(in));
    }
    return sum;
  }

  public double[] residuals() {
    return residuals(index -> index == 0 ? 1 : 0);
  }

  /** The residuals of a weighted sum of the response and the predictors that have not entered. */
  public double[] residuals(IntToDoubleFunction weightOf) {
    double[] weights =
        tabulate(columns.size(), i -> entered.get(i) ? 0 : weightOf.applyAsDouble(i));
    double[] residuals = combination(in -> -dot(weights, matrix[in]));
    for (int i = 0; i < weights.length; i++) {
      Samples.addTimes(residuals, weights[i], columns.get(i));
    }
    return residuals;
  }
}
