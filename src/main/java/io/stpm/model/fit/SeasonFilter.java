package io.stpm.model.fit;

import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.stats.Autoregression;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.TriangularKernel;

/**
 * Takes the time of year, and then the noise's persistence, out of a value for each reading. A
 * regression with both sides so filtered sees only what no smooth season could mimic (Frisch and
 * Waugh, 1933; Cochrane and Orcutt, 1949).
 *
 * @param counted 1 for each reading that counts, and else 0
 * @param bins the bin of each reading in the year
 * @param totals the number of readings in each bin, smoothed
 * @param persistence the coefficient of an autoregression of order 1
 */
record SeasonFilter(
    PhaseBins year, double[] counted, int[] bins, double[] totals, double persistence) {
  /** The half-width in days of the kernel that gives the time of year. It blurs a single week. */
  private static final int SMOOTHING = 21;

  /** The most persistence that is taken out. With more, only a holiday's edges would count. */
  private static final double MOST_PERSISTENCE = 0.8;

  static SeasonFilter of(Deviations deviations, PhaseBins year) {
    double[] counted = Samples.map(deviations.weights(), Math::signum);
    int[] bins = year.binsOf(deviations.signal().times());
    double[] totals = new SeasonFilter(year, counted, bins, counted, 0).smoothed(counted);
    return new SeasonFilter(year, counted, bins, totals, 0);
  }

  /** This filter with the persistence that some values have, off their season. */
  SeasonFilter persistentAs(double[] values) {
    double own = Math.min(MOST_PERSISTENCE, Autoregression.persistence(offSeason(values)));
    return new SeasonFilter(year, counted, bins, totals, Math.max(0, own));
  }

  /** Whether neighbouring readings share their time of year, as weeks do and months do not. */
  boolean smooths() {
    return year.width() < SMOOTHING;
  }

  private double[] smoothed(double[] values) {
    double[] sums = new double[year.bins()];
    for (int i = 0; i < values.length; i++) {
      sums[bins[i]] += counted[i] * values[i];
    }
    int halfWidth = smooths() ? SMOOTHING : 1;
    return new TriangularKernel(sums, sums.length, 1, halfWidth)
        .smooth(halfWidth, new double[sums.length]);
  }

  /** Values less their mean at that time of year; 0 for those that do not count. */
  double[] offSeason(double[] values) {
    double[] sums = smoothed(values);
    double[] left = new double[values.length];
    for (int i = 0; i < left.length; i++) {
      left[i] = counted[i] > 0 ? values[i] - sums[bins[i]] / totals[bins[i]] : 0;
    }
    return left;
  }

  double[] whitened(double[] values) {
    double[] white = new double[values.length];
    for (int i = 1; i < values.length; i++) {
      white[i] = counted[i] * (values[i] - persistence * values[i - 1]);
    }
    return white;
  }

  double[] apply(double[] values) {
    return whitened(offSeason(values));
  }
}
