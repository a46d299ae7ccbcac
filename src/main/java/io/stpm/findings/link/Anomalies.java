package io.stpm.findings.link;

import static io.stpm.findings.link.CrossProducts.ALL_MONTHS;

import io.stpm.model.fit.Residuals;
import io.stpm.model.stats.LeastSquares;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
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

  /** Scores are clipped at this many times their 99th percentile: 3.9 deviations of normal ones. */
  private static final double CLIP = 1.5;

  /** The innovations' share of the squares, below which departures last for ten steps or more. */
  private static final double NEW_IN_PERSISTENT = 0.2;

  /** The most bins by which values are centred: the times of day in each month. */
  private static final int MOST_BINS = 12 * LagGrid.MOST_IN_A_DAY;

  /** The anomalies of some means by row; null if they are too few, or do not vary. */
  static @Nullable Anomalies of(
      LagGrid grid,
      double[] values,
      double[] expected,
      double[] departures,
      boolean relative,
      boolean clips) {

    double clip = clips ? CLIP : Double.POSITIVE_INFINITY;
    double[] scores = clipped(departures, clip);
    double[] inUnits = MathArrays.ebeSubtract(values, expected);
    double[] plain = Arrays.equals(inUnits, departures) ? scores.clone() : clipped(inUnits, clip);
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
    float[] own = floats(scores, Float.NaN);
    float[] innovations = innovations(grid, own, clip);
    return new Anomalies(
        floats(values, Float.NaN),
        floats(expected, Float.NaN),
        own,
        innovations,
        unit,
        usual,
        relative);
  }

  /** By how much a value exceeds the expected. */
  float departure(int row) {
    return values[row] - expected[row];
  }

  /** Whether a departure mostly lasts, so that its own past says where the series lies. */
  boolean persists() {
    double[] all = doubles(scores, 0);
    double[] news = doubles(innovations, 0);
    return Samples.dot(news, news) < NEW_IN_PERSISTENT * Samples.dot(all, all);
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
        clip * (Double.MIN_NORMAL + Samples.quantile(Samples.distances(values, mean), 0.99));
    double[] clipped = Samples.clipped(values, mean, bound);
    return Samples.clipped(clipped, Samples.mean(clipped), Double.POSITIVE_INFINITY);
  }

  /** The panel of one field's anomalies in several keys. Its sizes are those of the median key. */
  static Anomalies ofPanel(LagGrid grid, List<@Nullable Anomalies> keys) {
    List<Anomalies> known = keys.stream().flatMap(Stream::ofNullable).toList();
    float[] values = stacked(grid, keys, Anomalies::values);
    float[] expected = stacked(grid, keys, Anomalies::expected);
    float[] scores = stacked(grid, keys, Anomalies::scores);
    float[] innovations = innovations(grid, scores, Double.POSITIVE_INFINITY);
    double unit = Samples.median(known.stream().mapToDouble(Anomalies::unit).toArray());
    double usual = Samples.median(known.stream().mapToDouble(Anomalies::usual).toArray());
    boolean relative = known.stream().allMatch(one -> Samples.min(doubles(one.values, 0)) >= 0);
    return new Anomalies(values, expected, scores, innovations, unit, usual, relative);
  }

  private static float[] stacked(
      LagGrid grid, List<@Nullable Anomalies> keys, Function<Anomalies, float[]> part) {
    float[] all = new float[keys.size() * grid.rows()];
    Arrays.fill(all, Float.NaN);
    for (int key = 0; key < keys.size(); key++) {
      Anomalies own = keys.get(key);
      if (own != null) {
        System.arraycopy(part.apply(own), 0, all, key * grid.rows(), grid.rows());
      }
    }
    return all;
  }

  /**
   * The regression of some scores on their own bands of lags, which takes out their persistence,
   * and turns a level that accumulates into its rise. In a panel the past of the keys' mean is
   * taken out too, so that what they share is white as well.
   */
  static LeastSquares ownPast(LagGrid grid, float[] scores) {
    double[] weights = grid.weights(scores, ALL_MONTHS);
    LeastSquares fit = new LeastSquares(MathArrays.ebeMultiply(doubles(scores, 0), weights));
    fit.include(Band.predictors(grid.lagged(), bridged(scores), weights));
    if (scores.length > grid.rows()) {
      fit.include(Band.predictors(grid.lagged(), meanOfKeys(grid, scores), weights));
    }
    return fit;
  }

  private static float[] innovations(LagGrid grid, float[] scores, double clip) {
    double[] residuals = ownPast(grid, scores).residuals();
    for (int row = 0; row < residuals.length; row++) {
      residuals[row] = residuals[row] == 0 ? Double.NaN : residuals[row];
    }
    // What the models have left of the calendar would join any two series.
    grid.calendars().forEach(bins -> centre(residuals, bins));
    double bound = clip * Samples.quantile(Samples.distances(residuals, 0), 0.99);
    return floats(Samples.clipped(residuals, 0, bound), 0);
  }

  /** For each row of a panel, the mean of the keys' scores in its step. */
  static double[] meanOfKeys(LagGrid grid, float[] scores) {
    double[] sums = grid.sumsByStep(doubles(scores, 0));
    double[] counts = grid.sumsByStep(grid.weights(scores, ALL_MONTHS));
    double[] means = new double[grid.rows()];
    for (int step = 0; step < sums.length; step++) {
      means[LagGrid.MARGIN + step] = sums[step] / Math.max(1, counts[step]);
    }
    return Samples.tabulate(scores.length, row -> means[row % means.length]);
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

  private static float[] floats(double[] values, float forGaps) {
    float[] copy = new float[values.length];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = Double.isNaN(values[i]) ? forGaps : (float) values[i];
    }
    return copy;
  }
}
