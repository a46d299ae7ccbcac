package io.stpm.findings.cycle;

import io.stpm.series.signal.Samples;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * In how many cycles a season came at its usual time.
 *
 * @param seen the cycles with readings both then and otherwise
 * @param missedLately how many of the latest cycles show that it has stopped; else 0
 * @param contrast the mean deviation inside less that outside, in a usual cycle
 */
public record Attendance(int held, int seen, int missedLately, double contrast)
    implements Serializable {
  /** A cycle counts if it shows this much of the usual contrast. */
  private static final double LEAST_OF_USUAL = 0.25;

  /** An echo of another cycle, or a few odd cycles, stay well below this. */
  private static final double LEAST_HELD = 0.62;

  private static final double STOPPED_BY_CHANCE = 0.01;
  private static final int SAMPLED = 200;

  /** The sign is -1 for a season of low values. */
  static Attendance of(UsualTime time, Placing placing, double[] deviations, int sign) {
    double[] contrasts = contrasts(time, placing, deviations, sign);
    double[] sorted = Samples.sorted(contrasts, SAMPLED);
    double usual = Samples.trimmedMean(sorted);
    // A rare state has no contrast in most cycles, which must not count as holding.
    double least =
        LEAST_OF_USUAL
            * Math.max(usual, Math.min(Samples.mean(sorted), 2 * usual + upperQuartile(sorted)));
    int held = 0;
    int missed = 0;
    for (double contrast : contrasts) {
      boolean holds = least > 0 && contrast > least;
      held += holds ? 1 : 0;
      missed = holds ? 0 : missed + 1;
    }
    int before = contrasts.length - missed;
    boolean stopped =
        missed >= Math.max(2, contrasts.length / 20)
            && held >= 3
            && Math.pow(1 - (held + 1.0) / (before + 2), missed) < STOPPED_BY_CHANCE;
    return new Attendance(held, contrasts.length, stopped ? missed : 0, least / LEAST_OF_USUAL);
  }

  private static double upperQuartile(double[] sorted) {
    return sorted.length == 0 ? 0 : Math.abs(sorted[sorted.length * 3 / 4]);
  }

  /** Cycles are parted opposite the longest stretch, so that a winter is one season. */
  private static double[] contrasts(
      UsualTime time, Placing placing, double[] deviations, int sign) {
    Dial dial = time.dial();
    boolean[] inside = time.bins();
    int border =
        (time.longest().first() + (time.longest().length() + dial.bins()) / 2) % dial.bins();
    int most =
        Math.min(placing.size(), placing.cycles()[placing.size() - 1] - placing.cycles()[0] + 2);
    double[] contrasts = new double[most];
    double[] readings = new double[most];
    int cycles = 0;
    for (int from = 0, to; from < placing.size() && cycles < most; from = to) {
      int number = placing.cycle(from, border);
      int count = 0;
      double sumInside = 0;
      double sum = 0;
      for (to = from; to < placing.size() && placing.cycle(to, border) == number; to++) {
        sum += deviations[to];
        if (inside[placing.bins()[to]]) {
          sumInside += deviations[to];
          count++;
        }
      }
      if (count > 0 && count < to - from) {
        contrasts[cycles] = sign * (sumInside / count - (sum - sumInside) / (to - from - count));
        readings[cycles++] = count;
      }
    }
    double least = Samples.roughMedian(readings, cycles) / 2;
    return IntStream.range(0, cycles)
        .filter(i -> readings[i] >= least)
        .mapToDouble(i -> contrasts[i])
        .toArray();
  }

  boolean isRegular() {
    return held >= 2 && held >= LEAST_HELD * (seen - missedLately);
  }
}
