package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.testing.Noise;
import io.stpm.testing.Run;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of world, mined with no flag that bears on seasons. The words are what was planted. */
@ParameterizedClass
@ValueSource(ints = {1, 2})
class SeasonsOfSeriesTest {
  @Parameter int seed;
  @TempDir Path scratch;

  /** A lone series can be in no longer pattern that is news, so none is sought. */
  private Run mine(World world) {
    boolean lone = world.header().split(",", -1).length == 2;
    return Run.mine(scratch, world.write(scratch), lone ? List.of("--max-length=1") : List.of())
        .succeeded();
  }

  private static double when(boolean holds) {
    return holds ? 1 : 0;
  }

  private static boolean isSummer(LocalDateTime time) {
    return time.getMonthValue() >= 6 && time.getMonthValue() <= 8;
  }

  @Test
  void aSummerIsToldWithItsCountsAndItsWindowAfterTheData() {
    Run run =
        mine(
            World.ofDays(seed, 5)
                .with("ice", time -> 10 + 10 * when(isSummer(time)), 1)
                .with("rain", Noise.WALK));
    Map<String, String> first = run.findings().get(0);

    assertThat(run.claims()).containsExactly("ice is high every year, June to August");
    assertThat(first)
        .containsEntry("kind", "event")
        .containsEntry("events", "[{\"series\":\"ice\",\"symbol\":\"high\"}]")
        .containsEntry("cycle", "1y")
        .containsEntry("cycle_days", "365.25")
        .containsEntry(
            "windows", "[{\"start\":\"2016-06-01T00:00:00Z\",\"end\":\"2016-09-01T00:00:00Z\"}]")
        .containsEntry("next_season", "2016-06-01")
        .containsEntry("usual_gap", "1 year")
        .containsEntry("cycles_held", "5")
        .containsEntry("cycles_seen", "5");
    assertThat(first.get("description"))
        .matches(".*: about (20|19.9|20.1), against (10|9.9|10.1) at other times");
    assertThat(first.get("evidence"))
        .matches("in 5 of 5 years, the latest on time; explains 9\\d% of its variation");
  }

  @Test
  void growthIsNoSeasonAndHidesNone() {
    World world = World.ofDays(seed, 6);
    double[] noise = world.noise(0.3);
    world.byRow(
        "sales",
        row ->
            100
                * Math.pow(1.5, World.years(world.time(row)))
                * (1 + 0.3 * when(isSummer(world.time(row))) + 0.03 * noise[row]));
    Run run = mine(world.with("prices", Noise.GROWTH));

    assertThat(run.claims()).containsExactly("sales is high every year, June to August");
    assertThat(
            Stream.of("mean_inside", "mean_outside")
                .mapToDouble(name -> Double.parseDouble(run.findings().get(0).get(name)))
                .toArray())
        .containsExactly(new double[] {1590, 1223}, within(80.0));
    assertThat(run.record().at("/series/1/transform").asText()).isEqualTo("ratio");
  }

  @Test
  void aCapacityThatOnlyGrowsHasNoSeason() {
    World world = new World(seed, World.every(Duration.ofDays(1), "2020-01-01", 1096));
    world.byRow("capacity", row -> row < 731 ? 9000 : 9600 + Math.min(row - 731, 160));
    assertThat(mine(world).claims()).isEmpty();
  }

  @Test
  void aLevelShiftHidesNoSeason() {
    World world =
        World.ofDays(seed, 6)
            .with(
                "fans", time -> 3 * when(isSummer(time)) + 100 * when(time.getYear() > 2013), 0.5);

    assertThat(mine(world).claims()).containsExactly("fans is high every year, June to August");
  }

  @Test
  void aShortPeakIsFoundAndIsAPatternToo() {
    World world =
        World.ofDays(seed, 5)
            .with(
                "toys",
                time ->
                    when(
                        time.getMonthValue() == 12
                            && time.getDayOfMonth() >= 15
                            && time.getDayOfMonth() <= 24),
                0.1);
    Run run = mine(world.with("milk", Noise.WHITE));

    assertThat(run.claims()).containsExactly("toys is high every year, 15 to 24 December");
    assertThat(
            run.rows("patterns").stream()
                .filter(row -> row.get("pattern").asText().equals("toys:high")))
        .singleElement()
        .satisfies(row -> assertThat(row.get("seasons")).hasSize(5));
  }

  @Test
  void aSpikeOfOneDayIsFound() {
    World world =
        World.ofDays(seed, 6)
            .with(
                "roses",
                time -> when(time.getMonthValue() == 2 && time.getDayOfMonth() == 14),
                0.15);

    assertThat(mine(world).claims())
        .containsExactly("roses is high every year, 14 February (Valentine's Day)");
  }

  @Test
  void aPaydayIsMonthlyAndHasNoEcho() {
    World world =
        World.ofDays(seed, 4)
            .with(
                "cash",
                time -> when(time.getDayOfMonth() >= 15 && time.getDayOfMonth() <= 17),
                0.2);

    assertThat(mine(world).claims()).containsExactly("cash is high every month, the 15th to 17th");
  }

  @Test
  void aPeriodOutsideTheCalendarIsFound() {
    World world =
        World.ofDays(seed, 4)
            .with("tide", time -> Math.sin(2 * Math.PI * World.years(time) * 365.25 / 14.77), 0.4);
    Run run = mine(world.with("wind", Noise.PERSISTENT));

    assertThat(run.claims())
        .isNotEmpty()
        .allMatch(
            claim ->
                claim.matches(
                    "tide is (high|low) every 14.8 days, for about \\d days, as from 2015-03-.."));
  }

  @Test
  void oneSeriesHasThreeCyclesEachWithItsOwnSearch() {
    World world =
        World.ofHours(seed, 3 * 366)
            .with(
                "load",
                time ->
                    when(time.getHour() >= 17 && time.getHour() < 20)
                        + when(time.getDayOfWeek().getValue() > 5)
                        + when(isSummer(time)),
                0.2);
    Run run = mine(world);

    assertThat(run.claims())
        .containsExactlyInAnyOrder(
            "load is high every year, June to August",
            "load is high every week, Saturday and Sunday",
            "load is low every week, Monday to Friday",
            "load is high every day, 17:00 to 20:00");
    assertThat(run.record().get("further").findValuesAsText("folder"))
        .containsExactly("cycle-1w", "cycle-1d");
  }

  @Test
  void aCounterIsJudgedByItsRise() {
    World world = World.ofDays(seed, 5);
    double[] total = {0};
    Run run =
        mine(
            world.byRow(
                "gas",
                row ->
                    total[0] +=
                        1 + 3 * when(isSummer(world.time(row))) + world.random().nextDouble()));

    assertThat(run.claims()).containsExactly("gas rises fast every year, June to August");
    assertThat(run.record().at("/series/0/transform").asText()).isEqualTo("difference");
  }

  @Test
  void intermittentSalesHaveASeason() {
    World world = World.ofDays(seed, 6);
    world.byRow(
        "boats",
        row ->
            world.random().nextDouble() < (isSummer(world.time(row)) ? 0.6 : 0.02)
                ? 1 + world.random().nextInt(30)
                : 0);

    assertThat(mine(world).claims()).containsExactly("boats is high every year, June to August");
  }

  @Test
  void aSeriesThatStartsLateIsJudgedOnItsOwnYears() {
    World world =
        World.ofDays(seed, 20)
            .with("new", time -> time.getYear() < 2027 ? Double.NaN : when(isSummer(time)), 0.2);
    Run run = mine(world.with("old", Noise.WHITE));

    assertThat(run.claims()).containsExactly("new is high every year, June to August");
    assertThat(run.findings().get(0)).containsEntry("cycles_seen", "4");
    assertThat(run.rows("patterns"))
        .anyMatch(row -> row.get("pattern").asText().equals("new:high"));
  }

  @Test
  void dataThatCoversAPartOfEachCycleIsJudgedOnThatPart() {
    World summers =
        new World(
            seed,
            World.every(Duration.ofDays(1), "2011-01-01", 2500)
                .filter(SeasonsOfSeriesTest::isSummer));
    World workdays =
        new World(
            seed,
            World.every(Duration.ofDays(1), "2011-01-03", 300)
                .filter(time -> time.getDayOfWeek().getValue() < 6));
    World shop =
        new World(
            seed,
            World.every(Duration.ofHours(1), "2011-01-03", 1000)
                .filter(time -> time.getHour() >= 8 && time.getHour() < 18));

    assertThat(
            mine(summers.with(
                    "guests",
                    time -> 3 * World.years(time) + 2 * when(time.getMonthValue() == 7),
                    0.2))
                .claims())
        .contains("guests is high every year, July");
    assertThat(
            mine(workdays.with("calls", time -> when(time.getDayOfWeek() == DayOfWeek.MONDAY), 0.2))
                .claims())
        .contains("calls is high every week, Monday");
    assertThat(mine(shop.with("queue", time -> when(time.getHour() == 12), 0.2)).claims())
        .contains("queue is high every day, 12:00 to 13:00");
  }

  @Test
  void aWeekCountsOnTheDayOfItsStamp() {
    World sundays =
        new World(seed, World.every(Duration.ofDays(7), "2011-01-02", 420))
            .with("a", time -> when(isSummer(time)), 0);

    assertThat(mine(sundays).claims()).containsExactly("a = 1 every year, June to August");
  }

  @Test
  void oneOddYearIsNoEndButSeveralLatestAre() {
    Map<String, String> odd =
        mine(World.ofDays(seed, 20)
                .with("flow", time -> when(isSummer(time) && time.getYear() != 2030), 0.1))
            .findings()
            .get(0);
    Map<String, String> ended =
        mine(World.ofDays(seed, 20)
                .with("flow", time -> when(isSummer(time) && time.getYear() < 2027), 0.1))
            .findings()
            .get(0);

    assertThat(odd)
        .containsEntry("overdue", "false")
        .containsEntry("cycles_held", "19")
        .containsEntry("next_season", "2031-06-01");
    assertThat(ended)
        .containsEntry("overdue", "true")
        .containsEntry("status", "stopped")
        .containsEntry("next_season", "");
    assertThat(ended.get("evidence"))
        .contains("it has stopped, and was absent in the last 4 years");
  }

  @Test
  void aSeasonThatIsLongGoneIsOnlyInTheTableOfSeasons() {
    Run run =
        mine(
            World.ofDays(seed, 20)
                .with("flow", time -> when(isSummer(time) && time.getYear() < 2018), 0.1));

    assertThat(run.claims()).noneMatch(claim -> claim.contains("June"));
    assertThat(run.rows("seasons"))
        .extracting(row -> row.get("status").asText())
        .contains("stopped");
  }

  @Test
  void aSlightSeasonComesAfterTheTroughOfALargeOne() {
    Run run =
        mine(
            World.ofDays(seed, 8)
                .with(
                    "sales",
                    time ->
                        100
                            + 20 * World.yearly(time, 200)
                            + 2 * when(time.getDayOfWeek() == DayOfWeek.MONDAY),
                    1));

    assertThat(run.claims())
        .extracting(claim -> claim.replaceFirst(",.*", ""))
        .startsWith(
            "sales is high every year", "sales is low every year", "sales is high every week");
  }

  @Test
  void aSeasonThatHasMovedSaysSo() {
    World world =
        World.ofDays(seed, 20)
            .with("bloom", time -> World.yearly(time, time.getYear() < 2026 ? 200 : 165), 0.2);

    Map<String, String> peak = mine(world).findings().get(0);

    assertThat(peak.get("usual_time")).matches("(mid-|late )April to (early |mid-)August");
    assertThat(peak.get("evidence")).containsPattern("at first it was .*May to .*September");
  }

  @Test
  void aFewNeedlesAreFoundAmongManySeries() {
    World world = new World(seed, World.every(Duration.ofDays(7), "2011-01-03", 360));
    IntStream.range(0, 100).forEach(i -> world.with("hay" + i, Noise.PERSISTENT));

    assertThat(mine(world.with("needle", time -> World.yearly(time, 200), 0.4)).claims())
        .hasSize(2)
        .allMatch(claim -> claim.startsWith("needle is "));
  }

  @Test
  void epidemicsThatDifferFromYearToYearHaveOneSeason() {
    World world = new World(seed, World.every(Duration.ofDays(7), "2011-07-04", 520));
    double[] delays = world.noise(0);
    double[] heights = world.noise(0);
    world.with(
        "cases",
        time -> {
          int year = time.plusMonths(5).getYear() - 2011;
          double days = (World.years(time) - year) * 365.25 - 35 - 15 * delays[year];
          return 20 + 500 * Math.exp(0.5 * heights[year] - days * days / 1200);
        },
        2);

    assertThat(mine(world).claims().get(0))
        .matches("cases is high every year, .*(December|January) (to|and) .*(February|March)");
  }

  @Test
  void withNoClockACycleIsANumberOfTicks() {
    Random random = new Random(seed);
    String csv =
        IntStream.range(0, 600)
            .mapToObj(row -> "\n" + (when(row % 30 < 5) + 0.1 * random.nextGaussian()))
            .collect(Collectors.joining("", "x", ""));
    Run run = Run.mine(scratch, Run.write(scratch, "rows.csv", csv));

    assertThat(run.claims()).containsExactly("x is high every 30 ticks, ticks 1 to 5 of each");
    assertThat(run.findings().get(0)).containsEntry("cycle", "30").containsEntry("cycle_days", "");
  }
}
