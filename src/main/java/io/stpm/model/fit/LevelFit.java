package io.stpm.model.fit;

import io.stpm.core.Gather;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The level of what the calendar's effects leave: a robust moving average. Its window is the
 * longest allowed, unless a shorter one foretells the next stretch far better, as in a wandering
 * series.
 *
 * @param corners the corners of a line that stays close to that average
 * @param optimism the variance of a change between two windows, as a share of the residuals'
 */
record LevelFit(Signal corners, double optimism) {
  /** A window is this many blocks, so that it can be cut to a third twice. */
  private static final int BLOCKS = 9;

  /** The next stretch is a third of the longest window. */
  private static final int BLOCKS_AHEAD = 3;

  /**
   * A shorter window must bring the forecast error below this share. A random walk passes easily,
   * and noise that is only persistent does not.
   */
  private static final double LEAST_GAIN = 0.6;

  /** The fewest readings that a window spans. */
  private static final int FEWEST_IN_A_WINDOW = 6;

  /** A slope at the end of the data counts only beyond this many standard errors. */
  private static final double ERRORS_OF_A_SLOPE = 2;

  static LevelFit of(Remainder rest, double longest) {
    Signal signal = rest.signal();
    double window = window(rest, Math.max(longest, FEWEST_IN_A_WINDOW * signal.spacing()));
    MovingAverage average = rest.average(window);
    double[] residuals = MathArrays.ebeSubtract(signal.values(), average.values(false));
    Remainder robust = rest.withWeights(rest.huber(rest.weights(), residuals));
    average = Arrays.equals(robust.weights(), rest.weights()) ? average : robust.average(window);
    double block = Math.max(window / BLOCKS, signal.spacing());
    double[] means = blockMeans(signal.with(residuals), robust.weights(), block);
    double change = Samples.deviation(means) * Math.sqrt(2 * block / window);
    double[] level = average.values(rest.nonNegative(), ERRORS_OF_A_SLOPE * change);
    double spread = Samples.deviation(residuals);
    return new LevelFit(
        corners(signal.with(level), average, (int) Math.max(1, block / signal.spacing())),
        spread > 0 ? Math.min(1, Math.pow(change / spread, 2)) : 0);
  }

  /** Chooses the window by rolling-origin validation (Tashman, 2000). */
  private static double window(Remainder rest, double longest) {
    double[] means = blockMeans(rest.signal(), rest.weights(), longest / BLOCKS);
    // A shorter window would often be empty in a series that closes for part of each cycle.
    if (Arrays.stream(means).filter(Double::isNaN).count() > means.length / BLOCKS) {
      return longest;
    }
    int best = BLOCKS;
    double least = error(means, BLOCKS);
    double shortest = FEWEST_IN_A_WINDOW * rest.signal().spacing();
    for (int blocks = BLOCKS / 3;
        blocks > 0 && longest * blocks / BLOCKS >= shortest;
        blocks /= 3) {
      double error = error(means, blocks);
      if (error < LEAST_GAIN * least) {
        best = blocks;
        least = error;
      }
    }
    return longest * best / BLOCKS;
  }

  /**
   * The mean squared error with which the mean of the last few blocks foretells the next stretch.
   */
  private static double error(double[] means, int blocks) {
    double[] errors = new double[Math.max(0, means.length - BLOCKS - BLOCKS_AHEAD + 1)];
    for (int i = 0; i < errors.length; i++) {
      int origin = BLOCKS + i;
      double ahead = Samples.mean(means, origin, origin + BLOCKS_AHEAD);
      errors[i] = Math.pow(ahead - Samples.mean(means, origin - blocks, origin), 2);
    }
    return Samples.mean(errors);
  }

  /** The weighted mean of each block of time, or NaN for a block with no reading. */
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

  /** Thins a level out to evenly spaced points, its end, and the two sides of each jump. */
  private static Signal corners(Signal level, MovingAverage average, int stride) {
    BitSet corners = new BitSet(level.size());
    IntStream.iterate(0, i -> i < level.size(), i -> i + stride).forEach(corners::set);
    corners.set(level.size() - 1);
    average.jumpsAt().forEach(i -> corners.set(i - 1, i + 1));
    int[] at = corners.stream().toArray();
    return new Signal(Gather.of(level.times(), at), Gather.of(level.values(), at));
  }
}
