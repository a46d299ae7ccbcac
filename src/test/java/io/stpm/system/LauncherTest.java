package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which Java the launcher takes, among fake JDKs that only note that they were started. */
class LauncherTest {
  @TempDir Path scratch;
  private Path calls;

  @BeforeEach
  void copyTheScripts() {
    calls = Run.write(scratch, "calls", "");
    for (String name : List.of("stpm", "common.sh")) {
      script("home/submit/" + name, Run.read(Path.of("submit", name)));
    }
  }

  private void script(String name, String text) {
    assertThat(Run.write(scratch, name, text).toFile().setExecutable(true)).isTrue();
  }

  private void java(String name, String version) {
    script(
        name,
        """
        #!/bin/sh
        if [ "$1" = -fullversion ]; then echo 'openjdk full version "%1$s"' >&2; else echo %1$s >>'%2$s'; fi
        """
            .formatted(version, calls));
  }

  private Started launch(String javaHome) throws IOException {
    return new Started(
        scratch,
        Map.of(
            "JAVA_HOME", javaHome, "PATH", scratch.resolve("path") + ":" + System.getenv("PATH")),
        scratch.resolve("home/submit/stpm"),
        "--version");
  }

  @ParameterizedTest
  @CsvSource({"my jdk, 25.0.1", "'', 17.0.9"})
  void javaHomeWinsOverThePath(String javaHome, String taken) throws Exception {
    java("my jdk/bin/java", "25.0.1");
    java("path/java", "17.0.9");
    try (Started launch = launch(javaHome)) {
      assertThat(launch.succeeded()).isEmpty();
    }
    assertThat(Run.read(calls).lines()).containsExactly(taken);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 11.0.2, is Java 11.",
    "'', 1.8.0_402, is Java 8.",
    "absent, 21.0.4, absent/bin/java was not found."
  })
  void anOldOrMissingJavaIsNamedWithTheFix(String javaHome, String onPath, String fault)
      throws Exception {
    java("path/java", onPath);
    try (Started launch = launch(javaHome)) {
      assertThat(launch.status()).isEqualTo(1);
      assertThat(launch.output()).hasLineCount(1).contains("JDK 17 or later", fault, "JAVA_HOME");
    }
    assertThat(calls).isEmptyFile();
  }
}
