package io.stpm.core;

import java.util.List;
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

  /** At most {@code most} of the items, evenly spread. */
  public static <T> List<T> some(List<T> items, int most) {
    int count = Math.min(most, items.size());
    IntStream indexes = IntStream.range(0, count).map(i -> index(i, count, items.size()));
    return indexes.mapToObj(items::get).toList();
  }
}
