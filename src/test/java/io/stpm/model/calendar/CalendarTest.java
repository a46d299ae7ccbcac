package io.stpm.model.calendar;

import static io.stpm.model.calendar.Anchor.InMonth.ALL_DAYS;
import static io.stpm.model.calendar.Anchor.InMonth.BUSINESS_DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarTest {
  private static int day(String date) {
    return (int) LocalDate.parse(date).toEpochDay();
  }

  private static String dates(Anchor anchor, String from, String to) {
    return IntStream.of(anchor.daysBetween(day(from), day(to)))
        .mapToObj(day -> LocalDate.ofEpochDay(day).toString())
        .collect(Collectors.joining(" "));
  }

  @Test
  void theFieldsOfADayAreThoseOfJavaTime() {
    for (int day = day("1500-01-01"); day < day("2500-01-01"); day += 13) {
      LocalDate date = LocalDate.ofEpochDay(day);
      assertThat(
              List.of(
                  Days.year(day),
                  Days.month(day) + 1,
                  Days.ofMonth(day) + 1,
                  Days.weekday(day) + 1))
          .containsExactly(
              date.getYear(),
              date.getMonthValue(),
              date.getDayOfMonth(),
              date.getDayOfWeek().getValue());
      assertThat(Days.firstOfMonth(Days.monthsSince1970(day)))
          .isEqualTo(date.withDayOfMonth(1).toEpochDay());
    }
  }

  /** With the years on which simpler rules fail. */
  @ParameterizedTest
  @CsvSource({
    "EASTER, 1954-04-18 1981-04-19 2008-03-23 2011-04-24 2024-03-31 2038-04-25",
    "ORTHODOX_EASTER, 2010-04-04 2016-05-01 2021-05-02 2024-05-05 2025-04-20",
    "LUNAR_NEW_YEAR, 1966-01-21 1985-02-20 2004-01-22 2007-02-18 2015-02-19 2024-02-10 2027-02-06"
        + " 2034-02-19",
    "EID_AL_FITR, 2020-05-24 2023-04-21 2024-04-10",
    "EID_AL_ADHA, 2021-07-20 2024-06-16"
  })
  void aFeastFallsOnItsKnownDates(Feast feast, String known) {
    for (String date : known.split(" ", -1)) {
      String year = date.substring(0, 4);
      assertThat(dates(new Anchor.AfterFeast(feast, 0), year + "-01-01", year + "-12-31"))
          .isEqualTo(date);
    }
  }

  @Test
  void aYearMayHaveAnEidTwiceAndAnAncientOneHasNone() {
    Anchor eid = new Anchor.AfterFeast(Feast.EID_AL_FITR, 0);

    assertThat(dates(eid, "2000-01-01", "2001-01-01")).isEqualTo("2000-01-08 2000-12-27");
    assertThat(dates(eid, "1700-01-01", "1710-01-01")).isEmpty();
  }

  @Test
  void daysOfMonthsAreCountedFromEitherEnd() {
    assertThat(dates(new Anchor.InMonth(12, 10, 4, 3), "2018-01-01", "2020-01-01"))
        .isEqualTo("2018-11-22 2019-11-28");
    assertThat(dates(new Anchor.InMonth(12, 4, -1, 0), "2020-01-01", "2022-01-01"))
        .isEqualTo("2020-05-25 2021-05-31");
    assertThat(dates(new Anchor.InMonth(1, 0, -1, BUSINESS_DAYS), "2024-02-01", "2024-04-01"))
        .isEqualTo("2024-02-29 2024-03-29");
    assertThat(dates(new Anchor.InMonth(3, 0, 1, BUSINESS_DAYS), "2023-01-01", "2023-05-01"))
        .isEqualTo("2023-01-02 2023-04-03");
    assertThat(dates(new Anchor.InMonth(1, 0, 31, ALL_DAYS), "2023-01-01", "2023-05-01"))
        .isEqualTo("2023-01-31 2023-03-31");
  }

  @ParameterizedTest
  @CsvSource({
    "365.25,365",
    "365.25,12",
    "365.25,4",
    "91.3125,93",
    "30.4375,31",
    "7,7",
    "1,24",
    "14.77,14"
  })
  void aTimeLiesInItsCell(double length, int bins) {
    PhaseBins phases = new PhaseBins(Cycle.ofDays(length), bins);
    for (double time = day("1967-01-01") + 0.01; time < day("1973-01-01"); time += 0.73) {
      long cell = phases.cell(time);
      assertThat(time).isBetween(phases.start(cell), phases.start(cell + 1));
    }
  }

  @Test
  void theWindowsOfAConditionCoverItsWeek() {
    Stretches mornings =
        new Stretches(
            new PhaseBins(Cycle.DAY, 24),
            List.of(new Stretches.Stretch(6, 6)),
            new Condition(Condition.WEEKENDS, Condition.ALWAYS.months()));
    int saturday = day("2024-06-01");

    assertThat(mornings.windowsFrom(saturday - 3))
        .containsExactly(
            new UsualTime.Window(saturday + 0.25, saturday + 0.5),
            new UsualTime.Window(saturday + 1.25, saturday + 1.5));
  }

  @Test
  void theWindowOfARuleIsItsNextRunHoweverFarOff() {
    DayRule easter = new DayRule(new Anchor.AfterFeast(Feast.EASTER, 0), -2, 1);

    assertThat(easter.windowsFrom(day("2024-04-05")))
        .containsExactly(new UsualTime.Window(day("2025-04-18"), day("2025-04-22")));
  }

  @Test
  void theFieldsOfADayAreThoseOfItsDate() {
    for (int day = -300_000; day < 300_000; day++) {
      LocalDate date = LocalDate.ofEpochDay(day);
      int[] own = {Days.monthsSince1970(day), Days.ofMonth(day), Days.ofYear(day)};
      int months = 12 * (date.getYear() - 1970) + date.getMonthValue() - 1;
      assertArrayEquals(
          new int[] {months, date.getDayOfMonth() - 1, date.withYear(1970).getDayOfYear() - 1},
          own);
    }
  }
}
