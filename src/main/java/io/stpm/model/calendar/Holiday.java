package io.stpm.model.calendar;

import io.stpm.core.Groups;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A named holiday, in all the years that are known. Its days that touch are one holiday.
 *
 * @param days its dates as days since 1970, ascending and distinct
 */
public record Holiday(String name, int[] days) implements Serializable {
  static final String UNNAMED = "holiday";

  /** The most days between a holiday and its feast: the lunar new year ends with the full moon. */
  private static final int NEAR_FEAST = 15;

  /** So many dates follow a lunar feast by no chance. */
  private static final int FEWEST_MATCHES = 3;

  /** One day off, with the name of its holiday. */
  record Day(String name, LocalDate date) {}

  /** Gathers days into one holiday for each name, in the order of their first days. */
  static List<Holiday> listOf(List<Day> days) {
    Comparator<Holiday> byFirstDay = Comparator.comparingInt(holiday -> holiday.days[0]);
    Stream<Holiday> holidays = Groups.by(days, Day::name).stream().map(Holiday::of);
    return holidays.sorted(byFirstDay.thenComparing(Holiday::name)).toList();
  }

  /** The first day of each time that the holiday comes. */
  IntStream starts() {
    return IntStream.range(0, days.length)
        .filter(i -> i == 0 || days[i - 1] < days[i] - 1)
        .map(i -> days[i]);
  }

  /** The number of the holiday's days from one on, without a break. */
  int lengthFrom(int day) {
    int first = Arrays.binarySearch(days, day);
    int length = 0;
    while (first >= 0 && first + length < days.length && days[first + length] == day + length) {
      length++;
    }
    return length;
  }

  int usualLength() {
    int[] lengths = starts().map(this::lengthFrom).sorted().toArray();
    return lengths[(lengths.length - 1) / 2];
  }

  /**
   * The holiday up to a day. A table of lunar dates ends with the year in which it was written, so
   * it goes on by the feast that most of its dates follow.
   */
  Holiday continuedTo(int end) {
    int[] starts = starts().toArray();
    int last = days[days.length - 1];
    for (Feast feast : List.of(Feast.LUNAR_NEW_YEAR, Feast.EID_AL_FITR, Feast.EID_AL_ADHA)) {
      int[] feasts = feast.daysBetween(starts[0] - NEAR_FEAST, end);
      for (int offset = -NEAR_FEAST; offset <= NEAR_FEAST; offset++) {
        int after = offset;
        IntPredicate follows = day -> Arrays.binarySearch(feasts, day - after) >= 0;
        long matches = IntStream.of(starts).filter(follows).count();
        if (matches >= FEWEST_MATCHES && 2 * matches > starts.length) {
          IntStream coming = IntStream.of(feasts).filter(day -> day > last + NEAR_FEAST);
          IntStream later =
              coming.flatMap(day -> IntStream.range(day + after, day + after + usualLength()));
          return new Holiday(name, IntStream.concat(IntStream.of(days), later).toArray());
        }
      }
    }
    return this;
  }

  private static Holiday of(List<Day> ofOneName) {
    IntStream days = ofOneName.stream().mapToInt(day -> (int) day.date.toEpochDay());
    return new Holiday(ofOneName.get(0).name, days.sorted().distinct().toArray());
  }
}
