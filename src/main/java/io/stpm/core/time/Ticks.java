package io.stpm.core.time;

import java.io.Serializable;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.function.LongUnaryOperator;

/**
 * The rule by which stamps become ticks. A stamp is an instant, or a plain number where there is no
 * clock.
 */
public sealed interface Ticks extends Serializable {
  long tick(long stamp);

  /** A faster {@link #tick} for one thread that asks about many stamps. */
  default LongUnaryOperator ticks() {
    return this::tick;
  }

  /** The tick's start as users see it: an ISO time, or a number. */
  String label(long tick);

  /** The label of the end of a run of ticks, given the tick after its last. */
  default String endLabel(long tick) {
    return label(tick);
  }

  Amount step();

  /**
   * The number of ticks that count as one unit where there is no clock: a ready-made sequence is
   * one.
   */
  default long unit() {
    return this instanceof Lanes lanes ? lanes.width() : 1;
  }

  /** The length of a tick in microseconds, or 0 with no clock. */
  default long micros() {
    return step() instanceof Amount.Lasting lasting ? lasting.span().micros() : 0;
  }

  /**
   * Ticks on a clock; a stamp up to {@code jitter} early counts as on time. With a negative jitter,
   * a stamp on a border, or less than that much late, ends the tick before it.
   */
  record Clock(Grid grid, long jitter) implements Ticks {
    @Override
    public long tick(long stamp) {
      return grid.cell(stamp + jitter);
    }

    @Override
    public LongUnaryOperator ticks() {
      LongUnaryOperator cells = grid.cells();
      return stamp -> cells.applyAsLong(stamp + jitter);
    }

    public ZonedDateTime time(long tick) {
      return Micros.instant(grid.start(tick)).atZone(grid.zone());
    }

    @Override
    public String label(long tick) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time(tick));
    }

    @Override
    public Amount step() {
      return Amount.of(grid.span());
    }
  }

  /** Ticks of {@code size} numbers each, such as rows, of which tick 0 starts at {@code origin}. */
  record Count(long origin, long size) implements Ticks {
    @Override
    public long tick(long stamp) {
      return Math.floorDiv(stamp - origin, size);
    }

    @Override
    public String label(long tick) {
      return Long.toString(origin + tick * size);
    }

    @Override
    public Amount step() {
      return Amount.of(size);
    }
  }

  /**
   * Ticks of ready-made sequences, which may overlap in time. Each sequence gets a lane of {@code
   * width} ticks to itself, wide enough for any stamp from {@code origin} on.
   */
  record Lanes(long origin, long width) implements Ticks {
    @Override
    public long tick(long stamp) {
      return stamp - origin;
    }

    @Override
    public String label(long tick) {
      return Long.toString(origin + tick % width);
    }

    @Override
    public String endLabel(long tick) {
      return Long.toString(origin + (tick - 1) % width + 1);
    }

    @Override
    public Amount step() {
      return Amount.of(1);
    }
  }
}
