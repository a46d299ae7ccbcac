package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.mining.pattern.Thresholds;
import java.util.Arrays;

/**
 * The dense runs of one support set at a time, found a word at a time. Positions here are 0-based.
 * One instance serves many sets on one thread, with 12 bytes for each run.
 *
 * <p>With period 2 and density 3, {0,2,3,8,9,14,15,17} splits into the pieces {0,2,3}, {8,9} and
 * {14,15,17}, of which the first and the last are dense runs.
 */
public final class DenseRuns {
  private final Thresholds thresholds;
  private final Reach reach;
  private long[] bits = new long[0];
  private int offset;
  private int[] first = new int[128];
  private int[] last = new int[128];
  private int[] size = new int[128];
  private int count;

  public DenseRuns(Thresholds thresholds) {
    this.thresholds = thresholds;
    reach = new Reach(thresholds.maxPeriod());
  }

  /** Splits a support set, which must not change while the runs are in use. */
  public void split(long[] support, int from, int words) {
    bits = support;
    offset = from;
    int period = thresholds.maxPeriod();
    int minDensity = thresholds.minDensity();
    int runs = 0;
    int seen = 0;
    int seenBeforePiece = 0;
    int lastSeen = -period - 1;
    for (int w = 0; w < words; w++) {
      long word = support[from + w];
      if (word == 0) {
        continue;
      }
      reserve(runs + 64);
      int base = w << 6;
      long starts = word & ~reach.after(word);
      if (base + Long.numberOfTrailingZeros(word) - lastSeen <= period) {
        starts &= starts - 1;
      }
      for (; starts != 0; starts &= starts - 1) {
        long below = word & (Long.lowestOneBit(starts) - 1);
        int rank = seen + Long.bitCount(below);
        // Every piece is written, and only a dense one is kept from being overwritten.
        last[runs] = below == 0 ? lastSeen : base + 63 - Long.numberOfLeadingZeros(below);
        size[runs] = rank - seenBeforePiece;
        runs += (minDensity - 1 - (rank - seenBeforePiece)) >>> 31;
        first[runs] = base + Long.numberOfTrailingZeros(starts);
        seenBeforePiece = rank;
      }
      seen += Long.bitCount(word);
      lastSeen = base + 63 - Long.numberOfLeadingZeros(word);
    }
    last[runs] = lastSeen;
    size[runs] = seen - seenBeforePiece;
    count = size[runs] >= minDensity ? runs + 1 : runs;
  }

  private void reserve(int runs) {
    if (runs >= first.length) {
      first = Arrays.copyOf(first, runs * 2);
      last = Arrays.copyOf(last, runs * 2);
      size = Arrays.copyOf(size, runs * 2);
    }
  }

  /**
   * The season bound: whether some subset of the support could have enough seasons. Seasons are
   * packed greedily, as early and as small as allowed, into each stretch that has no gap too long
   * for a chain. Unlike being seasonal, this is anti-monotone.
   */
  boolean subsetMayBeSeasonal() {
    int gap = thresholds.minGap();
    int density = thresholds.minDensity();
    int seasons = 0;
    int free = 0;
    for (int run = 0; run < count; run++) {
      if (run > 0 && first[run] - last[run - 1] > thresholds.maxDistance()) {
        seasons = 0;
        free = 0;
      }
      while (free + density - 1 <= last[run]) {
        int end = select(run, Math.max(free, first[run]), density);
        if (end > last[run]) {
          break;
        }
        if (++seasons >= thresholds.minSeasons()) {
          return true;
        }
        free = end + gap;
      }
    }
    return false;
  }

  public int count() {
    return count;
  }

  int first(int run) {
    return first[run];
  }

  int last(int run) {
    return last[run];
  }

  public int size(int run) {
    return size[run];
  }

  /** The run's n-th position from {@code from} on, or a number beyond the run. */
  int select(int run, int from, int n) {
    return Bits.select(bits, offset, from, last[run], n);
  }

  /** How many positions the run has from {@code from} on. */
  int sizeFrom(int run, int from) {
    return Bits.countBetween(bits, offset, from, last[run]);
  }
}
