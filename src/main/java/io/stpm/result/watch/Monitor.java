package io.stpm.result.watch;

import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * All that a result stores of one subject, so that new readings can be held against it.
 *
 * @param model the model as it is at the data's end
 * @param zeros whether a tick with no row counts as 0
 * @param state what the filter knew before the {@code latest} amounts, which fill the slots that
 *     are kept
 * @param lastReading that of the last slot, from which a counter goes on
 * @param silence the slots with no reading after which the series is missing
 */
record Monitor(
    Subject subject,
    SeriesModel model,
    boolean zeros,
    Smoothing smoothing,
    LevelFilter.State state,
    double[] latest,
    double lastReading,
    Rarity rarity,
    int silence,
    List<SeasonOnset> onsets)
    implements Serializable {
  /**
   * The filter's run over the kept readings and then the new ones, which are by slot as they were
   * read.
   */
  LevelFilter follow(double[] readings, Slots slots) {
    readings[latest.length - 1] = lastReading;
    double tick = slots.step() / (double) slots.width();
    double[] amounts =
        slots.spread(model.bookkeeping().amounts(Signal.ofKnown(slots.times(), readings), tick));
    System.arraycopy(latest, 0, amounts, 0, latest.length);
    return new LevelFilter(
        Expectation.of(model, slots.times()), amounts, smoothing, state, slots.lasting());
  }

  /**
   * The gaps between a series' readings, and the one after its last, as stretches with no severity.
   */
  static List<Stretch> gaps(double[] values) {
    List<Stretch> gaps = new ArrayList<>();
    for (int slot = 0, last = -1; slot <= values.length; slot++) {
      if (slot == values.length || !Double.isNaN(values[slot])) {
        if (last >= 0 && slot > last + 1) {
          gaps.add(new Stretch(last + 1, slot, 0, 0));
        }
        last = slot;
      }
    }
    return gaps;
  }

  /**
   * A silence is more than twice the third longest gap of the past, so that two outages do not
   * count as usual.
   */
  static int silence(double[] past) {
    int[] lengths = gaps(past).stream().mapToInt(gap -> gap.to() - gap.from()).sorted().toArray();
    return 2 + (lengths.length < 3 ? 0 : 2 * lengths[lengths.length - 3]);
  }
}
