package io.stpm.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.Result;
import io.stpm.core.settings.Options;
import io.stpm.testing.Found;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
  void aStoredResultOpensWholeAndItsRunRepeats(int version) {
    String folder = "src/test/resources/results/format-" + version;

    Result stored = Result.load(Spark.session(), folder);

    Set<Found> patterns =
        stored.patterns().toJSON().collectAsList().stream()
            .map(row -> Run.found(Run.parse(row)))
            .collect(Collectors.toSet());
    assertThat(patterns).hasSize(Run.parse(stored.runJson()).get("patterns").asInt());
    assertThat(stored.highlights().where("usual_time IS NOT NULL").count()).isPositive();
    if (version >= 3) {
      assertThat(stored.seasons().collectAsList()).isNotEmpty();
    }
    assertThat(Run.mine(scratch, "--config", folder).patterns()).isEqualTo(patterns);
  }

  @Test
  void theCodecWritesBackAllThatItReads() {
    String stored =
        Run.read(
            Path.of("src/test/resources/results/format-" + RunJson.FORMAT_VERSION, "run.json"));
    String full =
        Run.read(
            Run.mine(
                    scratch,
                    Run.SEATTLE,
                    "--algorithm=approximate",
                    "--shuffles=1",
                    "--min-lift=99")
                .succeeded()
                .folder()
                .resolve("run.json"));

    assertThat(full).contains("pruned_pairs", "best_strengths", "why_no_patterns");
    for (String text : List.of(stored, full)) {
      assertThat(RunJson.write(RunJson.read(text, "run.json"))).isEqualTo(text);
    }
  }

  @Test
  void onlyTheSettingsAreRequired() {
    RunRecord record =
        RunJson.read("{\"settings\": {\"max-length\": 2}, \"other\": []}", "run.json");

    assertThat(record.repeatingSettings().get(Options.MAX_LENGTH)).isEqualTo(2);
    assertThat(record.input().paths()).isEmpty();
    assertThat(record.search()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"settings\": {}, \"series\": [{\"cuts\": \"x\"}]} | wrong kind, at line 1",
        "{\"settings\": {}, \"series\": [{\"name\": | not valid JSON, at line 1",
        "{\"settings\": 1} | has no settings",
        "{\"results\": [\"granule-1d\"]} | one of its folders: granule-1d"
      })
  void aDamagedRecordIsRefused(String text, String message) {
    Run.mine(scratch, "--config", Run.write(scratch, "run.json", text)).refused(message);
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
