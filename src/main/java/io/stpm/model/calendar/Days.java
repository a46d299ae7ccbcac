package io.stpm.model.calendar;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * The fields of a day, by look-up in the 400 years after which the Gregorian calendar repeats. A
 * fit asks for them at every reading, where {@link LocalDate} would take most of its time. All
 * count from 0.
 */
public final class Days {
  /** The days of a month's first half. */
  static final int HALF_MONTH = 15;

  private static final int IN_400_YEARS = 146_097;
  private static final int THURSDAY = 3;
  private static final int SATURDAY = 5;

  /** From 1970 on: the months since then, times 32, plus the day of the month. */
  private static final int[] DATES = dates();

  private static final int[] MONTH_STARTS = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};

  private Days() {}

  private static int[] dates() {
    int[] dates = new int[IN_400_YEARS];
    for (int month = 0, day = 0; day < dates.length; month++) {
      int length = Month.of(month % 12 + 1).length(Year.isLeap(1970 + month / 12));
      for (int i = 0; i < length; i++) {
        dates[day++] = 32 * month + i;
      }
    }
    return dates;
  }

  private static int date(int day) {
    return day >= 0 && day < IN_400_YEARS
        ? DATES[day]
        : DATES[Math.floorMod(day, IN_400_YEARS)] + 32 * 4800 * Math.floorDiv(day, IN_400_YEARS);
  }

  /** The day of a time. */
  public static int of(double time) {
    return (int) Math.floor(time);
  }

  /** Monday is 0. */
  public static int weekday(int day) {
    return Math.floorMod(day + THURSDAY, 7);
  }

  public static boolean isBusinessDay(int day) {
    return weekday(day) < SATURDAY;
  }

  /** The day so many business days later, or earlier. */
  static int plusBusinessDays(int day, int count) {
    int moved = day;
    for (int left = Math.abs(count); left > 0; left -= isBusinessDay(moved) ? 1 : 0) {
      moved += Integer.signum(count);
    }
    return moved;
  }

  public static int monthsSince1970(int day) {
    return date(day) >> 5;
  }

  public static int month(int day) {
    return Math.floorMod(monthsSince1970(day), 12);
  }

  public static int year(int day) {
    return 1970 + Math.floorDiv(monthsSince1970(day), 12);
  }

  public static int ofMonth(int day) {
    return date(day) & 31;
  }

  /** From 0 to 364: a leap day counts as the day before. */
  public static int ofYear(int day) {
    int month = month(day);
    return MONTH_STARTS[month] + Math.min(ofMonth(day), month == 1 ? 27 : 30);
  }

  /** From 0 to 23; the second half of a month starts on the 16th. */
  public static int halfMonth(int day) {
    return 2 * month(day) + (ofMonth(day) < HALF_MONTH ? 0 : 1);
  }

  /** The first day of a month, counted from January 1970. */
  public static int firstOfMonth(int months) {
    // The mean month is never more than a few days off.
    int within = (int) Math.floor(months * (IN_400_YEARS / 4800.0)) + 14;
    return within - ofMonth(within);
  }
}
