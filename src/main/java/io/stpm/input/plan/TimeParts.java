package io.stpm.input.plan;

import static io.stpm.input.table.WrittenTime.INVALID;
import static io.stpm.input.table.WrittenTime.NO_OFFSET;

import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.TimeFormat;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.core.time.Span;
import io.stpm.input.plan.StampReader.Part;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Periods;
import io.stpm.input.table.TimeCells;
import io.stpm.input.table.TimePatterns;
import io.stpm.input.table.WrittenTime;
import io.stpm.input.table.WrittenTimes;
import java.time.LocalDate;
import java.time.Year;
import java.time.format.DateTimeFormatter;

/** Reads what one column tells of the time: a date or a time of day in microseconds, or a count. */
final class TimeParts {

  private static final long SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30).toEpochDay();

  /** The start of the year 10000, in microseconds since 1970. */
  private static final double LATEST = 253_402_300_800e6;

  private TimeParts() {}

  static WrittenTimes read(Chunk chunk, Part part, TimeFormat format) {
    Cells cells = chunk.column(part.column());
    if (part.role() == Role.TIME) {
      return cells.texts().times(format.order(), WrittenTime::parseTimeOfDay);
    } else if (part.role() != Role.DATE) {
      return WrittenTimes.of(cells.texts().toLongs(text -> field(text, part.role())), NO_OFFSET);
    } else if (format.form() == Form.TEXT || cells instanceof TimeCells) {
      return cells.times(format.order());
    } else if (format.form() == Form.PATTERN) {
      DateTimeFormatter formatter = TimePatterns.formatter(format.pattern());
      return cells.texts().times(format.order(), text -> TimePatterns.parse(text, formatter));
    }
    return Periods.FORMS.contains(format.form()) || format.form() == Form.EPI_WEEKS
        ? cells.texts().times(format.order(), text -> Periods.start(text, format.form()))
        : numericDates(cells, format.form());
  }

  private static WrittenTimes numericDates(Cells cells, Form form) {
    double[] numbers = cells.numbers(DecimalMark.POINT);
    long[] wallClock = new long[numbers.length];
    for (int row = 0; row < wallClock.length; row++) {
      boolean other = Double.isNaN(numbers[row]);
      wallClock[row] =
          other ? WrittenTimes.ofOther(cells.text(row)) : numericDate(numbers[row], form);
    }
    return WrittenTimes.of(wallClock, form.isEpoch() ? 0 : NO_OFFSET);
  }

  private static long numericDate(double number, Form form) {
    boolean whole = number == Math.rint(number);
    double micros =
        switch (form) {
          case EPOCH_SECONDS -> number * 1e6;
          case EPOCH_MILLIS -> number * 1e3;
          case EPOCH_MICROS -> number;
          case EPOCH_NANOS -> number / 1e3;
          // A day's fraction is rounded in the sheet, so only its seconds count.
          case SPREADSHEET -> Math.rint((number + (double) SPREADSHEET_EPOCH) * 86_400) * 1e6;
          case DECIMAL_YEARS -> decimalYear(number, false);
          case DECIMAL_YEAR_MONTHS -> decimalYear(number, true);
          default -> whole ? number : Double.NaN;
        };
    return Math.abs(micros) < LATEST ? Math.round(micros) : INVALID;
  }

  /**
   * The microseconds at a decimal year. Its fraction was rounded when it was written, so it may
   * fall just short of the month or the day that it starts.
   */
  private static double decimalYear(double number, boolean ofMonths) {
    double months = Math.floor(12 * number + 0.1);
    long year = (long) Math.floor(ofMonths ? months / 12 : number);
    long first = WrittenTime.epochDay(year, ofMonths ? (long) months % 12 + 1 : 1, 1);
    if (first == INVALID) {
      return Double.NaN;
    }
    double days =
        ofMonths ? 0 : Math.floor((number - (double) year) * Year.of((int) year).length() + 0.2);
    return ((double) first + days) * Span.DAY;
  }

  private static long field(String text, Role role) {
    if (Missing.USUAL.isPlaceholder(text) || (role == Role.MONTH && Periods.isMeanOfYear(text))) {
      return WrittenTimes.BLANK;
    }
    double number = role.number(text);
    boolean whole = number % 1 == 0;
    boolean isClock = whole && number <= 2400 && number % 100 < 60;
    double minutes = Math.floor(number / 100) * 60 + number % 100;
    double value =
        switch (role) {
          case HOUR -> number <= 24 ? number * 3600e6 : Double.NaN;
          case HOUR_AND_MINUTE -> isClock ? minutes * 60e6 : Double.NaN;
          case MINUTE -> whole && number <= 60 ? number * 60e6 : Double.NaN;
          case SECOND -> number <= 60 ? number * 1e6 : Double.NaN;
          case DAY_OF_YEAR -> number <= 367 ? Math.rint((number - 1) * 1440) * 60e6 : Double.NaN;
          default -> whole && number <= 9999 ? number : Double.NaN;
        };
    return number >= 0 && !Double.isNaN(value) ? Math.round(value) : INVALID;
  }
}
