package io.stpm.findings.selection;

import io.stpm.core.values.Event;
import io.stpm.findings.season.TestedSeason;
import io.stpm.mining.pattern.Pattern;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.stats.Samples;
import java.util.List;

/**
 * Yearly seasons of two or three series of one key that come in one order.
 *
 * @param pattern their usual relations; its events are indexes into the seasons
 * @param starts and {@code ends}: the usual ones, in days after the first season starts
 * @param opens the usual time at which that is, in some year
 * @param held in how many of the years {@code seen} they began in this order
 * @param spread in days, by which the time from one to the next differs between years
 * @param pValue of their coming early or late together
 */
public record Succession(
    List<TestedSeason> seasons,
    Pattern pattern,
    double[] starts,
    double[] ends,
    double opens,
    int held,
    int seen,
    double spread,
    double pValue) {
  /** From the start of the first to the end of the last. */
  public Stretches time() {
    PhaseBins days = new PhaseBins(Cycle.YEAR, 365);
    int length = (int) Math.min(days.bins() - 1, Math.round(Samples.max(ends)));
    return new Stretches(
        days, List.of(new Stretches.Stretch(days.binAt(opens), length)), Condition.ALWAYS);
  }

  public List<Event> events() {
    return seasons.stream().map(TestedSeason::event).toList();
  }

  public String key() {
    return seasons.get(0).subject().key();
  }
}
