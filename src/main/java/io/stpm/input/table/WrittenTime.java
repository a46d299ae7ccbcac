package io.stpm.input.table;

import io.stpm.core.time.DateOrder;
import io.stpm.core.time.Span;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.temporal.TemporalAdjusters;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as written, before the order of its parts is known.
 *
 * @param ordered whether the parts are known to be year, month and day
 * @param time microseconds into the day, or -1 if none is written
 * @param offset seconds east of UTC, or {@link #NO_OFFSET}
 */
public record WrittenTime(int first, int second, int third, boolean ordered, long time, int offset)
    implements Serializable {
  public static final int NO_OFFSET = Integer.MIN_VALUE;
  public static final long INVALID = Long.MIN_VALUE;

  /** The first year that two digits stand for, as in POSIX. */
  static final int FIRST_SHORT_YEAR = 1969;

  /** A word before the date or after it, which may be the name of a weekday. */
  private static final Pattern WEEKDAY =
      Pattern.compile("^\\p{L}[\\p{L}-]*[.,]* +|(?<=[\\d日일.]) ?\\(\\p{L}+\\) ?| \\p{L}+\\.?$");

  private static final int SHORTEST_WITH_WEEKDAY = "Mo 1.1.20".length();

  /**
   * Parses a date, with or without a time; null for any other text. A range stands for its start.
   */
  public static @Nullable WrittenTime parse(String text) {
    WrittenTime start = text.indexOf(' ') < 0 ? null : withAnyWeekday(TimeRanges.start(text));
    return start != null ? start : withAnyWeekday(text);
  }

  private static @Nullable WrittenTime withAnyWeekday(String text) {
    WrittenTime plain = new TimeParser(text).dateTime();
    boolean hasRoom = text.length() >= SHORTEST_WITH_WEEKDAY && text.length() <= TimeParser.LONGEST;
    Matcher weekday = plain == null && hasRoom ? WEEKDAY.matcher(text) : null;
    if (weekday == null || !weekday.find()) {
      return plain;
    }
    WrittenTime rest = new TimeParser(WEEKDAY.matcher(text).replaceFirst(" ").strip()).dateTime();
    String word = weekday.group().replaceAll("^[ (]+|[ ,)]+$", "");
    return rest != null && CalendarNames.isWeekday(word) ? rest : null;
  }

  static WrittenTime ofDay(long epochDay) {
    LocalDate day = LocalDate.ofEpochDay(epochDay);
    return new WrittenTime(
        day.getYear(), day.getMonthValue(), day.getDayOfMonth(), true, -1, NO_OFFSET);
  }

  /** Parses a time of day alone, and dates it 1 January 1970; null for any other text. */
  public static @Nullable WrittenTime parseTimeOfDay(String text) {
    return new TimeParser(TimeRanges.startOfClock(text)).timeOfDay();
  }

  WrittenTime date() {
    return new WrittenTime(first, second, third, ordered, -1, NO_OFFSET);
  }

  boolean isValid() {
    return wallClock(DateOrder.DAY_FIRST) != INVALID
        || wallClock(DateOrder.MONTH_FIRST) != INVALID
        || wallClock(DateOrder.YEAR_FIRST) != INVALID;
  }

  /** The wall-clock time in microseconds, or {@link #INVALID} if there is no such date. */
  public long wallClock(DateOrder order) {
    long day =
        switch (ordered ? DateOrder.YEAR_FIRST : order) {
          case DAY_FIRST -> epochDay(fullYear(third), second, first);
          case MONTH_FIRST -> epochDay(fullYear(third), first, second);
          case YEAR_FIRST -> epochDay(ordered ? first : fullYear(first), second, third);
        };
    return day == INVALID ? INVALID : day * Span.DAY + Math.max(0, time);
  }

  public static int fullYear(int year) {
    int century = year < FIRST_SHORT_YEAR % 100 ? 2000 : 1900;
    return year >= 100 ? year : century + year;
  }

  public static long epochDay(long year, long month, long day) {
    boolean isMonth = year >= 1 && year <= 9999 && month >= 1 && month <= 12;
    boolean valid = isMonth && day >= 1 && day <= Month.of((int) month).length(Year.isLeap(year));
    return valid ? LocalDate.of((int) year, (int) month, (int) day).toEpochDay() : INVALID;
  }

  /** The Monday in a numbered week of a year, as an epoch day, if weeks start on this weekday. */
  public static long monday(int year, int week, DayOfWeek first) {
    LocalDate weekOne = LocalDate.of(year, 1, 4).with(TemporalAdjusters.previousOrSame(first));
    LocalDate start = weekOne.plusWeeks(week - 1L);
    LocalDate monday = start.with(TemporalAdjusters.nextOrSame(DayOfWeek.MONDAY));
    return start.plusDays(3).getYear() == year ? monday.toEpochDay() : INVALID;
  }
}
