package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The calendars of real life, mined with no flag. The words are what was planted. */
class CalendarsTest {
  private static final List<LocalDate> EASTERS =
      Stream.of(
              "2011-04-24",
              "2012-04-08",
              "2013-03-31",
              "2014-04-20",
              "2015-04-05",
              "2016-03-27",
              "2017-04-16",
              "2018-04-01")
          .map(LocalDate::parse)
          .toList();

  @TempDir Path scratch;

  private Run mine(World world, String... flags) {
    return Run.mine(scratch, world.write(scratch), "--max-length=1", List.of(flags)).succeeded();
  }

  private Run raised(World world, Predicate<LocalDateTime> when, String... flags) {
    return mine(world.with("x", time -> when.test(time) ? 180 : 100, 10), flags);
  }

  @Test
  void holidaysAtTheTurnOfMonthsMakeNoRuleOfTheMonthOrTheQuarter() {
    Run run =
        Run.mine(scratch, "data-samples/chicago-daily.csv", "--series=riders", "--max-length=1");

    assertThat(run.rows("seasons").stream().map(row -> row.get("cycle").asText()))
        .containsOnly("1y", "1w");
    assertThat(run.claims())
        .contains(
            "riders is low every year, the last Monday of May (Memorial Day or the spring bank"
                + " holiday)");
  }

  private static boolean isWeekend(LocalDateTime time) {
    return time.getDayOfWeek().getValue() > 5;
  }

  private static boolean isIn(LocalDateTime time, int from, int to) {
    return time.getHour() >= from && time.getHour() < to;
  }

  private static boolean isWinter(LocalDateTime time) {
    return time.getMonthValue() >= 10 || time.getMonthValue() <= 3;
  }

  private static int daysLeft(LocalDateTime time) {
    return time.toLocalDate().lengthOfMonth() - time.getDayOfMonth();
  }

  @Test
  void weekdaysAndWeekendsHaveHoursOfTheirOwnAndSizesComeFirst() {
    Run run =
        mine(
            World.ofHours(1, 200)
                .with(
                    "riders",
                    time -> (isWeekend(time) ? isIn(time, 12, 16) : isIn(time, 7, 9)) ? 250 : 60,
                    10));

    assertThat(run.claims())
        .contains(
            "riders is high on weekdays, 07:00 to 09:00",
            "riders is high on weekends, 12:00 to 16:00")
        .noneMatch(claim -> claim.contains("every day"));
    assertThat(run.findings().get(0))
        .containsEntry(
            "description",
            "riders is high on weekdays, 07:00 to 09:00: about 250, against 60 at other times of"
                + " those days")
        .containsEntry("condition", "on weekdays")
        .containsEntry("status", "on_time");
    assertThat(Run.parse(run.findings().get(0).get("windows"))).hasSize(5);
  }

  @Test
  void aJobOfOneNightOfTheWeekIsNamed() {
    assertThat(
            raised(
                    World.ofHours(2, 200),
                    time -> time.getDayOfWeek() == DayOfWeek.SUNDAY && isIn(time, 2, 5))
                .claims())
        .startsWith("x is high on Sundays, 02:00 to 05:00");
  }

  @Test
  void theDayAndTheWeekMayChangeWithTheYear() {
    assertThat(
            raised(
                    World.ofHours(3, 800),
                    time -> isWinter(time) ? isIn(time, 6, 9) : isIn(time, 14, 17))
                .claims())
        .containsExactlyInAnyOrder(
            "x is high from October to March, 06:00 to 09:00",
            "x is high from April to September, 14:00 to 17:00");
    assertThat(raised(World.ofDays(3, 5), time -> isWinter(time) && isWeekend(time)).claims())
        .contains("x is high from October to March, Saturday and Sunday");
  }

  @Test
  void jobsWithinTheHourAndOffTheClockAreToldApart() {
    World world =
        new World(4, World.every(Duration.ofMinutes(5), "2021-03-01", 288 * 21))
            .with(
                "hourly",
                time -> (time.getMinute() == 5 ? 60 : 0) + (isIn(time, 9, 17) ? 25 : 0),
                5)
            .with("quarterly", time -> time.getMinute() % 15 == 10 ? 40 : 0, 5);
    double[] noise = world.noise(0);
    world.byRow("sweep", row -> (row % 7 == 2 ? 40 : 0) + 5 * noise[row]);

    assertThat(mine(world).claims())
        .filteredOn(claim -> claim.contains("high"))
        .containsExactlyInAnyOrder(
            "hourly is high every hour, 5 to 10 minutes past",
            "hourly is high every day, 09:00 to 17:00",
            "quarterly is high every 15 minutes, for about 5 minutes, as from 2021-03-22T00:10",
            "sweep is high every 35 minutes, for about 5 minutes, as from 2021-03-22T00:10");
  }

  @Test
  void aTideIsNoHalfDay() {
    World world = World.ofHours(5, 120);
    double[] noise = world.noise(0.3);
    world.byRow(
        "level",
        row ->
            Math.sin(2 * Math.PI * row / 12.42)
                + (isIn(world.time(row), 8, 18) ? 2 : 0)
                + 0.3 * noise[row]);

    assertThat(mine(world).claims())
        .filteredOn(claim -> claim.contains("high"))
        .satisfiesExactly(
            day -> assertThat(day).isEqualTo("level is high every day, 08:00 to 18:00"),
            tide -> assertThat(tide).startsWith("level is high every 12.4 hours"));
  }

  @Test
  void theBusinessCalendarIsToldInItsOwnWords() {
    assertThat(
            raised(World.ofDays(6, 6), time -> time.getMonthValue() % 3 == 0 && daysLeft(time) < 5)
                .claims())
        .containsExactly("x is high every quarter, the last 5 days");
    assertThat(
            raised(
                    World.ofDays(6, 5),
                    time ->
                        time.getDayOfWeek() == DayOfWeek.TUESDAY
                            && (time.getDayOfMonth() - 1) / 7 == 1)
                .claims())
        .containsExactly("x is high every month, the second Tuesday");
    assertThat(
            raised(
                    World.ofDays(6, 5),
                    time ->
                        !isWeekend(time)
                            && daysLeft(time) < (time.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1))
                .claims())
        .containsExactly("x is high every month, the last business day");
    assertThat(
            raised(World.ofDays(6, 3), time -> time.toLocalDate().toEpochDay() % 14 == 1).claims())
        .containsExactly("x is high every 2 weeks, Friday, as from 2014-03-14");
  }

  private static boolean isEaster(LocalDateTime time) {
    return EASTERS.stream()
        .anyMatch(
            easter ->
                Math.abs((double) (time.toLocalDate().toEpochDay() - easter.toEpochDay()) + 0.5)
                    < 2);
  }

  @Test
  void aMovingHolidayIsToldWithItsNextDate() {
    Run run = raised(World.ofDays(7, 7), CalendarsTest::isEaster);

    assertThat(run.claims()).containsExactly("x is high every year, Good Friday to Easter Monday");
    assertThat(run.findings().get(0))
        .containsEntry(
            "windows", "[{\"start\":\"2018-03-30T00:00:00Z\",\"end\":\"2018-04-03T00:00:00Z\"}]");
  }

  @Test
  void seriesThatOnlyShareAMovingHolidayHaveNoLink() {
    World world = World.ofDays(8, 7);
    Stream.of("a", "b").forEach(name -> world.with(name, time -> isEaster(time) ? 30 : 100, 5));

    assertThat(mine(world).claims())
        .hasSize(2)
        .allMatch(claim -> claim.contains("is low every year"));
  }

  @Test
  void aCountryOrAFileLendsItsNames() {
    Predicate<LocalDateTime> thanksgiving =
        time ->
            time.getMonthValue() == 11
                && time.getDayOfWeek() == DayOfWeek.THURSDAY
                && (time.getDayOfMonth() - 1) / 7 == 3;
    List<String> fairs =
        List.of("2011-05-03", "2012-08-19", "2013-06-11", "2014-09-30", "2015-04-14", "2016-07-07");
    Path file =
        Run.write(
            scratch,
            "fairs.csv",
            "date,name\n" + String.join(",the fair\n", fairs) + ",the fair\n");
    Run fair =
        raised(
            World.ofDays(9, 5),
            time -> fairs.contains(time.toLocalDate().toString()),
            "--holidays=" + file);

    assertThat(raised(World.ofDays(9, 6), thanksgiving).claims())
        .containsExactly("x is high every year, the fourth Thursday of November (Thanksgiving)");
    assertThat(raised(World.ofDays(9, 6), thanksgiving, "--holidays=US").claims())
        .containsExactly("x is high every year, Thanksgiving Day");
    assertThat(fair.claims()).containsExactly("x is high every year, the fair");
    assertThat(fair.findings().get(0)).containsEntry("next_season", "2016-07-07");
    Run.mine(scratch, Run.SEATTLE, "--holidays=XX").refused("--holidays");
    Run.mine(scratch, Run.SEATTLE, "--holidays=missing.csv").refused("missing.csv cannot be read");
  }

  @Test
  void theLengthOfAMonthIsANoteAndNoSeason() {
    World world =
        new World(10, World.every(Period.ofMonths(1), "2005-01-01", 168))
            .with("water", time -> 1000 * time.toLocalDate().lengthOfMonth(), 200)
            .with(
                "bills",
                time ->
                    200.0
                        * (double)
                            time.toLocalDate()
                                .datesUntil(time.toLocalDate().plusMonths(1))
                                .filter(day -> day.getDayOfWeek().getValue() < 6)
                                .count(),
                50);
    Run run = mine(world);

    assertThat(run.claims()).isEmpty();
    assertThat(run.out())
        .containsPattern("Judged per day.*: water")
        .containsPattern("Judged per business day.*: bills");
  }

  @Test
  void aTotalForTheYearToDateIsJudgedByItsRise() {
    World world = new World(11, World.every(Period.ofMonths(1), "2005-01-01", 144));
    double[] total = {0};
    world.byRow(
        "revenue",
        row ->
            total[0] =
                (row % 12 == 0 ? 0 : total[0])
                    + (row % 12 / 3 == 1 ? 250 : 100)
                    + 20 * world.random().nextDouble());
    Run run = mine(world);

    assertThat(run.claims()).containsExactly("revenue rises fast every year, April to June");
    assertThat(run.findings().get(0).get("description")).contains("about 260 a month, against 110");
    assertThat(run.out()).contains("starts again or drops out: revenue");
  }

  @Test
  void zerosBeforeOpeningAndAfterClosingAreNoSeason() {
    World world =
        World.ofDays(12, 5)
            .with("late", time -> isWeekend(time) ? 70 : 50, 4)
            .with("gone", time -> isWeekend(time) ? 70 : 50, 4)
            .zeroed("late", 0, 800)
            .zeroed("gone", 1500, 1826);
    Run run = mine(world);

    assertThat(
            run.findings().stream()
                .filter(row -> row.get("description").contains("high"))
                .map(row -> row.get("pattern") + " " + row.get("status")))
        .containsExactlyInAnyOrder("late:high on_time", "gone:high stopped");
    assertThat(run.out()).contains("before opening: late", "after closing: gone");
  }

  @Test
  void aNameKeepsAColumnFromItsTestOnlyWithItsValuesAndANote() {
    World world =
        World.ofDays(13, 5)
            .with("quality_score", time -> 15 + 10 * World.yearly(time, 20), 2)
            .with("score stdev", time -> isWinter(time) ? 3 : 1, 0.2);
    Run named = mine(world, "--series=score stdev");

    Run plain = mine(world);
    assertThat(plain.claims()).isNotEmpty().allMatch(claim -> claim.startsWith("quality_score is"));
    assertThat(plain.out()).containsPattern("Not tested.*: score stdev. Name one in --series");
    assertThat(named.claims()).isNotEmpty();
    assertThat(Run.mine(scratch, "--config", named.folder()).claims()).isEqualTo(named.claims());
  }

  @Test
  void aSeasonThatHasMovedIsToldWhereItIsNow() {
    Run run =
        raised(
            World.ofDays(14, 5),
            time ->
                time.getDayOfWeek()
                    == (World.years(time) > 4.3 ? DayOfWeek.FRIDAY : DayOfWeek.TUESDAY));

    assertThat(run.claims()).containsExactly("x is high every week, Friday");
    assertThat(run.findings().get(0).get("evidence"))
        .containsPattern("since 2015-04-.., and not before");
  }

  @Test
  void aRecordWinterIsNotMissedForThePandemicAfterIt() {
    World world = new World(4, World.every(Duration.ofDays(7), "2001-09-03", 420));
    double[] noise = world.noise(0.3);
    world.byRow(
        "flu",
        row -> {
          LocalDateTime time = world.time(row);
          double winter =
              200
                  * Math.pow(Math.max(0, World.yearly(time, 30)), 6)
                  * (time.getYear() == 2009 ? 1.4 : 1);
          boolean pandemic = time.getYear() == 2009 && time.getMonthValue() >= 5;
          return (10 + winter + (pandemic ? 400 : 0)) * (1 + 0.1 * noise[row]);
        });

    Map<String, String> winter = mine(world).findings().get(0);

    assertThat(winter.get("description")).startsWith("flu is high every year");
    assertThat(winter.get("status")).isNotIn("missed", "late", "stopped");
  }

  @Test
  void aWeekIsNeverMissed() {
    World world = World.ofDays(3, 1);
    LocalDateTime lastWeek = world.time(world.size() - 14);

    Run run = raised(world, time -> time.getDayOfWeek().getValue() > 4 && time.isBefore(lastWeek));

    assertThat(run.findings().get(0)).containsEntry("cycle", "1w").containsEntry("status", "");
  }

  @Test
  void inWeeksAHolidayIsToldByTheWeekThatHoldsIt() {
    World world = new World(5, World.every(Duration.ofDays(7), "2011-01-03", 400));

    Run run = raised(world, time -> EASTERS.contains(time.toLocalDate().plusDays(6)));

    assertThat(run.claims()).containsExactly("x is high every year, the week of Easter Sunday");
    assertThat(run.findings().get(0).get("windows")).contains("2019-04-15", "2019-04-22");
  }

  @Test
  void aSentenceSaysWhereTheLatestLevelIsFarFromTheLastYears() {
    World world = World.ofDays(6, 3);
    LocalDateTime collapse = world.time(world.size() - 45);
    world.with(
        "x",
        time ->
            (time.getDayOfWeek().getValue() > 5 ? 50 : 100) * (time.isBefore(collapse) ? 1 : 0.2),
        1);

    assertThat(mine(world).findings().get(0).get("description"))
        .matches(
            ".*about 10(\\.\\d)?, against 20 at other times, at the latest level of 17 \\(the last"
                + " year's was 7\\d\\)");
  }

  /** It usually runs from 1 May to 31 July, and the data ends so many days after 1 May. */
  @ParameterizedTest
  @CsvSource({"45, 0, 92, on_time", "45, 60, 92, late", "-3, -30, 92, early", "160, 0, 0, missed"})
  void theLatestSeasonHasAStatus(int end, int from, int to, String status) {
    LocalDate may = LocalDate.parse("2017-05-01");
    World world =
        new World(15, World.every(Duration.ofDays(1), may.minusDays(2300).toString(), 2300 + end));
    Run run =
        raised(
            world,
            time -> {
              long days = time.toLocalDate().toEpochDay() - may.toEpochDay();
              return time.getYear() == 2017
                  ? days >= from && days < to
                  : time.getMonthValue() >= 5 && time.getMonthValue() <= 7;
            });

    assertThat(run.findings().get(0))
        .containsEntry("usual_time", "May to July")
        .containsEntry("status", status);
  }
}
