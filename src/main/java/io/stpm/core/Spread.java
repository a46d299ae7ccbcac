package io.stpm.core;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Evenly spread samples that are the same on every run. */
public final class Spread {
  private static final double GOLDEN = 0.6180339887498949;

  private Spread() {}

  /** The i-th of a count of indexes below a total: evenly spread, but in step with no cycle. */
  public static int index(int i, int count, int total) {
    if (count == total) {
      return i;
    }
    // Multiples of the golden ratio never fall into step.
    double within = i * GOLDEN - Math.floor(i * GOLDEN);
    int from = (int) ((double) i * total / count);
    return from + (int) (within * ((int) ((i + 1.0) * total / count) - from));
  }

  /** At most {@code most} of the indexes below a total, evenly spread. */
  public static int[] indexes(int total, int most) {
    int[] indexes = new int[Math.max(0, Math.min(most, total))];
    for (int i = 0; i < indexes.length; i++) {
      indexes[i] = index(i, indexes.length, total);
    }
    return indexes;
  }

  public static Set<Integer> set(int total, int most) {
    return IntStream.of(indexes(total, most)).boxed().collect(Collectors.toSet());
  }

  public static <T> List<T> some(List<T> items, int most) {
    return IntStream.of(indexes(items.size(), most)).mapToObj(items::get).toList();
  }
}
