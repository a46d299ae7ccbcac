package io.stpm.mining.kernel;

import io.stpm.mining.pattern.Thresholds;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Rejects most hopeless support sets in a few branch-free steps per word. It never rejects one that
 * the season bound accepts, and holds 16 kB or two sets, whichever is more.
 *
 * <p>First, all but one position of each season must come shortly after another, and sparse noise
 * has few that do. Then it marks the positions that end a piece of three, since only those can end
 * a season. Seasons end far apart, so each lane of a word (a power of two no wider than that
 * distance) holds at most one end, and the lanes with a mark bound the number of seasons.
 *
 * <p>With period 1 and density 3, only 2, 3 and 9 of {1,2,3,8,9,20} come shortly after another. Two
 * seasons would need four such positions, so the set is rejected.
 */
public final class SeasonSieve {

  private static final int CHUNK_WORDS = 2048;

  /** A set this long nearly always has enough positions shortly after others. */
  private static final int LONG_SET_WORDS = 256;

  private final boolean applies;
  private final int period;
  private final Reach reach;
  private final long skipSecond;
  private final long skipThird;
  private final long laneTops;
  private final int longestBreak;
  private final int minSeasons;
  private final long leastCrowded;
  private long[] chunk = new long[0];
  private long[] longSet = new long[0];
  private long[] wordBefore = new long[0];

  public SeasonSieve(Thresholds thresholds) {
    period = thresholds.maxPeriod();
    // With longer periods pieces are few, and cheap anyway.
    applies = period <= Reach.SHORT;
    reach = new Reach(period);
    skipSecond = thresholds.minDensity() < 2 ? -1 : 0;
    skipThird = thresholds.minDensity() < 3 ? -1 : 0;
    int lane =
        Integer.highestOneBit(Math.min(64, thresholds.minGap() + thresholds.minDensity() - 1));
    long tops = 0;
    for (int top = lane - 1; top < 64; top += lane) {
      tops |= 1L << top;
    }
    laneTops = tops;
    longestBreak = thresholds.maxDistance() + 2 * period;
    minSeasons = thresholds.minSeasons();
    leastCrowded = thresholds.minSupport() - minSeasons;
  }

  /** Sets {@code passes[i]} for those of the first bitmaps, end to end in the array, that pass. */
  public void sift(long[] bitmaps, int total, int words, BitSet passes) {
    if (!applies) {
      passes.set(0, total);
      return;
    }
    if (words >= LONG_SET_WORDS) {
      IntStream.range(0, total)
          .filter(i -> longSetHasLanes(bitmaps, i * words, words))
          .forEach(passes::set);
      return;
    }
    int atOnce = CHUNK_WORDS / words;
    chunk = chunk.length < atOnce * words ? new long[atOnce * words] : chunk;
    for (int first = 0; first < total; first += atOnce) {
      int count = Math.min(atOnce, total - first);
      System.arraycopy(bitmaps, first * words, chunk, 0, count * words);
      keepCrowded(chunk, count * words);
      accumulateCounts(chunk, count * words);
      for (int i = 0; i < count; i++) {
        long before = i == 0 ? 0 : chunk[i * words - 1];
        if (chunk[(i + 1) * words - 1] - before >= leastCrowded
            && hasLanes(bitmaps, (first + i) * words, words)) {
          passes.set(first + i);
        }
      }
    }
  }

  /**
   * Ignores word borders, to the set's benefit, so that the JIT compiler can vectorise the loop.
   */
  private void keepCrowded(long[] bits, int words) {
    long unseen = (1L << period) - 1;
    Reach near = reach;
    for (int w = 0; w < words; w++) {
      bits[w] &= near.shortlyAfter(bits[w]) | unseen;
    }
  }

  /** Replaces each word by the bits set up to it: one long loop is quicker than many short ones. */
  private static void accumulateCounts(long[] bits, int words) {
    long count = 0;
    for (int w = 0; w < words; w++) {
      count += Long.bitCount(bits[w]);
      bits[w] = count;
    }
  }

  private boolean hasLanes(long[] bits, int offset, int words) {
    long previous = 0;
    long previousSeconds = 0;
    Lanes lanes = new Lanes();
    for (int i = offset; i < offset + words; i++) {
      long seconds = bits[i] & (reach.shortlyAfter(bits[i]) | reach.carried(previous) | skipSecond);
      if (lanes.suffice(
          seconds & (reach.shortlyAfter(seconds) | reach.carried(previousSeconds) | skipThird))) {
        return true;
      }
      previous = bits[i];
      previousSeconds = seconds;
    }
    return false;
  }

  /** The same as {@link #hasLanes}, with the marks made in loops that vectorise. */
  private boolean longSetHasLanes(long[] bits, int offset, int words) {
    if (longSet.length != words) {
      longSet = new long[words];
      wordBefore = new long[words];
    }
    System.arraycopy(bits, offset, longSet, 0, words);
    keepFollowers(longSet, skipSecond);
    keepFollowers(longSet, skipThird);
    Lanes lanes = new Lanes();
    for (long marks : longSet) {
      if (lanes.suffice(marks)) {
        return true;
      }
    }
    return false;
  }

  private void keepFollowers(long[] bits, long skip) {
    long[] before = wordBefore;
    Reach near = reach;
    System.arraycopy(bits, 0, before, 1, bits.length - 1);
    before[0] = 0;
    for (int w = 0; w < bits.length; w++) {
      before[w] = near.carried(before[w]) | skip;
    }
    for (int w = 0; w < bits.length; w++) {
      bits[w] &= near.shortlyAfter(bits[w]) | before[w];
    }
  }

  /** Counts the lanes with a mark, afresh after each break that no chain could bridge. */
  private final class Lanes {
    private int count;
    private int sinceMark;

    /** Takes the next word's marks. */
    boolean suffice(long marks) {
      int unbroken = (sinceMark + Long.numberOfTrailingZeros(marks) - longestBreak) >> 31;
      count =
          (count & unbroken)
              + Long.bitCount((((marks & ~laneTops) + ~laneTops) | marks) & laneTops);
      int unmarked = Long.numberOfLeadingZeros(marks);
      sinceMark = (sinceMark & -(unmarked >>> 6)) + unmarked;
      return count >= minSeasons;
    }
  }
}
