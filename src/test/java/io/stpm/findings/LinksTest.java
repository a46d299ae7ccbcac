package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.spark.Workspace;
import io.stpm.model.stats.Samples;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinksTest {
  @TempDir Path scratch;

  private List<String> links(Path file, String... flags) {
    return Run.mine(scratch, file, "--max-length=1", List.of(flags)).findings().stream()
        .filter(row -> row.get("kind").equals("link"))
        .map(row -> row.get("description").replaceAll("about [\\d.]+%? (to|from)", "$1"))
        .toList();
  }

  private static double before(double[] values, int row, int lag) {
    return values[Math.max(0, row - lag)];
  }

  @Test
  void aCommonCauseLinksItsEffectsToItselfAndNotToEachOther() {
    World world = World.ofDays(1, 5);
    double[] rain = world.noise(0.4);
    world
        .byRow("rain", row -> 20 + 4 * rain[row])
        .byRow("runoff", row -> 50 + 8 * before(rain, row, 2) + 5 * world.random().nextGaussian())
        .byRow(
            "visitors",
            row -> 400 - 40 * before(rain, row, 7) + 25 * world.random().nextGaussian());

    assertThat(links(world.write(scratch)))
        .containsExactlyInAnyOrder(
            "each rise of 1 in rain adds to runoff 2 days later",
            "each rise of 1 in rain takes from visitors 1 week later");
  }

  @Test
  void aLinkMayChangeItsSignWithTheYear() {
    World world = World.ofDays(2, 6);
    double[] weather = world.noise(0.7);
    IntToDoubleFunction temp =
        row -> 15 + 11 * World.yearly(world.time(row), 197) + 3 * weather[row];
    world
        .byRow("temp", temp)
        .byRow(
            "load",
            row ->
                500
                    + 20 * Math.abs(temp.applyAsDouble(row) - 15)
                    - (world.time(row).getDayOfWeek().getValue() > 5 ? 80 : 0)
                    + 25 * world.random().nextGaussian());

    assertThat(links(world.write(scratch)))
        .satisfiesExactlyInAnyOrder(
            summer ->
                assertThat(summer)
                    .endsWith("in temp adds to load the same day, from May to September"),
            winter ->
                assertThat(winter)
                    .endsWith("in temp takes from load the same day, from November to March"));
  }

  @Test
  void aFloodComesDownARiverFromKeyToKey() {
    double[] rain = World.ofDays(3, 6).noise(0.6);
    StringBuilder csv = new StringBuilder("gauge,time,flow\n");
    Map.of("upper", 0, "lower", 3)
        .forEach(
            (gauge, lag) -> {
              World world = World.ofDays(4 + lag, 6);
              world
                  .byRow(
                      "flow",
                      row -> 100 + 12 * before(rain, row, lag) + 7 * world.random().nextGaussian())
                  .lines()
                  .forEach(line -> csv.append(gauge).append(',').append(line).append('\n'));
            });

    assertThat(links(Run.write(scratch, "river.csv", csv.toString()), "--key=gauge"))
        .singleElement()
        .asString()
        .matches("each rise of 10 in upper/flow adds to lower/flow .*3 days.*");
  }

  @Test
  void arithmeticBetweenColumnsIsNoLink() {
    World world = World.ofDays(5, 3);
    List<double[]> parts =
        Stream.generate(
                () ->
                    Arrays.stream(world.noise(0.5))
                        .map(value -> 100 * Math.exp(0.15 * value))
                        .toArray())
            .limit(6)
            .toList();
    IntStream.range(0, 6).forEach(i -> world.byRow("part" + i, row -> parts.get(i)[row]));
    world
        .byRow("ratio", row -> 100 * parts.get(0)[row] / parts.get(1)[row])
        .byRow("total", row -> parts.get(2)[row] + parts.get(3)[row] + parts.get(4)[row])
        .byRow(
            "recent",
            row ->
                IntStream.range(0, 28)
                    .mapToDouble(lag -> before(parts.get(5), row, lag))
                    .average()
                    .orElseThrow());

    assertThat(links(world.write(scratch))).isEmpty();
  }

  /** Shops in which mail lifts sales two days later, where a test on the shop's number passes. */
  private Path shops(
      int count, double years, double effect, IntPredicate linked, boolean shuffled) {
    List<String> lines = new ArrayList<>();
    for (int shop = 0; shop < count; shop++) {
      World world = World.ofDays(shop, years);
      double[] mail = world.noise(0);
      double size = linked.test(shop) ? effect : 0;
      world
          .byRow("mail", row -> 50 + 5 * mail[row])
          .byRow(
              "sales",
              row -> 100 + 5 * size * before(mail, row, 2) + 10 * world.random().nextGaussian());
      world.lines().map(("s" + shop + ",")::concat).forEach(lines::add);
    }
    if (shuffled) {
      Collections.shuffle(lines, new Random(1));
    }
    return Run.write(
        scratch, "shops" + shuffled + ".csv", "shop,time,mail,sales\n" + String.join("\n", lines));
  }

  @Test
  void everyKeyIsTried() {
    assertThat(links(shops(90, 1.5, 1.5, shop -> shop == 71, false)))
        .containsExactly("each rise of 1 in mail adds to sales 2 days later, in s71");
  }

  @Test
  void keysShowTogetherWhatNoneShowsAlone() {
    Run run = Run.mine(scratch, shops(80, 0.2, 0.5, shop -> true, false), "--max-length=1");

    assertThat(run.out()).contains("2 days later, in 80 shops taken together");
    assertThat(run.rows("links"))
        .filteredOn(row -> !row.has("key"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.get("leader").asText()).isEqualTo("mail");
              assertThat(row.get("keys_tried").asInt()).isEqualTo(80);
              assertThat(0.5)
                  .isBetween(row.get("effect_low").asDouble(), row.get("effect_high").asDouble());
            });
  }

  @Test
  void theTableIsTheSameUnderAnyPartitioning() {
    List<JsonNode> usual =
        Run.mine(scratch, shops(70, 1, 1.5, shop -> shop % 2 == 0, false), "--max-length=1")
            .rows("links");
    SparkContext spark = Spark.session().sparkContext();
    spark.setLocalProperty(Workspace.VALUES_TOGETHER, "100");
    try {
      Run other =
          Run.mine(scratch, shops(70, 1, 1.5, shop -> shop % 2 == 0, true), "--max-length=1");

      assertThat(other.rows("links"))
          .hasSizeGreaterThan(35)
          .containsExactlyInAnyOrderElementsOf(usual);
    } finally {
      spark.setLocalProperty(Workspace.VALUES_TOGETHER, null);
    }
  }

  private Path chain(int noise) {
    World world = World.ofDays(6, 3);
    double[] first = world.noise(0.3);
    double[] second =
        Samples.tabulate(
            world.size(), row -> before(first, row, 1) + 0.5 * world.random().nextGaussian());
    world
        .byRow("=a", row -> 20 + first[row])
        .byRow("b", row -> 40 + second[row])
        .byRow("c", row -> 60 + before(second, row, 2) + 0.5 * world.random().nextGaussian());
    IntStream.range(0, noise).forEach(i -> world.with("noise" + i, time -> 10, 1));
    return world.write(scratch);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "parquet"})
  void aWideFileKeepsAnIndirectLinkWithWhatAccountsForIt(String format) {
    Path result =
        Run.of(
                "mine",
                chain(70),
                "--max-length=1",
                "--format",
                format,
                "--out",
                scratch.resolve("out"))
            .succeeded()
            .folder();

    assertThat(Run.of("show", result, "--links", "--involving=c").succeeded().out())
        .containsPattern("0.\\d+ +[01][.\\d]* +2 +b -> c\n")
        .containsPattern("0.\\d+ +[01][.\\d]* +3 +=a -> c, through b\n")
        .endsWith("2 links.\n");
    assertThat(
            Run.parse(Run.of("show", result, "--links", "--json").succeeded().out())
                .get("count")
                .asInt())
        .isEqualTo(3);
  }

  @Test
  void aSeriesThatIsAskedAboutGetsAllItsLinksOrWhatCameNearest() {
    Path file = chain(1);

    assertThat(links(file, "--involving=c"))
        .hasSize(2)
        .last()
        .asString()
        .endsWith("; that is shared with b");
    assertThat(Run.mine(scratch, file, "--involving=noise0").out())
        .containsPattern(
            "No link of noise0 stands out among 3 other series, at lags of up to 5 weeks. Nearest"
                + " came .*noise0");
  }

  private Path delayed(int lag, double effect) {
    World world = World.ofDays(7, 4);
    double[] cause = world.noise(0.3);
    return world
        .byRow("a", row -> 20 + cause[row])
        .byRow("b", row -> 40 + effect * before(cause, row, lag) + world.random().nextGaussian())
        .write(scratch);
  }

  @ParameterizedTest
  @CsvSource({"1, 1w", "12, 4w"})
  void theGranuleOfSpellsHoldsALinksLag(int lag, String granule) {
    Path result = Run.mine(scratch, delayed(lag, 1), "--max-length=1").folder();

    assertThat(
            Run.parse(Run.read(result.resolve("spells/run.json")))
                .get("settings")
                .get("granule")
                .toString())
        .contains(granule);
  }

  @Test
  void aSharpResponseAfterALongLagIsFoundToTheDay() {
    assertThat(links(delayed(25, 0.4)))
        .containsExactly("each rise of 1 in a adds to b 25 days later");
  }

  @Test
  void compareTellsALinkThatHasComeOrGone() {
    Path linked = Run.mine(scratch, delayed(2, 1), "--max-length=1").folder();
    Path apart = Run.mine(scratch, delayed(2, 0), "--max-length=1").folder();

    assertThat(Run.of("compare", linked, apart).succeeded().out())
        .containsPattern("Gone: 1 finding\\W+a raises b");
    assertThat(Run.of("compare", linked, linked).succeeded().out()).doesNotContain("raises");
  }

  @Test
  void theSumsOfALogAreNotLinkedToTheNumberOfItsRows() {
    Random random = new Random(8);
    StringBuilder csv = new StringBuilder("order_id,time,amount,quantity\n");
    LocalDateTime time = LocalDateTime.of(2020, 1, 1, 0, 0);
    for (int order = 0; order < 8000; order++) {
      time = time.plusSeconds((long) (-8640 * Math.log(random.nextDouble())));
      csv.append(
          "%d,%s,%d.%d,%d\n"
              .formatted(
                  order,
                  time,
                  5 + random.nextInt(40),
                  random.nextInt(100),
                  1 + random.nextInt(30)));
    }

    Run run = Run.mine(scratch, Run.write(scratch, "orders.csv", csv.toString()), "--max-length=1");

    assertThat(run.out()).contains("Arithmetic joins amount, quantity, rows");
    assertThat(run.rows("links")).isEmpty();
  }
}
