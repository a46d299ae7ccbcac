package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.median;
import static io.stpm.model.stats.Samples.tabulate;
import static java.util.Objects.requireNonNull;

import io.stpm.model.calendar.UsualTime.Window;
import io.stpm.model.stats.Samples;

/**
 * The level from which a forecast starts: an exponentially weighted mean of the latest blocks
 * (Brown, 1956), which starts afresh after an upheaval or a shift. Its memory is the one that would
 * have foretold the series' own past best, by rolling-origin validation (Tashman, 2000).
 *
 * @param levels the level as it was known at the end of each block
 * @param memory the time over which the latest level is a mean
 */
record LatestLevel(double[] levels, double memory) {
  /** The longest memory, in windows. The mean of four years has half the error of one's. */
  private static final int MOST_WINDOWS = 4;

  /** The stretch that is foretold is this part of the window: two months of a year. */
  private static final int PART_AHEAD = 6;

  /**
   * A shorter memory must bring the squared error below this share of a longer one's. Among so many
   * memories, one gains a few percent by chance.
   */
  private static final double LEAST_GAIN = 0.92;

  /** The weight of a block against the next within an upheaval, for a memory of one or two. */
  private static final double UNSETTLED_DISCOUNT = 0.3;

  /** Tries ever shorter memories, each with the usual drift and without. */
  static LatestLevel of(LevelBlocks blocks, Upheavals upheavals) {
    boolean[] restarts = new boolean[blocks.count() + 1];
    for (Window stretch : upheavals.stretches()) {
      int next = Samples.below(blocks.borders(), stretch.end() - blocks.length() / 2);
      restarts[Math.min(blocks.count(), next)] = true;
    }
    double[] drifts = {0, drift(blocks)};
    double[] targets = targets(blocks);
    // Errors are shares of one level for all, since shares of the target would favour low ones.
    double[] scales = smoothed(blocks, blocks.window(), 0, restarts);
    LatestLevel best = null;
    double least = 0;
    int longest = Integer.highestOneBit(MOST_WINDOWS * blocks.window());
    for (int memory = longest; memory > 0; memory /= 2) {
      for (double drift : drifts) {
        double[] own = smoothed(blocks, memory, drift, restarts);
        double squares = 0;
        for (int i = 0; i < targets.length; i++) {
          double error = blocks.change(scales[i], scales[i] + targets[i] - own[i]);
          squares += Double.isNaN(error) ? 0 : error * error;
        }
        if (best == null || squares < LEAST_GAIN * least) {
          best = new LatestLevel(own, blocks.length() * (blocks.endCalm() ? memory : 1));
          least = squares;
        }
      }
    }
    return requireNonNull(best);
  }

  /** The latest level; NaN if none of the readings looked at has any weight. */
  double value() {
    return levels[levels.length - 1];
  }

  /** The median change in a block. It only brings old blocks up to date, and is not forecast. */
  private static double drift(LevelBlocks blocks) {
    double[] means = blocks.means();
    int window = blocks.window();
    int count = Math.max(0, means.length - window);
    double change = median(tabulate(count, i -> blocks.change(means[i], means[i + window])));
    double drift = blocks.areRelative() ? Math.pow(1 + change, 1.0 / window) - 1 : change / window;
    return Double.isNaN(drift) ? 0 : drift;
  }

  /** The mean of the stretch after each block; NaN where an upheaval has a part in either. */
  private static double[] targets(LevelBlocks blocks) {
    int ahead = Math.max(1, blocks.window() / PART_AHEAD);
    boolean[] calm = blocks.calm();
    double[] means = blocks.means();
    return tabulate(
        Math.max(0, means.length - ahead),
        i -> calm[i] && calm[i + ahead] ? mean(means, i + 1, i + 1 + ahead) : Double.NaN);
  }

  private static double[] smoothed(
      LevelBlocks blocks, int memory, double drift, boolean[] restarts) {
    double[] means = blocks.means();
    double[] smoothed = new double[means.length];
    double discount = 1 - 1.0 / memory;
    double growth = blocks.areRelative() ? 1 + drift : 1;
    double rise = blocks.areRelative() ? 0 : drift;
    double level = 0;
    double weight = 0;
    for (int i = 0; i < means.length; i++) {
      weight *=
          restarts[i] ? 0 : blocks.calm()[i] ? discount : Math.min(discount, UNSETTLED_DISCOUNT);
      if (!Double.isNaN(means[i])) {
        // In this form the slow division does not wait for the level.
        double share = 1 / ++weight;
        level = level * (growth * (1 - share)) + (rise * (1 - share) + share * means[i]);
        smoothed[i] = level;
      } else {
        smoothed[i] = i > 0 ? smoothed[i - 1] : Double.NaN;
      }
    }
    return smoothed;
  }
}
