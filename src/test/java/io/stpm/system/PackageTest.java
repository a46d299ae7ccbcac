package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Version;
import io.stpm.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways to install stpm each mine the sample, from a path with a space in it. */
@Tag("slow")
class PackageTest {
  @TempDir Path scratch;

  private String run(Path folder, Object... command) throws Exception {
    try (Started started = new Started(folder, Map.of(), command)) {
      return started.succeeded();
    }
  }

  @Test
  void thePackageRunsThroughALinkAndWithItsClassArchive() throws Exception {
    Path place = Files.createDirectory(scratch.resolve("my tools"));
    run(place, "tar", "xzf", Started.project("target/stpm-" + Version.current() + ".tar.gz"));
    Path home = place.resolve("stpm-" + Version.current());
    Path link =
        Files.createSymbolicLink(
            scratch.resolve("stpm"), scratch.relativize(home.resolve("submit/stpm")));

    assertThat(run(scratch, link, "--speed-up")).contains(".jsa");
    assertThat(run(scratch, link, "mine", home.resolve("data-samples/seattle-weather.csv")))
        .contains("462 seasonal patterns")
        .doesNotContain("WARN", "INFO", "log4j");
    Run.write(
        scratch,
        "new.csv",
        "date,precipitation,temp_max,temp_min,wind,weather\n2016-01-01,0,35,2,3,sun\n");
    assertThat(
            run(
                scratch,
                link,
                "watch",
                scratch.resolve("stpm-results").toFile().listFiles()[0],
                "new.csv"))
        .contains("1 January 2016: temp_max is");
  }

  @Test
  void aCloneBuildsItselfOnTheLatestJdkAndPrintsWhatTheReadmeShows() throws Exception {
    Path clone = scratch.resolve("my clone");
    run(scratch, "git", "clone", Started.project("").toUri(), clone);
    String readme = Run.read(clone.resolve("README.md"));
    List<String> shown =
        readme
            .substring(readme.indexOf("```text\n", readme.indexOf("submit/stpm mine")) + 8)
            .lines()
            .takeWhile(line -> !line.equals("```"))
            .filter(line -> !line.equals("..."))
            .toList();

    for (int time = 0; time < 2; time++) {
      String output =
          run(
              clone,
              "env",
              "JAVA_HOME=" + Started.jdk("jdk25"),
              "submit/stpm",
              "mine",
              "data-samples/chicago-daily.csv");
      assertThat(output.lines()).containsAll(shown);
      assertThat(output.contains("Building stpm")).isEqualTo(time == 0);
    }
    assertThat(clone.resolve("stpm-results").toFile().list()).hasSize(2);
  }
}
