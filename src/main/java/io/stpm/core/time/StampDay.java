package io.stpm.core.time;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The day of a tick that its stamp falls on, such as the 15th, the last business day or the third
 * Friday.
 *
 * @param months the months from the tick's base to where the count starts
 * @param counted the weekdays that count
 * @param nth the place among those days, from 0 forwards, or from -1 backwards
 */
record StampDay(long months, Set<DayOfWeek> counted, long nth) implements Serializable {
  private static final Set<DayOfWeek> ALL = EnumSet.allOf(DayOfWeek.class);
  private static final Set<DayOfWeek> BUSINESS = EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);

  /** Every way to name a date within a tick, the plainest first. */
  static List<StampDay> naming(LocalDate date, Ticks.Clock clock, long tick) {
    LocalDate base = base(clock, tick);
    if (!clock.grid().span().followsMonths()) {
      return List.of(new StampDay(0, ALL, ChronoUnit.DAYS.between(base, date)));
    }
    LocalDate month = date.withDayOfMonth(1);
    LocalDate next = month.plusMonths(1);
    long months = ChronoUnit.MONTHS.between(base, month);
    List<StampDay> names = new ArrayList<>();
    for (Set<DayOfWeek> days : List.of(ALL, BUSINESS, EnumSet.of(date.getDayOfWeek()))) {
      if (days.contains(date.getDayOfWeek())) {
        names.add(new StampDay(months, days, daysBetween(days, month, date).size()));
        names.add(new StampDay(months + 1, days, -daysBetween(days, date, next).size()));
      }
    }
    return names;
  }

  private static List<LocalDate> daysBetween(Set<DayOfWeek> days, LocalDate from, LocalDate end) {
    return from.datesUntil(end).filter(day -> days.contains(day.getDayOfWeek())).toList();
  }

  /** The day on which a tick starts or, if ticks follow months, the 1st of that month. */
  private static LocalDate base(Ticks.Clock clock, long tick) {
    LocalDate start = clock.time(tick).toLocalDate();
    return clock.grid().span().followsMonths() ? start.withDayOfMonth(1) : start;
  }

  /** The date on which this day falls in a tick. */
  LocalDate in(Ticks.Clock clock, long tick) {
    LocalDate from = base(clock, tick).plusMonths(months);
    if (!clock.grid().span().followsMonths()) {
      return from.plusDays(nth);
    }
    LocalDate month = nth < 0 ? from.minusMonths(1) : from;
    List<LocalDate> days = daysBetween(counted, month, month.plusMonths(1));
    // February has no 30th, and most months no fifth Friday, so the count ends with the month.
    long place = nth < 0 ? Math.max(0, days.size() + nth) : Math.min(days.size() - 1, nth);
    return days.get((int) place);
  }
}
