package io.stpm.model.calendar;

import io.stpm.core.time.Amount;
import io.stpm.core.time.Span;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * A period after which a season may return.
 *
 * @param length in days or, with no clock, in ticks
 */
public record Cycle(Unit unit, double length) implements Serializable {
  public static final Cycle HOUR = new Cycle(Unit.HOUR, 1.0 / 24);
  public static final Cycle DAY = new Cycle(Unit.DAY, 1);
  public static final Cycle WEEK = new Cycle(Unit.WEEK, 7);
  public static final Cycle MONTH = new Cycle(Unit.MONTH, 30.4375);
  public static final Cycle QUARTER = new Cycle(Unit.QUARTER, 91.3125);
  public static final Cycle YEAR = new Cycle(Unit.YEAR, 365.25);
  public static final List<Cycle> CALENDAR = List.of(HOUR, DAY, WEEK, MONTH, QUARTER, YEAR);

  /**
   * The share by which two like periods may differ. Estimates from a few dozen cycles differ by
   * about as much.
   */
  public static final double TOLERANCE = 0.02;

  /** The calendar's cycles, any other duration, or a number of ticks. */
  public enum Unit {
    HOUR,
    DAY,
    WEEK,
    MONTH,
    QUARTER,
    YEAR,
    DAYS,
    TICKS
  }

  /** The cycle of a length in days, which is the calendar's own if there is one so long. */
  public static Cycle ofDays(double days) {
    Stream<Cycle> own = CALENDAR.stream().filter(cycle -> Math.abs(cycle.length - days) < 1e-9);
    return own.findAny().orElse(new Cycle(Unit.DAYS, days));
  }

  public static Cycle ofTicks(double ticks) {
    return new Cycle(Unit.TICKS, ticks);
  }

  public boolean isCalendar() {
    return unit != Unit.DAYS && hasClock();
  }

  public boolean hasClock() {
    return unit != Unit.TICKS;
  }

  /** Whether two cycles are so alike that series or keys may be said to share one. */
  public boolean isLike(Cycle other) {
    return unit == other.unit && Math.abs(length - other.length) <= TOLERANCE * length;
  }

  /** The length as {@code --cycle} takes it: in the largest unit that comes close. */
  public Amount amount() {
    if (!hasClock()) {
      return Amount.of(Math.round(length));
    }
    List<Span.Unit> units = List.of(Span.Unit.values());
    for (int i = units.size() - 1; ; i--) {
      Span one = new Span(1, units.get(i));
      double count = length * Span.DAY / (double) one.micros();
      boolean close = count >= 200 || Math.abs(count - Math.rint(count)) < 1e-4 * count;
      if (i == 0 || (close && one.partsOfMonth() == 0)) {
        return Amount.of(new Span(Math.max(1, Math.round(count)), one.unit()));
      }
    }
  }

  /** The hash is the same in every JVM, unlike an enum's, so that a cycle can key a shuffle. */
  @Override
  public int hashCode() {
    return 31 * unit.name().hashCode() + Double.hashCode(length);
  }
}
