package io.stpm.model.series;

import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.core.time.Timeline;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.fit.Signal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * The slots in which values are averaged for findings, with the time of each. A slot is a tick or a
 * granule, or several where there are very many.
 *
 * @param first the number of slot 0, counting slots from tick or granule 0
 * @param width ticks or granules to a slot
 * @param step the usual time from one slot to the next
 * @param end when the data ends
 */
public record Axis(
    boolean hasClock, long first, long width, double[] times, double step, double end)
    implements Serializable {
  private static final int USUAL_SLOTS = 1 << 16;
  private static final int USUAL_SLOTS_OF_ROWS = 1 << 14;
  private static final int MOST_SLOTS = 1 << 20;

  /** The longest slot that still shows how a series moves within a day. */
  private static final long HALF_HOUR = Span.HOUR / 2;

  private static final int FEWEST_IN_A_CYCLE = 12;

  /** The slots of a run's ticks, fine enough for the cycles that were asked for. */
  public static Axis ofTicks(InputPlan plan, List<Cycle> asked) {
    TickRange range = plan.range();
    Ticks ticks = range.ticks();
    TickTimes times = TickTimes.of(plan);
    long first = range.first();
    long last = range.last();
    double shortest = asked.stream().mapToDouble(Cycle::length).min().orElse(Double.MAX_VALUE);
    if (!(ticks instanceof Ticks.Clock)) {
      long unit = ticks.unit();
      long width = width(range.count() / unit + 1, shortest);
      return of(false, first, last, width * unit, (double) width, times::start, width / 2.0);
    }
    long micros = ticks.micros();
    long widest =
        (long) Math.min((double) HALF_HOUR, shortest * Span.DAY / FEWEST_IN_A_CYCLE) / micros;
    long width = 1;
    for (long wider = 2;
        wider <= widest && range.count() / width > USUAL_SLOTS;
        wider += 1 + wider / 100_000) {
      width = HALF_HOUR % (wider * micros) == 0 ? wider : width;
    }
    width = atLeastForMost(width, range.count());
    double step = (double) (width * micros) / Span.DAY;
    double inner = width == 1 ? times.inner() : step / 2;
    return of(true, first, last, width, step, times::start, inner);
  }

  /** The slots of a search's granules, each timed at its middle, for a cycle of so many of them. */
  public static Axis ofGranules(Timeline timeline, double cycle) {
    boolean hasClock = timeline.hasClock();
    int granules = timeline.granules();
    long width = hasClock ? atLeastForMost(1, granules) : width(granules, cycle);
    double unit = (double) (hasClock ? Span.DAY : timeline.ticks().unit());
    long length = hasClock ? timeline.granuleMicros() : timeline.ticksPerGranule();
    double step = (double) (width * length) / unit;
    LongToDoubleFunction start =
        hasClock
            ? granule -> (double) Micros.of(timeline.start((int) granule).toLocalDateTime()) / unit
            : granule -> (double) timeline.firstTick((int) granule) / unit;
    return of(hasClock, 0, granules - 1, width, step, start, step / 2);
  }

  /** The ticks to a slot where there is no clock, so that slots need not divide anything. */
  private static long width(long count, double shortestCycle) {
    long widest = (long) (shortestCycle / FEWEST_IN_A_CYCLE);
    return atLeastForMost(Math.min(count / USUAL_SLOTS_OF_ROWS + 1, widest), count);
  }

  private static long atLeastForMost(long wanted, long count) {
    long width = Math.max(1, wanted);
    return width * (count / width / MOST_SLOTS + 1);
  }

  private static Axis of(
      boolean hasClock,
      long first,
      long last,
      long width,
      double step,
      LongToDoubleFunction start,
      double inner) {
    long firstSlot = Math.floorDiv(first, width);
    double[] times = new double[(int) (Math.floorDiv(last, width) - firstSlot + 1)];
    Arrays.setAll(times, slot -> start.applyAsDouble((firstSlot + slot) * width) + inner);
    double end = start.applyAsDouble((firstSlot + times.length) * width);
    return new Axis(hasClock, firstSlot, width, times, step, end);
  }

  public int slot(long tick) {
    return (int) (Math.floorDiv(tick, width) - first);
  }

  /** The time of a tick's slot, or of the nearest slot. */
  public double timeOf(long tick) {
    return times[Math.max(0, Math.min(times.length - 1, slot(tick)))];
  }

  public long firstTick() {
    return first * width;
  }

  /** The first tick after all slots. */
  public long endTick() {
    return endOf(times.length - 1);
  }

  /**
   * Converts a signal's times from ticks to the clock. Where each slot is one tick, they are looked
   * up in this axis.
   */
  public Signal onClock(Signal inTicks, TickTimes ticks) {
    if (width > 1) {
      return ticks.onClock(inTicks);
    }
    double[] own = new double[inTicks.size()];
    for (int i = 0; i < own.length; i++) {
      own[i] = times[(int) ((long) inTicks.times()[i] - first)];
    }
    return new Signal(own, inTicks.values());
  }

  /** The first tick after a slot. */
  long endOf(int slot) {
    return (first + slot + 1) * width;
  }

  public double span() {
    return times.length * step;
  }

  /** Whether a day has several slots. */
  public boolean isFinerThanDays() {
    return hasClock && Signal.isFinerThanDays(step);
  }
}
