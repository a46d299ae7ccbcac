package io.stpm.result.watch;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.time.Micros;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Runs;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.Subject;
import io.stpm.model.series.TickTimes;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.function.LongUnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * An input's readings after a result's end, laid on the result's slots. The first slots are those
 * that the result has kept.
 *
 * @param given the first new slot for which the input has rows, and {@code end} the slot after its
 *     last
 */
record NewReadings(Slots slots, int kept, int given, int end, Adjustments how)
    implements Serializable {
  /** The most slots that one watch takes, which bounds the memory of a task. */
  private static final int MOST_SLOTS = 1 << 22;

  /**
   * A tick is over once its rows reach this share of it, as those of a shop that closes at 16:00
   * do.
   */
  private static final double MOSTLY_OVER = 2.0 / 3;

  /** The slots reach to the input's end, or to the tick {@code until} if that is later. */
  static NewReadings of(Watchlist index, InputPlan plan, Settings settings, long until) {
    Ticks ticks = plan.range().ticks();
    long next = tick(ticks, index.next());
    if (!ticks.label(next).equals(index.next())) {
      throw Refusal.of(
          "The input's ticks of %s do not begin where the result's do: one begins at %s, and not at"
              + " %s. Give the rows from there on.",
          ticks.step(), Words.shortTime(ticks.label(next)), Words.shortTime(index.next()));
    }
    LongUnaryOperator slotOf =
        tick -> index.kept() + Math.max(0, Math.floorDiv(tick - next, index.width()));
    long end = slotOf.applyAsLong(endTick(plan));
    long count = Math.max(end, slotOf.applyAsLong(until));
    if (count > MOST_SLOTS) {
      throw Refusal.of(
          "The input ends %,d steps after the result, which is too long to watch. Mine it again.",
          count);
    }
    long first = next - index.kept() * index.width();
    TickTimes times = TickTimes.of(plan);
    double moved = index.nextTime() - times.at(next);
    long width = index.width();
    double[] slotTimes =
        Samples.tabulate((int) count, slot -> times.at(first + slot * width) + moved);
    Slots slots = new Slots(ticks, first, width, slotTimes, index.step(), index.lasting());
    int given = (int) Math.min(end, slotOf.applyAsLong(plan.range().first()));
    Settings plain = settings.without(Options.TRANSFORM::equals).without(Options.LAG::equals);
    Adjustments how = Adjustments.of(plan, SearchSettings.of(plain));
    return new NewReadings(slots, index.kept(), given, (int) end, how);
  }

  /** The first tick after those of the input that are over. */
  static long endTick(InputPlan plan) {
    return plan.range().last() + (endsEarly(plan) ? 0 : 1);
  }

  /**
   * Whether a tick holds several rows, and the input ends so early in its last that this would look
   * like a fall.
   */
  static boolean endsEarly(InputPlan plan) {
    if (!(plan.rows() instanceof InputPlan.ReadingRows rows
        && plan.range().ticks() instanceof Ticks.Clock clock)) {
      return false;
    }
    long passed = rows.last() - clock.grid().start(plan.range().last());
    boolean hasSeveral =
        rows.spacing() > 0
            ? 2 * rows.spacing() <= clock.micros()
            : passed > 0 && plan.layout() == Layout.EVENTS;
    return hasSeveral && (double) (passed + rows.spacing()) < MOSTLY_OVER * (double) clock.micros();
  }

  /**
   * The tick that holds a time: a date, with or without a time of day and an offset; or a number.
   */
  static long tick(Ticks ticks, String time) {
    if (!(ticks instanceof Ticks.Clock clock)) {
      return ticks.tick(Long.parseLong(time));
    }
    String stamp = time.contains(":") ? time.replace(' ', 'T') : time + "T00:00";
    TemporalAccessor parsed =
        DateTimeFormatter.ISO_DATE_TIME.parseBest(stamp, ZonedDateTime::from, LocalDateTime::from);
    ZonedDateTime at =
        parsed instanceof LocalDateTime local
            ? local.atZone(clock.grid().zone())
            : (ZonedDateTime) parsed;
    return clock.grid().cell(Micros.of(at.toInstant()));
  }

  /**
   * The part of a piece that lies in the new slots, as stretches that are small enough to shuffle.
   */
  TickValues fresh(TickValues piece) {
    Runs.Builder runs = new Runs.Builder(piece.series(), end - kept);
    for (int i = 0; i < piece.size(); i++) {
      if (piece.end(i) > slots.tick(kept) && Double.isFinite(piece.value(i))) {
        runs.add(Math.max(piece.start(i), slots.tick(kept)), piece.end(i), piece.value(i));
      }
    }
    return runs.build();
  }

  /**
   * The run of a monitor's filter on its subject's mean in each new slot; for a state, on its share
   * of the slot.
   */
  LevelFilter follow(Monitor monitor, Iterable<TickValues> pieces) {
    double[] sums = new double[slots.count()];
    double[] counts = new double[sums.length];
    for (TickValues piece : pieces) {
      for (int i = 0; i < piece.size(); i++) {
        double value = valueOf(monitor.subject(), piece.series(), piece.value(i));
        for (long tick = piece.start(i); tick < Math.min(piece.end(i), slots.tick(end)); tick++) {
          int slot = (int) ((tick - slots.firstTick()) / slots.width());
          sums[slot] += value;
          counts[slot]++;
        }
      }
    }
    for (int slot = given; monitor.zeros() && slot < end; slot++) {
      counts[slot] = Math.max(1, counts[slot]);
    }
    return monitor.follow(MathArrays.ebeDivide(sums, counts), slots);
  }

  /** A few rows may be read as text where the history had numbers, and the other way round. */
  private double valueOf(Subject subject, int id, double value) {
    Field field = how.ids().fieldOf(id);
    if (!subject.isState()) {
      return field.isText() ? Double.NaN : value;
    }
    SymbolMethod bins = how.methodOf(id);
    String symbol =
        field.isText()
            ? field.dictionary().get((int) value)
            : bins.names().isEmpty()
                ? Words.number(value)
                : bins.names().get(Samples.below(bins.cuts(), value));
    return symbol.equals(subject.symbol()) ? 1 : 0;
  }
}
