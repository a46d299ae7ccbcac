package io.stpm.input.plan;

import io.stpm.config.SymbolRules;
import io.stpm.config.TimeFormat;
import io.stpm.input.cell.Missing;
import io.stpm.time.Amount;
import io.stpm.time.Stamping;
import io.stpm.time.TickRange;
import io.stpm.time.Ticks;
import java.util.Arrays;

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
  /** How many keys have readings, as a footnote in their column does not; 0 with no keys. */
  public int keysWithReadings() {
    if (!series.hasKeys()) {
      return 0;
    }
    return rows instanceof ReadingRows readings
        ? (int) Arrays.stream(readings.keys().rows()).filter(count -> count > 0).count()
        : series.keys().size();
  }

  /** What a row is. */
  public sealed interface Rows {}

  /**
   * A row holds readings at one time, as in the wide and long layouts.
   *
   * @param areEvents whether a sum over no row is 0, as a count always is
   */
  public record ReadingRows(
      StampReader time, KeySpans keys, Stamping stamping, boolean hasWholeKeys, boolean areEvents)
      implements Rows {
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
}
