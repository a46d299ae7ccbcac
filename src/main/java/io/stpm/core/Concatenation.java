package io.stpm.core;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/** Joins arrays end to end. One array alone is returned as it is. */
public final class Concatenation {
  private Concatenation() {}

  public static char[] ofChars(List<char[]> parts) {
    return of(parts, char[]::new, part -> part.length);
  }

  public static int[] ofInts(List<int[]> parts) {
    return of(parts, int[]::new, part -> part.length);
  }

  public static long[] ofLongs(List<long[]> parts) {
    return of(parts, long[]::new, part -> part.length);
  }

  public static double[] ofDoubles(List<double[]> parts) {
    return of(parts, double[]::new, part -> part.length);
  }

  private static <A> A of(List<A> parts, IntFunction<A> allocate, ToIntFunction<A> length) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    A all = allocate.apply(parts.stream().mapToInt(length).sum());
    int at = 0;
    for (A part : parts) {
      System.arraycopy(part, 0, all, at, length.applyAsInt(part));
      at += length.applyAsInt(part);
    }
    return all;
  }
}
