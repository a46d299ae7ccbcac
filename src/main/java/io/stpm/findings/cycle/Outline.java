package io.stpm.findings.cycle;

import io.stpm.series.signal.Samples;
import java.util.Arrays;

/**
 * The usual course of a fold, smoothed as much as best predicts each cycle from the others.
 *
 * @param heights for each column; NaN where it is not covered
 * @param error the standard error of a height
 */
record Outline(Fold fold, double[] heights, double error) {
  /** How many columns on each side a mean may take in. */
  private static final int[] REACHES = {1, 3, 7, 15, 24, 35};

  /** Unless the values are bounded, the most extreme cycles are left out of each height. */
  static Outline of(Fold fold, boolean bounded) {
    double[][] best = fold.rows();
    double leastMisfit = misfit(fold, best);
    for (int reach : REACHES) {
      if (2 * reach + 1 <= fold.columns() / 5) {
        double[][] smooth = new double[best.length][];
        Arrays.setAll(smooth, row -> smoothed(fold.rows()[row], reach, fold.isClosed()));
        double misfit = misfit(fold, smooth);
        if (misfit < leastMisfit) {
          leastMisfit = misfit;
          best = smooth;
        }
      }
    }
    return of(fold, best, bounded);
  }

  /** For a spike of one bin, which smoothing would spread until nothing is left. */
  static Outline unsmoothed(Fold fold, boolean bounded) {
    return of(fold, fold.rows(), bounded);
  }

  private static Outline of(Fold fold, double[][] best, boolean bounded) {
    double[] heights = new double[fold.columns()];
    double[] errors = new double[fold.columns()];
    double[] cells = new double[best.length];
    for (int column = 0; column < heights.length; column++) {
      for (int row = 0; row < cells.length; row++) {
        cells[row] = best[row][column];
      }
      double[] sorted = Samples.sorted(cells);
      double height = bounded ? Samples.mean(sorted) : Samples.trimmedMean(sorted);
      boolean covered = fold.rowsOfColumn()[column] > 0;
      heights[column] = covered ? height : Double.NaN;
      errors[column] =
          covered ? Samples.deviation(sorted) / Math.sqrt(sorted.length - 1) : Double.NaN;
    }
    return new Outline(fold, heights, Samples.median(errors));
  }

  /** A cell with no reading stays without one. */
  private static double[] smoothed(double[] row, int reach, boolean closed) {
    double[] smooth = new double[row.length];
    double sum = 0;
    int count = 0;
    for (int column = -2 * reach; column < row.length; column++) {
      double entering = at(row, column + reach, closed);
      double leaving = column > 0 ? at(row, column - reach - 1, closed) : Double.NaN;
      if (!Double.isNaN(entering)) {
        sum += entering;
        count++;
      }
      if (!Double.isNaN(leaving)) {
        sum -= leaving;
        count--;
      }
      if (column >= 0) {
        smooth[column] = Double.isNaN(row[column]) ? Double.NaN : sum / count;
      }
    }
    return smooth;
  }

  private static double at(double[] row, int column, boolean closed) {
    if (column >= 0 && column < row.length) {
      return row[column];
    }
    return closed ? row[Math.floorMod(column, row.length)] : Double.NaN;
  }

  /** The squared error of each cell against the mean of the other rows, smoothed. */
  private static double misfit(Fold fold, double[][] smooth) {
    double[] means = new Fold(fold.dial(), 0, smooth, fold.rowsOfColumn()).means();
    double misfit = 0;
    for (int row = 0; row < smooth.length; row++) {
      for (int column = 0; column < means.length; column++) {
        int rows = fold.rowsOfColumn()[column];
        double others = (means[column] * rows - smooth[row][column]) / (rows - 1);
        double miss = fold.rows()[row][column] - others;
        misfit += Double.isNaN(miss) ? 0 : miss * miss;
      }
    }
    return misfit;
  }
}
