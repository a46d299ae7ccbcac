package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.CHANGE_P_VALUE;
import static io.stpm.findings.ClaimParameters.CLEAR_DEVIATIONS;
import static io.stpm.findings.ClaimParameters.HOLDING_CONTRAST;
import static io.stpm.findings.ClaimParameters.HOLDING_CYCLES;
import static io.stpm.findings.ClaimParameters.LEANING_CYCLES;

import io.stpm.findings.Consistency.Status;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.ChangePoint;
import io.stpm.model.stats.PredictionTest;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/**
 * The record of a season over its cycles: in how many it came at its usual time, and how it went in
 * the latest. A cycle's contrast is the amount by which the usual time stands out in it.
 *
 * @param held the cycles in which the season came
 * @param seen the cycles since it began that have readings both at its usual time and otherwise
 * @param since the time at which it began or moved here; NaN if it was there from the start
 * @param absent the latest cycles in which it has stayed away, if it has stopped; else 0
 * @param statusPValue the chance that a steady season looks so early, late, missed or stopped
 */
public record Consistency(
    int held, int seen, double since, int absent, Status status, double statusPValue)
    implements Serializable {
  /** How a season went the latest time that it was due. */
  public enum Status {
    /** One cycle is too noisy to tell. */
    UNKNOWN,
    ON_TIME,
    EARLY,
    LATE,
    MISSED,
    STOPPED
  }

  /** A change must last for a 20th of the cycles, so as to outlast the weeks around a holiday. */
  private static final int PART_FOR_A_CHANGE = 20;

  /** Half a year of weeks is long enough for a change, however long the series is. */
  private static final int ENOUGH_FOR_A_CHANGE = 26;

  /**
   * A season that holds often enough.
   *
   * @param cycles the number of cycles in which it is at work
   * @param contrast its usual contrast in those cycles
   */
  record Judged(Consistency consistency, int cycles, double contrast) {}

  /**
   * Judges a season by its contrasts. Empty unless it holds in most of the cycles in which it is at
   * work, and either still does or has clearly stopped.
   *
   * @param starts the time at which each cycle starts
   * @param allContrasts the contrast of each cycle; NaN if it has too few readings
   * @param shortest the fewest cycles for which a change must have lasted
   */
  static Optional<Judged> of(double[] starts, double[] allContrasts, int shortest) {
    Signal seen = Signal.ofKnown(starts, allContrasts);
    double[] contrasts = seen.values();
    int count = contrasts.length;
    if (count < 2) {
      return Optional.empty();
    }
    int fewest = Math.max(shortest, Math.min(ENOUGH_FOR_A_CHANGE, count / PART_FOR_A_CHANGE));
    ChangePoint change = ChangePoint.in(winsorized(contrasts), fewest).orElse(null);
    int from = 0;
    int to = count;
    double pValue = 1;
    if (change != null && change.pValue() <= CHANGE_P_VALUE) {
      from = change.before() < HOLDING_CONTRAST * change.after() ? change.index() : 0;
      to = change.after() < HOLDING_CONTRAST * change.before() ? change.index() : count;
      pValue = to < count ? change.pValue() : 1;
    }
    double[] active = Arrays.copyOfRange(contrasts, from, to);
    double[] tamed = winsorized(active);
    int cycles = active.length;
    // One great year must not make all the others look like none.
    double usual = Math.min(Samples.mean(tamed), 1.5 * Samples.median(tamed));
    double lately = Samples.mean(tamed, Math.max(0, cycles - Math.max(3, cycles / 4)), cycles);
    int held = (int) Arrays.stream(active).filter(one -> one > HOLDING_CONTRAST * usual).count();
    long leaning = Arrays.stream(active).filter(one -> one > 0).count();
    boolean mostly = held >= HOLDING_CYCLES * cycles || leaning >= LEANING_CYCLES * cycles;
    // Two cycles are all that a short series has, but too few to tell a season that came or went.
    if (!(usual > 0 && lately > 0 && mostly) || held < (cycles < count ? 3 : 2)) {
      return Optional.empty();
    }
    double spread = Samples.deviation(Arrays.copyOf(tamed, cycles - 1));
    Status status = to < count ? Status.STOPPED : Status.UNKNOWN;
    if (to == count && count > 2 && shortest <= 2 && usual > CLEAR_DEVIATIONS * spread) {
      status = contrasts[count - 1] > HOLDING_CONTRAST * usual ? Status.ON_TIME : Status.MISSED;
    }
    if (status == Status.MISSED) {
      pValue = PredictionTest.pValue(Arrays.copyOf(active, cycles - 1), contrasts[count - 1]);
    }
    double since = from > 0 ? seen.times()[from] : Double.NaN;
    Consistency found = new Consistency(held, count - from, since, count - to, status, pValue);
    return Optional.of(new Judged(found, cycles, usual));
  }

  /** Draws in the most extreme 20th at each end, so that one wild cycle decides nothing. */
  private static double[] winsorized(double[] values) {
    double least = Samples.quantile(values, 0.05);
    double most = Samples.quantile(values, 0.95);
    return Arrays.stream(values).map(value -> Math.max(least, Math.min(most, value))).toArray();
  }

  Consistency with(Status other, double pValue) {
    return new Consistency(held, seen, since, absent, other, pValue);
  }

  public boolean hasStopped() {
    return status == Status.STOPPED;
  }
}
