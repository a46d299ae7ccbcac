package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.Result;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Workspace;
import io.stpm.testing.Found;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.Storms;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Patterns of spells, mined with no flag. The words are what was planted. */
class PatternsTest {
  @TempDir static Path scratch;

  /** Four years of storms, and the run on them with no flag, which several tests share. */
  private static final Supplier<Path> STORMS = Lazily.once(() -> Storms.ofHours(2).write(scratch));

  private static final Supplier<Run> PLAIN = Lazily.once(() -> Run.mine(scratch, STORMS.get()));

  private static List<Map<String, String>> told(Run run) {
    return run.findings().stream()
        .filter(
            row ->
                row.get("may_be_chance").equals("false")
                    && !List.of("event", "link").contains(row.get("kind")))
        .toList();
  }

  private Run mine(World world, Object... flags) {
    return Run.mine(scratch, world.write(scratch), List.of(flags));
  }

  @Test
  void theLongestPatternIsToldOnceWithItsCountsAndNoBystander() {
    World world = Storms.ofHours(1);
    Storms.onAutumnDays(
        world, () -> world.random().nextInt(24), row -> world.raise("heat", row, row + 4, 5));
    Run run = mine(world);

    assertThat(told(run)).hasSize(1);
    Map<String, String> row = told(run).get(0);
    assertThat(row)
        .containsEntry("kind", "pattern")
        .containsEntry("pattern", Storms.PATTERN)
        .containsEntry("cycles_held", "4");
    assertThat(row.get("description"))
        .matches(
            "September to November: high fog comes within a spell of high wind, and high jams"
                + " follows both, about 2 hours later. \\d+ times, where the calendar gives \\d+");
    assertThat(Double.parseDouble(row.get("times_seen")))
        .isBetween(90.0, 182.0)
        .isGreaterThan(2 * Double.parseDouble(row.get("times_expected")));
    assertThat(
            Double.parseDouble(row.get("mean_inside"))
                - Double.parseDouble(row.get("mean_outside")))
        .isCloseTo(5, within(1.0));

    assertThat(run.rows("spells/patterns"))
        .extracting(one -> one.get("pattern").asText())
        .contains(Storms.PATTERN);
  }

  @Test
  void theRecordRepeatsTheSearchOfSpellsAndItsFindings() {
    Run run = PLAIN.get();
    Run again = Run.mine(scratch, "--config", run.folder());
    Run alone = Run.mine(scratch, "--config", run.folder().resolve("spells"));

    Set<Found> spells = Run.patternsIn(run.folder().resolve("spells"));
    assertThat(Run.patternsIn(again.succeeded().folder().resolve("spells"))).isEqualTo(spells);
    assertThat(alone.patterns()).isEqualTo(spells);
    assertThat(told(again)).isEqualTo(told(run)).hasSize(1);
    try (Result saved = Result.load(Spark.session(), run.folder().toString())) {
      assertThat(saved.patterns("spells").count()).isEqualTo(spells.size());
      assertThat(saved.cycles()).doesNotContain("spells").doesNotHaveDuplicates();
    }
  }

  @Test
  void aPatternThatAlwaysCrossesMidnightIsNotLost() {
    World world = Storms.calm(World.ofHours(3, 4 * 365));

    assertThat(told(mine(Storms.withStorms(world, () -> 19 + world.random().nextInt(3)))))
        .extracting(row -> row.get("pattern"))
        .containsExactly(Storms.PATTERN);
  }

  @Test
  void theCountsAreTheSameWhereverTheBordersFall() {
    // Granules of 28 hours count from the first midnight, so three days less move them by 16 hours.
    World world = Storms.ofHours(2);
    String later =
        world.lines().skip(72).collect(Collectors.joining("\n", world.header() + "\n", ""));
    Map<String, String> moved =
        told(Run.mine(scratch, Run.write(scratch, "later.csv", later))).get(0);
    Map<String, String> plain = told(PLAIN.get()).get(0);

    assertThat(moved.get("pattern")).isEqualTo(plain.get("pattern"));
    assertThat(Double.parseDouble(moved.get("times_seen")))
        .isCloseTo(Double.parseDouble(plain.get("times_seen")), within(3.0));
  }

  @Test
  void aSearchInManyPiecesTellsTheSame() {
    Map<String, String> whole = told(PLAIN.get()).get(0);
    Spark.session().sparkContext().setLocalProperty(Workspace.GRANULES_PER_PIECE, "256");
    try {
      assertThat(told(Run.mine(scratch, STORMS.get(), "--plan=partitioned")))
          .singleElement()
          .satisfies(
              row ->
                  assertThat(row)
                      .containsEntry("pattern", Storms.PATTERN)
                      .containsEntry("usual_time", whole.get("usual_time"))
                      .containsEntry("support", whole.get("support")));
    } finally {
      Spark.session().sparkContext().setLocalProperty(Workspace.GRANULES_PER_PIECE, null);
    }
  }

  @Test
  void keysThatShareAPatternShareARow() {
    StringBuilder csv = new StringBuilder("town," + Storms.ofHours(0).header());
    for (int town = 0; town < 4; town++) {
      String key = "\ntown" + town + ",";
      (town < 3 ? Storms.ofHours(town) : Storms.calm(World.ofHours(town, 4 * 365)))
          .lines()
          .forEach(line -> csv.append(key).append(line));
    }

    assertThat(told(Run.mine(scratch, Run.write(scratch, "towns.csv", csv.toString()))))
        .singleElement()
        .satisfies(
            row -> assertThat(row.get("description")).contains("in 3 of 4 towns"),
            row -> assertThat(row).containsEntry("also_count", "6"));
  }

  @Test
  void thePatternsOfGivenThresholdsFaceTheSameTest() {
    assertThat(
            told(
                Run.mine(
                    scratch,
                    STORMS.get(),
                    "--granule=1d",
                    "--symbolize=spells",
                    "--min-density=4")))
        .extracting(row -> row.get("pattern"))
        .containsExactly(Storms.PATTERN);
    assertThat(told(mine(Storms.calm(World.ofHours(5, 4 * 365)), "--granule=1d"))).isEmpty();
  }

  @Test
  void anEventThatSpellsLackStandsForItsSeries() {
    assertThat(told(Run.mine(scratch, STORMS.get(), "--involving=jams:medium")))
        .filteredOn(row -> row.get("kind").equals("pattern"))
        .extracting(row -> row.get("pattern"))
        .containsExactly(Storms.PATTERN);
    assertThat(told(Run.mine(scratch, STORMS.get(), "--involving=heat")))
        .noneMatch(row -> row.get("kind").equals("pattern"));
  }

  @Test
  void aClassAndItsIconAreOneThing() {
    World world = World.ofHours(7, 4 * 365);
    String[] sky = new String[world.size()];
    Arrays.setAll(sky, row -> row / 5 % 9 == 4 ? "grey,c" : "clear,a");
    Storms.onAutumnDays(
        world, () -> world.random().nextInt(18), row -> Arrays.fill(sky, row, row + 5, "foggy,b"));
    String csv =
        IntStream.range(0, sky.length)
            .mapToObj(row -> world.time(row) + "," + sky[row])
            .collect(Collectors.joining("\n", "time,sky,icon\n", ""));

    assertThat(told(Run.mine(scratch, Run.write(scratch, "sky.csv", csv)))).isEmpty();
  }

  @Test
  void aRushHourOfWeekdaysGivesNoOrderASeason() {
    World world =
        World.ofHours(8, 400)
            .with("sun", time -> Math.sin((time.getHour() - 6) * Math.PI / 12), 0.2)
            .with(
                "rides",
                time ->
                    time.getHour() == (time.getDayOfWeek().getValue() < 6 ? 8 : 15)
                        ? 9
                        : Math.sin((time.getHour() - 9) * Math.PI / 12),
                0.2);

    assertThat(told(mine(world, "--cycle=1w,1d"))).isEmpty();
  }

  @Test
  void aColumnThatIsNotTestedHasNoSpellsInARepeatEither() {
    Run run = mine(Storms.calm(World.ofDays(1, 4)).with("wind_unc", time -> 3, 1));

    assertThat(Run.mine(scratch, "--config", run.folder()).record().at("/spells/series"))
        .isEqualTo(run.record().at("/spells/series"))
        .hasSize(Storms.NAMES.size());
  }

  @Test
  void seriesThatOnlyShareADateOrAMonthAreNoPattern() {
    List<World> worlds =
        List.of(
            new World(1, World.every(Period.ofMonths(1), "1980-01-01", 480)),
            new World(2, World.every(Period.ofWeeks(1), "1990-01-01", 1560)),
            World.ofDays(3, 1.2));
    List<Predicate<LocalDateTime>> dates =
        List.of(
            time -> time.getMonthValue() == 12,
            time -> time.getDayOfYear() > 352 && time.getDayOfYear() < 360,
            time -> time.getDayOfMonth() == 1);
    for (int i = 0; i < worlds.size(); i++) {
      World world = worlds.get(i);
      Predicate<LocalDateTime> date = dates.get(i);
      Stream.of("fees", "gifts")
          .forEach(
              name ->
                  world.byRow(
                      name,
                      row ->
                          date.test(world.time(row)) ? 1 + 99 * world.random().nextDouble() : 0));

      assertThat(told(i == 2 ? mine(world, "--cycle=1mo") : mine(world))).isEmpty();
    }
  }

  @Test
  void textOfManyValuesHasNoSpells() {
    String csv =
        IntStream.range(0, 900)
            .mapToObj(row -> LocalDate.ofEpochDay(row) + ",w" + row * 7 % 30)
            .collect(Collectors.joining("\n", "date,word\n", ""));

    Run.mine(
            scratch,
            Run.write(scratch, "words.csv", csv),
            "--layout=wide",
            "--key=none",
            "--series=word",
            "--symbolize=spells")
        .refused("leaves no series");
  }

  @Test
  void spellsAreForReadings() {
    Path file =
        Run.write(
            scratch,
            "in.csv",
            """
            start,end,series,symbol
            2020-01-01,2020-01-03,door,open
            2020-02-01,2020-02-03,door,open
            """);

    Run.mine(scratch, file, "--symbolize=spells").refused("--symbolize spells is for readings");
  }

  /**
   * Series whose spells share a season, hours, some years, a date or their gaps, and nothing else.
   */
  private static World unrelated(int seed) {
    World world = Storms.calm(World.ofHours(seed, 365 * (3 + seed % 3)));
    Random random = world.random();
    for (String name : Storms.NAMES) {
      int hour = 5 * Storms.NAMES.indexOf(name);
      switch (seed % 5) {
        case 0 ->
            Storms.onAutumnDays(
                world, () -> random.nextInt(24), row -> world.raise(name, row, row + 4, 5));
        case 1 -> Storms.onAutumnDays(world, () -> hour, row -> world.raise(name, row, row + 4, 5));
        case 2 ->
            Storms.onAutumnDays(
                world,
                () -> random.nextInt(24),
                row ->
                    world.raise(name, row, row + 4, world.time(row - row % 24).getYear() % 2 * 5));
        case 3 ->
            Storms.onAutumnDays(
                world,
                () -> random.nextInt(24),
                row -> world.raise(name, row, row + 1 + random.nextInt(30), 5));
        default ->
            Storms.onAutumnDays(
                world,
                () -> hour,
                row ->
                    world.raise(
                        name,
                        row,
                        row + 6,
                        world.time(row - row % 24).getDayOfMonth() < 6 ? 6 : 0));
      }
    }
    for (int day = 0; seed % 2 == 1 && day < world.size() / 24; day++) {
      for (String name : random.nextInt(5) < 2 ? Storms.NAMES : List.<String>of()) {
        world.raise(name, 24 * day, 24 * day + 24, Double.NaN);
      }
    }
    return world;
  }

  /** The first pattern, timing or succession that each of some runs claims. */
  private List<String> falseClaims(int runs) {
    return ManyRuns.ofSeeds(
        runs,
        seed ->
            ManyRuns.claims(unrelated(seed).write(scratch), Map.of("max-length", 3))
                .filter(row -> !List.of("event", "link").contains(row.<String>getAs("kind")))
                .limit(1)
                .map(row -> seed + ": " + row.getAs("description")));
  }

  @Test
  @Tag("slow")
  void seriesThatAreOnlyLivelierAtTheSameTimesAreNoPattern() {
    assertThat(falseClaims(10)).isEmpty();
  }

  @Test
  @Tag("slow")
  void fewOf100RunsOnSharedSeasonsOfSpellsClaimAPattern() {
    List<String> claims = falseClaims(100);

    System.out.println(
        "Runs on unrelated spells with a pattern: " + claims.size() + " of 100: " + claims);
    assertThat(claims).hasSizeLessThanOrEqualTo(100 / 20);
  }
}
