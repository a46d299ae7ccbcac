package io.stpm.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.Result;
import io.stpm.Stpm;
import io.stpm.StpmException;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables of seasons and of expected values, and the residuals that patterns can be made of. */
class ModelTablesTest {
  @TempDir Path scratch;

  /** Three shops, of which two are busy on Saturdays, from Wednesday 9 March 2011 for 730 days. */
  private Path shops() {
    StringBuilder csv = new StringBuilder("shop,time,sales\n");
    for (String shop : List.of("a", "b", "c")) {
      World.ofDays(shop.charAt(0), 2)
          .with(
              "sales",
              time -> !shop.equals("c") && time.getDayOfWeek() == DayOfWeek.SATURDAY ? 200 : 100,
              5)
          .lines()
          .forEach(line -> csv.append(shop).append(',').append(line).append('\n'));
    }
    return Run.write(scratch, "shops.csv", csv.toString());
  }

  @Test
  void eachKeyHasItsOwnRowsOfSeasons() {
    Run run = Run.mine(scratch, shops(), "--key=shop", "--max-length=1");
    List<JsonNode> rows = run.rows("seasons");

    assertThat(run.claims()).containsExactly("sales is high every week, Saturday, in a and b");
    assertThat(rows.stream().map(row -> row.get("key").asText()))
        .containsExactlyInAnyOrder("a", "b");
    assertThat(rows)
        .allSatisfy(
            row -> {
              assertThat(
                      Stream.of("series", "symbol", "cycle", "status")
                          .map(name -> row.get(name).asText()))
                  .containsExactly("sales", "high", "1w", "on_time");
              assertThat(row.at("/windows/0/start").asText()).isEqualTo("2013-03-09T00:00:00Z");
              assertThat(row.get("mean_inside").asDouble()).isCloseTo(200, within(4.0));
            });
    assertThat(run.folder().resolve("expected")).doesNotExist();
  }

  @Test
  void expectedValuesFollowTheDataOrSpanItToo() {
    List<JsonNode> ahead =
        Run.mine(scratch, shops(), "--key=shop", "--expected=1mo", "--max-length=1")
            .rows("expected");
    List<JsonNode> all =
        Run.mine(scratch, shops(), "--key=shop", "--expected=all,1w", "--max-length=1")
            .rows("expected");
    JsonNode saturday =
        ahead.stream()
            .filter(row -> row.get("key").asText().equals("a"))
            .skip(1)
            .findFirst()
            .orElseThrow();

    assertThat(ahead).hasSize(3 * 31).noneMatch(row -> row.has("actual"));
    assertThat(saturday.get("time").asText()).startsWith("2013-03-09");
    assertThat(
            Stream.of("level", "low", "expected", "high")
                .mapToDouble(name -> saturday.get(name).asDouble())
                .toArray())
        .containsExactly(new double[] {114, 193.5, 200, 206.5}, within(4.0));
    assertThat(all).hasSize(3 * 737).filteredOn(row -> row.has("actual")).hasSize(3 * 730);
  }

  @Test
  void theHourThatAClockRepeatsHasBothItsReadings() {
    Instant first = Instant.parse("2021-10-25T00:00:00Z");
    String csv =
        IntStream.range(0, 400)
            .mapToObj(hour -> first.plusSeconds(3600L * hour) + "," + (hour * 37 % 101))
            .collect(Collectors.joining("\n", "time,x\n", ""));
    List<JsonNode> rows =
        Run.mine(
                scratch,
                Run.write(scratch, "clock.csv", csv),
                "--zone=Europe/Berlin",
                "--expected=all",
                "--max-length=1")
            .rows("expected");

    assertThat(rows.stream().map(row -> row.get("actual").asInt()))
        .containsExactlyElementsOf(
            IntStream.range(0, 400).mapToObj(hour -> hour * 37 % 101).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "parquet"})
  void theApiGivesTheSameTablesFreshAndLoaded(String format) {
    String folder = scratch.resolve("out").toString();
    try (Result fresh =
        Stpm.builder()
            .expected("2w")
            .maxLength(1)
            .set("key", "shop")
            .set("format", format)
            .build()
            .mine(Spark.session(), shops().toString())) {
      fresh.save(folder);
      Result loaded = Result.load(Spark.session(), folder);

      assertThat(loaded.seasons().toJSON().collectAsList())
          .hasSize(2)
          .hasSameElementsAs(fresh.seasons().toJSON().collectAsList());
      assertThat(loaded.expected().toJSON().collectAsList())
          .hasSize(42)
          .hasSameElementsAs(fresh.expected().toJSON().collectAsList());
    }
  }

  @Test
  void aTableThatIsNotThereSaysHowToGetIt() {
    Result old = Result.load(Spark.session(), "src/test/resources/results/format-2");

    assertThatThrownBy(old::seasons)
        .isInstanceOf(StpmException.class)
        .hasMessageContaining("Repeat the run");
    assertThatThrownBy(old::expected)
        .isInstanceOf(StpmException.class)
        .hasMessageContaining("--expected");
    Run.mine(scratch, Run.SEATTLE, "--expected=soon")
        .refused("--expected 'soon' is not valid", "all,1y");
  }

  @Test
  void seriesInPiecesMeetTheirModels() {
    List<JsonNode> whole =
        Run.mine(scratch, shops(), "--key=shop", "--expected=all", "--max-length=1")
            .rows("expected");
    Spark.session().sparkContext().setLocalProperty("spark.stpm.valuesTogether", "100");
    try {
      assertThat(
              Run.mine(scratch, shops(), "--key=shop", "--expected=all", "--max-length=1")
                  .rows("expected"))
          .containsExactlyInAnyOrderElementsOf(whole);
    } finally {
      Spark.session().sparkContext().setLocalProperty("spark.stpm.valuesTogether", null);
    }
  }

  @Test
  void theResidualTransformCutsWhatTheModelLeavesAndRepeats() {
    Run run =
        Run.mine(
            scratch,
            shops(),
            "--key=shop",
            "--transform=residual",
            "--symbolize=quantile:3",
            "--max-length=1");
    JsonNode series = run.record().at("/series/0");

    assertThat(series.get("transform").asText()).isEqualTo("residual");
    // The thirds of a standard normal distribution.
    assertThat(Json.items(series.get("cuts")).mapToDouble(JsonNode::asDouble).toArray())
        .containsExactly(new double[] {-0.43, 0.43}, within(0.12));
    assertThat(run.claims()).containsExactly("sales is high every week, Saturday, in a and b");
    assertThat(Run.mine(scratch, "--config", run.folder()).patterns()).isEqualTo(run.patterns());
  }
}
