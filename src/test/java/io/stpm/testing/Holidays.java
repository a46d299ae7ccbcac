package io.stpm.testing;

import io.stpm.model.calendar.Holiday;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Holidays in a form that tests can compare. */
public final class Holidays {
  private Holidays() {}

  /** Such as "Christmas: 2021-12-24 2021-12-25". */
  public static List<String> lines(List<Holiday> holidays) {
    return holidays.stream()
        .map(
            holiday ->
                Arrays.stream(holiday.days())
                    .mapToObj(day -> LocalDate.ofEpochDay(day).toString())
                    .collect(Collectors.joining(" ", holiday.name() + ": ", "")))
        .toList();
  }
}
