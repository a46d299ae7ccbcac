package io.stpm.input.source;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.input.table.Lexicon;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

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
      Predicate<String> time = Shapes::namesTime;
      return new Shape(where(names, time), where(names, time.or(Lexicon::namesAThing).negate()));
    }

    private static Set<String> where(List<String> names, Predicate<String> test) {
      return names.stream().filter(test).map(name -> name.replace(" ", "")).collect(toSet());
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
    IdentityHashMap<T, Shape> shapeOf = new IdentityHashMap<>();
    items.forEach(item -> shapeOf.put(item, shapes.computeIfAbsent(header.apply(item), Shape::of)));
    Function<T, Shape> shape = item -> requireNonNull(shapeOf.get(item));
    boolean sameTimes = Groups.by(shapes.values(), Shape::times).size() == 1;
    return sameTimes && shapes.size() >= FEWEST_STACKED_FILES
        ? List.of(items)
        : Groups.alike(items, (one, other) -> shape.apply(one).isLike(shape.apply(other)));
  }

  static boolean namesTime(String plainName) {
    return TIMES.stream().anyMatch(time -> time.names(plainName));
  }
}
