package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.deviation;
import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.tabulate;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.stats.Samples;
import java.util.stream.IntStream;

/**
 * The days to which a monthly sum is proportional: the length-of-month and trading-day effects of
 * official seasonal adjustment (Bell and Hillmer, 1983).
 */
public enum Exposure {
  NONE,
  DAYS,
  BUSINESS_DAYS;

  /** The t statistic by which an exposure must smooth a series: once in 700 by chance. */
  private static final double LEAST_T = 3;

  /** A month's exposure, against that of the mean month. */
  public double at(double time) {
    if (this == NONE) {
      return 1;
    }
    int month = Days.monthsSince1970(Days.of(time));
    IntStream days = IntStream.range(Days.firstOfMonth(month), Days.firstOfMonth(month + 1));
    double count = (double) days.filter(day -> this == DAYS || Days.isBusinessDay(day)).count();
    return count / Cycle.MONTH.length() / (this == DAYS ? 1 : 5.0 / 7);
  }

  Signal takenOutOf(Signal signal) {
    return this == NONE ? signal : signal.with(i -> signal.values()[i] / at(signal.times()[i]));
  }

  /**
   * Finds the exposure of a signal. A yearly effect could mimic the lengths of the months, so no
   * error on held-out years tells the two apart. The exposure that leaves the smoothest series is
   * the simpler account.
   */
  static Exposure of(Signal signal) {
    if (Math.abs(signal.spacing() - Cycle.MONTH.length()) > 1 || Samples.min(signal.values()) < 0) {
      return NONE;
    }
    Exposure best = NONE;
    double[] bestRoughness = roughness(signal);
    for (Exposure exposure : new Exposure[] {DAYS, BUSINESS_DAYS}) {
      double[] roughness = roughness(exposure.takenOutOf(signal));
      double[] gains = ebeSubtract(bestRoughness, roughness);
      if (mean(gains) * Math.sqrt(gains.length) > LEAST_T * deviation(gains)) {
        best = exposure;
        bestRoughness = roughness;
      }
    }
    return best;
  }

  /** The sizes of the second differences, as shares of the values. */
  private static double[] roughness(Signal signal) {
    double[] values = signal.values();
    double[] around = tabulate(Math.max(0, values.length - 2), i -> values[i] + values[i + 2]);
    return tabulate(
        around.length,
        i -> Math.abs(around[i] - 2 * values[i + 1]) / (around[i] + 2 * values[i + 1]));
  }
}
