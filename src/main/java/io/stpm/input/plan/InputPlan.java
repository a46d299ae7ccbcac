package io.stpm.input.plan;

import io.stpm.core.settings.Layout;
import io.stpm.core.settings.SymbolRules;
import io.stpm.core.settings.TimeFormat;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Stamping;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.core.time.ZoneClock;
import io.stpm.input.plan.InputPlan.KeySpans;
import io.stpm.input.table.Missing;
import java.time.ZoneId;

/**
 * All that is needed to read a table without guessing.
 *
 * @param size about how many values there are
 * @param gaps how many times readings lie further apart than usual
 */
public record InputPlan(
    Roles roles,
    SeriesIds series,
    SymbolRules symbols,
    Missing missing,
    Rows rows,
    TickRange range,
    long size,
    long gaps) {
  /**
   * The span of table rows that holds each key's readings, which tells what must be shuffled to
   * bring them together.
   *
   * @param rows how many rows of each key have readings
   * @param mostOfSeries the most readings that one series can have
   */
  public record KeySpans(long[] firstRow, long[] lastRow, long[] rows, long mostOfSeries) {}

  /** Moves the plan onto the ticks of a join, with another reader of its rows. */
  public InputPlan on(ReadingRows other, Ticks ticks) {
    TickRange covered = new TickRange(ticks, ticks.tick(other.first), ticks.tick(other.last));
    return new InputPlan(roles, series, symbols, missing, other, covered, size, gaps);
  }

  /** What a row is. */
  public sealed interface Rows {}

  /**
   * A row holds readings at one time, as in the wide and long layouts.
   *
   * @param first the earliest stamp of a reading, and {@code last} the latest
   * @param spacing the time that nearly all rows of a series keep between them, or else 0
   */
  public record ReadingRows(
      StampReader time,
      KeySpans keys,
      Stamping stamping,
      boolean hasWholeKeys,
      long first,
      long last,
      long spacing)
      implements Rows {
    /** Puts the wall clocks in a zone, for stamps that were read in UTC for want of one. */
    public ReadingRows in(ZoneId zone) {
      ZoneClock clock = new ZoneClock(zone);
      long from = clock.instant(first);
      long to = clock.instant(last);
      return new ReadingRows(time.in(zone), keys, stamping, hasWholeKeys, from, to, spacing);
    }

    /** Adapts the rows to a join, by whose ticks and keys expected values are stamped. */
    ReadingRows joinedOn(Ticks ticks, boolean wholeKeys) {
      return new ReadingRows(time, keys, stamping.on(ticks), wholeKeys, first, last, spacing);
    }

    /** Whether each row is a tick of its own, so that no two readings can share one. */
    public boolean areTicks(Ticks ticks) {
      return time.format().form() == TimeFormat.Form.ROWS && ticks.step().equals(Amount.of(1));
    }
  }

  /** A row is an interval. */
  public record IntervalRows(StampReader start, StampReader end) implements Rows {}

  /** A row is an instance in one of the paper's ready-made sequences. */
  public record SequenceRows(Ticks.Lanes lanes) implements Rows {
    public static final int START = 0;
    public static final int END = 1;
    public static final int EVENT = 2;
    public static final int GRANULE = 3;
  }

  public Layout layout() {
    return roles.layout();
  }
}
