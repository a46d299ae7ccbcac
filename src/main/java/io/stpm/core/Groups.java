package io.stpm.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits lists into groups, keeping the order of their items. */
public final class Groups {
  private Groups() {}

  /** The groups of items with equal keys, in the order of their first items. */
  public static <T> List<List<T>> by(Collection<T> items, Function<T, ?> key) {
    Map<Object, List<T>> groups = new LinkedHashMap<>();
    items.forEach(
        item -> groups.computeIfAbsent(key.apply(item), unused -> new ArrayList<>()).add(item));
    return List.copyOf(groups.values());
  }

  /** The indexes in each of some numbered groups, ascending. A negative number is in no group. */
  public static int[][] indexes(int[] groupOf, int groups) {
    int[] sizes = new int[groups];
    for (int group : groupOf) {
      if (group >= 0) {
        sizes[group]++;
      }
    }
    int[][] indexes = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = groupOf.length - 1; i >= 0; i--) {
      if (groupOf[i] >= 0) {
        indexes[groupOf[i]][--sizes[groupOf[i]]] = i;
      }
    }
    return indexes;
  }

  /**
   * The largest group of items with equal keys, and the first of equally large ones; empty if there
   * are no items.
   */
  public static <T> List<T> largest(Collection<T> items, Function<T, ?> key) {
    return by(items, key).stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
  }

  /** Each choice of so many items, in lexicographic order. */
  public static <T> Stream<List<T>> subsets(List<T> items, int size) {
    if (size == 0) {
      return Stream.of(List.of());
    }
    IntFunction<Stream<List<T>>> startingAt =
        i ->
            subsets(items.subList(i + 1, items.size()), size - 1)
                .map(rest -> Stream.concat(Stream.of(items.get(i)), rest.stream()).toList());
    return IntStream.range(0, items.size()).mapToObj(startingAt).flatMap(some -> some);
  }

  /**
   * Groups by leader clustering (Hartigan, 1975): each item joins the first group whose first item
   * it is like.
   */
  public static <T> List<List<T>> alike(Collection<T> items, BiPredicate<T, T> isLike) {
    List<List<T>> groups = new ArrayList<>();
    for (T item : items) {
      Stream<List<T>> like = groups.stream().filter(group -> isLike.test(group.get(0), item));
      Runnable startGroup = () -> groups.add(new ArrayList<>(List.of(item)));
      like.findFirst().ifPresentOrElse(group -> group.add(item), startGroup);
    }
    return groups;
  }
}
