package io.stpm.model.stats;

import java.util.function.Supplier;

/**
 * Tests whether the cycles of a series agree, however persistent its noise. It is the better of two
 * {@link HarmonicFTest}s with Bonferroni's correction: that of the values finds a tall peak, and
 * that of their ranks a season among outliers.
 */
public final class SeasonalityTest {
  private static final int TESTS = 2;

  /** A p-value so small that a second test would change no decision, even among a million tests. */
  private static final double SETTLED = 1e-8;

  private SeasonalityTest() {}

  /**
   * The p-value of a table with at least three covered columns. The table of ranks is made only if
   * it is needed.
   */
  public static double pValue(BuysBallotTable table, Supplier<BuysBallotTable> ofRanks) {
    double least = coincidence(table);
    double best = HarmonicFTest.pValue(table);
    if (best > Math.max(SETTLED, least)) {
      best = Math.min(best, HarmonicFTest.pValue(ofRanks.get()));
    }
    return Math.min(1, TESTS * Math.max(best, least));
  }

  /**
   * The least that the p-value can be. If all that happens is one spike in each of two years, they
   * agree perfectly once in so many columns, whatever an F-test says.
   */
  private static double coincidence(BuysBallotTable table) {
    double[] squares = new double[2];
    double[] fourths = new double[2];
    double cells = 0;
    for (double[] row : table.rows()) {
      double before = Double.NaN;
      for (double value : row) {
        if (!Double.isNaN(value)) {
          double step = Double.isNaN(before) ? 0 : value - before;
          squares[0] += value * value;
          fourths[0] += value * value * value * value;
          squares[1] += step * step;
          fourths[1] += step * step * step * step;
          before = value;
          cells++;
        }
      }
    }
    // The participation ratio: about how many cells stand out, and how many steps.
    double happenings =
        Math.min(squares[0] * squares[0] / fourths[0], squares[1] * squares[1] / fourths[1]);
    double repeats = happenings * (1 - table.covered() / cells);
    return Double.isNaN(repeats) ? 1 : Math.pow(table.covered(), -repeats);
  }
}
