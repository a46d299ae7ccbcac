package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar on the first Spark 4, which is older than the one that it is compiled against. */
@Tag("slow")
class EarlierSparkTest {
  @TempDir static Path shared;
  private static Run local;
  @TempDir Path scratch;

  @BeforeAll
  static void mineLocally() {
    local = Run.mine(shared, Run.SEATTLE).succeeded();
  }

  @Test
  void itMinesJsonFilesIntoParquetAndReadsThatBack() throws Exception {
    Spark.typedSeattle().repartition(3).write().json(scratch.resolve("in").toString());
    try (Started mine =
        Started.submit(
            scratch, "spark40", List.of(), "mine", "in", "--format=parquet", "--out=out")) {
      mine.succeeded();
    }

    Saved.assertSamePatterns(scratch.resolve("out"), local.folder());

    try (Started compare =
        Started.submit(scratch, "spark40", Started.LOCAL, "compare", local.folder(), "out")) {
      assertThat(compare.succeeded())
          .contains("New: 0 patterns", "Gone: 0 patterns", "Gained a season: 0 patterns");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark3", "spark40"})
  void theApiWorksOnACallersOwnSession(String spark) throws Exception {
    try (Started application =
        Started.submitClass(
            scratch,
            spark,
            List.of(),
            CallersApplication.class,
            Run.SEATTLE.toAbsolutePath(),
            "out")) {
      assertThat(application.succeeded().lines())
          .contains(
              "Fresh patterns: " + local.patterns().size(),
              "Findings: " + local.findings().size(),
              "Loaded patterns: " + local.patterns().size());
    }
    assertThat(Run.patternsIn(scratch.resolve("out"))).isNotEmpty().isEqualTo(local.patterns());
  }
}
