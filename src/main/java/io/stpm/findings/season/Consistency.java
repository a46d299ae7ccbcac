package io.stpm.findings.season;

import static io.stpm.findings.season.ClaimParameters.HOLDING;

import io.stpm.model.fit.Signal;
import io.stpm.model.stats.ChangePoint;
import io.stpm.model.stats.PredictionTest;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/**
 * In how many cycles a season came at its usual time.
 *
 * @param seen the cycles with readings both then and otherwise, since it began
 * @param since the time at which it began or moved here; NaN if it was there from the start
 * @param absent in how many of the latest cycles it has stayed away, if it has stopped; else 0
 * @param statusPValue the chance that a steady season looks so early, late, missed or stopped
 */
public record Consistency(
    int held, int seen, double since, int absent, Status status, double statusPValue)
    implements Serializable {
  /**
   * A change must outlast the weeks around a holiday: a 20th of the cycles, up to half a year's.
   */
  private static final int PART_FOR_A_CHANGE = 20;

  private static final int ENOUGH_FOR_A_CHANGE = 26;

  /**
   * A season that holds often enough.
   *
   * @param from the index of the first cycle in which it is at work, and {@code to} after the last
   * @param contrast its mean contrast in those
   */
  record Judged(Consistency consistency, int from, int to, double contrast) {}

  /**
   * Empty unless it holds in most cycles and still does, or has clearly stopped.
   *
   * @param allStarts when each cycle starts
   * @param allContrasts by how much its usual time stands out; NaN if it has too few readings
   * @param shortest a change that has lasted fewer cycles is none
   */
  static Optional<Judged> of(double[] allStarts, double[] allContrasts, int shortest) {
    Signal seen = Signal.ofKnown(allStarts, allContrasts);
    double[] starts = seen.times();
    double[] contrasts = seen.values();
    int count = contrasts.length;
    if (count < 2) {
      return Optional.empty();
    }
    int fewest = Math.max(shortest, Math.min(ENOUGH_FOR_A_CHANGE, count / PART_FOR_A_CHANGE));
    Optional<ChangePoint> change =
        ChangePoint.in(winsorized(contrasts), fewest)
            .filter(one -> one.pValue() <= HOLDING.change());
    int from =
        change
            .filter(one -> one.before() < HOLDING.ofUsual() * one.after())
            .map(ChangePoint::index)
            .orElse(0);
    int to =
        change
            .filter(one -> one.after() < HOLDING.ofUsual() * one.before())
            .map(ChangePoint::index)
            .orElse(count);
    double[] active = Arrays.copyOfRange(contrasts, from, to);
    double[] tamed = winsorized(active);
    // One great year must not make all the others look like none.
    double usual = Math.min(Samples.mean(tamed), 1.5 * Samples.median(tamed));
    int held = 0;
    int leaning = 0;
    for (double contrast : active) {
      held += contrast > HOLDING.ofUsual() * usual ? 1 : 0;
      leaning += contrast > 0 ? 1 : 0;
    }
    double lately =
        Samples.mean(
            tamed, Math.max(0, tamed.length - Math.max(3, tamed.length / 4)), tamed.length);
    // Two cycles are all that a short series has, but too few to tell a season that came or went.
    if (!(usual > 0 && lately > 0)
        || held < (active.length < count ? 3 : 2)
        || (held < HOLDING.ofCycles() * active.length
            && leaning < HOLDING.leaning() * active.length)) {
      return Optional.empty();
    }
    double spread = Samples.deviation(Arrays.copyOf(tamed, tamed.length - 1));
    Status status = Status.UNKNOWN;
    double pValue = 1;
    if (to < count) {
      status = Status.STOPPED;
      pValue = change.orElseThrow().pValue();
    } else if (count > 2 && shortest <= 2 && usual > HOLDING.clear() * spread) {
      status = contrasts[count - 1] > HOLDING.ofUsual() * usual ? Status.ON_TIME : Status.MISSED;
    }
    if (status == Status.MISSED) {
      pValue =
          PredictionTest.pValue(Arrays.copyOf(active, active.length - 1), contrasts[count - 1]);
    }
    return Optional.of(
        new Judged(
            new Consistency(
                held,
                count - from,
                from > 0 ? starts[from] : Double.NaN,
                count - to,
                status,
                pValue),
            from,
            to,
            usual));
  }

  /** With the most extreme 20th at each end drawn in, so that one wild cycle decides nothing. */
  private static double[] winsorized(double[] values) {
    double least = Samples.quantile(values, 0.05);
    double most = Samples.quantile(values, 0.95);
    double[] tamed = new double[values.length];
    for (int i = 0; i < tamed.length; i++) {
      tamed[i] = values[i] < least ? least : values[i] > most ? most : values[i];
    }
    return tamed;
  }

  Consistency with(Status other, double pValue) {
    return new Consistency(held, seen, since, absent, other, pValue);
  }

  public boolean hasStopped() {
    return status == Status.STOPPED;
  }
}
