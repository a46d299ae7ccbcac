package io.stpm.model.fit;

import io.stpm.model.calendar.UsualTime.Window;
import io.stpm.model.stats.ChangePoint;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The level from which a forecast starts, and how far the level may move from it. It is an
 * exponentially weighted mean of the latest blocks of time (Brown, 1956), with the memory that
 * would have foretold the series' own past best, by rolling-origin validation (Tashman, 2000). The
 * mean starts afresh after an upheaval or a shift.
 */
final class LatestLevel {
  /** The blocks of a level's window: the weeks of a year. */
  private static final int BLOCKS = 52;

  /** The most windows that are looked at. An older past says little of the level's ways now. */
  private static final int MOST_WINDOWS = 12;

  /** The stretch that is foretold is this part of the window: two months of a year. */
  private static final int PART_AHEAD = 6;

  /** A shorter memory must bring the forecast error below this share of a longer one's. */
  private static final double LEAST_GAIN = 0.97;

  /** The weight of a block against the next within an upheaval, for a memory of one or two. */
  private static final double UNSETTLED_DISCOUNT = 0.3;

  /** One block that stands out is an odd one; a shift has lasted for at least two. */
  private static final int FEWEST_SINCE_SHIFT = 2;

  /**
   * A shift is this many times the size that 19 in 20 earlier changes stay below. For normal
   * changes, that is four standard deviations.
   */
  private static final double BEYOND_EARLIER = 2;

  /** The p-value that a shift needs against the scatter of its own blocks. */
  private static final double SHIFT_P_VALUE = 0.001;

  /** The share of the readings that a band holds. */
  private static final double BAND = 0.8;

  /** Changes are measured against no less than this share of the mean level. */
  private static final double SMALL_LEVEL = 0.1;

  private final double[] borders;
  private final double[] means;
  private final boolean[] calm;
  private final int window;
  private final double block;
  private final boolean relative;
  private final double small;
  private final Upheavals upheavals;
  private final double[] levels;
  private int memory = 1;

  /**
   * Weighs the past of what the calendar's effects leave, given the longest window of its level.
   */
  LatestLevel(Remainder rest, double longest, Upheavals earlier) {
    Signal signal = rest.signal();
    block = signal.step() * Math.max(1, Math.rint(longest / BLOCKS / signal.step()));
    window = (int) Math.max(1, Math.round(longest / block));
    int count =
        (int) Math.max(1, Math.min(MOST_WINDOWS * window, Math.round(signal.span() / block)));
    borders = Samples.tabulate(count + 1, i -> signal.end() - (count - i) * block);
    means = rest.meansBetween(borders);
    calm = new boolean[count];
    for (int i = 0; i < count; i++) {
      calm[i] = !earlier.holds(borders[i] + block / 2);
    }
    small = SMALL_LEVEL * Samples.mean(means);
    relative = rest.nonNegative() && small > 0;
    upheavals = shift().map(at -> earlier.withShift(borders[at])).orElse(earlier);
    levels = bestLevels();
  }

  /** The upheavals, with a shift that has come within the last window. */
  Upheavals upheavals() {
    return upheavals;
  }

  /** The latest level; NaN if none of the readings looked at has any weight. */
  double value() {
    return levels[levels.length - 1];
  }

  /** The time over which the latest level is a mean. */
  double memory() {
    return block * (calm[calm.length - 1] ? memory : 1);
  }

  /** A change from a level, as a share of it where the series has no negative value. */
  private double change(double from, double to) {
    return (to - from) / (relative ? Math.max(small, from) : 1);
  }

  /** The first block after a shift in the last window, if the past has known none so large. */
  private Optional<Integer> shift() {
    int first = means.length;
    while (first > Math.max(0, means.length - window)
        && calm[first - 1]
        && !Double.isNaN(means[first - 1])) {
      first--;
    }
    int from = first;
    return ChangePoint.in(Arrays.copyOfRange(means, from, means.length), FEWEST_SINCE_SHIFT)
        .filter(shift -> shift.pValue() <= SHIFT_P_VALUE && isUnheardOf(shift, from))
        .map(shift -> from + shift.index());
  }

  private boolean isUnheardOf(ChangePoint shift, int first) {
    int at = first + shift.index();
    int after = means.length - at;
    int before = Math.min(shift.index(), 2 * after);
    double[] settled = Samples.tabulate(means.length, i -> calm[i] ? means[i] : Double.NaN);
    IntToDoubleFunction step =
        i -> change(Samples.mean(settled, i - before, i), Samples.mean(settled, i, i + after));
    double[] earlier =
        Samples.tabulate(
            Math.max(0, at - after - before + 1), i -> Math.abs(step.applyAsDouble(before + i)));
    boolean lasts =
        (means[means.length - 1] - shift.before()) / (shift.after() - shift.before()) > 0.5;
    return lasts
        && !(Math.abs(step.applyAsDouble(at)) <= BEYOND_EARLIER * Samples.quantile(earlier, 0.95));
  }

  /** Tries ever shorter memories, each with the usual drift and without. */
  private double[] bestLevels() {
    boolean[] restarts = new boolean[means.length + 1];
    for (Window stretch : upheavals.stretches()) {
      restarts[Math.min(means.length, Samples.below(borders, stretch.end() - block / 2))] = true;
    }
    double usualDrift = drift();
    double[] targets = targets();
    double[] best = {};
    double least = Double.NaN;
    for (int blocks = Integer.highestOneBit(4 * window); blocks > 0; blocks /= 2) {
      for (double drift : new double[] {0, usualDrift}) {
        double[] own = smoothed(1 - 1.0 / blocks, drift, restarts);
        double error = error(own, targets);
        if (best.length == 0 || error < LEAST_GAIN * least) {
          best = own;
          least = error;
          memory = blocks;
        }
      }
    }
    return best;
  }

  /** The median change in a block. It only brings old blocks up to date, and is not forecast. */
  private double drift() {
    double[] changes =
        Samples.tabulate(
            Math.max(0, means.length - window), i -> change(means[i], means[i + window]));
    double change = Samples.median(changes);
    return Double.isNaN(change)
        ? 0
        : relative ? Math.pow(1 + change, 1.0 / window) - 1 : change / window;
  }

  /** The level at the end of each block, from that block and those before it. */
  private double[] smoothed(double discount, double drift, boolean[] restarts) {
    double[] smoothed = new double[means.length];
    double level = 0;
    double weight = 0;
    for (int i = 0; i < means.length; i++) {
      if (!Double.isNaN(means[i])) {
        level += drift * (relative ? level : 1);
        weight =
            1
                + weight
                    * (restarts[i]
                        ? 0
                        : calm[i] ? discount : Math.min(discount, UNSETTLED_DISCOUNT));
        level += (means[i] - level) / weight;
      }
      smoothed[i] = weight > 0 ? level : Double.NaN;
    }
    return smoothed;
  }

  /**
   * The mean of the stretch after each block, which its level is to foretell. It is NaN where an
   * upheaval has a part in either.
   */
  private double[] targets() {
    int ahead = Math.max(1, window / PART_AHEAD);
    return Samples.tabulate(
        Math.max(0, means.length - ahead),
        i -> calm[i] && calm[i + ahead] ? Samples.mean(means, i + 1, i + 1 + ahead) : Double.NaN);
  }

  /** The sum of the absolute errors of some levels. */
  private double error(double[] smoothed, double[] targets) {
    double sum = 0;
    for (int i = 0; i < targets.length; i++) {
      double error = Math.abs(change(targets[i], smoothed[i]));
      sum += Double.isNaN(error) ? 0 : error;
    }
    return sum;
  }

  /**
   * How far the level has strayed from past forecasts, beyond the scatter of blocks around the
   * level as it was fitted.
   */
  Wander wander(Signal fitted) {
    double[] level =
        fitted.interpolated(Samples.tabulate(means.length, i -> borders[i] + block / 2));
    double scatter = size(0, level);
    int horizons = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, means.length / 3));
    double[] distances = new double[horizons + 1];
    double[] squares = new double[horizons + 1];
    for (int i = 0; i < horizons; i++) {
      double excess = Math.pow(size(1 << i, levels), 2) - scatter * scatter;
      distances[i + 1] = block * ((1 << i) - 0.5);
      squares[i + 1] = excess > squares[i] ? excess : squares[i];
    }
    return new Wander(new Signal(distances, squares), relative);
  }

  /**
   * The size below which four in five of the errors of forecasts so many blocks ahead have been.
   */
  private double size(int ahead, double[] forecasts) {
    int first = (means.length - ahead) / 2;
    boolean settled = calm[calm.length - 1];
    double[] sizes = new double[means.length - ahead - first];
    for (int i = first; i < first + sizes.length; i++) {
      boolean counts = settled ? calm[i] && calm[i + ahead] : !calm[i] || !calm[i + ahead];
      sizes[i - first] = counts ? Math.abs(change(forecasts[i], means[i + ahead])) : Double.NaN;
    }
    return Samples.quantile(sizes, BAND);
  }
}
