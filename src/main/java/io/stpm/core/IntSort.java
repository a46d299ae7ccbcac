package io.stpm.core;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.stream.IntStream;

/** The order of an array's indexes, for sorting several parallel arrays by one of them. */
public final class IntSort {
  private IntSort() {}

  /**
   * The indexes from 0 up to a count, sorted by a comparator. Merge sort is stable, and quick on
   * the nearly sorted indexes that series give.
   */
  public static int[] order(int count, IntComparator order) {
    int[] indexes = IntStream.range(0, count).toArray();
    IntArrays.mergeSort(indexes, order);
    return indexes;
  }

  /** The indexes of these keys, ascending by key. */
  public static int[] order(long[] keys) {
    return order(keys.length, (one, other) -> Long.compare(keys[one], keys[other]));
  }

  /** Whether no key is below the one before. */
  public static boolean isAscending(long[] keys) {
    return rises(keys, 0);
  }

  public static boolean isStrictlyAscending(long[] keys) {
    return rises(keys, 1);
  }

  private static boolean rises(long[] keys, int least) {
    for (int i = 1; i < keys.length; i++) {
      if (keys[i] < keys[i - 1] + least) {
        return false;
      }
    }
    return true;
  }
}
