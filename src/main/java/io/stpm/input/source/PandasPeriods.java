package io.stpm.input.source;

import io.stpm.core.time.Span;
import io.stpm.input.table.CalendarNames;
import io.stpm.input.table.TimeCells;
import io.stpm.input.table.WrittenTimes;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column of pandas' periods. Each is stored as a count of its unit since about 1970, whatever the
 * multiple, and is read as the time at which it starts.
 *
 * @param start from a count to microseconds since 1970
 */
record PandasPeriods(TimeCells.Type type, LongUnaryOperator start) {
  /**
   * The type of a period, as in {@code period[15min]}, or {@code period[Q-MAR]} for years that end
   * with March.
   */
  private static final Pattern TYPE = Pattern.compile("period\\[\\d*([A-Za-z]+)(?:-([A-Z]{3}))?]");

  private static final List<String> DAYS = List.of("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT");

  /**
   * The periods of a NumPy type; empty for any other type. Before pandas 2.2, most units had other
   * letters.
   */
  static Optional<PandasPeriods> of(String numpyType) {
    Matcher type = TYPE.matcher(numpyType);
    if (!type.matches()) {
      return Optional.empty();
    }
    int monthsEarly = type.group(2) == null ? 0 : 12 - CalendarNames.englishMonth(type.group(2));
    int lastDay = type.group(2) == null ? 0 : DAYS.indexOf(type.group(2));
    return Optional.ofNullable(
        switch (type.group(1)) {
          case "Y", "A" -> months(count -> 12 * count - monthsEarly);
          case "Q" -> months(count -> 3 * count - monthsEarly);
          case "M" -> months(count -> count);
          // Week 1 is the one that ends with Sunday, 4 January 1970, or within six days after.
          case "W" -> days(count -> 7 * count - 10 + lastDay);
          // Working day 0 is a Thursday.
          case "B" ->
              days(count -> 7 * Math.floorDiv(count + 3, 5) + Math.floorMod(count + 3, 5) - 3);
          case "D" -> days(count -> count);
          case "h", "H" -> micros(count -> count * 3_600_000_000L);
          case "min", "T" -> micros(count -> count * 60_000_000);
          case "s", "S" -> micros(count -> count * 1_000_000);
          case "ms", "L" -> micros(count -> count * 1000);
          case "us", "U" -> micros(count -> count);
          case "ns", "N" -> micros(count -> Math.floorDiv(count, 1000));
          default -> null;
        });
  }

  private static PandasPeriods months(LongUnaryOperator month) {
    return days(count -> LocalDate.EPOCH.plusMonths(month.applyAsLong(count)).toEpochDay());
  }

  private static PandasPeriods days(LongUnaryOperator day) {
    return new PandasPeriods(TimeCells.Type.DATE, count -> day.applyAsLong(count) * Span.DAY);
  }

  private static PandasPeriods micros(LongUnaryOperator start) {
    return new PandasPeriods(TimeCells.Type.WALL_CLOCK, start);
  }

  long startOf(long count) {
    // Some writers keep pandas' own mark for no time.
    return count == Long.MIN_VALUE ? WrittenTimes.BLANK : start.applyAsLong(count);
  }
}
