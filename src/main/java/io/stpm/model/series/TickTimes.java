package io.stpm.model.series;

import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.fit.Signal;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The time at which each tick's reading counts: days on the wall clock or, with no clock, the tick.
 *
 * @param inner how long after the tick's start that is
 */
public record TickTimes(Ticks ticks, double inner) implements Serializable {
  /** A week's reading counts on the day of its stamp, and any other in the middle of its tick. */
  public static TickTimes of(InputPlan plan) {
    Ticks ticks = plan.range().ticks();
    double length = new TickTimes(ticks, 0).length();
    return ticks instanceof Ticks.Clock clock
            && length > 1
            && !clock.grid().span().followsMonths()
            && plan.rows() instanceof InputPlan.ReadingRows rows
        ? new TickTimes(ticks, Math.floor((double) rows.stamping().lag() / Span.DAY) + 0.5)
        : new TickTimes(ticks, length / 2);
  }

  /** How long a tick lasts. */
  public double length() {
    return ticks instanceof Ticks.Clock ? (double) ticks.micros() / Span.DAY : 1;
  }

  double start(long tick) {
    if (!(ticks instanceof Ticks.Clock clock)) {
      return (double) tick / (double) ticks.unit();
    }
    long instant = clock.grid().start(tick);
    long offset =
        clock.grid().zone().getRules().getOffset(Micros.instant(instant)).getTotalSeconds();
    return (double) (instant + offset * Span.SECOND) / Span.DAY;
  }

  public double at(long tick) {
    return start(tick) + inner;
  }

  /** A signal whose times are ticks, on the clock. */
  public Signal onClock(Signal inTicks) {
    double[] times = Arrays.stream(inTicks.times()).map(tick -> at(Math.round(tick))).toArray();
    return new Signal(times, inTicks.values());
  }
}
