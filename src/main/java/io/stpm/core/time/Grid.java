package io.stpm.core.time;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.function.LongUnaryOperator;

/**
 * Cuts time into numbered cells of one duration. Cells of up to an hour count elapsed time, so a
 * day may hold 23 or 25 of them; longer ones follow the zone's wall clock and calendar.
 *
 * @param origin the wall-clock time at which cell 0 starts
 */
public record Grid(Span span, ZoneId zone, long origin) implements Serializable {
  /** The number of cells that {@link #cells} keeps: eleven years of days. */
  private static final int REMEMBERED = 1 << 12;

  /** A grid that counts from the midnight, Monday or 1 January before the first reading. */
  public static Grid from(long firstReading, Span span, ZoneId zone) {
    return from(firstReading, span, zone, DayOfWeek.MONDAY);
  }

  /**
   * A grid that counts from the midnight, start of a week or 1 January before the first reading.
   */
  public static Grid from(long firstReading, Span span, ZoneId zone, DayOfWeek weekStart) {
    LocalDate day = LocalDate.ofInstant(Micros.instant(firstReading), zone);
    LocalDate first =
        switch (span.unit()) {
          case WEEKS -> day.with(TemporalAdjusters.previousOrSame(weekStart));
          case DEKADS, SEMIMONTHS, MONTHS, YEARS -> day.withDayOfYear(1);
          default -> day;
        };
    return new Grid(span, zone, Micros.of(first.atStartOfDay()));
  }

  /**
   * A grid of these cells, renumbered so that no cell from a day before an instant on is negative.
   */
  public Grid reaching(long instant) {
    long early = Math.min(instant - Span.DAY, start(0));
    return span.followsMonths()
        ? from(early, span, zone)
        : new Grid(span, zone, origin + cell(early) * span.micros());
  }

  /** The instant at which a cell starts. */
  public long start(long cell) {
    if (span.followsMonths()) {
      // Cells are counted in parts of months, of which a whole month is one.
      int parts = Math.max(1, span.partsOfMonth());
      long part = cell * (parts > 1 ? span.amount() : span.months());
      LocalDateTime month = Micros.wallClock(origin).plusMonths(Math.floorDiv(part, parts));
      LocalDateTime start = month.plusDays(Math.floorMod(part, parts) * (30L / parts));
      return Micros.inZone(Micros.of(start), zone);
    }
    return countsElapsedTime()
        ? Micros.inZone(origin, zone) + cell * span.micros()
        : Micros.inZone(origin + cell * span.micros(), zone);
  }

  /** The cell that holds an instant. */
  public long cell(long instant) {
    long cell = Math.floorDiv(instant - start(0), span.micros());
    if (isEven()) {
      return cell;
    }
    while (start(cell) > instant) {
      cell--;
    }
    while (start(cell + 1) <= instant) {
      cell++;
    }
    return cell;
  }

  /**
   * A faster {@link #cell} for one thread that asks about many instants, mostly near each other.
   */
  LongUnaryOperator cells() {
    long start = start(0);
    if (isEven()) {
      long length = span.micros();
      return instant -> Math.floorDiv(instant - start, length);
    }
    // Each slot remembers a cell with its start and its end.
    long[] known = new long[3 * REMEMBERED];
    return instant -> {
      int slot = 3 * Math.floorMod(Math.floorDiv(instant - start, span.micros()), REMEMBERED);
      if (instant < known[slot + 1] || instant >= known[slot + 2]) {
        known[slot] = cell(instant);
        known[slot + 1] = start(known[slot]);
        known[slot + 2] = start(known[slot] + 1);
      }
      return known[slot];
    };
  }

  /** Whether all cells last equally long. */
  private boolean isEven() {
    return !span.followsMonths() && (zone instanceof ZoneOffset || countsElapsedTime());
  }

  boolean countsElapsedTime() {
    return span.micros() <= Span.HOUR;
  }

  /** The first cell that starts at the instant or later. */
  public long cellFrom(long instant) {
    return cell(instant - 1) + 1;
  }
}
