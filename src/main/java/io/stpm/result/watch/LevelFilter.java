package io.stpm.result.watch;

import io.stpm.model.fit.Residuals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Scores a series' readings in turn, each against what was known before it. Level and scatter are
 * followed by exponential smoothing of clipped errors (Gelper, Fried and Croux, 2010), so a wild
 * day moves neither much. A departure that lasts starts the level afresh.
 */
final class LevelFilter {
  /**
   * What the filter knows before a slot.
   *
   * @param gain the share that is left of the effects that add, after a series has collapsed
   * @param settled the readings of which the level is a mean
   */
  record State(double level, double gain, double spread, int settled) implements Serializable {}

  /** The slot after which the level was set anew, and whether it rose (1) or fell (-1). */
  record Shift(int slot, int sign) {}

  /** Errors count for up to so many standard deviations. */
  private static final double CLIP = 3;

  /**
   * The scatter's memory, in times that a shift takes. Eight weeks of days give it to within 7%.
   */
  private static final int SCATTER_MEMORY = 4;

  /** The scatter stays above this share of the usual, or a quiet spell would end in an alarm. */
  private static final double LEAST_SPREAD = 0.6;

  /** A holiday's effect differs from year to year by about this share of itself. */
  private static final double HOLIDAY_ERROR = 0.25;

  // A shift has scores beyond the first in the second share of each half of its time.
  private static final double DEPARTS = 1.5;
  private static final double MOSTLY = 0.6;

  /**
   * A series that falls below this share has collapsed, and the effects that add shrink with it.
   */
  private static final double COLLAPSE = 2.0 / 3;

  final double[] values;
  final double[] expected;

  /** Each reading's error in standard deviations; NaN where there is none. */
  final double[] scores;

  final List<Shift> shifts = new ArrayList<>();

  private final Expectation calendar;
  private final int lasting;
  private final double[] levels;
  private final double[] gains;
  private final double[] spreads;

  // Running counts of the readings, and of those far above less those far below.
  private final int[] known;
  private final int[] votes;

  private final State first;
  private final int memory;

  LevelFilter(
      Expectation calendar, double[] values, Smoothing smoothing, State first, int lasting) {
    this.calendar = calendar;
    this.values = values;
    this.lasting = lasting;
    this.first = first;
    memory = smoothing.memory();
    expected = new double[values.length];
    scores = new double[values.length];
    levels = new double[values.length];
    gains = new double[values.length];
    spreads = new double[values.length];
    known = new int[values.length + 1];
    votes = new int[values.length + 1];
    run(smoothing);
  }

  private void run(Smoothing smoothing) {
    double level = first.level;
    double gain = first.gain;
    double spread = first.spread;
    int settled = first.settled;
    double forgetting = 1.0 / (SCATTER_MEMORY * lasting);
    for (int i = 0, since = 0; i < values.length; i++) {
      levels[i] = level;
      gains[i] = gain;
      spreads[i] = spread;
      expected[i] = calendar.at(i, level, gain);
      double scatter = spread * smoothing.unit(expected[i]);
      double special = calendar.special()[i];
      scatter = special == 0 ? scatter : Math.hypot(scatter, HOLIDAY_ERROR * special);
      double score = (values[i] - expected[i]) / scatter;
      int vote = score > DEPARTS ? 1 : score < -DEPARTS ? -1 : 0;
      scores[i] = score;
      votes[i + 1] = votes[i] + vote;
      known[i + 1] = known[i] + (Double.isNaN(score) ? 0 : 1);
      int start = i + 1 - lasting;
      int half = i + 1 - lasting / 2;
      if (vote != 0 && start >= since && departs(vote, start) && departs(vote, half)) {
        since = i + 1;
        shifts.add(new Shift(since, vote));
        settled = Math.min(memory, lasting / 2);
        gain = gainAfter(half, since, gain);
        double rest = sum(values, half, since) - gain * sum(calendar.terms(), half, since);
        level = rest / Math.max(Residuals.ROUNDING, sum(calendar.factors(), half, since));
      } else if (!Double.isNaN(score)) {
        double clipped = score > CLIP ? CLIP : score < -CLIP ? -CLIP : score;
        settled = Math.min(memory, settled + 1);
        level += clipped * scatter / settled;
        spread *= 1 + forgetting * (Smoothing.DEVIATION * Math.abs(clipped) - 1);
        spread = Math.max(spread, LEAST_SPREAD * smoothing.spread());
      }
    }
  }

  /** Whether most readings depart one way in the half of a shift's time from a slot on. */
  private boolean departs(int sign, int from) {
    int to = from + lasting / 2;
    int count = known[to] - known[from];
    return 4 * count >= to - from && sign * (votes[to] - votes[from]) >= MOSTLY * count;
  }

  private double gainAfter(int from, int to, double gain) {
    double ratio = sum(values, from, to) / sum(expected, from, to);
    boolean scales = calendar.nonNegative() && (ratio < COLLAPSE || gain < 1);
    return scales && gain * ratio < 1 ? Math.max(0, gain * ratio) : 1;
  }

  /** The sum over the slots that have a reading. */
  private double sum(double[] some, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Double.isNaN(values[i]) ? 0 : some[i];
    }
    return sum;
  }

  /** The mean over the slots that have a reading; NaN if none has. */
  double mean(double[] some, int from, int to) {
    return sum(some, from, to) / (known[to] - known[from]);
  }

  double meanScore(Stretch stretch) {
    return mean(scores, stretch.from(), stretch.to());
  }

  /**
   * The mean that would have been expected in some slots, had the level stayed as it was at an
   * earlier one.
   */
  double expectedAsAt(int earlier, int from, int to) {
    double scaled = levels[earlier] * mean(calendar.factors(), from, to);
    double mean = scaled + gains[earlier] * mean(calendar.terms(), from, to);
    return calendar.nonNegative() ? Math.max(0, mean) : mean;
  }

  /**
   * By how much the readings in some slots lie below what was {@link #expectedAsAt} an earlier one.
   */
  double shortfall(int earlier, int from, int to) {
    return expectedAsAt(earlier, from, to) - mean(values, from, to);
  }

  State before(int slot) {
    int settled = first.settled + known[slot];
    for (Shift shift : shifts) {
      settled = shift.slot <= slot ? lasting / 2 + known[slot] - known[shift.slot] : settled;
    }
    return new State(levels[slot], gains[slot], spreads[slot], Math.min(memory, settled));
  }
}
