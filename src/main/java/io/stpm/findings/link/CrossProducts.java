package io.stpm.findings.link;

import static io.stpm.findings.link.LagGrid.MARGIN;
import static org.apache.commons.math3.util.MathArrays.ebeMultiply;

import io.stpm.core.Gather;
import io.stpm.model.calendar.Condition;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.Tails;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The sums of the products of a leader's and a follower's innovations, by band of lags and by
 * month. In a panel a term is one step's sum over the keys, so keys that move together count once.
 * A set of months has a bit for each, from January up.
 */
final class CrossProducts {
  static final int ALL_MONTHS = Condition.ALWAYS.months();

  /**
   * The floor of a month's scatter, as a share of the usual. Two series that both lie idle have
   * products that are tiny, and all of one sign.
   */
  private static final double LEAST_SCATTER = 0.1;

  /** The sums by month of one band's products, and of their squares. */
  record Terms(int width, double[] sums, double[] squares) {
    double sum(int within) {
      return total(sums, within);
    }

    double square(int within) {
      return total(squares, within);
    }
  }

  private final LagGrid grid;
  private final double[] leading;
  private final double[] following;

  /** The running sums of the leader's innovations. */
  private final double[] running;

  private final List<Terms> byBand;

  // Sums by month over the rows in which both have a score: of 1, and of each one's squares.
  private final double[] rows = new double[12];
  private final double[] ofLeader = new double[12];
  private final double[] ofFollower = new double[12];

  CrossProducts(LagGrid grid, Anomalies leader, Anomalies follower) {
    this.grid = grid;
    leading = Anomalies.doubles(leader.innovations(), 0);
    following = Anomalies.doubles(follower.innovations(), 0);
    int[] months = grid.months();
    for (int first = MARGIN; first < leading.length; first += grid.rows()) {
      for (int step = 0; step < months.length; step++) {
        int row = first + step;
        if (following[row] != 0 && leading[row] != 0) {
          rows[months[step]]++;
          ofLeader[months[step]] += leading[row] * leading[row];
          ofFollower[months[step]] += following[row] * following[row];
        }
      }
    }
    running = Samples.runningSums(leading, 0);
    byBand = grid.bands().stream().map(this::at).toList();
  }

  /** Sums up the products at some lags. */
  Terms at(Band lags) {
    Terms terms = new Terms(lags.width(), new double[12], new double[12]);
    int[] months = grid.months();
    double share = 1.0 / lags.width();
    int after = MARGIN - lags.from() + 1;
    int before = MARGIN - lags.to();
    // One key needs no array of products, which would double the cost of most pairs.
    double[] ofKeys =
        following.length > grid.rows() ? grid.sumsByStep(lags.means(running, following)) : null;
    for (int step = 0; step < months.length; ) {
      int month = months[step];
      double sum = 0;
      double square = 0;
      for (; step < months.length && months[step] == month; step++) {
        double lagged = running[after + step] - running[before + step];
        double product = ofKeys != null ? ofKeys[step] : share * following[MARGIN + step] * lagged;
        sum += product;
        square += product * product;
      }
      terms.sums[month] += sum;
      terms.squares[month] += square;
    }
    double least = LEAST_SCATTER * (share * scale(ALL_MONTHS) / Math.pow(rows(ALL_MONTHS), 2));
    Arrays.setAll(terms.squares, month -> Math.max(terms.squares[month], least * rows[month]));
    return terms;
  }

  private static double total(double[] byMonth, int within) {
    double total = 0;
    for (int left = within & ALL_MONTHS; left != 0; left &= left - 1) {
      total += byMonth[Integer.numberOfTrailingZeros(left)];
    }
    return total;
  }

  /** The terms of each of the grid's bands. */
  List<Terms> byBand() {
    return byBand;
  }

  double rows(int within) {
    return total(rows, within);
  }

  double leaderSquares(int within) {
    return total(ofLeader, within);
  }

  double followerSquares(int within) {
    return total(ofFollower, within);
  }

  /** The square of the sum that a perfect correlation at one lag would give. */
  double scale(int within) {
    return leaderSquares(within) * followerSquares(within);
  }

  double correlation(Terms terms, int within) {
    return terms.sum(within) * Math.sqrt(terms.width / scale(within));
  }

  /**
   * The variance of a sum of products if the two series are independent. No sum is held against
   * less, since rare spikes that happen never to meet give products that are small and all alike.
   */
  private double plainVariance(int width, int within) {
    return scale(within) / Math.max(1, rows(within)) / width;
  }

  /**
   * The square of a sum against the squares of its own terms (Efron, 1969), so that no outlier,
   * shared step or lively season feigns a link.
   */
  double chiSquared(Terms terms, int within) {
    return Math.pow(terms.sum(within), 2)
        / (Math.max(plainVariance(terms.width, within), terms.square(within)) + Double.MIN_NORMAL);
  }

  double[] chiSquared(int within) {
    return Samples.tabulate(byBand.size(), band -> chiSquared(byBand.get(band), within));
  }

  /**
   * The p-value of one band's slope against the scatter around it. With no lag either series may be
   * the predictor, so that both ends of a pair come to one verdict.
   */
  double pValueOfSlope(Band band, int within) {
    double own = ofSlope(band.means(running, known(following)), following, band, within);
    return band.to() > 0
        ? own
        : Math.min(own, ofSlope(ebeMultiply(following, known(leading)), leading, band, within));
  }

  private static double[] known(double[] innovations) {
    return Samples.map(innovations, one -> one == 0 ? 0 : 1);
  }

  /**
   * Allows for the leverage and the degrees of freedom of few large departures (Bell and McCaffrey,
   * 2002).
   */
  private double ofSlope(double[] predictor, double[] response, Band band, int within) {
    int[] steps =
        IntStream.range(0, grid.count()).filter(step -> grid.isIn(step, within)).toArray();
    double[] products = Gather.of(grid.sumsByStep(ebeMultiply(predictor, response)), steps);
    double[] sizes = Gather.of(grid.sumsByStep(ebeMultiply(predictor, predictor)), steps);
    double size = StatUtils.sum(sizes);
    double sum = StatUtils.sum(products);
    double variance = Double.MIN_NORMAL;
    for (int step = 0; step < sizes.length; step++) {
      double leverage = sizes[step] / size;
      variance += Math.pow((products[step] - sum * sizes[step] / size) / (1 - leverage), 2);
    }
    variance = Math.max(variance, plainVariance(band.width(), within) - sum * sum / rows(within));
    double freedom = size * size / Samples.dot(sizes, sizes) - 1;
    return freedom >= 1 ? Tails.student(Math.min(1e12, sum * sum / variance), freedom) : 1;
  }

  /** The p-value of some bands' statistics: of their sum or of the largest, whichever is less. */
  static double pValue(double[] statistics) {
    double sum = StatUtils.sum(statistics);
    if (!(sum > 0 && Double.isFinite(sum))) {
      return 1;
    }
    double ofLargest = statistics.length * 2 * Tails.normal(Math.sqrt(Samples.max(statistics)));
    return statistics.length == 1
        ? ofLargest
        : 2 * Math.min(ofLargest, Tails.chiSquared(sum, statistics.length));
  }
}
