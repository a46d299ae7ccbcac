package io.stpm.input.plan;

import static io.stpm.input.table.WrittenTime.INVALID;
import static io.stpm.input.table.WrittenTime.NO_OFFSET;
import static io.stpm.input.table.WrittenTimes.BLANK;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.TimeFormat;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import io.stpm.core.time.ZoneClock;
import io.stpm.input.table.CalendarNames;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Periods;
import io.stpm.input.table.Places;
import io.stpm.input.table.WrittenTime;
import io.stpm.input.table.WrittenTimes;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Reads each row's time from the columns that hold it. A stamp is an instant, or a plain number
 * where there is no clock.
 *
 * @param parts none if the rows themselves are the ticks
 * @param year into which all times are moved, or 0
 * @param padded whether 30 February is no fault, as in a table with a column for each day
 * @param mend what the whole column has shown to be wrong with dates as they are written
 */
public record StampReader(
    List<Part> parts,
    TimeFormat format,
    int year,
    boolean padded,
    ZoneId zone,
    Places places,
    DateMend mend)
    implements Serializable {

  /** What one column tells of the time. */
  enum Role {
    DATE(Lexicon.TIME),
    YEAR(Lexicon.YEAR),
    QUARTER(Lexicon.QUARTER),
    MONTH(Lexicon.MONTH),
    WEEK(Lexicon.WEEK),
    DAY(Lexicon.DAY),
    DAY_OF_YEAR(Lexicon.DAY_OF_YEAR),
    TIME(Lexicon.HOUR),
    HOUR(Lexicon.HOUR),
    HOUR_AND_MINUTE(Lexicon.HOUR),
    /** The number of a period within the day, from 1, as markets settle them. */
    PERIOD(Lexicon.PERIOD_OF_DAY),
    MINUTE(Lexicon.MINUTE),
    SECOND(Lexicon.SECOND);

    private final Lexicon names;

    Role(Lexicon names) {
      this.names = names;
    }

    public Lexicon names() {
      return names;
    }

    boolean isWithinDays() {
      return compareTo(TIME) >= 0;
    }

    /**
     * The number that a cell in this role stands for, such as 3 for March; NaN if there is none.
     */
    public double number(String text) {
      int named = this == MONTH ? CalendarNames.month(text) : 0;
      return named > 0 ? named : Periods.count(text);
    }
  }

  /**
   * One column of the time and its role. For a column of periods, {@code micros} is their length.
   */
  public record Part(int column, Role role, long micros) implements Serializable {}

  public Form form() {
    return format.form();
  }

  public boolean hasClock() {
    return form() != Form.ROWS && form() != Form.NUMBER;
  }

  public StampReader in(ZoneId other) {
    return new StampReader(parts, format, year, padded, other, places, mend);
  }

  StampReader inYear(int other) {
    return new StampReader(parts, format, other, padded, zone, places, mend);
  }

  /** Adapts the reader to a rewritten table, whose rows have other places. */
  public StampReader at(Places others) {
    return new StampReader(parts, format, year, padded, zone, others, mend);
  }

  StampReader mended(DateMend other) {
    return new StampReader(parts, format, year, padded, zone, places, other);
  }

  public StampReader from(int dateColumn) {
    List<Part> date = List.of(new Part(dateColumn, Role.DATE, 0));
    return new StampReader(date, format, year, padded, zone, places, mend);
  }

  public boolean uses(Column column) {
    return parts.stream().anyMatch(part -> part.column == column.index());
  }

  public int[] columns() {
    return parts.stream().mapToInt(Part::column).toArray();
  }

  /** Each row's stamp, or {@link WrittenTimes#BLANK}. The array must not be changed. */
  public long[] stamps(Chunk chunk) {
    return stamps(read(chunk));
  }

  public long[] stamps(WrittenTimes written) {
    if (!hasClock() || (written.haveOneOffset() && isUtc(written.offset(0)))) {
      return written.wallClock();
    }
    ZoneClock clock = new ZoneClock(zone);
    long[] stamps = written.wallClock().clone();
    for (int row = 0; row < stamps.length; row++) {
      if (stamps[row] != BLANK) {
        int offset = written.offset(row);
        long local = stamps[row];
        stamps[row] = offset == NO_OFFSET ? clock.instant(local) : local - offset * Span.SECOND;
      }
    }
    return stamps;
  }

  private boolean isUtc(int offset) {
    return offset == 0 || (offset == NO_OFFSET && zone.equals(ZoneOffset.UTC));
  }

  /**
   * Reads each row's time as written, and refuses a row whose cells are neither empty nor a time.
   */
  public WrittenTimes read(Chunk chunk) {
    WrittenTimes rows = tryToRead(chunk);
    long[] wallClock = rows.wallClock();
    for (int row = 0; row < wallClock.length; row++) {
      if (wallClock[row] == INVALID) {
        int at = row;
        List<String> cells = parts.stream().map(one -> chunk.column(one.column).text(at)).toList();
        throw Refusal.of("%s: %s.", places.of(chunk, row), noTime(String.join(" ", cells)));
      }
    }
    return rows;
  }

  /**
   * Reads each row's time as written, with {@link WrittenTime#INVALID} for cells that are no time.
   */
  WrittenTimes tryToRead(Chunk chunk) {
    if (parts.isEmpty()) {
      long first = places.row(chunk, 0);
      return WrittenTimes.of(LongStream.range(first, first + chunk.rows()).toArray(), NO_OFFSET);
    }
    WrittenTimes[] read = new WrittenTimes[parts.size()];
    Arrays.setAll(read, i -> TimeParts.read(chunk, parts.get(i), format));
    if (read.length > 1 || parts.get(0).role != Role.DATE) {
      return mend.of(combine(read, chunk.rows()));
    }
    Cells dates = chunk.column(parts.get(0).column);
    return year == 0 || !hasClock() ? mend.of(read[0]) : intoYear(read[0], dates);
  }

  /**
   * Moves times into {@link #year}. The 24:00 of 31 December moves with its day, and so ends the
   * year.
   */
  private WrittenTimes intoYear(WrittenTimes read, Cells cells) {
    long[] moved = read.wallClock().clone();
    for (int row = 0; row < moved.length; row++) {
      if (moved[row] != BLANK && moved[row] != INVALID) {
        WrittenTime written =
            moved[row] % Span.DAY == 0 ? WrittenTime.parse(cells.text(row)) : null;
        long time = written == null ? 0 : Math.max(0, written.time());
        moved[row] = intoYear(moved[row] - time) + time;
      }
    }
    return new WrittenTimes(moved, read.offsets());
  }

  /**
   * Moves a time into {@link #year}, if one is set. In a common year, a leap day becomes 1 March.
   */
  private long intoYear(long wallClock) {
    if (year == 0) {
      return wallClock;
    }
    LocalDateTime time = Micros.wallClock(wallClock);
    return Micros.of(time.withDayOfMonth(1).withYear(year).plusDays(time.getDayOfMonth() - 1L));
  }

  /** What is wrong with a cell that stands where the time should, and the fix. */
  public static String noTime(String cell) {
    return Words.quote(cell)
        + " is not a time like the others. Mend or remove the row, or say how times are written"
        + " with --time-format or --time";
  }

  private WrittenTimes combine(WrittenTimes[] read, int rows) {
    WrittenTimes whole = new WrittenTimes(new long[rows], new int[rows]);
    Arrays.fill(whole.offsets(), NO_OFFSET);
    long[] values = new long[read.length];
    boolean periods = parts.stream().anyMatch(part -> part.role == Role.PERIOD);
    boolean inPeriods =
        periods && parts.get(0).role == Role.DATE && !zone.getRules().isFixedOffset();
    for (int row = 0; row < rows; row++) {
      boolean blank = false;
      for (int i = 0; i < values.length; i++) {
        values[i] = read[i].wallClock()[row];
        blank |= values[i] == BLANK;
        whole.offsets()[row] = Math.max(whole.offsets()[row], read[i].offset(row));
      }
      whole.wallClock()[row] = blank ? BLANK : combine(values);
      // Periods count elapsed time, so a long day's fiftieth is at the offset of its midnight.
      if (inPeriods && !blank && whole.wallClock()[row] != INVALID) {
        ZoneOffset ofMidnight = zone.getRules().getOffset(Micros.wallClock(values[0]));
        whole.offsets()[row] = ofMidnight.getTotalSeconds();
      }
    }
    return whole;
  }

  private long combine(long[] values) {
    long date = INVALID;
    long ownYear = year;
    long month = 1;
    long day = 1;
    long intoTheYear = 0;
    long week = INVALID;
    long time = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] == INVALID) {
        return INVALID;
      }
      switch (parts.get(i).role) {
        case DATE -> date = values[i];
        case YEAR -> ownYear = WrittenTime.fullYear((int) values[i]);
        case QUARTER -> month = 3 * values[i] - 2;
        case MONTH -> month = values[i];
        case WEEK -> week = values[i];
        case DAY -> day = values[i];
        case PERIOD -> time += (values[i] - 1) * parts.get(i).micros;
        case DAY_OF_YEAR -> intoTheYear = values[i];
        case TIME, HOUR, HOUR_AND_MINUTE, MINUTE, SECOND -> time += values[i];
      }
    }
    if (padded && day > 28) {
      long first =
          date == INVALID ? WrittenTime.epochDay(ownYear, month, 1) : Math.floorDiv(date, Span.DAY);
      if (first != INVALID && day > LocalDate.ofEpochDay(first).lengthOfMonth()) {
        return BLANK;
      }
    }
    if (date != INVALID) {
      return intoYear(date + (day - 1) * Span.DAY) + time;
    }
    // Epidemiological weeks start a day before their Monday.
    DayOfWeek start = form() == Form.EPI_WEEKS ? DayOfWeek.SUNDAY : DayOfWeek.MONDAY;
    long epochDay =
        week == INVALID
            ? WrittenTime.epochDay(ownYear, month, day)
            : WrittenTime.monday((int) ownYear, (int) week, start);
    return epochDay == INVALID ? INVALID : intoYear(epochDay * Span.DAY + intoTheYear) + time;
  }
}
