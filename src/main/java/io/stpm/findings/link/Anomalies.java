package io.stpm.findings.link;

import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.fit.Residuals;
import io.stpm.model.fit.RuleEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.LeastSquares;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The departures of one subject from its model on one scale of {@link LagGrid}, or those of one
 * field in a panel of keys. Arrays are by row, and hold NaN where there is no reading.
 *
 * @param scores the departures with the variance 1, with outliers clipped and holidays left out
 * @param innovations what the scores' own past does not foretell; 0 where there is no score
 * @param unit the size of a score of 1 in the series' own units
 * @param usual the series' mean
 * @param relative whether sizes are better told as shares of that mean than in units
 */
record Anomalies(
    float[] values,
    float[] expected,
    float[] scores,
    float[] innovations,
    double unit,
    double usual,
    boolean relative)
    implements Serializable {
  /**
   * Before logarithms are taken, a series is raised so that its least is this share of its mean.
   */
  private static final double LEAST_OF_MEAN = 0.25;

  /** Below this coefficient of variation, logarithms are all but linear. */
  private static final double LEAST_VARIATION = 0.12;

  /** Scores are clipped at this many times their 99th percentile: 3.9 deviations of normal ones. */
  private static final double CLIP = 1.5;

  /** A move of the level is a leap from this many times the median: four deviations, if normal. */
  private static final double LEAP = 6;

  /** The share of a level's move that is left after each step: two thirds after the longest lag. */
  private static final double KEPT_A_STEP = 0.99;

  /**
   * Of a series that changes in a smaller share of its steps, clipping would cut a fifth of the
   * changes.
   */
  private static final double IDLE = 0.05;

  /** The most bins by which values are centred: the times of day in each month. */
  private static final int MOST_BINS = 12 * LagGrid.MOST_IN_A_DAY;

  /** How a series moves, which decides what counts as its departures. */
  private enum Form {
    AMOUNT,
    /**
     * A state, or an amount that mostly rests at one value. To clip it would leave only its model.
     */
    RARE,
    /** A price or a capacity, which stays as it was set. All that a model adds to it is false. */
    SETTING;

    static Form of(double[] values) {
      double median = Samples.roughMedian(values, values.length);
      int changes = 0;
      int resting = 0;
      for (int i = 1; i < values.length; i++) {
        changes += values[i] == values[i - 1] ? 0 : 1;
        resting += values[i] == median ? 1 : 0;
      }
      return changes >= IDLE * values.length
          ? AMOUNT
          : 2 * resting > values.length ? RARE : SETTING;
    }
  }

  /** A subject's anomalies on each scale; null on those on which it has too few readings. */
  static List<@Nullable Anomalies> of(
      SeriesModel model, Signal amounts, boolean ofState, List<LagGrid> scales) {
    double[] times = amounts.times();
    Form form = ofState ? Form.RARE : Form.of(amounts.values());
    double mean = Samples.mean(amounts.values());
    double[] expected =
        ofState
            ? Samples.map(model.expected(times), share -> Math.min(1, share))
            : form == Form.SETTING ? Samples.map(times, any -> mean) : expected(model, amounts);
    double[] plain = MathArrays.ebeSubtract(amounts.values(), expected);
    Optional<double[]> logs =
        model.nonNegative() && !ofState
            ? ofLogarithms(amounts.values(), expected, plain)
            : Optional.empty();
    double[] departures = logs.orElse(plain);
    for (RuleEffect rule : model.rules()) {
      if (rule.rule().cycle().equals(Cycle.YEAR)) {
        int[] bins = rule.rule().binsOf(times);
        Arrays.setAll(departures, i -> bins[i] < 0 ? departures[i] : Double.NaN);
      }
    }
    List<@Nullable Anomalies> all = new ArrayList<>();
    for (LagGrid grid : scales) {
      double[] values = grid.means(times, amounts.values());
      all.add(
          of(
              grid,
              values,
              grid.means(times, expected),
              grid.means(times, departures),
              logs.isPresent(),
              form));
    }
    return all;
  }

  /**
   * What the model expects. Where its level follows the series closely, as that of a lake does, the
   * level would take up a response and even run ahead of it. Its steady moves are then left in the
   * departures, where they fade slowly; its leaps, which are shifts, are not.
   */
  private static double[] expected(SeriesModel model, Signal amounts) {
    double[] expected = model.expected(amounts.times());
    double[] level = model.level().interpolated(amounts.times());
    double[] moves = Samples.tabulate(level.length, i -> i == 0 ? 0 : level[i] - level[i - 1]);
    double drift = Samples.roughMedian(moves, moves.length);
    double leap =
        LEAP
            * Samples.median(Samples.map(Samples.some(moves, 128), move -> Math.abs(move - drift)));
    double[] wander = new double[level.length];
    double squares = 0;
    for (int i = 1; i < wander.length; i++) {
      wander[i] = KEPT_A_STEP * wander[i - 1] + Math.max(-leap, Math.min(leap, moves[i] - drift));
      squares += Math.pow(amounts.values()[i] - expected[i], 2);
    }
    return Samples.dot(wander, wander) > squares
        ? Samples.tabulate(level.length, i -> model.bounded(expected[i] - wander[i]))
        : expected;
  }

  /**
   * The departures of the logarithms, if those are the likelier to be normal (Box and Cox, 1964).
   */
  private static Optional<double[]> ofLogarithms(
      double[] values, double[] expected, double[] plain) {
    double mean = Samples.mean(values);
    double spread = Samples.deviation(plain);
    if (!(Samples.deviation(values) > LEAST_VARIATION * mean && spread > 0)) {
      return Optional.empty();
    }
    double shift =
        Math.max(0, LEAST_OF_MEAN * mean - Math.min(Samples.min(values), Samples.min(expected)));
    double[] logs =
        Samples.tabulate(values.length, i -> Math.log((values[i] + shift) / (expected[i] + shift)));
    double jacobian =
        Samples.mean(Samples.map(Samples.some(values, 256), one -> Math.log(one + shift)));
    return Optional.of(logs).filter(own -> Math.log(spread / Samples.deviation(own)) > jacobian);
  }

  private static @Nullable Anomalies of(
      LagGrid grid,
      double[] values,
      double[] expected,
      double[] departures,
      boolean relative,
      Form form) {

    double clip = form == Form.AMOUNT ? CLIP : Double.POSITIVE_INFINITY;
    double[] scores = clipped(departures, clip);
    double[] plain = clipped(MathArrays.ebeSubtract(values, expected), clip);
    double deviation = Samples.deviation(scores);
    double products = 0;
    int count = 0;
    for (int row = 0; row < scores.length; row++) {
      scores[row] /= deviation;
      products += Double.isNaN(scores[row]) ? 0 : scores[row] * plain[row];
      count += Double.isNaN(scores[row]) ? 0 : 1;
    }
    double unit = products / count;
    double usual = Samples.mean(values);
    if (count < LagGrid.FEWEST || !(unit > Residuals.ROUNDING * Math.abs(usual))) {
      return null;
    }
    float[] own = floats(scores);
    float[] innovations = innovations(grid, own, clip);
    return new Anomalies(floats(values), floats(expected), own, innovations, unit, usual, relative);
  }

  /** Takes from each value the mean of its step's bin in its key. */
  static void centre(double[] values, int[] bins) {
    for (int first = LagGrid.MARGIN; first < values.length; first += LagGrid.MARGIN + bins.length) {
      centre(values, first, bins);
    }
  }

  private static void centre(double[] values, int first, int[] bins) {
    double[] sums = new double[MOST_BINS];
    int[] counts = new int[sums.length];
    for (int step = 0; step < bins.length; step++) {
      double value = values[first + step];
      sums[bins[step]] += Double.isNaN(value) ? 0 : value;
      counts[bins[step]] += Double.isNaN(value) ? 0 : 1;
    }
    Arrays.setAll(sums, bin -> sums[bin] / counts[bin]);
    for (int step = 0; step < bins.length; step++) {
      values[first + step] -= sums[bins[step]];
    }
  }

  /** A copy around the mean 0, in which no wild value outweighs the others. */
  private static double[] clipped(double[] values, double clip) {
    double mean = Samples.mean(values);
    double bound =
        clip
            * (Double.MIN_NORMAL
                + Samples.quantile(Samples.map(values, one -> Math.abs(one - mean)), 0.99));
    double[] clipped = Samples.map(values, one -> Math.max(-bound, Math.min(bound, one - mean)));
    double left = Samples.mean(clipped);
    return Samples.map(clipped, one -> one - left);
  }

  /** The panel of one field's anomalies in several keys. Its sizes are those of the median key. */
  static Anomalies ofPanel(LagGrid grid, List<@Nullable Anomalies> keys) {
    Function<Function<Anomalies, float[]>, float[]> stacked =
        part -> {
          float[] all = new float[keys.size() * grid.rows()];
          Arrays.fill(all, Float.NaN);
          for (int key = 0; key < keys.size(); key++) {
            Anomalies own = keys.get(key);
            if (own != null) {
              System.arraycopy(part.apply(own), 0, all, key * grid.rows(), grid.rows());
            }
          }
          return all;
        };
    List<Anomalies> known = keys.stream().flatMap(Stream::ofNullable).toList();
    float[] scores = stacked.apply(Anomalies::scores);
    return new Anomalies(
        stacked.apply(Anomalies::values),
        stacked.apply(Anomalies::expected),
        scores,
        innovations(grid, scores, Double.POSITIVE_INFINITY),
        Samples.median(known.stream().mapToDouble(Anomalies::unit).toArray()),
        Samples.median(known.stream().mapToDouble(Anomalies::usual).toArray()),
        known.stream().allMatch(one -> Samples.min(doubles(one.values, 0)) >= 0));
  }

  /**
   * The regression of some scores on their own bands of lags, which takes out their persistence,
   * and turns a level that accumulates into its rise. In a panel the past of the keys' mean is
   * taken out too, so that what they share is white as well.
   */
  static LeastSquares ownPast(LagGrid grid, float[] scores) {
    double[] weights = grid.weights(scores, Condition.ALWAYS.months());
    LeastSquares fit = new LeastSquares(MathArrays.ebeMultiply(doubles(scores, 0), weights));
    double[] own = bridged(scores);
    for (double[] past :
        scores.length > grid.rows() ? List.of(own, meanOfKeys(grid, scores)) : List.of(own)) {
      double[] sums = Samples.runningSums(past, 0);
      fit.include(grid.lagged().stream().map(band -> band.means(sums, weights)).toList());
    }
    return fit;
  }

  private static float[] innovations(LagGrid grid, float[] scores, double clip) {
    double[] residuals =
        Samples.map(ownPast(grid, scores).residuals(), one -> one == 0 ? Double.NaN : one);
    // What the models have left of the calendar would join any two series.
    grid.calendars().forEach(bins -> centre(residuals, bins));
    double bound = clip * Samples.quantile(Samples.map(residuals, Math::abs), 0.99);
    return floats(
        Samples.map(
            residuals,
            one -> Double.isNaN(one) ? 0 : one > bound ? bound : one < -bound ? -bound : one));
  }

  /** For each row of a panel, the mean of the keys' scores in its step. */
  static double[] meanOfKeys(LagGrid grid, float[] scores) {
    double[] sums = grid.sumsByStep(doubles(scores, 0));
    double[] counts = grid.sumsByStep(grid.weights(scores, Condition.ALWAYS.months()));
    return Samples.tabulate(
        scores.length,
        row -> {
          int step = row % grid.rows() - LagGrid.MARGIN;
          return step < 0 ? 0 : sums[step] / Math.max(1, counts[step]);
        });
  }

  /** The scores with each short gap bridged by an autoregression of order 1, and 0 in long ones. */
  static double[] bridged(float[] scores) {
    double[] bridged = doubles(scores, 0);
    double products = 0;
    double squares = Double.MIN_NORMAL;
    for (int row = 1; row < scores.length; row++) {
      products += bridged[row] * bridged[row - 1];
      squares += Float.isNaN(scores[row]) ? 0 : bridged[row - 1] * bridged[row - 1];
    }
    double persistence = Math.max(0, Math.min(1, products / squares));
    for (int row = 1, gap = 0; row < scores.length; row++) {
      gap = Float.isNaN(scores[row]) ? gap + 1 : 0;

      bridged[row] =
          gap == 0 ? bridged[row] : gap < LagGrid.LONG_GAP ? persistence * bridged[row - 1] : 0;
    }
    return bridged;
  }

  /** A copy with another value in place of NaN. */
  static double[] doubles(float[] values, double forGaps) {
    double[] copy = new double[values.length];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = Float.isNaN(values[i]) ? forGaps : values[i];
    }
    return copy;
  }

  private static float[] floats(double[] values) {
    float[] copy = new float[values.length];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = (float) values[i];
    }
    return copy;
  }
}
