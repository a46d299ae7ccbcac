package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.quantile;

import io.stpm.core.Gather;
import io.stpm.core.Spread;
import io.stpm.model.stats.Samples;
import java.util.Arrays;

/**
 * The part of a series that the components fitted so far leave, with a weight for each reading.
 *
 * @param sample the indexes of some readings from which to tell the size of the noise. None repeats
 *     the one before it, so the dry days of rain do not make each shower an outlier.
 * @param nonNegative whether no reading of the series itself is below 0
 * @param multiplies whether all effects must multiply, whatever the spread says
 */
record Remainder(
    Signal signal, double[] weights, int[] sample, boolean nonNegative, boolean multiplies) {
  /**
   * The share of the usual readings that a day needs for a mean. With fewer it would mostly show
   * which hours it has.
   */
  private static final double LEAST_OF_A_DAY = 0.4;

  /**
   * The size of the noise is this quantile of the sizes of residuals. The median would be 0 in a
   * series of mostly zeros, and would make outliers of the amounts of any skewed one.
   */
  private static final double QUANTILE = 0.9;

  /** The readings that are sampled for that quantile. They give it to within a tenth. */
  private static final int SAMPLED = 192;

  /**
   * Outliers lie beyond this many sizes of the noise. That is 3.3 standard deviations of normal
   * noise, which so keeps its full weight.
   */
  private static final double HUBER_BOUND = 2;

  /** The bound for a reading against its two neighbours, before anything is known of effects. */
  private static final double SPIKE_BOUND = 5;

  /**
   * A reading that an effect multiplies by less than this, such as one at night, says nothing of
   * the level.
   */
  static final double LEAST_FACTOR = 0.05;

  /**
   * The whole of a series. A lone spike starts with little weight, as in Hampel's filter, so that
   * it moves no average.
   */
  static Remainder of(Signal signal) {
    double[] values = signal.values();
    double[] spikes = new double[values.length];
    for (int i = 1; i < values.length - 1; i++) {
      spikes[i] = Math.abs(values[i] - (values[i - 1] + values[i + 1]) / 2);
    }
    int[] sample = sample(values);
    double bound = SPIKE_BOUND * sizeOf(spikes, sample);
    double[] weights = new double[values.length];
    Arrays.fill(weights, 1);
    for (int i = 1; bound > 0 && i < values.length - 1; i++) {
      if (spikes[i] > bound) {
        double nearer =
            Math.min(Math.abs(values[i] - values[i - 1]), Math.abs(values[i] - values[i + 1]));
        weights[i] = Math.min(1, bound / nearer);
      }
    }
    return new Remainder(signal, weights, sample, Samples.min(values) >= 0, false);
  }

  private static int[] sample(double[] values) {
    int[] changed = new int[values.length];
    int count = 0;
    for (int i = 1; i < values.length; i++) {
      changed[count] = i;
      count += values[i] == values[i - 1] ? 0 : 1;
    }
    return Gather.of(changed, Spread.indexes(count, SAMPLED));
  }

  private static double sizeOf(double[] residuals, int[] sample) {
    double[] sizes = Samples.distances(Gather.of(residuals, sample), 0);
    return sizes.length == 0 ? 0 : quantile(sizes, QUANTILE);
  }

  /** The size beyond which a residual is an outlier, given a residual for each reading. */
  double bound(double[] residuals) {
    return HUBER_BOUND * sizeOf(residuals, sample);
  }

  /** Multiplies weights by Huber's weights (1964) for some residuals. */
  double[] huber(double[] base, double[] residuals) {
    double bound = bound(residuals);
    double[] robust = base;
    for (int i = 0; bound > 0 && i < robust.length; i++) {
      if (Math.abs(residuals[i]) > bound) {
        robust = robust == base ? base.clone() : robust;
        robust[i] *= bound / Math.abs(residuals[i]);
      }
    }
    return robust;
  }

  /** The weighted sum of the absolute differences from other values. */
  double distanceFrom(double[] others) {
    double distance = 0;
    for (int i = 0; i < others.length; i++) {
      distance += weights[i] * Math.abs(signal.values()[i] - others[i]);
    }
    return distance;
  }

  MovingAverage average(double window) {
    return new MovingAverage(signal, weights, window);
  }

  Remainder withWeights(double[] others) {
    return new Remainder(signal, others, sample, nonNegative, multiplies);
  }

  Remainder multiplying() {
    return new Remainder(signal, weights, sample, nonNegative, true);
  }

  Remainder with(double[] values) {
    return new Remainder(signal.with(values), weights, sample, nonNegative, multiplies);
  }

  /** The readings from one index up to another. */
  Remainder slice(int from, int to) {
    if (to - from == weights.length) {
      return this;
    }
    double[] values = Arrays.copyOfRange(signal.values(), from, to);
    Signal part =
        new Signal(Arrays.copyOfRange(signal.times(), from, to), values, signal.spacing());
    return new Remainder(
        part, Arrays.copyOfRange(weights, from, to), sample(values), nonNegative, multiplies);
  }

  /** The weighted mean between each two ascending borders, or NaN where no reading has weight. */
  double[] meansBetween(double[] borders) {
    double[] times = signal.times();
    double[] values = signal.values();
    double[] means = new double[borders.length - 1];
    for (int at = 0, i = Samples.below(times, borders[0]); at < means.length; at++) {
      double sum = 0;
      double total = 0;
      for (double end = borders[at + 1]; i < times.length && times[i] < end; i++) {
        sum += weights[i] * values[i];
        total += weights[i];
      }
      means[at] = sum / total;
    }
    return means;
  }

  Remainder without(Component component) {
    if (component.isEmpty()) {
      return this;
    }
    double[] values = component.at(signal.times());
    double[] left = weights.clone();
    for (int i = 0; i < values.length; i++) {
      double factor = 1 + values[i];
      if (!component.multiplies()) {
        values[i] = signal.values()[i] - values[i];
      } else if (factor > LEAST_FACTOR) {
        // With this weight a mean of such ratios is a ratio of sums.
        values[i] = signal.values()[i] / factor;
        left[i] *= factor;
      } else {
        values[i] = i > 0 ? values[i - 1] : signal.values()[i];
        left[i] = 0;
      }
    }
    return new Remainder(signal.with(values), left, sample, nonNegative, multiplies);
  }

  /** The mean of each day that has enough readings, at its noon. */
  Signal dailyMeans() {
    double[] times = signal.times();
    double[] noons = new double[(int) Math.min(times.length, signal.span() + 2)];
    double[] sums = new double[noons.length];
    double[] totals = new double[noons.length];
    int days = 0;
    for (int i = 0; i < times.length; i++) {
      if (days == 0 || times[i] >= noons[days - 1] + 0.5) {
        noons[days++] = Math.floor(times[i]) + 0.5;
      }
      sums[days - 1] += weights[i] * signal.values()[i];
      totals[days - 1] += weights[i];
    }
    double least = LEAST_OF_A_DAY * Samples.roughMedian(totals, days);
    for (int day = 0; day < sums.length; day++) {
      sums[day] = totals[day] >= least ? sums[day] / totals[day] : Double.NaN;
    }
    return Signal.ofKnown(noons, sums);
  }

  /** The daily means, with weights of their own. */
  Remainder byDay() {
    Remainder days = of(dailyMeans());
    return new Remainder(days.signal, days.weights, days.sample, nonNegative, multiplies);
  }
}
