package io.stpm.core;

import java.util.Arrays;
import java.util.Map;

/** Arrays and maps of counts. */
public final class Counts {
  private Counts() {}

  /** Adds more counts to the first map, and returns that map. */
  public static <K, M extends Map<K, Long>> M add(M counts, Map<K, Long> more) {
    more.forEach((key, count) -> counts.merge(key, count, Long::sum));
    return counts;
  }

  public static long total(Map<?, Long> counts) {
    return counts.values().stream().mapToLong(count -> count).sum();
  }

  /** How many values are above the one before, and how many below it. */
  public static long[] risesAndFalls(double[] values) {
    long[] moves = new long[2];
    for (int i = 1; i < values.length; i++) {
      moves[0] += values[i] > values[i - 1] ? 1 : 0;
      moves[1] += values[i] < values[i - 1] ? 1 : 0;
    }
    return moves;
  }

  /** Replaces each count by the sum of those up to it. */
  public static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** A new array that holds the sum at each index. */
  public static long[] sum(long[] one, long[] other) {
    long[] sum = new long[one.length];
    Arrays.setAll(sum, i -> one[i] + other[i]);
    return sum;
  }
}
