package io.stpm.core;

import java.util.Arrays;

/** Bitmaps as ranges of a {@code long[]}. Bit 0 of the first word is position 1. */
public final class Bits {
  private Bits() {}

  /** How many words hold this many bits. */
  public static int words(int bits) {
    return (bits + 63) >>> 6;
  }

  /** A bitmap of so many words in which every bit is set. */
  public static long[] full(int words) {
    long[] bits = new long[words];
    Arrays.fill(bits, -1);
    return bits;
  }

  public static void set(long[] bits, int bit) {
    bits[bit >>> 6] |= 1L << bit;
  }

  public static boolean get(long[] bits, int bit) {
    return (bits[bit >>> 6] & (1L << bit)) != 0;
  }

  /** Sets the bits from {@code from} up to, but not including, {@code to}. */
  public static void fill(long[] bits, int from, int to) {
    if (from >= to) {
      return;
    }
    int first = from >>> 6;
    int last = (to - 1) >>> 6;
    for (int word = first; word <= last; word++) {
      bits[word] |= (word == first ? -1L << from : -1L) & (word == last ? -1L >>> -to : -1L);
    }
  }

  public static int count(long[] bits) {
    return count(bits, 0, bits.length);
  }

  public static int count(long[] bits, int offset, int words) {
    int count = 0;
    for (int word = offset; word < offset + words; word++) {
      count += Long.bitCount(bits[word]);
    }
    return count;
  }

  /** How many bits are set in both bitmaps. */
  public static int countBoth(long[] one, long[] other) {
    int count = 0;
    for (int word = 0; word < one.length; word++) {
      count += Long.bitCount(one[word] & other[word]);
    }
    return count;
  }

  /** How many bits are set from {@code first} to {@code last}, both included. */
  public static int countBetween(long[] bits, int offset, int first, int last) {
    int word = offset + (first >>> 6);
    int lastWord = offset + (last >>> 6);
    int count = 0;
    long rest = bits[word] & (-1L << first);
    while (word < lastWord) {
      count += Long.bitCount(rest);
      rest = bits[++word];
    }
    return count + Long.bitCount(rest & (-1L >>> ~last));
  }

  /**
   * The n-th set bit from {@code first} on, or a number above {@code last} if none is up to there.
   */
  public static int select(long[] bits, int offset, int first, int last, int n) {
    int word = first >>> 6;
    long rest = bits[offset + word] & (-1L << first);
    int wanted = n;
    while (Long.bitCount(rest) < wanted) {
      wanted -= Long.bitCount(rest);
      if (++word > last >>> 6) {
        return Integer.MAX_VALUE;
      }
      rest = bits[offset + word];
    }
    for (; wanted > 1; wanted--) {
      rest &= rest - 1;
    }
    return (word << 6) + Long.numberOfTrailingZeros(rest);
  }

  /** Keeps in {@code bits} only what is also in {@code mask}. */
  public static void and(long[] bits, long[] mask) {
    for (int word = 0; word < bits.length; word++) {
      bits[word] &= mask[word];
    }
  }

  /** Adds to {@code bits} what is in {@code more}, and returns {@code bits}. */
  public static long[] or(long[] bits, long[] more) {
    for (int word = 0; word < more.length; word++) {
      bits[word] |= more[word];
    }
    return bits;
  }

  public static boolean isEmpty(long[] bits) {
    for (long word : bits) {
      if (word != 0) {
        return false;
      }
    }
    return true;
  }
}
