package io.stpm.model.calendar;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;

/**
 * A named holiday, in all the years that are known.
 *
 * @param days its dates as days since 1970, ascending and distinct
 */
public record Holiday(String name, int[] days) implements Serializable {
  static final String UNNAMED = "holiday";

  /** One for each name, in the order of their first days. */
  static List<Holiday> listOf(Map<String, SortedSet<Integer>> daysByName) {
    return daysByName.entrySet().stream()
        .map(
            named ->
                new Holiday(
                    named.getKey(), named.getValue().stream().mapToInt(day -> day).toArray()))
        .sorted(
            Comparator.comparingInt((Holiday holiday) -> holiday.days[0])
                .thenComparing(Holiday::name))
        .toList();
  }
}
