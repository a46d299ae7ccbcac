package io.stpm.core.time;

import io.stpm.core.Refusal;
import java.io.Serializable;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * The granules from the first reading to the last. Indexes here are 0-based; a position is an index
 * plus 1. A tick belongs to the granule in which it starts.
 *
 * @param ticksPerGranule the length of a granule where there is no calendar
 * @param firstCell the granule, counted from the origin, that has index 0
 */
public record Timeline(
    Ticks ticks, @Nullable Grid calendar, long ticksPerGranule, long firstCell, int granules)
    implements Serializable {
  public static final int MOST_GRANULES = 50_000_000;

  /** Granules of a count of ticks or of a duration, from the first tick to the last. */
  public static Timeline of(Ticks ticks, Amount granule, long firstTick, long lastTick) {
    long size = granule instanceof Amount.Count count ? count.count() : 0;
    Grid calendar = granule instanceof Amount.Count ? null : calendar(ticks, granule, firstTick);
    Timeline open = new Timeline(ticks, calendar, size, 0, 0);
    long first = open.cell(firstTick);
    long granules = open.cell(lastTick) - first + 1;
    if (granules > MOST_GRANULES) {
      throw Refusal.of(
          "The data spans %,d granules; the limit is %,d. Use a longer --granule.",
          granules, MOST_GRANULES);
    }
    return new Timeline(ticks, calendar, size, first, (int) granules);
  }

  private static Grid calendar(Ticks ticks, Amount granule, long firstTick) {
    if (!(granule instanceof Amount.Lasting lasting && ticks instanceof Ticks.Clock clock)) {
      throw Refusal.of(
          "--granule %s needs a clock, which the data does not have. Give a number of ticks, or"
              + " name the time column with --time.",
          granule);
    }
    Grid grid = clock.grid();
    if (lasting.span().micros() < grid.span().micros()) {
      throw Refusal.of(
          "--granule %s is shorter than the step of %s. Use a longer granule or a shorter --step.",
          granule, grid.span());
    }
    return Grid.from(grid.start(firstTick), lasting.span(), grid.zone());
  }

  private long cell(long tick) {
    return calendar == null
        ? Math.floorDiv(tick, ticksPerGranule)
        : calendar.cell(tickGrid().start(tick));
  }

  private Grid tickGrid() {
    return ((Ticks.Clock) ticks).grid();
  }

  public int granuleOf(long tick) {
    return (int) (cell(tick) - firstCell);
  }

  public long firstTick(int granule) {
    long cell = firstCell + granule;
    return calendar == null ? cell * ticksPerGranule : tickGrid().cellFrom(calendar.start(cell));
  }

  public boolean hasClock() {
    return ticks instanceof Ticks.Clock;
  }

  /** The start of a granule, on a timeline with a clock. */
  public ZonedDateTime start(int granule) {
    return calendar == null
        ? ((Ticks.Clock) ticks).time(firstTick(granule))
        : Micros.instant(calendar.start(firstCell + granule)).atZone(calendar.zone());
  }

  /** The length of a granule in microseconds, or 0 with no clock. */
  public long granuleMicros() {
    return calendar == null ? ticksPerGranule * ticks.micros() : calendar.span().micros();
  }

  /** The length of a granule: in days, or with no clock in {@linkplain Ticks#unit units}. */
  public double granuleLength() {
    double days = (double) granuleMicros() / Span.DAY;
    return hasClock() ? days : (double) ticksPerGranule / (double) ticks.unit();
  }

  public Amount granule() {
    return calendar == null ? Amount.of(ticksPerGranule) : Amount.of(calendar.span());
  }
}
