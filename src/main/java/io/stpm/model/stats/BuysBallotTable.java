package io.stpm.model.stats;

import static io.stpm.model.stats.Samples.tabulate;

import java.util.Arrays;

/**
 * A series folded by its period (Buys Ballot, 1847): a row for each cycle or block of cycles, and a
 * column for each phase. A cell is NaN where there is no reading.
 *
 * @param rowsOfColumn how many rows have a cell in each column: 0, or at least 2
 * @param closed whether the last column is followed by the first
 */
public record BuysBallotTable(double[][] rows, int[] rowsOfColumn, boolean closed) {
  /** Takes over the rows, and empties each column that has only one cell. */
  public static BuysBallotTable of(double[][] rows, boolean closed) {
    int[] counts = new int[rows[0].length];
    for (int column = 0; column < counts.length; column++) {
      int count = 0;
      for (double[] row : rows) {
        count += Double.isNaN(row[column]) ? 0 : 1;
      }
      counts[column] = count >= 2 ? count : 0;
      for (int row = 0; count < 2 && row < rows.length; row++) {
        rows[row][column] = Double.NaN;
      }
    }
    return new BuysBallotTable(rows, counts, closed);
  }

  int columns() {
    return rowsOfColumn.length;
  }

  /** The number of columns that have cells. */
  public int covered() {
    return (int) Arrays.stream(rowsOfColumn).filter(count -> count > 0).count();
  }

  /** The mean of each column, or NaN for an empty one. */
  double[] means() {
    double[] means = new double[columns()];
    for (double[] row : rows) {
      for (int column = 0; column < means.length; column++) {
        means[column] += Double.isNaN(row[column]) ? 0 : row[column];
      }
    }
    return tabulate(means.length, column -> means[column] / rowsOfColumn[column]);
  }
}
