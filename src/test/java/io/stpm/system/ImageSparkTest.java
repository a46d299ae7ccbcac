package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar on the Spark that docker/Dockerfile names. */
@Tag("slow")
class ImageSparkTest {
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
            scratch, "image", List.of(), "mine", "in", "--format=parquet", "--out=out")) {
      mine.succeeded();
    }

    Saved.assertSamePatterns(scratch.resolve("out"), local.folder());
    Matcher tag =
        Pattern.compile("SPARK_TAG=([\\d.]+)-scala([\\d.]+)-")
            .matcher(Run.read(Path.of("docker/Dockerfile")));
    assertThat(tag.find()).isTrue();
    assertThat(Run.read(scratch.resolve("out/run.json")))
        .contains("\"spark_version\" : \"" + tag.group(1) + "\"");
    assertThat(Started.jars("image").toFile().list())
        .contains("spark-core_" + tag.group(2) + "-" + tag.group(1) + ".jar");
    try (Started compare =
        Started.submit(scratch, "image", Started.LOCAL, "compare", local.folder(), "out")) {
      assertThat(compare.succeeded())
          .contains("New: 0 patterns", "Gone: 0 patterns", "Gained a season: 0 patterns");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark3", "image"})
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
