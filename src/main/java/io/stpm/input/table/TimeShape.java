package io.stpm.input.table;

import static org.apache.commons.math3.util.ArithmeticUtils.pow;

import io.stpm.core.PairCodes;
import io.stpm.core.time.DateOrder;
import io.stpm.core.time.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one {@link Shape} as {@link WrittenTime#parse} would. Each day is parsed once,
 * with its clock set to zero, and the time of day is found by arithmetic on the digits.
 */
final class TimeShape {
  private static final Pattern CLOCK =
      Pattern.compile("[ Tt_,](\\d\\d?:\\d\\d)(:\\d\\d)?([.,]\\d+)?(\\h*[aApP]\\.?[mM])?");

  /**
   * The clock's place among the digits: each unit is ten to the power of a count of them.
   *
   * @param tailUnit for the digits after the clock, such as an offset
   * @param unit for all digits of the clock; 1 if there is none
   */
  private record Clock(
      long tailUnit, long unit, long fractionUnit, boolean seconds, boolean twelveHours) {
    static final Clock NONE = new Clock(1, 1, 1, false, false);

    /**
     * The time of day in microseconds, or -1 for one that only the parser can judge, such as 24:00.
     */
    long timeOfDay(long digits) {
      int clock = (int) (digits / fractionUnit) * (seconds ? 1 : 100);
      int hour = clock / 10_000;
      int minute = clock / 100 % 100;
      int second = clock % 100;
      if (hour > (twelveHours ? 12 : 23) || minute > 59 || second > 59) {
        return -1;
      }
      return (((twelveHours ? hour % 12 : hour) * 60L + minute) * 60 + second) * Span.SECOND
          + digits % fractionUnit * Span.SECOND / fractionUnit;
    }
  }

  /**
   * A cell less its time of day.
   *
   * @param start its wall-clock time, or {@link WrittenTime#INVALID}
   * @param isValid whether it is a date in some order of its parts
   */
  record Day(WrittenTime written, long start, boolean isValid) {}

  private final Shape shape;
  private final DateOrder order;
  private final Clock clock;

  // The digits of the midnights so far, and the day of each.
  private final PairCodes midnights = new PairCodes();
  private final List<@Nullable Day> days = new ArrayList<>();
  private long timeOfDay;

  /** Learns where the clock lies, from the digits of any one cell of the shape. */
  TimeShape(Shape shape, long digits, DateOrder order) {
    this.shape = shape;
    this.order = order;
    clock = clockOf(shape, digits);
  }

  private static Clock clockOf(Shape shape, long digits) {
    Matcher match = CLOCK.matcher(shape.sample());
    if (!match.find() || shape.digitsIn(0, match.start(1)) == 0) {
      return Clock.NONE;
    }
    int wholeEnd = Math.max(match.end(1), match.end(2));
    int end = Math.max(wholeEnd, match.end(3));
    int whole = shape.digitsIn(match.start(1), wholeEnd);
    int fraction = shape.digitsIn(wholeEnd, end);
    boolean seconds = match.group(2) != null;
    if (whole != wholeEnd - match.start(1) - (seconds ? 2 : 1)) {
      return Clock.NONE;
    }
    long tail = pow(10L, shape.digitsIn(end, Integer.MAX_VALUE));
    long unit = pow(10L, whole + fraction);
    Clock clock = new Clock(tail, unit, pow(10L, fraction), seconds, match.group(4) != null);
    // The parser must agree that these digits are the clock.
    long midnight = digits - digits / tail % unit * tail;
    long probe = (seconds ? 10_203 : 102) * clock.fractionUnit;
    WrittenTime day = WrittenTime.parse(shape.text(midnight));
    WrittenTime later = WrittenTime.parse(shape.text(midnight + probe * tail));
    return day != null && later != null && later.time() == day.time() + clock.timeOfDay(probe)
        ? clock
        : Clock.NONE;
  }

  /**
   * The cell less its time of day, or null if the cell is no time. Cells of one day get the very
   * same object.
   */
  @Nullable Day day(long digits) {
    // A plain date is spared the divisions, which would take most of its time.
    long clockDigits = clock.unit == 1 ? 0 : digits / clock.tailUnit % clock.unit;
    long time = clockDigits == 0 ? 0 : clock.timeOfDay(clockDigits);
    long key = time < 0 ? digits : digits - clockDigits * clock.tailUnit;
    timeOfDay = Math.max(0, time);
    int code = midnights.code(key, 0);
    if (code == days.size()) {
      days.add(parse(key));
    }
    return days.get(code);
  }

  private @Nullable Day parse(long digits) {
    WrittenTime written = WrittenTime.parse(shape.text(digits));
    return written == null ? null : new Day(written, written.wallClock(order), written.isValid());
  }

  /** The wall-clock time of the last cell, given its {@link #day}; invalid if that day is. */
  long wallClock(Day day) {
    return day.start == WrittenTime.INVALID ? day.start : day.start + timeOfDay;
  }
}
