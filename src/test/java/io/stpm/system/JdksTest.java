package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher on the later JDKs that .ci/platforms/install has laid out. */
@Tag("slow")
class JdksTest {
  @TempDir Path scratch;

  /** With no class archive, whose making would take longer than the run. */
  private Started mine(String jdk, String sparkJars) throws IOException {
    Map<String, String> environment =
        Map.of(
            "JAVA_HOME", Started.jdk(jdk).toString(),
            "STPM_SPARK_JARS", sparkJars,
            "STPM_ARCHIVE", scratch.resolve("absent/stpm.jsa").toString());
    return Started.launch(
        scratch, environment, "mine", Run.SEATTLE.toAbsolutePath(), "--format=parquet");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk21", "jdk25"})
  void theEmbeddedSparkRunsWithNoWarningOfTheJvm(String jdk) throws Exception {
    try (Started mine = mine(jdk, "")) {
      assertThat(mine.succeeded()).contains("seasonal patterns").doesNotContain("WARN", "warning:");
    }
  }

  @Test
  void aSparkThatIsTooOldForTheJdkSaysSo() throws Exception {
    try (Started mine = mine("jdk25", Started.jars("spark3").toString())) {
      assertThat(mine.status()).isEqualTo(2);
      assertThat(mine.output()).hasLineCount(1).contains("JDK 17 or 21");
    }
  }
}
