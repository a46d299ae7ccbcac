package io.stpm.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.result.Json;
import io.stpm.testing.Run;
import io.stpm.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code stpm show} answers from a saved result as a run with the same filters would. */
class ShowTest {
  private static final String PATTERN = "temp_max:high contains temp_min:high";

  @TempDir Path scratch;

  private static List<String> listed(Run show) {
    return Json.items(show.json().get("patterns")).map(one -> one.get("pattern").asText()).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--involving=wind --min-length=3",
        "--closed --distinct-series",
        "--maximal --min-strength=0.5",
        "--involving=weather:rain --min-lift=1.1"
      })
  void itsFiltersAreThoseOfMine(String written) {
    List<String> filters = List.of(written.split(" ", -1));
    List<String> expected =
        Run.mine(scratch, Run.SEATTLE, filters).rows("patterns").stream()
            .map(row -> row.get("pattern").asText())
            .toList();

    assertThat(
            listed(
                Run.of(
                    "show",
                    Run.mine(scratch, Run.SEATTLE).succeeded().folder(),
                    filters,
                    "--top=1000",
                    "--json")))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void itListsTheStrongestOfEveryFormat(int version) {
    Run show =
        Run.of("show", "src/test/resources/results/format-" + version, "--top=2").succeeded();

    assertThat(show.out())
        .startsWith("strength  lift")
        .contains("chance included; these are the 2 strongest (--top).");
  }

  @Test
  void aPatternHasTheSameOccurrencesFromTheResultAndFromItsInput() {
    Path input = Run.write(scratch, "in.csv", Run.read(Run.SEATTLE));
    Path plain = Run.mine(scratch, input).succeeded().folder();
    Path full = Run.mine(scratch, input, "--occurrences").succeeded().folder();

    assertThat(Run.of("show", plain, PATTERN, "--json").json())
        .isEqualTo(Run.of("show", full, PATTERN, "--json").json());
    assertThat(Run.of("show", plain, PATTERN, "--cycle=1y").out())
        .contains("In the search of the cycle 1y", "4 seasons", "Latest occurrences")
        .containsPattern("2015-\\d\\d-\\d\\d to 2015");

    Run.write(
        scratch,
        "in.csv",
        Run.read(Run.SEATTLE).lines().limit(1200).collect(Collectors.joining("\n")));
    assertThat(Run.of("show", plain, PATTERN).out()).contains("The input has changed");
    assertThat(input.toFile().delete()).isTrue();
    assertThat(Run.of("show", plain, PATTERN).succeeded().out())
        .contains("4 seasons", "--occurrences", "in.csv does not exist");
  }

  @Test
  void whatAResultLacksIsRefusedWithWhatItHas() {
    Path result = Run.mine(scratch, Run.SEATTLE, "--max-length=1").succeeded().folder();

    Run.of("show", result, "--cycle=1d").refused("Choose from 1y, spells");
    Run.of("show", result, "--involving=snow").refused("no series or event 'snow'");
    Run.of("show", result, PATTERN).refused("has no pattern", "as 'stpm show' lists it");
    Run.of("show", result, PATTERN, "--closed").refused("Filters are for the list");
  }

  @Test
  void aKeyHasItsOwnSeasonsAndItsPage() {
    Run mined =
        Run.mine(
            scratch,
            Run.write(
                scratch,
                "keys.csv",
                "date,store,sales\n"
                    + Text.lines(
                        2 * 280,
                        i ->
                            Text.day(i / 2)
                                + ","
                                + (i % 2 == 0 ? "7," : "17,")
                                + (Text.reading(i) + (i / 2 % 7 == 3 * (i % 2) ? 100 : 0)))));
    List<Object> show = List.of("show", mined.succeeded().folder(), "--key");

    assertThat(Run.of(show, "7").succeeded().out())
        .startsWith("sales is high every week, Wednesday: about 11")
        .doesNotContain("high every week, Saturday");
    assertThat(Run.of(show, "17", "--json").json().at("/seasons/0/usual_time").asText())
        .isEqualTo("Saturday");
    Run.of(show, "7", "--out", scratch.resolve("7.html")).succeeded();
    assertThat(Run.read(scratch.resolve("7.html"))).contains("\"7/sales\"");
    Run.of(show, "7", "--out", scratch.resolve("7.html")).refused("exists");
    Run.of(show, "1").refused("no key '1'", "17, 7");
    Run.of(show, "7", "--links").refused("Leave out the rest");
  }
}
