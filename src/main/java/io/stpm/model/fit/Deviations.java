package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.deviation;
import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.quantile;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.core.Spread;
import io.stpm.model.stats.Samples;

/**
 * The distances of readings from a baseline that holds all that is slower than some cycle.
 *
 * @param weights the readings' weights, before any fit has told outliers
 * @param relative whether the deviations are shares of the baseline, 0.2 for a fifth above it
 */
public record Deviations(Signal signal, double[] weights, double[] baseline, boolean relative) {
  /** The most blocks in a spread-versus-level plot. They tell its slope well enough. */
  private static final int MOST_BLOCKS = 48;

  /**
   * The size of the sample among which values are ranked. Such ranks are within about 5% of those
   * among all.
   */
  private static final int RANKS_SAMPLED = 127;

  private static final int FORTNIGHT = 14;

  /**
   * The slope of log spread on log level above which effects multiply: half way between adding (0)
   * and multiplying (1).
   */
  private static final double SLOPE = 0.5;

  /** The largest standard error with which that slope decides anything. */
  private static final double MOST_ERROR = 0.3;

  /**
   * The swing, as a share of the level, above which effects multiply where the slope decides
   * nothing.
   */
  private static final double LARGE_SWING = 0.2;

  /**
   * A series that is 0 in this share of its readings, such as a shop's, counts up from 0, so its
   * effects multiply.
   */
  private static final double ZEROS = 0.05;

  /** Ratios to less than this share of the usual level are mostly noise, and get less weight. */
  private static final double SMALL_LEVEL = 0.1;

  /** The deviations from the moving average over a window. */
  static Deviations of(Remainder rest, double window) {
    MovingAverage average = rest.average(window);
    double[] baseline = average.values(false);
    boolean relative = scalesWith(baseline, rest, window);
    return of(rest, relative ? average.values(true) : baseline, relative);
  }

  static Deviations of(Remainder rest, double[] baseline, boolean relative) {
    return of(rest, baseline, baseline, relative);
  }

  /**
   * The deviations from lines through daily means. A reading at noon has more part in these than
   * one at midnight, which biases their ratios unequally. So they are weighted to give the ratio of
   * a fortnight's sums.
   */
  static Deviations fromDays(Remainder rest, double[] baseline, boolean relative) {
    Signal lines = rest.signal().with(baseline);
    double[] slower =
        relative ? new MovingAverage(lines, rest.weights(), FORTNIGHT).values(true) : baseline;
    return of(rest, baseline, slower, relative);
  }

  private static Deviations of(
      Remainder rest, double[] baseline, double[] slower, boolean relative) {
    double[] deviations = ebeSubtract(rest.signal().values(), baseline);
    if (!relative) {
      return new Deviations(rest.signal().with(deviations), rest.weights(), baseline, false);
    }
    double small = SMALL_LEVEL * Math.abs(Samples.roughMedian(baseline, baseline.length));
    double rounding = 1e-9 * Samples.max(baseline);
    double[] weights = rest.weights().clone();
    for (int i = 0; i < weights.length; i++) {
      boolean positive = baseline[i] > rounding;
      deviations[i] = positive ? deviations[i] / baseline[i] : 0;
      double usual = Math.max(small, Math.max(slower[i], baseline[i] / FORTNIGHT));
      weights[i] *= positive ? baseline[i] / usual : 0;
    }
    return new Deviations(rest.signal().with(deviations), weights, baseline, true);
  }

  /** Whether the swing grows with the baseline, by Tukey's spread-versus-level plot (1977). */
  static boolean scalesWith(double[] baseline, Remainder rest, double window) {
    return scalesWith(baseline, rest, window, LARGE_SWING);
  }

  /** As above; where the plot decides nothing, whether the swing exceeds a share of the level. */
  static boolean scalesWith(double[] baseline, Remainder rest, double window, double swing) {
    if (!rest.nonNegative() || rest.multiplies()) {
      return rest.multiplies();
    }
    double[] values = rest.signal().values();
    if (quantile(Samples.some(values, RANKS_SAMPLED), ZEROS) == 0) {
      return true;
    }
    int blocks = (int) Math.max(1, Math.min(values.length, rest.signal().span() / window + 0.5));
    double[] levels = new double[Math.min(blocks, MOST_BLOCKS)];
    double[] spreads = new double[levels.length];
    for (int i = 0; i < levels.length; i++) {
      int block = Spread.index(i, levels.length, blocks);
      int to = (int) ((block + 1L) * values.length / blocks);
      double level = 0;
      double spread = 0;
      double total = 0;
      for (int at = (int) ((long) block * values.length / blocks); at < to; at++) {
        total += rest.weights()[at];
        level += rest.weights()[at] * baseline[at];
        spread += rest.weights()[at] * Math.abs(values[at] - baseline[at]);
      }
      boolean counts = level > 0 && spread > 0;
      levels[i] = counts ? Math.log(level / total) : Double.NaN;
      spreads[i] = counts ? Math.log(spread / total) : Double.NaN;
    }
    double correlation = Samples.correlation(levels, spreads);
    double ratio = deviation(spreads) / deviation(levels);
    double error = ratio * Math.sqrt((1 - correlation * correlation) / (levels.length - 2));
    return (levels.length > 2 && error < MOST_ERROR)
        ? correlation * ratio > SLOPE
        : mean(spreads) - mean(levels) > Math.log(swing);
  }

  /**
   * The ranks of the deviations, less their moving average. In ranks, a downpour counts as any wet
   * day.
   */
  public Deviations ranked(double window) {
    double[] reference = Samples.sorted(Samples.some(signal.values(), RANKS_SAMPLED));
    double[] ranks = Samples.ranks(signal.values(), reference);
    double[] average = new MovingAverage(signal.with(ranks), weights, window).values(false);
    return with(ebeSubtract(ranks, average));
  }

  /** The reading at an index, if it had the given deviation. */
  public double reading(int index, double deviation) {
    return baseline[index] + deviation * (relative ? baseline[index] : 1);
  }

  Deviations with(double[] others) {
    return new Deviations(signal.with(others), weights, baseline, relative);
  }

  Deviations withWeights(double[] others) {
    return new Deviations(signal, others, baseline, relative);
  }

  /** The size of a deviation that is no more than rounding. */
  public double rounding() {
    return 1e-9 * (relative ? 1 : Math.abs(baseline[0]) + Math.abs(baseline[baseline.length - 1]));
  }
}
