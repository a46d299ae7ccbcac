package io.stpm.model.fit;

import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The level of what the calendar's effects leave: a robust moving average. Its window is the
 * longest allowed, unless a shorter one foretells the next stretch far better, as in a wandering
 * series.
 *
 * @param corners of a line that stays close to that average
 * @param optimism the variance of a change between two windows, as a share of the residuals'
 */
record LevelFit(Signal corners, double optimism) {
  /** A window is this many blocks, so that it can be cut to a third twice. */
  private static final int BLOCKS = 9;

  /** The next stretch is a third of the longest window. */
  private static final int BLOCKS_AHEAD = 3;

  /** A random walk passes this easily, and noise that is only persistent does not. */
  private static final double LEAST_GAIN = 0.6;

  private static final int FEWEST_IN_A_WINDOW = 6;

  /** A slope at the end of the data counts from so many standard errors on. */
  private static final double ERRORS_OF_A_SLOPE = 2;

  static LevelFit of(Remainder rest, double longest) {
    Signal signal = rest.signal();
    double window = window(rest, Math.max(longest, FEWEST_IN_A_WINDOW * signal.spacing()));
    MovingAverage average = new MovingAverage(signal, rest.weights(), window);
    double[] residuals = average.values(false);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = signal.values()[i] - residuals[i];
    }
    Remainder robust = rest.withWeights(rest.huber(rest.weights(), residuals));
    if (!Arrays.equals(robust.weights(), rest.weights())) {
      average = new MovingAverage(signal, robust.weights(), window);
    }
    double block = Math.max(window / BLOCKS, signal.spacing());
    double change =
        Samples.deviation(blockMeans(signal.with(residuals), robust.weights(), block))
            * Math.sqrt(2 * block / window);
    double[] level = average.values(rest.nonNegative(), ERRORS_OF_A_SLOPE * change);
    double spread = Samples.deviation(residuals);
    return new LevelFit(
        corners(signal.with(level), average, (int) Math.max(1, block / signal.spacing())),
        spread > 0 ? Math.min(1, Math.pow(change / spread, 2)) : 0);
  }

  /** By rolling-origin validation. */
  private static double window(Remainder rest, double longest) {
    double[] means = blockMeans(rest.signal(), rest.weights(), longest / BLOCKS);
    // A shorter window would often be empty in a series that has a closed season.
    if (Arrays.stream(means).filter(Double::isNaN).count() > means.length / BLOCKS) {
      return longest;
    }
    int best = BLOCKS;
    double least = error(means, BLOCKS);
    for (int blocks = BLOCKS / 3;
        blocks > 0 && longest * blocks / BLOCKS >= FEWEST_IN_A_WINDOW * rest.signal().spacing();
        blocks /= 3) {
      double error = error(means, blocks);
      if (error < LEAST_GAIN * least) {
        best = blocks;
        least = error;
      }
    }
    return longest * best / BLOCKS;
  }

  private static double error(double[] means, int blocks) {
    double[] errors = new double[Math.max(0, means.length - BLOCKS - BLOCKS_AHEAD + 1)];
    for (int i = 0; i < errors.length; i++) {
      int origin = BLOCKS + i;
      errors[i] =
          Math.pow(
              Samples.mean(means, origin, origin + BLOCKS_AHEAD)
                  - Samples.mean(means, origin - blocks, origin),
              2);
    }
    return Samples.mean(errors);
  }

  /** NaN for a block with no reading. */
  private static double[] blockMeans(Signal signal, double[] weights, double block) {
    double[] times = signal.times();
    double[] values = signal.values();
    double[] means = new double[(int) (signal.span() / block) + 1];
    for (int at = 0, i = 0; at < means.length; at++) {
      double sum = 0;
      double total = 0;
      for (double end = times[0] + (at + 1) * block; i < times.length && times[i] < end; i++) {
        sum += weights[i] * values[i];
        total += weights[i];
      }
      means[at] = sum / total;
    }
    return means;
  }

  private static Signal corners(Signal level, MovingAverage average, int stride) {
    BitSet corners = new BitSet(level.size());
    for (int i = 0; i < level.size(); i += stride) {
      corners.set(i);
    }
    corners.set(level.size() - 1);
    average.jumpsAt().forEach(i -> corners.set(i - 1, i + 1));
    double[] times = new double[corners.cardinality()];
    double[] heights = new double[times.length];
    for (int i = 0, at = 0; i < times.length; i++, at = corners.nextSetBit(at + 1)) {
      times[i] = level.times()[at];
      heights[i] = level.values()[at];
    }
    return new Signal(times, heights);
  }
}
