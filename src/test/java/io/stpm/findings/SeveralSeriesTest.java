package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.result.Json;
import io.stpm.testing.Run;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links, twins, keys and patterns. */
class SeveralSeriesTest {
  @TempDir Path scratch;

  private static List<Map<String, String>> claims(Run run, String kind) {
    return run.findings().stream()
        .filter(row -> row.get("kind").equals(kind) && row.get("may_be_chance").equals("false"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aLagIsFoundAndItsFlagMinesItAsAPattern(int seed) {
    World world = World.ofDays(seed, 7);
    double[] spells = world.noise(0.7);
    double[] noise = world.noise(0);
    world.byRow("heat", row -> World.yearly(world.time(row), 200) + 0.5 * spells[row]);
    world.byRow(
        "cases",
        row -> {
          boolean summer =
              row >= 14 && List.of(6, 7, 8).contains(world.time(row - 14).getMonthValue());
          return World.yearly(world.time(row), 200)
              + (summer ? spells[row - 14] : 0)
              + 0.2 * noise[row];
        });
    Path file = world.with("visitors", time -> World.yearly(time, 200), 0.4).write(scratch);
    List<Map<String, String>> links = claims(Run.mine(scratch, file), "link");

    assertThat(links).hasSize(1);
    assertThat(links.get(0)).containsEntry("lag_days", "14.0");
    assertThat(links.get(0).get("description"))
        .matches(
            "each rise of [\\d.]+ in heat adds about [\\d.]+ to cases 2 weeks later, from Ju.* to"
                + " (August|September)");
    assertThat(links.get(0).get("evidence")).endsWith("--lag heat=2w");
    assertThat(Run.mine(scratch, file, "--lag=heat=2w", "--max-length=1").out())
        .contains("Lag       heat=2w", "2 weeks later")
        .doesNotContain("--lag");
    assertThat(liftOfBothHigh(file, "--lag=heat=2w"))
        .isGreaterThan(1.05 * liftOfBothHigh(file, "--epsilon=0"));
  }

  private double liftOfBothHigh(Path file, String flag) {
    return Run.mine(
            scratch,
            file,
            "--granule=1d",
            "--min-density=3",
            "--min-seasons=2",
            "--max-length=2",
            "--symbolize=cuts:1",
            flag)
        .rows("patterns")
        .stream()
        .filter(row -> row.get("pattern").asText().equals("cases:high contains heat:high"))
        .findFirst()
        .orElseThrow()
        .get("lift")
        .asDouble();
  }

  @Test
  void seriesThatOnlyShareASeasonOrAHolidayHaveNoLink() {
    World world = World.ofDays(3, 6);
    for (String name : List.of("a", "b", "c")) {
      world.with(
          name,
          time ->
              World.yearly(time, 30)
                  - (time.getDayOfYear() > 358 ? 4 : 0)
                  + (time.getDayOfWeek().getValue() > 5 ? 1 : 0),
          0.5);
    }

    assertThat(claims(Run.mine(scratch, world.write(scratch)), "link")).isEmpty();
  }

  @Test
  void seriesThatMeasureOneThingShareARowAndAreNeitherLinkNorPattern() {
    World world = World.ofDays(4, 5);
    double[] weather = world.noise(0.7);
    double[] east = world.noise(0);
    double[] west = world.noise(0);
    IntToDoubleFunction summer = row -> Math.rint(100 * World.yearly(world.time(row), 200));
    world.byRow("t_min", row -> summer.applyAsDouble(row) + 40 * weather[row]);
    world.byRow(
        "t_max",
        row ->
            summer.applyAsDouble(row) + 40 * weather[row] + 9 + 60 * world.random().nextGaussian());
    world.byRow("east", row -> 500 - summer.applyAsDouble(row) + Math.rint(50 * east[row]));
    world.byRow("west", row -> 500 - summer.applyAsDouble(row) + Math.rint(50 * west[row]));
    world.byRow(
        "total",
        row ->
            1000
                - 2 * summer.applyAsDouble(row)
                + Math.rint(50 * east[row])
                + Math.rint(50 * west[row]));
    world.byRow("t_min_QC", row -> summer.applyAsDouble(row) > 0 ? 1 : 3);
    Run run = Run.mine(scratch, world.write(scratch));

    assertThat(
            claims(run, "event").stream()
                .map(row -> row.get("description").replaceFirst(" every.*", "")))
        .containsExactlyInAnyOrder(
            "t_min and t_max are high",
            "t_min and t_max are low",
            "total, west and east are high",
            "total, west and east are low");
    assertThat(claims(run, "link")).isEmpty();
    assertThat(claims(run, "pattern")).isEmpty();
  }

  @Test
  void keysThatAgreeShareARowWhichNamesThoseShownToDiffer() {
    StringBuilder csv = new StringBuilder("Store,time,sales\n");
    for (int store = 1; store <= 12; store++) {
      int peak = Map.of(4, 7, 11, 0).getOrDefault(store, 12);
      new World(store, World.every(Period.ofMonths(1), "2011-01-01", 96))
          .with("sales", time -> time.getMonthValue() == peak ? 20 : 10, 1)
          .lines()
          .map(("s" + store + ",")::concat)
          .forEach(line -> csv.append(line).append('\n'));
    }
    Run run = Run.mine(scratch, Run.write(scratch, "stores.csv", csv.toString()));

    assertThat(run.claims())
        .containsExactly(
            "sales is high every year, December, in 10 of 12 stores",
            "sales is high every year, July, in s4");
    assertThat(run.findings().get(0)).containsEntry("also_count", "9");
    assertThat(run.findings().get(0).get("evidence")).endsWith("at another time in s4");
  }

  @Test
  void anOrderHasASeasonThoughItsEventsHaveNone() {
    World world = World.ofHours(5, 5 * 365);
    double[] pump = new double[world.size()];
    double[] valve = new double[world.size()];
    for (int midnight = 0; midnight < pump.length; midnight += 24) {
      int[] hours = world.random().ints(0, 24).distinct().limit(2).sorted().toArray();
      boolean pumpFirst =
          world.random().nextDouble()
              < (List.of(6, 7, 8).contains(world.time(midnight).getMonthValue()) ? 0.95 : 0.03);
      pump[midnight + hours[pumpFirst ? 0 : 1]] = 1;
      valve[midnight + hours[pumpFirst ? 1 : 0]] = 1;
    }
    Run run =
        Run.mine(
            scratch,
            world.byRow("pump", row -> pump[row]).byRow("valve", row -> valve[row]).write(scratch));

    assertThat(claims(run, "timing").stream().map(row -> row.get("description")))
        .containsExactly(
            "June to August: a spell of pump = 1 is followed by valve = 1, about 6 hours later");
    assertThat(claims(run, "event")).noneMatch(row -> row.get("cycle").equals("1y"));
  }

  @Test
  void anOrderIsToldThoughItMovesTheHoursOfItsEvents() {
    World world = World.ofHours(5, 5 * 365);
    IntPredicate pumpFirst = row -> List.of(6, 7, 8).contains(world.time(row).getMonthValue());
    Run run =
        Run.mine(
            scratch,
            world
                .byRow("pump", row -> row % 24 == (pumpFirst.test(row) ? 6 : 18) ? 1 : 0)
                .byRow("valve", row -> row % 24 == (pumpFirst.test(row) ? 18 : 6) ? 1 : 0)
                .write(scratch));

    assertThat(claims(run, "timing"))
        .singleElement()
        .matches(row -> row.get("description").startsWith("June to August"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void plantedPatternsAreAmongTheStrongestAndNoiseIsNotTold(int seed) {
    Path data =
        Run.of("generate", "--seed", seed, "--ticks=8", "--out", scratch.resolve("data"))
            .succeeded()
            .folder();
    List<String> planted =
        Json.items(Run.parse(Run.read(data.resolve("_planted.json"))).get("patterns"))
            .map(one -> one.get("pattern").asText())
            .toList();
    Run run = Run.mine(scratch, data);

    assertThat(
            run.rows("patterns").stream()
                .filter(row -> row.get("strength").asDouble() > 0.8)
                .map(row -> row.get("pattern").asText()))
        .containsAll(planted);
    assertThat(run.claims()).noneMatch(claim -> claim.contains("noise"));
  }

  @Test
  void involvingLimitsTheFindings() {
    assertThat(Run.mine(scratch, Run.SEATTLE, "--involving=precipitation").claims())
        .isNotEmpty()
        .allMatch(claim -> claim.contains("precipitation"));
  }
}
