package io.stpm.model.fit;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.stats.Samples;

/**
 * What a monthly sum is proportional to: the length-of-month and trading-day effects of official
 * seasonal adjustment (Bell and Hillmer, 1983).
 */
public enum Exposure {
  NONE,
  DAYS,
  BUSINESS_DAYS;

  /** The t statistic by which an exposure must smooth a series: once in 700 by chance. */
  private static final double LEAST_T = 3;

  /** A month's exposure, against that of the mean month. */
  double at(double time) {
    if (this == NONE) {
      return 1;
    }
    int month = Days.monthsSince1970(Days.of(time));
    int count = 0;
    for (int day = Days.firstOfMonth(month); day < Days.firstOfMonth(month + 1); day++) {
      count += this == DAYS || Days.isBusinessDay(day) ? 1 : 0;
    }
    return count / Cycle.MONTH.length() / (this == DAYS ? 1 : 5.0 / 7);
  }

  Signal takenOutOf(Signal signal) {
    if (this == NONE) {
      return signal;
    }
    double[] rates = signal.values().clone();
    for (int i = 0; i < rates.length; i++) {
      rates[i] /= at(signal.times()[i]);
    }
    return signal.with(rates);
  }

  /**
   * A season could mimic the lengths of the months, so no error on held-out years tells the two
   * apart. The exposure that leaves the smoothest series is the simpler account.
   */
  static Exposure of(Signal signal) {
    if (Math.abs(signal.spacing() - Cycle.MONTH.length()) > 1 || Samples.min(signal.values()) < 0) {
      return NONE;
    }
    Exposure best = NONE;
    double[] bestRoughness = roughness(signal);
    for (Exposure exposure : new Exposure[] {DAYS, BUSINESS_DAYS}) {
      double[] roughness = roughness(exposure.takenOutOf(signal));
      double[] gains = new double[roughness.length];
      for (int i = 0; i < gains.length; i++) {
        gains[i] = bestRoughness[i] - roughness[i];
      }
      if (Samples.mean(gains) * Math.sqrt(gains.length) > LEAST_T * Samples.deviation(gains)) {
        best = exposure;
        bestRoughness = roughness;
      }
    }
    return best;
  }

  /** The sizes of the second differences, as shares of the values. */
  private static double[] roughness(Signal signal) {
    double[] values = signal.values();
    double[] roughness = new double[Math.max(0, values.length - 2)];
    for (int i = 0; i < roughness.length; i++) {
      double around = values[i] + values[i + 2];
      roughness[i] = Math.abs(around - 2 * values[i + 1]) / (around + 2 * values[i + 1]);
    }
    return roughness;
  }
}
