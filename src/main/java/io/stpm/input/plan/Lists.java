package io.stpm.input.plan;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Steps from lists to unmodifiable lists, in the order of their items. */
final class Lists {
  private Lists() {}

  static <T> List<T> filter(Collection<T> items, Predicate<T> test) {
    return items.stream().filter(test).toList();
  }

  static <T, R> List<R> map(Collection<T> items, Function<T, R> each) {
    return items.stream().map(each).toList();
  }

  static <T> List<T> concat(Collection<T> first, Collection<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
