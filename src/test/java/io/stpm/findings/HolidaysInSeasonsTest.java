package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.MonthDay;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holidays, seasons and weekdays in one series, none of which may be told for another. */
class HolidaysInSeasonsTest {
  @TempDir Path scratch;

  private Run mine(World world) {
    return Run.mine(scratch, world.write(scratch), "--max-length=1").succeeded();
  }

  private List<String> yearlyClaims(
      int years, ToDoubleFunction<LocalDateTime> shape, double spread) {
    return mine(World.ofDays(1, years).with("x", shape, spread)).claims().stream()
        .filter(claim -> claim.contains("year"))
        .toList();
  }

  private static boolean isIn(LocalDateTime time, String first, String last) {
    boolean begun = !MonthDay.from(time).isBefore(MonthDay.parse("--" + first));
    boolean ended = MonthDay.from(time).isAfter(MonthDay.parse("--" + last));
    return first.compareTo(last) <= 0 ? begun && !ended : begun || !ended;
  }

  private static boolean isWeekend(LocalDateTime time) {
    return time.getDayOfWeek().getValue() > 5;
  }

  private static boolean isNth(LocalDateTime time, int nth, DayOfWeek day, Month month) {
    return time.getMonth() == month
        && time.getDayOfWeek() == day
        && (time.getDayOfMonth() + 6) / 7 == nth;
  }

  private static double winter(LocalDateTime time) {
    return isIn(time, "11-01", "02-29") ? 130 : 100;
  }

  @Test
  void aLongHolidayInterruptsASeasonThatGoesTheOtherWay() {
    assertThat(yearlyClaims(12, time -> isIn(time, "12-24", "01-01") ? 60 : winter(time), 3))
        .contains(
            "x is low every year, 24 December to 1 January (Christmas and New Year)",
            "x is high every year, January and February, November to late December")
        .filteredOn(claim -> claim.contains("high"))
        .hasSize(1);
  }

  @Test
  void aDayOffOrASlightHolidayDoesNot() {
    assertThat(yearlyClaims(12, time -> isIn(time, "12-25", "12-25") ? 60 : winter(time), 3))
        .contains(
            "x is low every year, 25 December (Christmas)",
            "x is high every year, November to February");
    assertThat(yearlyClaims(12, time -> isIn(time, "12-24", "01-01") ? 118 : winter(time), 2))
        .contains("x is high every year, November to February");
  }

  @Test
  void aHolidayAndTheDaysBesideItArePartOfNoSeason() {
    ToDoubleFunction<LocalDateTime> shape =
        time -> {
          int daysAway = Math.abs((time.getDayOfYear() + 186) % 365 - 183) - 4;
          double drop = isIn(time, "12-24", "01-01") ? 600 : 290 * Math.pow(0.75, daysAway);
          return 1400 + 120 * World.yearly(time, 10) - drop;
        };

    for (int seed = 1; seed <= 5; seed++) {
      List<String> claims = mine(World.ofDays(seed, 12).with("x", shape, 35)).claims();

      assertThat(claims)
          .contains("x is low every year, 24 December to 1 January (Christmas and New Year)");
      assertThat(claims)
          .filteredOn(claim -> claim.contains("March") || claim.contains("May"))
          .satisfiesExactlyInAnyOrder(
              high -> assertThat(high).matches("x is high \\D*January to \\D* and \\D*December"),
              low -> assertThat(low).matches("x is low \\D*May to \\D*"));
    }
  }

  @Test
  void theWeeksAfterATroughAreNoHolidays() {
    ToDoubleFunction<LocalDateTime> shape =
        time ->
            (isWeekend(time) ? (isIn(time, "12-15", "02-15") ? 35 : 50) : 100)
                * (isIn(time, "12-17", "01-08") ? 0.8 : 1)
                * (isIn(time, "12-24", "01-01") ? 0.6 : 1)
                * (isNth(time, 3, DayOfWeek.MONDAY, Month.JANUARY) ? 0.7 : 1);

    assertThat(yearlyClaims(20, shape, 2))
        .contains("x is low every year, 24 December to 1 January (Christmas and New Year)")
        .noneMatch(claim -> claim.contains("day of January") && claim.contains("after"));
  }

  @Test
  void aHolidayIsAsLargeAsWhatItAddsToItsWeekday() {
    ToDoubleFunction<LocalDateTime> shape =
        time ->
            (isWeekend(time) ? 40 : 100)
                - (isNth(time, 2, DayOfWeek.SUNDAY, Month.MAY) ? 8 : 0)
                - (isNth(time, 2, DayOfWeek.MONDAY, Month.OCTOBER) ? 25 : 0);

    assertThat(yearlyClaims(12, shape, 2))
        .containsExactly(
            "x is low every year, the second Monday of October (Columbus Day or Canada's"
                + " Thanksgiving)");
  }

  @Test
  void aDayThatAnotherHolidayOftenTakesIsNotHighEveryYear() {
    ToDoubleFunction<LocalDateTime> shape =
        time ->
            (isIn(time, "07-04", "07-05") ? 20 : isWeekend(time) ? 40 : 100)
                + (isNth(time, 1, DayOfWeek.WEDNESDAY, Month.JULY) ? 22 : 0);

    assertThat(yearlyClaims(21, shape, 2))
        .containsExactly("x is low every year, 4 and 5 July (US Independence Day)");
  }

  @Test
  void theLeapDayIsToldAsSuchWithItsNextDate() {
    World world = new World(1, World.every(Duration.ofDays(1), "1996-01-01", 8900));
    Run run = mine(world.with("x", time -> isIn(time, "02-29", "02-29") ? 20 : 100, 3));

    assertThat(run.claims()).containsExactly("x is low every leap year, 29 February");
    assertThat(run.findings().get(0)).containsEntry("next_season", "2024-02-29");
  }

  @Test
  void aFlagThatIsRaisedOneHourInAYearHasNoShapeOfTheDay() {
    World world = World.ofHours(1, 5 * 365);
    Run run =
        mine(
            world.with(
                "fair",
                time ->
                    isNth(time, 4, DayOfWeek.THURSDAY, Month.NOVEMBER) && time.getHour() == 0
                        ? 1
                        : 0,
                0));

    assertThat(run.rows("seasons").stream().map(row -> row.get("cycle").asText()))
        .containsOnly("1y");
  }
}
