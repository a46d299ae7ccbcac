package io.stpm.findings;

import io.stpm.core.values.Event;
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
 * @param starts the usual start of each season, in days after the first one starts
 * @param ends the usual end of each season, counted likewise
 * @param opens the usual time at which the first season starts, in some year
 * @param held the years in which they began in this order
 * @param seen the years with readings enough to tell
 * @param spread the standard deviation between years of the time from one season to the next, in
 *     days
 * @param pValue the p-value of their coming early or late together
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
  /** The usual time, from the start of the first season to the end of the last. */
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
