package io.stpm.findings.link;

import io.stpm.core.Gather;
import io.stpm.model.calendar.Condition;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Tests one leader against one follower, by the cross-correlation of their innovations (Haugh,
 * 1976) in each band of lags and each month. Each sum of products is held against the squares of
 * its own terms (Efron, 1969), so that no outlier, shared step or lively season feigns a link. In a
 * panel a term is one step's sum over the keys, so keys that move together count once.
 */
final class PairScreen {
  private static final int ALL_MONTHS = Condition.ALWAYS.months();

  /** The runs of two to nine months. */
  private static final int[] RUNS =
      IntStream.range(0, 12 * 8)
          .map(i -> ((1 << (2 + i / 12)) - 1) << (i % 12))
          .map(run -> (run | run >> 12) & ALL_MONTHS)
          .toArray();

  /** About how many independent tests those runs amount to. */
  private static final int RUNS_TRIED = 30;

  /** The p-value, for all runs, at which a link differs between its months and the others. */
  private static final double DIFFERS = 0.01;

  /** A link that has this share of its slope in the other months is told of the whole year. */
  private static final double SHARE_ELSEWHERE = 0.4;

  /** A series with fewer changes in some months lies idle, and departs only as its model moves. */
  private static final int FEWEST_CHANGES = 8;

  /** No run can have a link unless one of its bands has a z-score this high in a quarter. */
  private static final double PROMISING = 2.8;

  /** The z-score from which a band gets a second test: once in 1,000 by chance. */
  private static final double WORTH_A_SECOND_TEST = 3.3;

  /** The share of the error rate for a linked pair's second run, as a run has a few dozen pairs. */
  private static final double SECOND_RUN_BUDGET = 0.03;

  /**
   * The floor of a month's scatter, as a share of the usual. Two series that both lie idle have
   * products that are tiny, and all of one sign.
   */
  private static final double LEAST_SCATTER = 0.1;

  private final LagGrid grid;
  private final int bands;
  private final Anomalies follower;
  private final double[] following;

  /** The running sums of the leader's innovations. */
  private final double[] running;

  // Sums by band and month: of the products of the innovations, and of their squares.
  private final double[][] sums;
  private final double[][] squares;

  // Sums by month, over the rows in which the follower has a score.
  private final double[] rows = new double[12];
  private final double[] ofLeader = new double[12];
  private final double[] ofFollower = new double[12];

  PairScreen(LagGrid grid, Anomalies leader, Anomalies follower) {
    this.grid = grid;
    this.follower = follower;
    bands = grid.bands().size();
    sums = new double[bands][12];
    squares = new double[bands][12];
    double[] leading = Anomalies.doubles(leader.innovations(), 0);
    following = Anomalies.doubles(follower.innovations(), 0);
    int[] months = grid.months();
    for (int first = LagGrid.MARGIN; first < leading.length; first += grid.rows()) {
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
    for (int band = 0; band < bands; band++) {
      addByMonth(grid.bands().get(band), sums[band], squares[band]);
    }
  }

  private void addByMonth(Band lags, double[] sumByMonth, double[] squaresByMonth) {
    int[] months = grid.months();
    double share = 1.0 / lags.width();
    int after = LagGrid.MARGIN - lags.from() + 1;
    int before = LagGrid.MARGIN - lags.to();
    // One key needs no array of products, which would double the cost of most pairs.
    double[] ofKeys =
        following.length > grid.rows() ? grid.sumsByStep(lags.means(running, following)) : null;
    for (int step = 0; step < months.length; ) {
      int month = months[step];
      double sum = 0;
      double square = 0;
      for (; step < months.length && months[step] == month; step++) {
        double product =
            ofKeys != null
                ? ofKeys[step]
                : share
                    * following[LagGrid.MARGIN + step]
                    * (running[after + step] - running[before + step]);
        sum += product;
        square += product * product;
      }
      sumByMonth[month] += sum;
      squaresByMonth[month] += square;
    }
    double usual =
        share
            * total(ofLeader, ALL_MONTHS)
            * total(ofFollower, ALL_MONTHS)
            / Math.pow(total(rows, ALL_MONTHS), 2);
    Arrays.setAll(
        squaresByMonth,
        month -> Math.max(squaresByMonth[month], LEAST_SCATTER * usual * rows[month]));
  }

  private static double total(double[] byMonth, int within) {
    double total = 0;
    for (int left = within & ALL_MONTHS; left != 0; left &= left - 1) {
      total += byMonth[Integer.numberOfTrailingZeros(left)];
    }
    return total;
  }

  /**
   * The leads that hold: one for the whole year, or one for each of up to two runs of months.
   *
   * @param toQ allows in a p-value for all the other pairs that are tried
   */
  List<Lead> leads(Member leader, Anomalies anomalies, DoubleUnaryOperator toQ) {
    if (total(rows, ALL_MONTHS) < LagGrid.FEWEST || !isPromising()) {
      return List.of();
    }
    List<Integer> runs = List.of(ALL_MONTHS);
    int best = grid.isSeasonal() ? bestRun(ALL_MONTHS) : 0;
    if (best != 0 && isConfinedTo(best)) {
      runs = List.of(best, bestRun(~best));
    }
    List<Lead> leads = new ArrayList<>();
    DoubleUnaryOperator allowance = toQ;
    for (int within : runs) {
      if (total(rows, within) >= LagGrid.FEWEST
          && IntStream.range(0, bands)
              .anyMatch(band -> chiSquared(band, within) > PROMISING * PROMISING)) {
        Lead lead = lead(leader, anomalies, within, allowance);
        if (lead.strength() > 0 && stirs(anomalies, within) && stirs(follower, within)) {
          leads.add(lead);
          // A pair that is linked is one discovery, so its second run need not allow for others.
          allowance = pValue -> Math.min(1, Math.max(lead.q(), pValue / SECOND_RUN_BUDGET));
        }
      }
    }
    return leads;
  }

  /** The correlation in each band, over the whole year; none if too few readings fall together. */
  double[] correlations() {
    double scale = total(ofLeader, ALL_MONTHS) * total(ofFollower, ALL_MONTHS);
    return Samples.tabulate(
        total(rows, ALL_MONTHS) < LagGrid.FEWEST ? 0 : bands,
        band -> total(sums[band], ALL_MONTHS) * Math.sqrt(grid.bands().get(band).width() / scale));
  }

  private boolean stirs(Anomalies series, int within) {
    float[] values = series.values();
    IntPredicate changes =
        row ->
            Math.abs(values[row] - values[row - 1]) > 0
                && (within >> grid.months()[row % grid.rows() - LagGrid.MARGIN] & 1) == 1;
    return IntStream.range(1, values.length)
        .filter(changes)
        .skip(FEWEST_CHANGES - 1)
        .findAny()
        .isPresent();
  }

  private boolean isPromising() {
    for (int band = 0; band < bands; band++) {
      for (int within :
          new int[] {ALL_MONTHS, 0b1000_0000_0011, 0b1_1100, 0b1110_0000, 0b111_0000_0000}) {
        if (chiSquared(band, within) > PROMISING * PROMISING) {
          return true;
        }
      }
    }
    return false;
  }

  private double chiSquared(int band, int within) {
    double plain = plainVariance(within) / grid.bands().get(band).width();
    return Math.pow(total(sums[band], within), 2)
        / (Math.max(plain, total(squares[band], within)) + Double.MIN_NORMAL);
  }

  /**
   * The variance of a sum of products if the two series are independent. No sum is held against
   * less, since rare spikes that happen never to meet give products that are small and all alike.
   */
  private double plainVariance(int within) {
    return total(ofLeader, within) * total(ofFollower, within) / Math.max(1, total(rows, within));
  }

  /**
   * The run among some months with the most evidence; 0 if there is none. Its variance is that of
   * the whole year, since months in which nothing stirs would else be let in for nothing.
   */
  private int bestRun(int allowed) {
    double[] variances = Samples.tabulate(bands, band -> total(squares[band], ALL_MONTHS));
    int best = 0;
    double most = 0;
    for (int run : RUNS) {
      double evidence = 0;
      for (int band = 0; band < bands && (run & ~allowed) == 0; band++) {
        evidence += Math.pow(total(sums[band], run), 2) / variances[band];
      }
      evidence /= total(rows, run);
      best = evidence > most ? run : best;
      most = evidence > most ? evidence : most;
    }
    return best;
  }

  /** Whether the slope in the other months is small beside a run's, beyond chance. */
  private boolean isConfinedTo(int run) {
    double inside = total(ofLeader, run);
    double outside = total(ofLeader, ~run);
    double[] statistics = new double[bands];

    for (int band = 0; band < bands; band++) {
      double slope = total(sums[band], run) / inside;
      double noise = total(squares[band], run) / (inside * inside);
      double difference = Math.pow(slope - total(sums[band], ~run) / outside, 2);
      double variance = noise + total(squares[band], ~run) / (outside * outside);
      statistics[band] = difference / variance;
    }
    boolean sure =
        RUNS_TRIED * pValue(statistics) <= DIFFERS
            || RUNS_TRIED * pValue(statistics(0, bands, run))
                < pValue(statistics(0, bands, ALL_MONTHS));
    return sure && slope(run, ~run) < SHARE_ELSEWHERE;
  }

  /** The slope in some months, along the response that a run shows, as a share of the run's own. */
  private double slope(int run, int within) {
    double along = 0;
    double own = 0;
    for (int band = 0; band < bands; band++) {
      double weight = total(sums[band], run) * grid.bands().get(band).width();
      along += weight * total(sums[band], within);
      own += weight * total(sums[band], run);
    }
    return along / total(ofLeader, within) / (own / total(ofLeader, run));
  }

  private double[] statistics(int from, int to, int within) {
    return Samples.tabulate(to - from, i -> chiSquared(from + i, within));
  }

  /** The p-value of some bands' statistics: of their sum or of the largest, whichever is less. */
  private static double pValue(double[] statistics) {
    double sum = StatUtils.sum(statistics);
    if (!(sum > 0 && Double.isFinite(sum))) {
      return 1;
    }
    double ofLargest = statistics.length * 2 * Tails.normal(Math.sqrt(Samples.max(statistics)));
    return statistics.length == 1
        ? ofLargest
        : 2 * Math.min(ofLargest, Tails.chiSquared(sum, statistics.length));
  }

  /**
   * The p-value of some bands. A sum held against its own squares is at most the root of the number
   * of terms, so where that is all that keeps a band from being sure, it gets a second test.
   */
  private double pValue(int from, int to, int within, DoubleUnaryOperator toQ) {
    double[] statistics = statistics(from, to, within);
    double first = pValue(statistics);
    double largest = Samples.max(statistics);
    if (largest < WORTH_A_SECOND_TEST * WORTH_A_SECOND_TEST
        || toQ.applyAsDouble(8 * RUNS_TRIED * first) <= Trials.ALPHA) {
      return 2 * first;
    }
    Band band = grid.bands().get(from + ArrayUtils.indexOf(statistics, largest));
    return 2 * Math.min(first, statistics.length * ofSlope(band, within));
  }

  /**
   * The p-value of one band's slope against the scatter around it, with the leverage and the
   * degrees of freedom of few large departures (Bell and McCaffrey, 2002).
   */
  private double ofSlope(Band band, int within) {
    double[] known = Samples.map(following, one -> one == 0 ? 0 : 1);
    double[] leading = band.means(running, known);
    double[] products = grid.sumsByStep(MathArrays.ebeMultiply(leading, following));
    double[] sizes = grid.sumsByStep(MathArrays.ebeMultiply(leading, leading));
    int[] steps =
        IntStream.range(0, sizes.length)
            .filter(step -> (within >> grid.months()[step] & 1) == 1)
            .toArray();
    products = Gather.of(products, steps);
    sizes = Gather.of(sizes, steps);
    double size = StatUtils.sum(sizes);
    double sum = StatUtils.sum(products);
    double variance = Double.MIN_NORMAL;
    for (int step = 0; step < sizes.length; step++) {
      variance +=
          Math.pow((products[step] - sum * sizes[step] / size) / (1 - sizes[step] / size), 2);
    }
    variance =
        Math.max(variance, plainVariance(within) / band.width() - sum * sum / total(rows, within));
    double freedom = size * size / Samples.dot(sizes, sizes) - 1;
    return freedom >= 1 ? Tails.student(Math.min(1e12, sum * sum / variance), freedom) : 1;
  }

  /** The sharpest lag within the bands that show something. */
  private Lead.Sharpest sharpest(int within) {
    double scale = Math.sqrt(total(ofLeader, within) * total(ofFollower, within));
    Lead.Sharpest best = new Lead.Sharpest(1, 0, 1);
    for (int band = 1; band < bands; band++) {
      Band lags = grid.bands().get(band);
      for (int lag = lags.from();
          lag <= lags.to() && chiSquared(band, within) > PROMISING * PROMISING;
          lag++) {
        double[] sum = new double[12];
        double[] square = new double[12];
        addByMonth(new Band(lag, lag), sum, square);
        double correlation = Math.abs(total(sum, within)) / scale;
        if (correlation > best.correlation()) {
          double z =
              Math.abs(total(sum, within))
                  / Math.sqrt(Math.max(plainVariance(within), total(square, within)));
          best =
              new Lead.Sharpest(
                  lag, correlation, 2 * grid.bands().get(bands - 1).to() * Tails.normal(z));
        }
      }
    }
    return best;
  }

  private Lead lead(Member leader, Anomalies anomalies, int within, DoubleUnaryOperator toQ) {
    double count = total(rows, within);
    double scale = total(ofLeader, within) * total(ofFollower, within);
    double[] slopes = new double[bands];
    double[] explained = new double[bands];
    double inflation = 0;
    for (int band = 0; band < bands; band++) {
      int width = grid.bands().get(band).width();
      double sum = total(sums[band], within);
      slopes[band] = sum * width / total(ofLeader, within);
      explained[band] = width * (sum * sum - total(squares[band], within)) / scale;
      inflation += width * total(squares[band], within) / (scale / count) / bands;
    }
    // Half of the error rate is for the whole year, and half of each half for the lag 0.
    double tried = 2 * (grid.isSeasonal() ? within == ALL_MONTHS ? 2 : 2 * RUNS_TRIED : 1);
    Lead.Sharpest sharpest = sharpest(within);
    double ofLags =
        Math.max(
            Math.sqrt(Math.max(0, StatUtils.sum(explained, 1, bands - 1))), sharpest.correlation());
    double pValue = 2 * Math.min(pValue(1, bands, within, toQ), sharpest.pValue());
    return new Lead(
        leader,
        anomalies,
        within,
        new Lead.Evidence(
            Math.min(1, Math.sqrt(Math.max(0, explained[0]))),
            toQ.applyAsDouble(tried * pValue(0, 1, within, toQ))),
        new Lead.Evidence(Math.min(1, ofLags), toQ.applyAsDouble(tried * pValue)),
        sharpest,
        slopes,
        grid.isSeasonal()
            ? Samples.tabulate(12, month -> slope(within, 1 << month))
            : new double[0],
        total(ofFollower, within) / total(ofFollower, ALL_MONTHS),
        Math.max(1, inflation));
  }
}
