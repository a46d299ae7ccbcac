package io.stpm.result;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reader that needs no Spark gives what Spark's gives, in every format. */
class StoredRowsTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "parquet"})
  void itReadsWhatSparkReads(String format) throws IOException {
    String awkward =
        Run.read(Run.SEATTLE)
            .replace("temp_max", "\"=max \"\"°\"\", \\\"")
            .replace("wind", "#wind");
    Run.of(
            "mine",
            Run.write(scratch, "in.csv", awkward),
            "--max-length=2",
            "--format",
            format,
            "--out",
            scratch + "/out")
        .succeeded();
    StoredResult result = StoredResult.open(Spark.session(), scratch + "/out");
    List<JsonNode> rows = new ArrayList<>(result.findings());
    result.eachSeason(rows::add);
    result.eachLink(rows::add);
    result.eachPattern(rows::add);

    List<JsonNode> bySpark =
        Stream.of(result.highlights(), result.seasons(), result.links(), result.patterns())
            .flatMap(table -> table.toJSON().collectAsList().stream())
            .map(Run::parse)
            .toList();
    assertThat(rows).hasSizeGreaterThan(100).containsExactlyInAnyOrderElementsOf(bySpark);
  }
}
