package io.stpm.model.fit;

import static io.stpm.model.fit.FitParameters.ROBUSTNESS;
import static io.stpm.model.fit.FitParameters.SCALE;

import io.stpm.model.stats.Samples;
import java.util.Arrays;

/**
 * What the components fitted so far leave of a series, with a weight for each reading.
 *
 * @param sample the indexes of some readings from which to tell the size of the noise. None repeats
 *     the one before it, so the dry days of rain do not make each shower an outlier.
 */
record Remainder(Signal signal, double[] weights, int[] sample, boolean nonNegative) {
  /** A day with fewer of the usual readings would mostly show which hours it has. */
  private static final double LEAST_OF_A_DAY = 0.4;

  /** A lone spike starts with little weight, as in Hampel's filter, so that it moves no average. */
  static Remainder of(Signal signal) {
    double[] values = signal.values();
    double[] spikes = new double[values.length];
    for (int i = 1; i < values.length - 1; i++) {
      spikes[i] = Math.abs(values[i] - (values[i - 1] + values[i + 1]) / 2);
    }
    int[] sample = sample(values);
    double bound = ROBUSTNESS.spikeBound() * sizeOf(spikes, sample);
    double[] weights = new double[values.length];
    Arrays.fill(weights, 1);
    for (int i = 1; bound > 0 && i < values.length - 1; i++) {
      if (spikes[i] > bound) {
        double nearer =
            Math.min(Math.abs(values[i] - values[i - 1]), Math.abs(values[i] - values[i + 1]));
        weights[i] = Math.min(1, bound / nearer);
      }
    }
    return new Remainder(signal, weights, sample, Samples.min(values) >= 0);
  }

  private static int[] sample(double[] values) {
    int[] changed = new int[values.length];
    int count = 0;
    for (int i = 1; i < values.length; i++) {
      changed[count] = i;
      count += values[i] == values[i - 1] ? 0 : 1;
    }
    int[] sample = new int[Math.min(count, ROBUSTNESS.sampled())];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = changed[Samples.index(i, sample.length, count)];
    }
    return sample;
  }

  private static double sizeOf(double[] residuals, int[] sample) {
    double[] sizes = new double[sample.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(residuals[sample[i]]);
    }
    return sizes.length == 0 ? 0 : Samples.quantile(sizes, ROBUSTNESS.quantile());
  }

  /** From where on one of these residuals of its readings is an outlier. */
  double bound(double[] residuals) {
    return ROBUSTNESS.huberBound() * sizeOf(residuals, sample);
  }

  /** Some weights times Huber's (1964) for these residuals. */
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

  /** The weighted sum of the absolute differences. */
  double distanceFrom(double[] others) {
    double distance = 0;
    for (int i = 0; i < others.length; i++) {
      distance += weights[i] * Math.abs(signal.values()[i] - others[i]);
    }
    return distance;
  }

  Remainder withWeights(double[] others) {
    return new Remainder(signal, others, sample, nonNegative);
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
      } else if (factor > SCALE.leastFactor()) {
        // With this weight a mean of such ratios is a ratio of sums.
        values[i] = signal.values()[i] / factor;
        left[i] *= factor;
      } else {
        values[i] = i > 0 ? values[i - 1] : signal.values()[i];
        left[i] = 0;
      }
    }
    return new Remainder(signal.with(values), left, sample, nonNegative);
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

  Remainder byDay() {
    Remainder days = of(dailyMeans());
    return new Remainder(days.signal, days.weights, days.sample, nonNegative);
  }
}
