package io.stpm.model.calendar;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A named holiday, in all the years that are known.
 *
 * @param days its dates as days since 1970, ascending and distinct
 */
public record Holiday(String name, int[] days) implements Serializable {
  static final String UNNAMED = "holiday";

  /** One day off, with the name of its holiday. */
  record Day(String name, LocalDate date) {}

  /** Gathers days into one holiday for each name, in the order of their first days. */
  static List<Holiday> listOf(List<Day> days) {
    return days.stream().collect(Collectors.groupingBy(Day::name)).values().stream()
        .map(Holiday::of)
        .sorted(Comparator.comparingInt((Holiday one) -> one.days[0]).thenComparing(Holiday::name))
        .toList();
  }

  private static Holiday of(List<Day> ofOneName) {
    IntStream days = ofOneName.stream().mapToInt(day -> (int) day.date.toEpochDay());
    return new Holiday(ofOneName.get(0).name, days.sorted().distinct().toArray());
  }
}
