package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import io.stpm.testing.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is killed, the result is identical or absent, and an earlier one is intact. */
@Tag("slow")
class FaultsTest {
  @TempDir static Path shared;
  private static List<String> mine;
  private static List<String> expected;
  @TempDir Path scratch;

  /** Data on which level 3 and the writing each take long enough to be interrupted. */
  @BeforeAll
  static void mineUndisturbed() throws IOException {
    Path data =
        Run.of("generate", "--noise=65", "--ticks=12", "--out", shared.resolve("data"))
            .succeeded()
            .folder();
    mine =
        List.of(
            "mine",
            data.toString(),
            "--granule=1d",
            "--max-period=8",
            "--min-density=3",
            "--distance=60..330",
            "--min-seasons=5");
    expected = lines(Run.of(mine, "--out", shared.resolve("out")).succeeded().folder());
    assertThat(expected.size()).isGreaterThan(100_000);
  }

  private static long cpuMillis(ProcessHandle process) {
    return process.info().totalCpuDuration().orElseThrow().toMillis();
  }

  private static List<String> lines(Path result) throws IOException {
    try (Stream<Path> files = Files.list(result.resolve("patterns"))) {
      return files.flatMap(file -> Run.read(file).lines().skip(1)).sorted().toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"broadcast", "partitioned"})
  void aKilledExecutorChangesNothing(String plan) throws Exception {
    try (Started run =
        Started.submit(
            scratch,
            "spark3",
            List.of(),
            Stream.concat(mine.stream(), Stream.of("--out=out", "--plan=" + plan)).toArray())) {
      run.awaitLine("Level 2:");
      // All the work of a small index may fall to one of the two.
      Map<ProcessHandle, Long> idle =
          run.children().stream().collect(Collectors.toMap(child -> child, FaultsTest::cpuMillis));
      Supplier<Optional<ProcessHandle>> busy =
          () ->
              idle.keySet().stream()
                  .filter(child -> cpuMillis(child) - idle.get(child) > 500)
                  .findAny();
      run.await(() -> busy.get().isPresent());
      assertThat(run.output()).doesNotContain("Level 3:");
      busy.get().orElseThrow().destroyForcibly();

      assertThat(run.succeeded()).contains("Lost executor");
    }
    assertThat(lines(scratch.resolve("out")).equals(expected)).isTrue();
  }

  @Test
  void longIntervalsOfManySeriesFitASmallHeap() throws Exception {
    Run.write(
        scratch,
        "in.csv",
        "start,end,series,symbol\n"
            + Text.lines(
                8 * 1500,
                i ->
                    i % 8 * 2000
                        + ","
                        + (i % 8 + 1) * 2000
                        + ",m"
                        + i / 8
                        + ","
                        + "ab".charAt(i % 2)));
    try (Started run =
        new Started(
            scratch,
            Map.of("STPM_MEMORY", "700m"),
            Started.project("submit/stpm"),
            "mine",
            "in.csv",
            "--step=1",
            "--granule=1",
            "--cycle=4000",
            "--max-length=1",
            "--out=out")) {
      assertThat(run.succeeded()).contains("3,000 seasonal patterns");
    }
  }

  @Test
  void aKilledDriverHarmsNothingAndResumes() throws Exception {
    Path out = Run.of("mine", Run.SEATTLE, "--out", scratch.resolve("out")).succeeded().folder();
    List<String> earlier = lines(out);
    Object[] command = {
      Started.project("submit/stpm"), mine, "--out=out", "--overwrite", "--checkpoint=checkpoint"
    };
    Map<String, String> environment = Map.of("STPM_JAVA_OPTS", "-Dspark.local.dir=" + scratch);

    try (Started whileMining = new Started(scratch, environment, command)) {
      whileMining.awaitLine("Level 2:");
    }
    assertThat(scratch.resolve("checkpoint/level-3.done")).doesNotExist();
    assertThat(lines(out)).isEqualTo(earlier);

    try (Started whileWriting = new Started(scratch, environment, command)) {
      whileWriting.await(
          () ->
              Arrays.stream(scratch.toFile().listFiles())
                  .anyMatch(folder -> new File(folder, "patterns/_attempts").exists()));
      assertThat(whileWriting.output()).containsPattern("Level 2.*from the checkpoint");
    }
    assertThat(lines(out)).isEqualTo(earlier);
    assertThat(out.resolve("_SUCCESS")).exists();
    assertThat(
            Arrays.stream(scratch.toFile().listFiles())
                .filter(folder -> new File(folder, "_SUCCESS").exists()))
        .hasSize(1);

    try (Started resumed = new Started(scratch, environment, command)) {
      assertThat(resumed.succeeded()).containsPattern("Level 3.*from the checkpoint");
    }
    assertThat(lines(out).equals(expected)).isTrue();
  }

  @Test
  void aKilledWatchLeavesTheResultAndTheEarlierAlertsWhole() throws Exception {
    Path sample = Started.project("data-samples/chicago-daily.csv");
    Path past =
        Run.write(
            scratch, "past.csv", String.join("\n", Run.read(sample).lines().limit(4000).toList()));
    Path result = Run.mine(scratch, past).succeeded().folder();
    List<Object> watch =
        List.of("watch", result, sample, "--overwrite", "--out", scratch.resolve("alerts"));
    List<Map<String, String>> earlier = Run.of(watch).csv("alerts.csv");
    long bytes = FileUtils.sizeOfDirectory(result.toFile());

    try (Started killed =
        Started.launch(
            scratch,
            Map.of("STPM_JAVA_OPTS", "-Dspark.local.dir=" + scratch),
            watch,
            "--false-alarms=3d")) {
      killed.await(
          () ->
              Arrays.stream(scratch.toFile().list())
                  .anyMatch(name -> name.startsWith(".stpm-staging")));
    }

    assertThat(new Run(0, "", "", scratch.resolve("alerts")).csv("alerts.csv"))
        .isNotEmpty()
        .isEqualTo(earlier);
    assertThat(scratch.resolve("alerts/_SUCCESS")).exists();
    assertThat(FileUtils.sizeOfDirectory(result.toFile())).isEqualTo(bytes);
    assertThat(Run.of(watch).csv("alerts.csv")).isEqualTo(earlier);
  }
}
