package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.deviation;
import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.tabulate;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.core.Concatenation;
import io.stpm.core.Gather;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.fit.Upheavals.Part;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The level of what the calendar's effects leave: a robust moving average within each calm stretch.
 * Its window is the longest allowed, unless a shorter one foretells the next stretch far better, as
 * in a wandering series. Within an upheaval the window is short, and at the data's end the average
 * is drawn to the {@link LatestLevel}.
 *
 * @param corners the corners of a line that stays close to that average
 */
record LevelFit(Signal corners, Wander wander) {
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

  /** The window within an upheaval is this part of the longest: a month of a year. */
  private static final int PART_IN_UPHEAVAL = 12;

  /** The fewest readings of a window within an upheaval. One alone would leave no residual. */
  private static final int FEWEST_IN_UPHEAVAL = 3;

  static LevelFit of(CalendarFit calendar, double allowed) {
    Remainder rest = calendar.rest();
    Upheavals known = calendar.upheavals();
    double spacing = rest.signal().spacing();
    double longest = Math.max(allowed, FEWEST_IN_A_WINDOW * spacing);
    double window = window(known.calm(rest), longest);
    double brief = Math.max(longest / PART_IN_UPHEAVAL, FEWEST_IN_UPHEAVAL * spacing);
    LevelBlocks blocks = LevelBlocks.of(rest, longest, known);
    Component year = calendar.componentOf(Cycle.YEAR);
    Upheavals all = RecentShift.in(blocks, year).map(known::withShift).orElse(known);
    LatestLevel latest = LatestLevel.of(blocks, all);
    List<Signal> pieces = new ArrayList<>();
    for (Part part : all.parts(rest)) {
      pieces.add(average(part.rest(), part.calm() ? window : Math.min(window, brief)));
    }
    pieces.add(endingAt(pieces.remove(pieces.size() - 1), latest, window));
    double[] times = Concatenation.of(pieces, Signal::times);
    double[] values = Concatenation.of(pieces, Signal::values);
    Signal corners = new Signal(times, values);
    return new LevelFit(corners, Wander.of(blocks, latest.levels(), corners));
  }

  /** The corners of a moving average with Huber's weights. */
  private static Signal average(Remainder rest, double window) {
    Signal signal = rest.signal();
    MovingAverage average = rest.average(window);
    double[] residuals = ebeSubtract(signal.values(), average.values(false));
    Remainder robust = rest.withWeights(rest.huber(rest.weights(), residuals));
    average = Arrays.equals(robust.weights(), rest.weights()) ? average : robust.average(window);
    double block = Math.max(window / BLOCKS, signal.spacing());
    double[] means = blockMeans(robust.with(residuals), block);
    double change = deviation(means) * Math.sqrt(2 * block / window);
    double[] level = average.values(rest.nonNegative(), ERRORS_OF_A_SLOPE * change);
    return corners(signal.with(level), average, (int) Math.max(1, block / signal.spacing()));
  }

  /** Bends the end of a level to the latest one, over the time of which that is a mean. */
  private static Signal endingAt(Signal level, LatestLevel latest, double window) {
    double gap = latest.value() - level.values()[level.size() - 1];
    double run = Math.min(latest.memory(), window / 2);
    double end = level.lastTime();
    double[] shares = Samples.map(level.times(), time -> Math.max(0, 1 - (end - time) / run));
    return Double.isNaN(gap) ? level : level.with(i -> level.values()[i] + gap * shares[i]);
  }

  /** Chooses the window by rolling-origin validation (Tashman, 2000). */
  private static double window(Remainder rest, double longest) {
    double[] means = blockMeans(rest, longest / BLOCKS);
    // A shorter window would often be empty in a series that closes for part of each cycle.
    if (Samples.count(means, Double.NaN) > means.length / BLOCKS) {
      return longest;
    }
    int best = BLOCKS;
    double least = error(means, BLOCKS);
    double shortest = FEWEST_IN_A_WINDOW * rest.signal().spacing();
    for (int size = BLOCKS / 3; size > 0 && longest * size / BLOCKS >= shortest; size /= 3) {
      double error = error(means, size);
      if (error < LEAST_GAIN * least) {
        best = size;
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
      double ahead = mean(means, origin, origin + BLOCKS_AHEAD);
      errors[i] = Math.pow(ahead - mean(means, origin - blocks, origin), 2);
    }
    return mean(errors);
  }

  private static double[] blockMeans(Remainder rest, double block) {
    double start = rest.signal().times()[0];
    int count = (int) (rest.signal().span() / block) + 1;
    return rest.meansBetween(tabulate(count + 1, i -> start + i * block));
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
