package io.stpm.core;

import java.util.Arrays;

/** Numbers distinct pairs of longs from 0, in the order in which they come, with none boxed. */
public final class PairCodes {
  private long[] pairs = new long[8];
  private int size;

  /**
   * An open-addressing hash table with linear probing. It is at most a quarter full, so that most
   * lookups take one probe.
   */
  private int[] codePlusOne = new int[2 * pairs.length];

  public int size() {
    return size;
  }

  public long first(int code) {
    return pairs[2 * code];
  }

  /**
   * The code of a pair. A new pair gets the next code, which is the {@link #size} before the call.
   */
  public int code(long first, long second) {
    int code = codePlusOne[placeOf(first, second)] - 1;
    return code >= 0 ? code : learn(first, second);
  }

  private int learn(long first, long second) {
    if (2 * size == pairs.length) {
      pairs = Arrays.copyOf(pairs, 2 * pairs.length);
      codePlusOne = new int[2 * pairs.length];
      for (int code = 0; code < size; code++) {
        codePlusOne[placeOf(pairs[2 * code], pairs[2 * code + 1])] = code + 1;
      }
    }
    pairs[2 * size] = first;
    pairs[2 * size + 1] = second;
    codePlusOne[placeOf(first, second)] = size + 1;
    return size++;
  }

  private int placeOf(long first, long second) {
    int mask = codePlusOne.length - 1;
    // Multiplicative hashing: only the top bits of a product depend on all bits of its factors.
    long hash = (first + second * 0xD1342543DE82EF95L) * 0x9E3779B97F4A7C15L;
    int place = (int) (hash >>> Long.numberOfLeadingZeros(mask));
    for (int code; (code = codePlusOne[place] - 1) >= 0; place = (place + 1) & mask) {
      if (pairs[2 * code] == first && pairs[2 * code + 1] == second) {
        break;
      }
    }
    return place;
  }
}
