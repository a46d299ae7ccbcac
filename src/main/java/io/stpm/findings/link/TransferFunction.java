package io.stpm.findings.link;

import static org.apache.commons.math3.util.MathArrays.ebeMultiply;

import io.stpm.model.stats.Autoregression;
import io.stpm.model.stats.LeastSquares;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The response of a follower to one leader, by a transfer function with autoregressive errors
 * (Cochrane and Orcutt, 1949). Unlike the coefficients of the selection, which lie beside the
 * follower's own past, these are what one score of the leader adds after each lag.
 */
final class TransferFunction {
  /** The order of the errors' autoregression; higher orders change little in weather. */
  private static final int ORDER = 3;

  /** The fits of a link that is worked out in full. Each renews the errors and may split a band. */
  private static final int PASSES = 3;

  /** The z-score at which one lag differs from its band: once in 70 among all lags. */
  private static final double UNEVEN = 3.5;

  /** The z-score from which a band at either end is part of the response. */
  private static final double PART = 2;

  /** The z-score from which a second response is no echo of the first one's misfit. */
  private static final double SECOND = 5;

  /** The response is strongest where it first reaches this share of its top, which may be flat. */
  private static final double NEAR_TOP = 0.85;

  /** Errors whose coefficients add up to this hardly decay, as those of a lake's level do. */
  private static final double ACCUMULATES = 0.9;

  /** Such a follower keeps what it gets if half of it is left after so many steps. */
  private static final int KEPT_FOR = 14;

  /** The number of stretches of time by whose scatter an effect's variance is told. */
  private static final int STRETCHES = 100;

  private final LagGrid grid;
  private final double[] weights;
  private final double[] response;
  private final List<Band> bands;
  private final double variance;

  /** Whether only the lag 0 has shown the link, so that the response must begin there. */
  private final boolean onlyAtOnce;

  private double[] errors;
  private LeastSquares fit;

  /** The bands of the response, from one index up to another, and the strongest. */
  private int from;

  private int to;
  private int peak;

  /** Fits the response to a lead beside some others, in full or with a single pass. */
  TransferFunction(LagGrid grid, Anomalies follower, Lead lead, List<Lead> beside, boolean inFull) {
    this.grid = grid;
    weights = grid.weights(follower.scores(), lead.months());
    onlyAtOnce = !lead.lagged().holds();
    bands = new ArrayList<>(bandsOf(lead));
    double[] scores = Anomalies.bridged(follower.scores());
    double[] leader = Anomalies.bridged(lead.anomalies().scores());
    errors = Autoregression.coefficients(Anomalies.doubles(follower.scores(), Double.NaN), ORDER);
    for (int pass = 1; ; pass++) {
      fit = new LeastSquares(ebeMultiply(whitened(scores), weights));
      double[] sums = Samples.runningSums(whitened(leader), 0);
      fit.include(bands.stream().map(band -> band.means(sums, weights)).toList());
      // Without the next lag, a response that lasts would seem to fade toward the last band.
      int beyond = bands.get(bands.size() - 1).to() + 1;
      fit.include(List.of(new Band(beyond, beyond).means(Samples.runningSums(leader, 0), weights)));
      for (Lead other : beside) {
        double[] own = whitened(Anomalies.bridged(other.anomalies().scores()));
        double[] within = grid.weights(follower.scores(), lead.months() & other.months());
        fit.include(Band.predictors(bandsOf(other), own, within));
      }
      if (pass == (inFull ? PASSES : 1)) {
        break;
      }
      double[] residuals = fit.residuals();
      split(sums, residuals, lead.inflation());
      errors = Autoregression.coefficients(coloured(residuals), ORDER);
    }
    response = ebeMultiply(whitened(scores), weights);
    variance = lead.inflation() * fit.residualSquares() / StatUtils.sum(weights);
    locate(surest(0, bands.size(), 0));
  }

  /**
   * Turns to a response of the other sign, if a sure one comes just after or before. Heat brings
   * deaths at once and cold brings them later, so warmth has both.
   */
  boolean turnToOtherResponse() {
    double sign = -Math.signum(sum(from, to));
    for (int[] range : new int[][] {{to, bands.size()}, {0, from}}) {
      int[] run = surest(range[0], range[1], sign);
      boolean adjoins = run[0] <= to + 1 && run[1] >= from - 1;
      if (adjoins && run[0] < run[1] && sign * z(run[0], run[1]) > SECOND) {
        locate(run);
        return true;
      }
    }
    return false;
  }

  private List<Band> bandsOf(Lead lead) {
    return lead.atOnce().holds() ? grid.bands() : grid.lagged();
  }

  private double[] whitened(double[] values) {
    double[] white = new double[values.length];
    for (int row = ORDER; row < values.length; row++) {
      double left = values[row] - errors[0] * values[row - 1];
      white[row] = left - errors[1] * values[row - 2] - errors[2] * values[row - 3];
    }
    return white;
  }

  /** The errors that give these whitened residuals; NaN in the rows that do not count. */
  private double[] coloured(double[] white) {
    double[] own = white.clone();
    for (int row = ORDER; row < own.length; row++) {
      own[row] += errors[0] * own[row - 1] + errors[1] * own[row - 2] + errors[2] * own[row - 3];
    }
    Arrays.setAll(own, row -> weights[row] > 0 ? own[row] : Double.NaN);
    return own;
  }

  /** Gives a band of its own to the lag that differs most from its band, if one does. */
  private void split(double[] sums, double[] residuals, double inflation) {
    double[] present = new Band(0, 0).means(sums, weights);
    double squares = inflation * Samples.dot(present, present) * fit.residualSquares();
    double most = UNEVEN * Math.sqrt(squares / StatUtils.sum(weights));
    int best = -1;
    for (Band band : bands) {
      for (int lag = band.from(); band.width() > 1 && lag <= band.to(); lag++) {
        double product = Math.abs(new Band(lag, lag).product(sums, residuals));
        best = product > most ? lag : best;
        most = Math.max(most, product);
      }
    }
    for (int i = 0; i < bands.size(); i++) {
      Band band = bands.get(i);
      if (band.from() <= best && best <= band.to()) {
        bands.set(i, new Band(band.from(), best - 1));
        bands.addAll(i + 1, List.of(new Band(best, best), new Band(best + 1, band.to())));
        break;
      }
    }
    bands.removeIf(band -> band.width() == 0);
  }

  /** The first and the end of the run of bands whose sum is surest; of a sign, unless that is 0. */
  private int[] surest(int earliest, int latest, double sign) {
    int[] best = {earliest, Math.min(earliest + 1, latest)};
    double most = 0;
    for (int first = earliest; first < (onlyAtOnce ? 1 : latest); first++) {
      for (int end = first + 1; end <= latest; end++) {
        double z = sign == 0 ? Math.abs(z(first, end)) : sign * z(first, end);
        best = z > most ? new int[] {first, end} : best;
        most = Math.max(most, z);
      }
    }
    return best;
  }

  /** Takes a run of bands for the response, and moves its ends to the last sure bands. */
  private void locate(int[] run) {
    from = run[0];
    to = run[1];
    double sign = Math.signum(sum(from, to));
    IntPredicate sure =
        band -> band >= 0 && band < bands.size() && sign * z(band, band + 1) >= PART;
    int[] within = IntStream.range(from, to).filter(sure).toArray();
    if (within.length > 0) {
      from = within[0];
      to = within[within.length - 1] + 1;
    }
    while (sure.test(from - 1)) {
      from--;
    }
    while (sure.test(to)) {
      to++;
    }
    double top =
        IntStream.range(from, to).mapToDouble(band -> sign * perLag(band)).max().orElseThrow();
    IntPredicate nearTop = band -> sign * perLag(band) >= NEAR_TOP * top;
    peak = IntStream.range(from, to).filter(nearTop).findFirst().orElse(from);
  }

  private double sum(int first, int end) {
    double sum = 0;
    for (int band = first; band < end; band++) {
      sum += fit.coefficient(1 + band);
    }
    return sum;
  }

  private double z(int first, int end) {
    double factor = 0;
    for (int one = first; one < end; one++) {
      for (int other = first; other < end; other++) {
        factor += fit.covariance(1 + one, 1 + other);
      }
    }
    return sum(first, end) / Math.sqrt(variance * factor + Double.MIN_NORMAL);
  }

  private double perLag(int band) {
    return fit.coefficient(1 + band) / bands.get(band).width();
  }

  /** The first lag of the strongest band. */
  int peak() {
    return bands.get(peak).from();
  }

  /** Whether the follower keeps what it gets, so that a sum over the lags would count it again. */
  private boolean lasts() {
    int late = Math.max(KEPT_FOR, 2 * peak());
    IntPredicate keeps = band -> bands.get(band).to() >= late && perLag(band) / perLag(peak) > 0.5;
    return StatUtils.sum(errors) > ACCUMULATES && IntStream.range(peak + 1, to).anyMatch(keeps);
  }

  /**
   * The response, where one score of each is this many of the follower's units for the leader's.
   */
  Response response(double units) {
    Band strongest = bands.get(peak);
    boolean lasts = lasts();
    int first = lasts ? peak : from;
    int end = lasts ? peak + 1 : to;
    double factor = units / (lasts ? strongest.width() : 1);
    double[] byLag = new double[bands.get(bands.size() - 1).to() + 1];
    for (int band = 0; band < bands.size(); band++) {
      Arrays.fill(byLag, bands.get(band).from(), bands.get(band).to() + 1, units * perLag(band));
    }
    int begins = bands.get(from).from();
    int ends = bands.get(end - 1).to();
    double effect = factor * sum(first, end);
    double margin = factor * margin(first, end);
    return new Response(
        grid.length(), begins, strongest.middle(), ends, effect, margin, lasts, byLag);
  }

  /**
   * Half of the 95% interval of a sum of bands, by the sandwich estimator with stretches of time as
   * clusters (Liang and Zeger, 1986). It allows for what the errors' model has left.
   */
  private double margin(int first, int end) {
    IntToDoubleFunction covariance =
        one -> IntStream.range(first, end).mapToDouble(band -> fit.covariance(one, 1 + band)).sum();
    double[] influence = fit.combination(covariance);
    double[] terms = grid.sumsByStep(ebeMultiply(influence, fit.residuals()));
    double[] stretches = new double[Math.min(STRETCHES, terms.length / 2)];
    for (int step = 0; step < terms.length; step++) {
      stretches[(int) ((long) step * stretches.length / terms.length)] += terms[step];
    }
    // Student's t, with the freedom of Satterthwaite (1946), is near 1.96 + 2.5 / freedom.
    double squares = Samples.dot(stretches, stretches);
    double[] each = ebeMultiply(stretches, stretches);
    double freedom =
        Math.max(2, 3 * squares * squares / (Samples.dot(each, each) + Double.MIN_NORMAL));
    return (1.96 + 2.5 / freedom)
        * Math.sqrt(squares * (1 + bands.size() / StatUtils.sum(weights)));
  }

  /**
   * The whitened response that some values would cause in the leader's place, if their effect over
   * the link's lags were 1.
   */
  double[] responseTo(double[] values) {
    double[] sums = Samples.runningSums(whitened(values), 0);
    double[] caused = new double[values.length];
    for (int band = from; band < to; band++) {
      Samples.addTimes(
          caused, fit.coefficient(1 + band) / sum(from, to), bands.get(band).means(sums, weights));
    }
    return caused;
  }

  /** The follower's whitened scores, less all that the fit explains but for the link's own lags. */
  double[] partialResiduals() {
    double[] left =
        fit.combination(index -> index > from && index <= to ? 0 : -fit.coefficient(index));
    Samples.addTimes(left, 1, response);
    return left;
  }
}
