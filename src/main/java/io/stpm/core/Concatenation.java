package io.stpm.core;

import java.lang.reflect.Array;
import java.util.List;
import java.util.function.Function;

/** Joins arrays end to end. */
public final class Concatenation {
  private Concatenation() {}

  public static <T, A> A of(List<T> parts, Function<T, A> arrayOf) {
    return of(parts.stream().map(arrayOf).toList());
  }

  /** Joins at least one array. One alone is returned as it is. */
  @SuppressWarnings("unchecked") // The new array has the class of the first.
  public static <A> A of(List<A> arrays) {
    if (arrays.size() == 1) {
      return arrays.get(0);
    }
    int length = arrays.stream().mapToInt(Array::getLength).sum();
    A all = (A) Array.newInstance(arrays.get(0).getClass().getComponentType(), length);
    int at = 0;
    for (A array : arrays) {
      System.arraycopy(array, 0, all, at, Array.getLength(array));
      at += Array.getLength(array);
    }
    return all;
  }
}
