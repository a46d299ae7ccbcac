package io.stpm.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.Version;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path scratch;

  @Test
  @Tag("slow")
  void aComparisonIsKeptInAFileThatIsReplacedOnlyWhenAsked() {
    Path result = Run.mine(scratch, Run.SEATTLE, "--max-length=1").succeeded().folder();
    Path file = scratch.resolve("changes/today.json");
    Run run = Run.of("compare", result, result, "--json", "--out", file).succeeded();

    assertThat(Run.read(file)).isEqualTo(run.out()).contains("gained_a_season");
    Run.of("compare", result, result, "--out", file).refused("--overwrite");
    Run.of("compare", result, result, "--out", result, "--overwrite").refused("exists");
    Run.of("compare", scratch.resolve("none"), result, "--if-exists", "--out", file, "--overwrite")
        .succeeded();
    assertThat(Run.read(file)).contains("nothing to compare");
    assertThat(
            Run.parse(
                    Run.of("compare", scratch.resolve("none"), result, "--if-exists", "--json")
                        .succeeded()
                        .out())
                .findValuesAsText("count"))
        .hasSize(11)
        .containsOnly("0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--series=rain | no column 'rain'. Choose from precipitation",
        "--time=when | no column 'when'",
        "--min-density=0 | --min-density '0' is not valid",
        "--max-period=-3 | --max-period '-3' is not valid",
        "--min-density=140% | up to 100%",
        "--distance=52..17 | smaller distance first",
        "--distance=1..2 | --distance ends at 2",
        "--min-seasons=40 | the data has 210",
        "--granule=1h | shorter than the step",
        "--step=3 | needs a unit",
        "--cycle=1d | shorter than two granules",
        "--symbolize=cuts:5,1 | rising order",
        "--symbolize=weather=sax:3 | holds text",
        "--symbolize=bins:3 | is no method",
        "--zone=Mars | --zone 'Mars'",
        "--involving=wind:gale | no series or event 'wind:gale'",
        "--granual=1w | Did you mean --granule"
      })
  void aSenselessSettingIsRefused(String flag, String message) {
    Run.mine(scratch, Run.SEATTLE, flag).refused(message);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void helpHasExamplesAndEverySetting() {
    assertThat(flagsIn(Run.of("mine", "--help").out()))
        .containsAll(Options.all().stream().map(Option::flag).toList());
    assertThat(Run.of("mine", "--help").succeeded().out())
        .contains("Examples:", "--min-density", "0.4%");
    assertThat(Run.of("--version").succeeded().out()).startsWith("stpm " + Version.current());
    assertThat(Run.of("completion").succeeded().out()).contains("--max-period", "complete ");
    Run.of().refused("stpm mine FILE");
  }

  private static Set<String> flagsIn(String text) {
    return java.util.regex.Pattern.compile("--[a-z]+(-[a-z]+)*")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  @Test
  void thresholdsAreEchoedAsResolved() {
    JsonNode settings =
        Run.mine(
                scratch,
                Run.SEATTLE,
                "--max-period=20d",
                "--min-density=1.1%",
                "--distance=120d..1y",
                "--epsilon=36h",
                "--min-overlap=36h")
            .record()
            .get("settings");

    assertThat(
            Stream.of("max-period", "min-density", "distance", "epsilon", "min-overlap")
                .map(key -> settings.get(key).asText()))
        .containsExactly("2", "3", "18..52", "1", "2");
  }

  @Test
  void aRunJsonRepeatsItsRunWithTheSameCutsOnNewData() {
    List<String> lines = Run.read(Run.SEATTLE).lines().toList();
    Run early =
        Run.mine(
            scratch,
            Run.write(scratch, "early.csv", String.join("\n", lines.subList(0, 1097))),
            "--symbolize=wind=sax:4",
            "--min-seasons=3");

    Run again = Run.mine(scratch, "--config", early.succeeded().folder().resolve("run.json"));
    Run later = Run.mine(scratch, Run.SEATTLE, "--config", early.folder());

    assertThat(again.patterns()).isEqualTo(early.patterns());
    assertThat(later.record().findValues("cuts")).isEqualTo(early.record().findValues("cuts"));
    JsonNode changes =
        Run.of("compare", early.folder(), later.succeeded().folder(), "--json").json();
    Set<String> before =
        early.rows("patterns").stream()
            .map(row -> row.get("pattern").asText())
            .collect(Collectors.toSet());
    assertThat(changes.get("warnings")).isEmpty();
    assertThat(changes.at("/new/count").asLong())
        .isPositive()
        .isEqualTo(
            later.rows("patterns").stream()
                .filter(row -> !before.contains(row.get("pattern").asText()))
                .count());
    assertThat(changes.at("/gained_a_season/patterns").findValuesAsText("pattern"))
        .contains("temp_min:high");
    assertThat(
            Run.of(
                    "compare",
                    Run.mine(scratch, Run.SEATTLE, "--min-seasons=4").succeeded().folder(),
                    early.folder())
                .succeeded()
                .out())
        .contains("--min-seasons differs: 4, then 3", "The cuts differ", "Gone: ");
    assertThat(
            Run.of("compare", scratch.resolve("none"), early.folder(), "--if-exists")
                .succeeded()
                .out())
        .contains("nothing to compare");
  }

  @Test
  void helpShowsAPercentSignOnce() {
    assertThat(Run.of("mine", "--help").succeeded().out())
        .contains("top:50%)")
        .doesNotContain("%%");
  }

  @Test
  void theExampleSettingsWorkAndFlagsWinOverThem() {
    JsonNode record =
        Run.mine(scratch, Run.SEATTLE, "--config=conf/seattle.conf", "--min-seasons=4").record();

    assertThat(record.at("/settings/min-seasons").asInt()).isEqualTo(4);
    assertThat(record.get("series").toString()).contains("[\"dry\",\"wet\"]");
    assertThat(
            Run.mine(
                    scratch,
                    "data-samples/running-example.csv",
                    "--config=conf/running-example.conf")
                .patterns())
        .hasSize(26);
    Run.mine(
            scratch, Run.SEATTLE, "--config", Run.write(scratch, "bad.conf", "# fine\ngranul = 1w"))
        .refused("bad.conf, line 2", "'granul'");
  }

  @Test
  void inspectWritesSymbolsThatMineAsIntervalsToTheSamePatterns() {
    Path symbols = scratch.resolve("symbols");

    assertThat(Run.of("inspect", Run.SEATTLE, "--symbols", symbols).succeeded().out())
        .contains("step 1d", "low <= 12.2 < medium");
    assertThat(Run.mine(scratch, symbols).patterns())
        .isEqualTo(Run.mine(scratch, Run.SEATTLE).patterns());
  }

  @Test
  void generatedDataDependsOnItsSeedAlone() {
    List<String> texts =
        Stream.of(1, 1, 2)
            .map(
                seed ->
                    Run.of(
                        "generate",
                        "--days=9",
                        "--seed",
                        seed,
                        "--out",
                        scratch.resolve(UUID.randomUUID().toString())))
            .map(run -> Run.read(run.succeeded().folder().resolve("part-00000.csv")))
            .toList();

    assertThat(texts.get(0))
        .isEqualTo(texts.get(1))
        .isNotEqualTo(texts.get(2))
        .hasLineCount(9 * 24 + 1);
  }
}
