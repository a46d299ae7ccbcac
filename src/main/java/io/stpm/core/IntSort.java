package io.stpm.core;

import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** A merge sort of unboxed indexes, which is quick on the nearly sorted ones that series give. */
public final class IntSort {
  private IntSort() {}

  /** The indexes from 0 up to a count, in this order; equal ones keep their own. */
  public static int[] order(int count, IntBinaryOperator order) {
    int[] indexes = IntStream.range(0, count).toArray();
    sort(indexes, new int[count], 0, count, order);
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

  private static void sort(int[] values, int[] spare, int from, int to, IntBinaryOperator order) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(values, spare, from, middle, order);
    sort(values, spare, middle, to, order);
    if (order.applyAsInt(values[middle - 1], values[middle]) <= 0) {
      return;
    }
    System.arraycopy(values, from, spare, from, middle - from);
    for (int left = from, right = middle, at = from; left < middle; at++) {
      boolean takeLeft = right == to || order.applyAsInt(spare[left], values[right]) <= 0;
      values[at] = takeLeft ? spare[left++] : values[right++];
    }
  }
}
