package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.testing.Run;
import io.stpm.testing.Storms;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HighlightsTest {
  @TempDir Path scratch;

  /** The lowest p-value of any pattern in one data set of pure noise. */
  private double lowestPValue(int seed) {
    Path out = scratch.resolve("noise" + seed);
    List<String> world = List.of("--planted=0", "--noise=5", "--ticks=4", "--days=420");
    Run.of("generate", world, "--seed", seed, "--out", out).succeeded();
    List<String> search = List.of("--cycle=70", "--granule=1d", "--max-period=2", "--max-length=2");
    List<JsonNode> patterns =
        Run.mine(scratch, out, search, "--shuffles=19", "--seed", seed).rows("patterns");
    assertThat(patterns).isNotEmpty();
    return patterns.stream().mapToDouble(row -> row.get("p_value").asDouble()).min().orElseThrow();
  }

  /**
   * Each run has a chance of 1 in 20, so 4 or more of 20 would come less than twice in 100 tries.
   */
  @Test
  @Tag("slow")
  void pureNoiseIsRarelySignificant() {
    List<Double> significant =
        ManyRuns.ofSeeds(20, seed -> Stream.of(lowestPValue(seed)).filter(p -> p <= 0.05));
    System.out.println(
        "Runs of noise with a significant pattern: " + significant.size() + " of 20");
    assertThat(significant).hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void realSeasonsBeatTheShufflesAndWeakOnesDoNot() {
    Run run = Run.mine(scratch, Run.SEATTLE, "--max-length=1", "--shuffles=19");

    assertThat(run.findings().get(0))
        .containsEntry("p_value", "0.05")
        .containsEntry("may_be_chance", "false");
    assertThat(run.rows("patterns").stream().map(row -> row.get("p_value").asDouble()))
        .contains(0.05)
        .anyMatch(p -> p > 0.5);
  }

  @Test
  @Tag("slow")
  void shufflesGiveAPValueAndTakeNoClaimAway() {
    assertThat(
            Run.mine(scratch, Storms.ofHours(1).write(scratch), "--max-length=2", "--shuffles=5")
                .findings())
        .filteredOn(row -> row.get("kind").equals("pattern"))
        .first()
        .satisfies(row -> assertThat(row).containsEntry("may_be_chance", "false"))
        .satisfies(row -> assertThat(row.get("p_value")).startsWith("0.166"));
  }

  @Test
  void seattleTellsItsSummersAndWetWintersFirstAndItsTroughAsTheSummaryDoes() {
    Run run = Run.mine(scratch, Run.SEATTLE);
    assertThat(run.claims().get(0))
        .matches("temp_m.. and temp_m.. are high every year, .*(May|June) to .*September");
    assertThat(run.claims().get(1))
        .matches("precipitation is high every year, .*October to .*(March|April)");

    assertThat(run.out())
        .contains("; low early November to mid-March", "All are in highlights.csv");
    assertThat(run.claims())
        .contains("temp_max and temp_min are low every year, early November to mid-March");
  }

  @Test
  void aLinkIsConfinedToTheMonthsThatWerePlanted() {
    Path data =
        Run.of("generate", "--noise=0", "--out", scratch.resolve("data")).succeeded().folder();

    assertThat(Run.mine(scratch, data, "--max-length=1").claims())
        .filteredOn(claim -> claim.matches("planted2.* adds about .*"))
        .singleElement(STRING)
        .endsWith("from April to June");
  }

  @Test
  void aGranuleWithNoTickDoesNotHoldUpTheReport() {
    assertThat(Run.mine(scratch, Run.SEATTLE, "--step=30d", "--granule=1mo").succeeded().out())
        .contains("are high every year");
  }

  @Test
  void weekendsAndEveningsAreNamed() {
    StringBuilder csv = new StringBuilder("time,shop,lamp\n");
    for (int hour = 0; hour < 24 * 120; hour++) {
      LocalDateTime time = LocalDateTime.of(2024, 1, 1, 0, 0).plusHours(hour);
      csv.append(time)
          .append(time.getDayOfWeek().getValue() > 5 ? ",shut" : ",open")
          .append(time.getHour() >= 22 || time.getHour() < 3 ? ",on\n" : ",off\n");
    }
    Path file = Run.write(scratch, "shop.csv", csv.toString());

    assertThat(Run.mine(scratch, file).claims())
        .containsExactlyInAnyOrder(
            "shop = open every week, Monday to Friday", "lamp = on every day, 22:00 to 03:00");
  }

  @ParameterizedTest
  @CsvSource({
    "--min-density=60 --min-seasons=2 --distance=2..52 --max-period=1 --series=temp_min,"
        + " --min-density 60 removed",
    "--min-seasons=9 --series=temp_min --min-density=10 --distance=3..52, --min-seasons 9 removed",
    "--distance=50..50 --symbolize=quantile:2 --series=temp_min, --distance 50..50 removed",
    "--min-lift=50, --min-lift removed"
  })
  void anEmptyResultSaysWhichThresholdRemovedThePatterns(String flags, String reason) {
    Run run = Run.mine(scratch, Run.SEATTLE, List.of(flags.split(" ", -1)));

    assertThat(run.patterns()).isEmpty();
    assertThat(run.out()).contains(reason);
    assertThat(Run.read(run.folder().resolve("report.html"))).contains(reason);
  }
}
