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
final class SeasonSieve {

  private static final int CHUNK_WORDS = 2048;

  /**
   * The words from which the first test is skipped: a set this long nearly always has enough
   * positions shortly after others.
   */
  private static final int LONG_SET_WORDS = 256;

  private final int period;
  private final Reach reach;
  private final long skipSecond;
  private final long skipThird;
  private final long laneTops;
  private final int longestBreak;
  private final int minSeasons;
  private final long leastCrowded;
  private long[] chunk = new long[0];
  private long[] marks = new long[0];
  private long[] wordBefore = new long[0];

  SeasonSieve(Thresholds thresholds) {
    period = thresholds.maxPeriod();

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
  void sift(long[] bitmaps, int total, int words, BitSet passes) {
    if (period > Reach.SHORT) {
      // With longer periods the pieces are few, and cheap to find anyway.
      passes.set(0, total);
      return;
    }
    if (marks.length != words) {
      marks = new long[words];
      wordBefore = new long[words];
    }
    if (words >= LONG_SET_WORDS) {
      IntStream.range(0, total).filter(i -> longSetPasses(bitmaps, i * words)).forEach(passes::set);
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
            && shortSetPasses(bitmaps, (first + i) * words)) {
          passes.set(first + i);
        }
      }
    }
  }

  /**
   * Keeps the positions that come shortly after another. Word borders are ignored, to the set's
   * benefit, so that the JIT compiler can vectorise the loop.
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

  /** Marks the positions that end a piece of three, a word at a time, and counts their lanes. */
  private boolean shortSetPasses(long[] bits, int offset) {
    long previous = 0;
    long previousSeconds = 0;
    for (int w = 0; w < marks.length; w++) {
      long word = bits[offset + w];
      long seconds = word & (reach.shortlyAfter(word) | reach.carried(previous) | skipSecond);
      marks[w] =
          seconds & (reach.shortlyAfter(seconds) | reach.carried(previousSeconds) | skipThird);
      previous = word;
      previousSeconds = seconds;
    }
    return hasEnoughLanes();
  }

  /** Makes the same marks as {@link #shortSetPasses}, in several loops that vectorise. */
  private boolean longSetPasses(long[] bits, int offset) {
    System.arraycopy(bits, offset, marks, 0, marks.length);
    keepFollowers(marks, skipSecond);
    keepFollowers(marks, skipThird);
    return hasEnoughLanes();
  }

  /** Keeps the positions that come shortly after another; all of them if {@code skip} is -1. */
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
  private boolean hasEnoughLanes() {
    int count = 0;
    int sinceMark = 0;
    for (long word : marks) {
      int unbroken = (sinceMark + Long.numberOfTrailingZeros(word) - longestBreak) >> 31;
      long markedLanes = (((word & ~laneTops) + ~laneTops) | word) & laneTops;
      count = (count & unbroken) + Long.bitCount(markedLanes);
      if (count >= minSeasons) {
        return true;
      }
      int unmarked = Long.numberOfLeadingZeros(word);
      sinceMark = (sinceMark & -(unmarked >>> 6)) + unmarked;
    }
    return false;
  }
}
