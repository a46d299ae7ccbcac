package io.stpm.result.watch;

import io.stpm.core.time.Ticks;
import io.stpm.model.fit.RuleEffect;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import java.io.Serializable;

/**
 * The even steps of time in which readings are scored. A slot is one tick, or several where the
 * models were fitted to means of several.
 *
 * @param times the time of each slot, as the models take it
 * @param lasting the slots after which a departure counts as a shift
 */
record Slots(Ticks ticks, long firstTick, long width, double[] times, double step, int lasting)
    implements Serializable {
  /** No holiday outlasts two weeks, so a longer departure is a shift. */
  private static final double DAYS_FOR_A_SHIFT = RuleEffect.MOST_DAYS;

  /** A shift is confirmed in two halves, each of at least two slots. */
  private static final int FEWEST_FOR_A_SHIFT = 4;

  /** In a short history, a shift has lasted for this part of it. */
  private static final int PART_FOR_A_SHIFT = 8;

  /** The fewest readings that a result keeps of each series: a link's longest lag, and one. */
  private static final int FEWEST_KEPT = 36;

  /** Unless asked, false alarms come once in so many days or slots, whichever is longer. */
  private static final int USUAL_BETWEEN = 30;

  /** The slots of a run's history. */
  static Slots of(Axis axis, Ticks ticks) {
    double usual = DAYS_FOR_A_SHIFT / (axis.hasClock() ? axis.step() : 1);
    double wanted = Math.min(usual, (double) axis.times().length / PART_FOR_A_SHIFT);
    int lasting = (int) Math.max(FEWEST_FOR_A_SHIFT, Math.rint(wanted));
    return new Slots(ticks, axis.firstTick(), axis.width(), axis.times(), axis.step(), lasting);
  }

  int count() {
    return times.length;
  }

  /**
   * The first of the last slots, whose readings a result keeps since what began in them may go on.
   */
  int firstKept() {
    return count() - kept();
  }

  int kept() {
    return Math.min(count(), Math.max(FEWEST_KEPT, 2 * lasting));
  }

  /** The slots between false alarms, unless another time is asked for. */
  double usualBetween() {
    return USUAL_BETWEEN / (ticks instanceof Ticks.Clock ? Math.min(1, step) : 1);
  }

  /** The slots in a day; 0 unless there are several. */
  int inADay() {
    boolean several = ticks instanceof Ticks.Clock && Signal.isFinerThanDays(step);
    return several ? (int) Math.rint(1 / step) : 0;
  }

  long tick(int slot) {
    return firstTick + slot * width;
  }

  /** The time of a slot, which may lie after the last. */
  double time(int slot) {
    return slot < count() ? times[slot] : times[count() - 1] + step * (slot - count() + 1);
  }

  /**
   * Puts the values of a signal, whose times are some of the slots', in their slots; NaN elsewhere.
   */
  double[] spread(Signal signal) {
    double[] values = new double[count()];
    for (int slot = 0, next = 0; slot < values.length; slot++) {
      boolean known = next < signal.size() && signal.times()[next] == times[slot];
      values[slot] = known ? signal.values()[next++] : Double.NaN;
    }
    return values;
  }
}
