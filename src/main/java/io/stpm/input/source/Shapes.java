package io.stpm.input.source;

import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.input.table.Lexicon;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Sorts files by their columns into those that are stacked, as parts of one table. */
final class Shapes {
  /**
   * The fewest files that are one table though they share only their time, as those of sensors do.
   */
  static final int FEWEST_STACKED_FILES = 20;

  private static final List<Lexicon> TIMES =
      List.of(Lexicon.TIME, Lexicon.TICK, Lexicon.CALENDAR_UNIT, Lexicon.HOUR, Lexicon.MINUTE);

  /**
   * The shape of a header: its names of times, and its names of measures, which are neither times
   * nor things.
   */
  private record Shape(Set<String> times, Set<String> measures) {
    static Shape of(List<String> header) {
      List<String> names = header.stream().map(Words::plainName).toList();
      Function<Predicate<String>, Set<String>> where =
          test ->
              names.stream()
                  .filter(test)
                  .map(name -> name.replace(" ", ""))
                  .collect(Collectors.toSet());
      Predicate<String> time = Shapes::namesTime;
      return new Shape(where.apply(time), where.apply(time.or(Lexicon::namesAThing).negate()));
    }

    /**
     * Whether two shapes have the same times and share half their measures. Exports gain and rename
     * a few columns over the years, and keep most.
     */
    boolean isLike(Shape other) {
      long shared = measures.stream().filter(other.measures::contains).count();
      return times.equals(other.times)
          && 2 * shared >= Math.min(measures.size(), other.measures.size());
    }
  }

  private Shapes() {}

  /** The items of each shape, in their order. */
  static <T> List<List<T>> of(List<T> items, Function<T, List<String>> header) {
    Map<List<String>, Shape> shapes = new HashMap<>();
    List<Map.Entry<T, Shape>> all =
        items.stream()
            .map(item -> Map.entry(item, shapes.computeIfAbsent(header.apply(item), Shape::of)))
            .toList();
    if (shapes.size() >= FEWEST_STACKED_FILES
        && Groups.by(shapes.values(), Shape::times).size() == 1) {
      return List.of(items);
    }
    return Groups.alike(all, (one, other) -> one.getValue().isLike(other.getValue())).stream()
        .map(alike -> alike.stream().map(Map.Entry::getKey).toList())
        .toList();
  }

  static boolean namesTime(String plainName) {
    return TIMES.stream().anyMatch(time -> time.names(plainName));
  }
}
