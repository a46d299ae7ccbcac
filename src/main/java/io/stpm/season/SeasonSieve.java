package io.stpm.season;

import io.stpm.model.Thresholds;

/**
 * Rejects most hopeless support sets in a few branch-free steps per word. It never rejects one that
 * the season bound accepts.
 *
 * <p>It marks the positions that end a piece of three, since only those can end a season. Seasons
 * end far apart, so each lane of a word (a power of two no wider than that distance) holds at most
 * one end, and the lanes with a mark bound the number of seasons.
 */
public final class SeasonSieve {
  /** Three doubling shifts reach this far. With longer periods pieces are few and cheap anyway. */
  private static final int LONGEST_PERIOD = 8;

  private final boolean applies;
  private final int period;
  private final int shift1;
  private final int shift2;
  private final int shift3;
  private final long skipSecond;
  private final long skipThird;
  private final long laneTops;
  private final int longestBreak;
  private final int minSeasons;

  public SeasonSieve(Thresholds thresholds) {
    period = thresholds.maxPeriod();
    applies = period <= LONGEST_PERIOD;
    shift1 = Math.min(1, period - 1);
    shift2 = Math.min(2, period - 1 - shift1);
    shift3 = period - 1 - shift1 - shift2;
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
  }

  public boolean passes(long[] bits, int offset, int words) {
    if (!applies) {
      return true;
    }
    long previous = 0;
    long previousSeconds = 0;
    int lanes = 0;
    int sinceMark = 0;
    for (int i = offset; i < offset + words; i++) {
      long word = bits[i];
      long seconds = word & (shortlyAfter(word, previous) | skipSecond);
      long marks = seconds & (shortlyAfter(seconds, previousSeconds) | skipThird);
      previous = word;
      previousSeconds = seconds;
      int unbroken = (sinceMark + Long.numberOfTrailingZeros(marks) - longestBreak) >> 31;
      lanes =
          (lanes & unbroken)
              + Long.bitCount((((marks & ~laneTops) + ~laneTops) | marks) & laneTops);
      int unmarked = Long.numberOfLeadingZeros(marks);
      sinceMark = (sinceMark & -(unmarked >>> 6)) + unmarked;
      if (lanes >= minSeasons) {
        return true;
      }
    }
    return false;
  }

  /** The positions at most one period after a set bit of this word or of the one before. */
  private long shortlyAfter(long word, long previous) {
    long after = word << 1;
    after |= after << shift1;
    after |= after << shift2;
    after |= after << shift3;
    int reach = period - Long.numberOfLeadingZeros(previous);
    return after | ((1L << (reach & ~(reach >> 31))) - 1);
  }
}
