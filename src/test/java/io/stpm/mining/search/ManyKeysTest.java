package io.stpm.mining.search;

import static io.stpm.testing.Text.lines;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.ReadInput;
import io.stpm.app.pipeline.Request;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.Finding;
import io.stpm.findings.SeasonFinding;
import io.stpm.mining.kernel.Sequences;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A key costs its own granules, and its own patterns. */
class ManyKeysTest {
  private static final List<String> SMALL =
      List.of(
          "--key=device",
          "--granule=1",
          "--step=1",
          "--max-period=1",
          "--min-density=3",
          "--distance=2..9",
          "--min-seasons=3",
          "--max-length=2");

  @TempDir Path scratch;

  /**
   * Each key lives for 30 ticks, in which x and y are "a" from 0, 10 and 20 on, for 5 ticks each.
   */
  private Path staggered(int keys, int apart) {
    return Run.write(
        scratch,
        "in.csv",
        "t,device,x,y\n"
            + lines(
                30 * keys,
                i ->
                    i / 30 * apart
                        + i % 30
                        + ",d"
                        + i / 30
                        + ","
                        + "ab".charAt(i / 5 % 2)
                        + ","
                        + "ab".charAt(i / 5 % 2)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"broadcast", "partitioned"})
  void shortLivedKeysKeepTheirPositionsAndASmallIndex(String plan) {
    Run run = Run.minePatterns(scratch, staggered(200, 1000), SMALL, "--plan=" + plan);

    assertThat(run.patterns())
        .hasSize(200 * 6)
        .anySatisfy(
            found -> {
              assertThat(found.events()).containsExactly("d131/x:a", "d131/y:a");
              assertThat(found.seasons())
                  .containsExactly(
                      List.of(131_001, 131_005, 5),
                      List.of(131_011, 131_015, 5),
                      List.of(131_021, 131_025, 5));
              assertThat(found.strength()).isEqualTo(1_000_000_000);
            });
    assertThat(run.record().at("/index/bytes").asLong()).isLessThan(200 * 400);
  }

  @Test
  void theNoiseOfShortLivedKeysDoesNotBeatItsShuffles() {
    Random random = new Random(1);
    Path file =
        Run.write(
            scratch,
            "in.csv",
            "t,device,x\n"
                + lines(
                    20 * 60,
                    i ->
                        (i / 60 * 500 + i % 60)
                            + ",d"
                            + i / 60
                            + ","
                            + "ab".charAt(random.nextInt(2))));

    assertThat(Run.minePatterns(scratch, file, SMALL, "--shuffles=19").rows("patterns"))
        .isNotEmpty()
        .allMatch(pattern -> pattern.get("p_value").asDouble() > 0.05);
  }

  @Test
  void manyKeysOnACalendarAreMinedWhereTheyLie() {
    Path file =
        Run.write(
            scratch,
            "in.csv",
            "date,device,x\n"
                + lines(
                    500 * 800, i -> Text.day(i % 800) + ",d" + i / 800 + "," + Text.reading(i)));

    assertThat(
            Run.minePatterns(scratch, file, "--granule=1w", "--max-length=1")
                .record()
                .get("plan")
                .asText())
        .isEqualTo("partitioned");
  }

  @Test
  void theFindingsOfAFieldShareOneListOfItsKeys() {
    Path file =
        Run.write(
            scratch,
            "in.csv",
            "date,shop,x\n"
                + lines(
                    6 * 140,
                    i ->
                        Text.day(i % 140)
                            + ",s"
                            + i / 140
                            + ","
                            + (Text.reading(i) + (i % 7 == i / 420 * 3 ? 100 : 0))));

    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      Request request =
          Request.of(List.of(file.toString()), Settings.NONE.with(Options.KEY, "shop"));
      List<Finding> claims = Pipeline.run(workspace, request).told().claims();
      SeasonFinding first = (SeasonFinding) claims.get(0);
      SeasonFinding second = (SeasonFinding) claims.get(1);

      assertThat(List.of(first.keysTried(), second.keysTried())).containsOnly(6);
      assertThat(first.keys()).hasSize(3).doesNotContainAnyElementsOf(second.keys());
    }
  }

  @Test
  void occurrencesOfManyKeysMeetTheirOwnPatterns() {
    List<JsonNode> rows =
        Run.minePatterns(scratch, staggered(40, 7), SMALL, "--occurrences").rows("occurrences");

    assertThat(rows).hasSize(40 * 6 * 15);
    assertThat(
            rows.stream()
                .filter(row -> row.get("pattern").asText().equals("d10/x:b contains d10/y:b"))
                .map(row -> row.get("position").asInt()))
        .containsExactlyInAnyOrder(76, 77, 78, 79, 80, 86, 87, 88, 89, 90, 96, 97, 98, 99, 100);
  }

  @Test
  void longIntervalsCountByTheGranulesThatTheyReach() {
    Path file =
        Run.write(
            scratch,
            "in.csv",
            "start,end,series,symbol\n" + lines(300, i -> "0,20000,m" + i + ",on"));
    Settings settings =
        Settings.NONE.withText(Options.STEP, List.of("1")).withText(Options.GRANULE, List.of("1"));
    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      ReadInput input = Pipeline.read(workspace, Request.of(List.of(file.toString()), settings));
      SequenceDatabase database =
          SequenceDatabase.of(
              workspace,
              Pipeline.symbols(workspace, input, input.mainSearch(input.settings())),
              input.rules(input.settings()).timeline());

      assertThat(database.size()).isEqualTo(300 * 20_000);
      assertThat(database.pieces().map(Sequences::instances).collect())
          .hasSizeGreaterThan(2)
          .allMatch(instances -> instances <= 1 << 21);
    }
  }

  @Test
  void aCheckpointThatLostAFileIsRefused() throws IOException {
    List<Object> mine =
        List.of(Run.SEATTLE, "--granule=1w", "--checkpoint", scratch.resolve("levels"));
    Run.minePatterns(scratch, mine, "--max-candidates=220").refused("Stopped at level 3");
    Files.delete(scratch.resolve("levels/level-2/part-00000.bin"));

    Run.minePatterns(scratch, mine).refused("checkpoint is damaged");
  }

  @Test
  void aCheckpointResumesFromAPathWithACommaAndAColon() {
    List<Object> mine =
        List.of(Run.SEATTLE, "--granule=1w", "--checkpoint", scratch.resolve("at,03:00 [1]"));
    Run.minePatterns(scratch, mine, "--max-candidates=220").refused("Stopped at level 3");
    Run resumed = Run.minePatterns(scratch, mine);

    assertThat(resumed.err()).contains("from the checkpoint");
    assertThat(resumed.patterns()).hasSize(462);
  }
}
