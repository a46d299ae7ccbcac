package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.tabulate;

/**
 * The latest years of what the calendar's effects leave, as the means of even blocks of time that
 * end with the data. The level's own past is read off these.
 *
 * @param means NaN for a block with no reading
 * @param calm whether each block lies outside all upheavals
 * @param window the blocks in the longest window of the level
 * @param small the least level of which a change is a share; 0 if changes are amounts
 */
record LevelBlocks(double[] borders, double[] means, boolean[] calm, int window, double small) {
  /** The blocks of a window: the weeks of a year. */
  private static final int BLOCKS = 52;

  /** The most windows that are looked at. An older past says little of the level's ways now. */
  private static final int MOST_WINDOWS = 12;

  /** Changes are measured against no less than this share of the mean level. */
  private static final double SMALL_LEVEL = 0.1;

  static LevelBlocks of(Remainder rest, double longest, Upheavals upheavals) {
    Signal signal = rest.signal();
    double block = signal.step() * Math.max(1, Math.rint(longest / BLOCKS / signal.step()));
    int window = (int) Math.max(1, Math.round(longest / block));
    long inData = Math.round(signal.span() / block);
    int count = (int) Math.max(1, Math.min((long) MOST_WINDOWS * window, inData));
    double[] borders = tabulate(count + 1, i -> signal.end() - (count - i) * block);
    double[] means = rest.meansBetween(borders);
    boolean[] calm = new boolean[count];
    for (int i = 0; i < count; i++) {
      calm[i] = !upheavals.holds(borders[i] + block / 2);
    }
    double small = SMALL_LEVEL * mean(means);
    boolean relative = rest.nonNegative() && small > 0;
    return new LevelBlocks(borders, means, calm, window, relative ? small : 0);
  }

  int count() {
    return means.length;
  }

  /** The time that a block lasts. */
  double length() {
    return borders[1] - borders[0];
  }

  /** The middle of each block, moved by some time. */
  double[] middles(double later) {
    return tabulate(count(), i -> borders[i] + length() / 2 + later);
  }

  boolean areRelative() {
    return small > 0;
  }

  /** A change from a level, as a share of it where the series has no negative value. */
  double change(double from, double to) {
    return (to - from) / (small > 0 ? Math.max(small, from) : 1);
  }

  boolean endCalm() {
    return calm[calm.length - 1];
  }
}
