package io.stpm.findings.link;

import static io.stpm.findings.link.CrossProducts.ALL_MONTHS;

import io.stpm.findings.link.Lead.Evidence;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tests one leader against one follower, by the cross-correlation of their innovations (Haugh,
 * 1976) in each band of lags, all year or in a run of months.
 */
final class PairScreen {
  /** A series with fewer changes in some months lies idle, and departs only as its model moves. */
  private static final int FEWEST_CHANGES = 8;

  /** No run can have a link unless a band has this chi-squared, a z-score of 2.8, in a quarter. */
  private static final double PROMISING = 2.8 * 2.8;

  private static final int[] YEAR_AND_QUARTERS = {
    ALL_MONTHS, 0b1000_0000_0011, 0b1_1100, 0b1110_0000, 0b111_0000_0000
  };

  /** The chi-squared from which a band gets a second test: once in 1,000 by chance. */
  private static final double WORTH_A_SECOND_TEST = 3.3 * 3.3;

  /** The share of the error rate for a linked pair's second run, as a run has a few dozen pairs. */
  private static final double SECOND_RUN_BUDGET = 0.03;

  private final LagGrid grid;
  private final Anomalies leading;
  private final Anomalies following;
  private final CrossProducts products;

  PairScreen(LagGrid grid, Anomalies leading, Anomalies following) {
    this.grid = grid;
    this.leading = leading;
    this.following = following;
    products = new CrossProducts(grid, leading, following);
  }

  /**
   * The leads that hold: one for the whole year, or one for each of up to two runs of months.
   *
   * @param toQ allows in a p-value for all the other pairs that are tried
   */
  List<Lead> leads(Member leader, DoubleUnaryOperator toQ) {
    if (products.rows(ALL_MONTHS) < LagGrid.FEWEST
        || IntStream.of(YEAR_AND_QUARTERS).noneMatch(this::isPromising)) {
      return List.of();
    }
    List<Lead> leads = new ArrayList<>();
    DoubleUnaryOperator allowance = toQ;
    for (int within : grid.isSeasonal() ? new MonthRuns(products).chosen() : List.of(ALL_MONTHS)) {
      if (products.rows(within) >= LagGrid.FEWEST && isPromising(within)) {
        Lead lead = lead(leader, within, allowance);
        if (lead.strength() > 0 && stirs(leading, within) && stirs(following, within)) {
          leads.add(lead);
          // A pair that is linked is one discovery, so its second run need not allow for others.
          allowance = pValue -> Math.min(1, Math.max(lead.q(), pValue / SECOND_RUN_BUDGET));
        }
      }
    }
    return leads;
  }

  private boolean isPromising(int within) {
    return Samples.max(products.chiSquared(within)) > PROMISING;
  }

  private boolean stirs(Anomalies series, int within) {
    float[] values = series.values();
    int changes = 0;
    for (int row = 1; row < values.length && changes < FEWEST_CHANGES; row++) {
      boolean moves = Math.abs(values[row] - values[row - 1]) > 0;
      changes += moves && grid.isIn(row % grid.rows() - LagGrid.MARGIN, within) ? 1 : 0;
    }
    return changes == FEWEST_CHANGES;
  }

  /**
   * The p-value of some bands. A sum held against its own squares is at most the root of the number
   * of terms, so where that is all that keeps a band from being sure, it gets a second test.
   */
  private double pValue(int from, int to, int within, DoubleUnaryOperator toQ) {
    double[] statistics = Arrays.copyOfRange(products.chiSquared(within), from, to);
    double first = CrossProducts.pValue(statistics);
    double largest = Samples.max(statistics);
    if (largest < WORTH_A_SECOND_TEST
        || toQ.applyAsDouble(8 * MonthRuns.TRIED * first) <= Trials.ALPHA) {
      return 2 * first;
    }
    Band band = grid.bands().get(from + ArrayUtils.indexOf(statistics, largest));
    return 2 * Math.min(first, statistics.length * products.pValueOfSlope(band, within));
  }

  /** The sharpest lag within the bands that show something. */
  private Lead.Sharpest sharpest(int within) {
    double[] statistics = products.chiSquared(within);
    int lags = grid.bands().get(statistics.length - 1).to();
    Lead.Sharpest best = new Lead.Sharpest(1, 0, 1);
    for (int index = 1; index < statistics.length; index++) {
      Band band = grid.bands().get(index);
      for (int lag = band.from(); lag <= band.to() && statistics[index] > PROMISING; lag++) {
        CrossProducts.Terms terms = products.at(new Band(lag, lag));
        double correlation = Math.abs(products.correlation(terms, within));
        if (correlation > best.correlation()) {
          double z = Math.sqrt(products.chiSquared(terms, within));
          best = new Lead.Sharpest(lag, correlation, 2 * lags * Tails.normal(z));
        }
      }
    }
    return best;
  }

  private Lead lead(Member leader, int within, DoubleUnaryOperator toQ) {
    int bands = grid.bands().size();
    double scale = products.scale(within);
    double[] slopes = new double[bands];
    double[] explained = new double[bands];
    double inflation = 0;
    for (int band = 0; band < bands; band++) {
      CrossProducts.Terms terms = products.byBand().get(band);
      double sum = terms.sum(within);
      slopes[band] = sum * terms.width() / products.leaderSquares(within);
      explained[band] = terms.width() * (sum * sum - terms.square(within)) / scale;
      inflation += terms.width() * terms.square(within) / (scale / products.rows(within)) / bands;
    }
    // Half of the error rate is for the whole year, and half of each half for the lag 0.
    double tried = 2 * (grid.isSeasonal() ? within == ALL_MONTHS ? 2 : 2 * MonthRuns.TRIED : 1);
    Lead.Sharpest sharpest = sharpest(within);
    double ofBands = Math.sqrt(Math.max(0, StatUtils.sum(explained, 1, bands - 1)));
    double pValue = 2 * Math.min(pValue(1, bands, within, toQ), sharpest.pValue());
    double ofLags = Math.min(1, Math.max(ofBands, sharpest.correlation()));
    double ofNoLag = Math.min(1, Math.sqrt(Math.max(0, explained[0])));
    Evidence atOnce = new Evidence(ofNoLag, toQ.applyAsDouble(tried * pValue(0, 1, within, toQ)));
    Evidence lagged = new Evidence(ofLags, toQ.applyAsDouble(tried * pValue));
    double[] byMonth = new double[grid.isSeasonal() ? 12 : 0];
    Arrays.setAll(byMonth, month -> new MonthRuns(products).slope(within, 1 << month));
    double share = products.followerSquares(within) / products.followerSquares(ALL_MONTHS);
    inflation = Math.max(1, inflation);
    return new Lead(
        leader, leading, within, atOnce, lagged, sharpest, slopes, byMonth, share, inflation);
  }
}
