package io.stpm.model.calendar;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** A day that returns by some rule, such as the second Tuesday of each month or Good Friday. */
public sealed interface Anchor extends Serializable {
  /** The time after which the day returns; most come once a year. */
  default Cycle cycle() {
    return Cycle.YEAR;
  }

  /** The anchor's days from one up to another, ascending. */
  int[] daysBetween(int from, int to);

  /** A text that tells this anchor from all others, and is the same in every process. */
  default String id() {
    return toString();
  }

  /**
   * The day that lies a number of days after one of the anchor's own. An anchor on business days
   * counts only those.
   */
  default int plus(int day, int days) {
    return day + days;
  }

  /** The last of the days that count as {@link #plus} does. Only a named holiday has several. */
  default int through(int day, int days) {
    return plus(day, days);
  }

  /**
   * A day of every month, or of every third or twelfth.
   *
   * @param every the months from one such day to the next
   * @param month the first month that has it; January is 0
   * @param nth from 1 for the first such day of the month, or from -1 for the last
   * @param counted which days count: a weekday from 0 for Monday, or one of the constants
   */
  record InMonth(int every, int month, int nth, int counted) implements Anchor {
    public static final int MONDAY = 0;
    public static final int THURSDAY = 3;
    public static final int ALL_DAYS = 7;
    public static final int BUSINESS_DAYS = 8;

    @Override
    public Cycle cycle() {
      return Cycle.ofDays(every * Cycle.MONTH.length());
    }

    @Override
    public int[] daysBetween(int from, int to) {
      int first = Days.monthsSince1970(from);
      int last = Days.monthsSince1970(to);
      int start = first + Math.floorMod(month - first, every);
      return IntStream.iterate(start, one -> one <= last, one -> one + every)
          .filter(one -> Days.monthsSince1970(dayIn(one)) == one)
          .map(this::dayIn)
          .filter(day -> day >= from && day < to)
          .toArray();
    }

    public boolean isFixedDate() {
      return every == 12 && counted == ALL_DAYS;
    }

    public boolean isLeapDay() {
      return equals(new InMonth(12, 1, 29, ALL_DAYS));
    }

    /** The day in a month, counted from January 1970. It spills over if the month is too short. */
    private int dayIn(int months) {
      int outside = nth > 0 ? Days.firstOfMonth(months) - 1 : Days.firstOfMonth(months + 1);
      if (counted >= ALL_DAYS) {
        return plus(outside, nth);
      }
      int ahead = Math.floorMod(counted - Days.weekday(outside), 7);
      return outside + ahead + 7 * (nth > 0 && ahead > 0 ? nth - 1 : nth);
    }

    @Override
    public int plus(int day, int days) {
      return counted == BUSINESS_DAYS ? Days.plusBusinessDays(day, days) : day + days;
    }
  }

  /** A day at a fixed distance from a movable feast. */
  record AfterFeast(Feast feast, int days) implements Anchor {

    @Override
    public int[] daysBetween(int from, int to) {
      return IntStream.of(feast.daysBetween(from - days, to - days)).map(d -> d + days).toArray();
    }
  }

  /** A day that returns every few weeks, in step with a given day. */
  record EveryWeeks(int weeks, int day) implements Anchor {
    @Override
    public Cycle cycle() {
      return Cycle.ofDays(7.0 * weeks);
    }

    @Override
    public int[] daysBetween(int from, int to) {
      int step = 7 * weeks;
      int first = from + Math.floorMod(day - from, step);
      return IntStream.iterate(first, one -> one < to, one -> one + step).toArray();
    }
  }

  /**
   * The day off that makes up for some fixed dates when they fall on a weekend.
   *
   * @param afterSaturday the days from a Saturday to its day off: -1 for the Friday, 2 for the
   *     Monday, or 0 if it earns none. A Sunday's is the Monday.
   */
  record Observed(List<InMonth> dates, int afterSaturday) implements Anchor {

    @Override
    public int[] daysBetween(int from, int to) {
      return dates.stream()
          .flatMapToInt(date -> IntStream.of(date.daysBetween(from - 2, to + 1)))
          .filter(day -> !Days.isBusinessDay(day))
          .map(day -> day + (Days.isBusinessDay(day - 1) ? afterSaturday : 1))
          .filter(day -> Days.isBusinessDay(day) && day >= from && day < to)
          .sorted()
          .distinct()
          .toArray();
    }
  }

  /**
   * The first day of a holiday that the user has named. In a year in which the holiday is longer
   * than usual, as by a substitute day, the further days count as its last.
   *
   * @param length the days that the holiday usually has
   */
  record Named(Holiday holiday, int length) implements Anchor {
    public Named(Holiday holiday) {
      this(holiday, holiday.usualLength());
    }

    @Override
    public String id() {
      return holiday.name();
    }

    @Override
    public int[] daysBetween(int from, int to) {
      return holiday.starts().filter(day -> day >= from && day < to).toArray();
    }

    @Override
    public int plus(int day, int days) {
      return days < length ? day + days : through(day, days);
    }

    @Override
    public int through(int day, int days) {
      int further = days < length - 1 ? 0 : holiday.lengthFrom(day) - length;
      return day + days + Math.max(0, further);
    }
  }
}
