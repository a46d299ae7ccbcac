package io.stpm.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.Result;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Options;
import io.stpm.testing.Found;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Results as each released format wrote them, which every later release must open and repeat. */
class StoredFormatsTest {
  @TempDir Path scratch;

  static IntStream versions() {
    return IntStream.rangeClosed(1, RunJson.FORMAT_VERSION);
  }

  @ParameterizedTest
  @MethodSource("versions")
  void aStoredResultOpensWhole(int version) {
    String folder = "src/test/resources/results/format-" + version;

    Result stored = Result.load(Spark.session(), folder);

    Set<Found> patterns = patterns(stored);
    assertThat(patterns).hasSize(Run.parse(stored.runJson()).get("patterns").asInt());
    assertThat(stored.highlights().where("usual_time IS NOT NULL").count()).isPositive();
    if (version >= 3) {
      assertThat(stored.seasons().collectAsList()).isNotEmpty();
    }
    String rows = "src/test/resources/results/format-2.csv";
    if (version < 4) {
      Run.of("watch", folder, rows).refused("stpm mine --config " + folder);
    } else {
      assertThat(Run.of("watch", folder, rows).succeeded().out()).contains("no readings after");
      assertThat(stored.links().collectAsList())
          .hasSameSizeAs(
              Run.read(Path.of(folder, "links/part-00000.csv")).lines().skip(1).toList());
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("versions")
  void aStoredRunRepeats(int version) {
    String folder = "src/test/resources/results/format-" + version;

    Result stored = Result.load(Spark.session(), folder);
    Run repeat = Run.mine(scratch, "--config", folder);
    JsonNode before = Run.parse(stored.runJson());
    for (String name : List.of("max-period", "min-density", "distance", "min-seasons", "granule")) {
      assertThat(repeat.record().get("settings").get(name))
          .isEqualTo(before.get("settings").get(name));
    }
    assertThat(repeat.record().get("series").findValues("cuts"))
        .isEqualTo(before.get("series").findValues("cuts"));
    // A transform is read off the model, which a later release may fit better.
    if (before.findValuesAsText("transform").stream().allMatch("none"::equals)) {
      assertThat(repeat.patterns()).isEqualTo(patterns(stored));
    } else {
      assertThat(repeat.record().get("series").findValuesAsText("transform"))
          .isEqualTo(before.get("series").findValuesAsText("transform"));
      assertThat(repeat.patterns()).map(Found::events).contains(List.of("sales:high"));
    }
  }

  private static Set<Found> patterns(Result stored) {
    return stored.patterns().toJSON().collectAsList().stream()
        .map(row -> Run.found(Run.parse(row)))
        .collect(Collectors.toSet());
  }

  @Test
  void theCodecWritesBackAllThatItReads() {
    String stored =
        Run.read(
            Path.of("src/test/resources/results/format-" + RunJson.FORMAT_VERSION, "run.json"));
    ObjectNode full = (ObjectNode) Run.parse(stored);
    full.put("why_no_patterns", "None has enough lift.");
    full.set("shuffles", Run.parse("{\"block\": 2, \"best_strengths\": [0.5]}"));
    full.putObject("approximate")
        .put("pairs", 9)
        .put("pruned_pairs", 5)
        .put("pruned_series", 1)
        .put("pruned_events", 2)
        .put("best_nmi", 0.4)
        .put("min_nmi", 0.1);

    assertThat(RunJson.write(RunJson.read(stored, "run.json"))).isEqualTo(stored);
    assertThat(Run.parse(RunJson.write(RunJson.read(full.toString(), "run.json")))).isEqualTo(full);
  }

  @Test
  void onlyTheSettingsAreRequired() {
    RunRecord record =
        RunJson.read("{\"settings\": {\"max-length\": 2}, \"other\": []}", "run.json");

    assertThat(record.searches().get(0).options().get(Options.MAX_LENGTH)).isEqualTo(2);
    assertThat(record.input().paths()).isEmpty();
    assertThat(record.search()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"settings\": {}, \"series\": [{\"cuts\": true}]} | wrong kind, at line 1",
        "{\"settings\": {}, \"series\": [{\"name\": | not valid JSON, at line 1",
        "{\"settings\": 1} | has no settings",
        "{\"results\": [\"granule-1d\"]} | one of its folders: granule-1d"
      })
  void aDamagedRecordIsRefused(String text, String message) {
    assertThatThrownBy(() -> RunJson.read(text, "run.json"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  @Test
  void aNewerFormatIsRefused() {
    Run.mine(
            scratch,
            "--config",
            Run.write(scratch, "run.json", "{\"format_version\": 999, \"stpm_version\": \"9.0\"}"))
        .refused("stpm 9.0", "Upgrade");
  }
}
