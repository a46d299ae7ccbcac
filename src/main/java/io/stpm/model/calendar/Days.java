package io.stpm.model.calendar;

import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.stream.IntStream;

/**
 * The calendar's fields of a day, which is a number of days since 1970. All fields but the year
 * count from 0.
 */
public final class Days {
  /** The days of a month's first half. */
  static final int HALF_MONTH = 15;

  private static final int THURSDAY = 3;
  private static final int SATURDAY = 5;

  /** The Gregorian calendar repeats after 400 years, which have so many months and days. */
  private static final int MONTHS_OF_ERA = 4800;

  private static final int DAYS_OF_ERA = 146_097;

  /** The first days of an era's months from 1970. Every fit asks often, and a date is slow. */
  private static final int[] FIRST_DAYS =
      IntStream.range(0, MONTHS_OF_ERA)
          .map(month -> (int) LocalDate.EPOCH.plusMonths(month).toEpochDay())
          .toArray();

  private Days() {}

  /** The day of a time. */
  public static int of(double time) {
    return (int) Math.floor(time);
  }

  /** The day of the week, where Monday is 0. */
  public static int weekday(int day) {
    return Math.floorMod(day + THURSDAY, 7);
  }

  public static boolean isBusinessDay(int day) {
    return weekday(day) < SATURDAY;
  }

  /** The day that lies a number of business days later, or earlier if the number is negative. */
  static int plusBusinessDays(int day, int count) {
    int moved = day;
    for (int left = Math.abs(count); left > 0; left -= isBusinessDay(moved) ? 1 : 0) {
      moved += Integer.signum(count);
    }
    return moved;
  }

  public static int monthsSince1970(int day) {
    // Months of the mean length are never a week off, so a week later is this month or the next.
    int guess = (int) Math.floorDiv((day + 7L) * MONTHS_OF_ERA, DAYS_OF_ERA);
    return day < firstOfMonth(guess) ? guess - 1 : guess;
  }

  public static int month(int day) {
    return Math.floorMod(monthsSince1970(day), 12);
  }

  public static int year(int day) {
    return LocalDate.ofEpochDay(day).getYear();
  }

  public static int ofMonth(int day) {
    return day - firstOfMonth(monthsSince1970(day));
  }

  /** The day of the year, from 0 to 364: a leap day counts as the day before. */
  public static int ofYear(int day) {
    int month = month(day);
    return Math.min(FIRST_DAYS[month] + ofMonth(day), FIRST_DAYS[month + 1] - 1);
  }

  /** The half month of the year, from 0 to 23; the second half of a month starts on the 16th. */
  static int halfMonth(int day) {
    return 2 * month(day) + (ofMonth(day) < HALF_MONTH ? 0 : 1);
  }

  /** The first day of a month, counted from January 1970. */
  public static int firstOfMonth(int months) {
    return Math.floorDiv(months, MONTHS_OF_ERA) * DAYS_OF_ERA
        + FIRST_DAYS[Math.floorMod(months, MONTHS_OF_ERA)];
  }

  /** The wall-clock time of a stored ISO stamp, in days since 1970. */
  public static double ofStamp(String stamp) {
    return (double) Micros.of(OffsetDateTime.parse(stamp).toLocalDateTime()) / Span.DAY;
  }
}
