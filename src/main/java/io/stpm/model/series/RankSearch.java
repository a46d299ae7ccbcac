package io.stpm.model.series;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Finds the values at given ranks exactly, without sorting them in one place. Each pass counts the
 * values that {@link #accepts} lets through, and {@link #narrow}s the search by that histogram.
 *
 * @param keys for each rank, the leading bits of its value
 * @param shift how many bits are still unknown
 * @param ranks 1-based and ascending, among the accepted values
 */
public record RankSearch(long[] keys, int shift, long[] ranks) implements Serializable {
  private static final int FEW_RANKS = 8;

  /** Starts from the histogram of all values. */
  public static RankSearch in(Histogram histogram, long[] ranks) {
    long[] keys = new long[ranks.length];
    long[] narrowed = new long[ranks.length];
    long before = 0;
    long acceptedBefore = 0;
    int bucket = 0;
    for (int i = 0; i < ranks.length; i++) {
      for (; before + histogram.counts()[bucket] < ranks[i]; bucket++) {
        boolean accepted = i > 0 && keys[i - 1] == histogram.keys()[bucket];
        acceptedBefore += accepted ? histogram.counts()[bucket] : 0;
        before += histogram.counts()[bucket];
      }
      keys[i] = histogram.keys()[bucket];
      narrowed[i] = acceptedBefore + ranks[i] - before;
    }
    return new RankSearch(keys, histogram.shift(), narrowed);
  }

  public boolean accepts(double value) {
    long key = Histogram.key(value) >> shift;
    // For the usual few ranks, a search would cost more in mispredicted branches.
    if (keys.length > FEW_RANKS) {
      return Double.isFinite(value) && Arrays.binarySearch(keys, key) >= 0;
    }
    boolean found = false;
    for (long wanted : keys) {
      found |= key == wanted;
    }
    return found && Double.isFinite(value);
  }

  public RankSearch narrow(Histogram accepted) {
    return in(accepted, ranks);
  }

  public boolean isDone() {
    return shift == 0;
  }

  public double[] values() {
    return Arrays.stream(keys).mapToDouble(Histogram::value).toArray();
  }
}
