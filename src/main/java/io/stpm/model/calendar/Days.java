package io.stpm.model.calendar;

import java.time.LocalDate;

/**
 * The calendar's fields of a day, which is a number of days since 1970. All fields but the year
 * count from 0.
 */
public final class Days {
  /** The days of a month's first half. */
  static final int HALF_MONTH = 15;

  private static final int THURSDAY = 3;
  private static final int SATURDAY = 5;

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
    LocalDate date = LocalDate.ofEpochDay(day);
    return 12 * (date.getYear() - 1970) + date.getMonthValue() - 1;
  }

  public static int month(int day) {
    return Math.floorMod(monthsSince1970(day), 12);
  }

  public static int year(int day) {
    return LocalDate.ofEpochDay(day).getYear();
  }

  public static int ofMonth(int day) {
    return LocalDate.ofEpochDay(day).getDayOfMonth() - 1;
  }

  /** The day of the year, from 0 to 364: a leap day counts as the day before. */
  public static int ofYear(int day) {
    // 1970 is no leap year.
    return LocalDate.ofEpochDay(day).withYear(1970).getDayOfYear() - 1;
  }

  /** The half month of the year, from 0 to 23; the second half of a month starts on the 16th. */
  static int halfMonth(int day) {
    return 2 * month(day) + (ofMonth(day) < HALF_MONTH ? 0 : 1);
  }

  /** The first day of a month, counted from January 1970. */
  public static int firstOfMonth(int months) {
    return (int) LocalDate.EPOCH.plusMonths(months).toEpochDay();
  }
}
