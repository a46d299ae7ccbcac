package io.stpm.core.time;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The day of a tick that its stamp falls on, such as the 15th, the last business day or the third
 * Friday.
 *
 * @param months how far from the tick's base the count starts
 * @param counted the weekdays that count
 * @param nth from 0 forwards, or from -1 backwards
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
    long months = ChronoUnit.MONTHS.between(base, month);
    return Stream.of(ALL, BUSINESS, EnumSet.of(date.getDayOfWeek()))
        .filter(days -> days.contains(date.getDayOfWeek()))
        .flatMap(
            days ->
                Stream.of(
                    new StampDay(months, days, count(days, month, date)),
                    new StampDay(months + 1, days, -count(days, date, month.plusMonths(1)))))
        .toList();
  }

  private static long count(Set<DayOfWeek> days, LocalDate from, LocalDate end) {
    return from.datesUntil(end).map(LocalDate::getDayOfWeek).filter(days::contains).count();
  }

  /** The day on which a tick starts or, if ticks follow months, the 1st of that month. */
  private static LocalDate base(Ticks.Clock clock, long tick) {
    LocalDate start = clock.time(tick).toLocalDate();
    return clock.grid().span().followsMonths() ? start.withDayOfMonth(1) : start;
  }

  LocalDate in(Ticks.Clock clock, long tick) {
    LocalDate from = base(clock, tick).plusMonths(months);
    if (!clock.grid().span().followsMonths()) {
      return from.plusDays(nth);
    }
    Stream<LocalDate> days =
        nth < 0
            ? Stream.iterate(from.minusDays(1), day -> day.minusDays(1))
            : Stream.iterate(from, day -> day.plusDays(1));
    // February has no 30th, and most months no fifth Friday, so the count ends with the month.
    return days.limit(from.minusDays(nth < 0 ? 1 : 0).lengthOfMonth())
        .filter(day -> counted.contains(day.getDayOfWeek()))
        .limit(nth < 0 ? -nth : nth + 1)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }
}
