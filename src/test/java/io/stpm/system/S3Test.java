package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Input, results and checkpoints through S3A, on a real S3 server. */
@Tag("slow")
class S3Test {
  private static final String BUCKET = "s3a://bucket/";
  private static final String WEATHER = BUCKET + "in/weather.csv";
  @TempDir static Path shared;
  private static S3Server s3;
  private static Run local;
  private static Run earlier;
  @TempDir Path scratch;

  @BeforeAll
  static void start() throws Exception {
    s3 = new S3Server(shared);
    s3.put("in/weather.csv", Run.SEATTLE);
    local = Run.mine(shared, Run.SEATTLE).succeeded();
    // It has a table that the later one lacks, so that a mix of the two would show.
    earlier = Run.mine(shared, Run.SEATTLE, "--max-length=2", "--occurrences").succeeded();
  }

  @AfterAll
  static void stop() {
    if (s3 != null) {
      s3.close();
    }
  }

  private Started stpm(int port, Object... args) throws IOException {
    return Started.launch(scratch, S3Server.environment(port, scratch), args);
  }

  private String succeeds(Object... args) throws Exception {
    try (Started run = stpm(s3.port(), args)) {
      return run.succeeded();
    }
  }

  private String isRefused(Object... args) throws Exception {
    try (Started run = stpm(s3.port(), args)) {
      assertThat(run.status()).as(run::output).isEqualTo(2);
      return run.output();
    }
  }

  private static List<String> mineInto(String place) {
    return List.of("mine", WEATHER, "--format=json", "--out", BUCKET + place + "/out");
  }

  private static Map<Path, ByteBuffer> contents(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .collect(
              Collectors.toMap(
                  folder::relativize,
                  file -> ByteBuffer.wrap(Uncheck.apply(Files::readAllBytes, file))));
    }
  }

  private void assertIsTheLocalResult(String prefix) throws Exception {
    Path result = s3.download(prefix, scratch);
    assertThat(contents(result).keySet()).isEqualTo(contents(local.folder()).keySet());
    assertThat(Run.patternsIn(result)).isNotEmpty().isEqualTo(local.patterns());
    assertThat(result.resolve("highlights.csv"))
        .hasSameTextualContentAs(local.folder().resolve("highlights.csv"));
  }

  @Test
  void overwritingLeavesOnlyTheNewResult() throws Exception {
    s3.upload(earlier.folder(), "again/out/");

    succeeds(mineInto("again"), "--overwrite");

    assertIsTheLocalResult("again/out/");
    assertThat(s3.list("again/")).allMatch(name -> name.startsWith("out/"));
  }

  @Test
  void aZipIsReadAndParquetIsWrittenAndReadBack() throws Exception {
    Path zip = scratch.resolve("weather.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("weather.csv"));
      Files.copy(Run.SEATTLE, out);
    }
    s3.put("in/weather.zip", zip);

    succeeds("mine", BUCKET + "in/weather.zip", "--format=parquet", "--out", BUCKET + "zip/out");
    succeeds(
        "compare", local.folder(), BUCKET + "zip/out", "--out", BUCKET + "zip/changes/today.txt");

    Saved.assertSamePatterns(s3.download("zip/out/", scratch), local.folder());
    assertThat(Run.read(s3.download("zip/changes/", scratch).resolve("today.txt")))
        .contains("New: 0 patterns", "Gone: 0 patterns");
  }

  @Test
  void aStoppedSearchResumesFromItsCheckpoint() throws Exception {
    // Level 2 has 217 candidates, and level 3 has 237.
    String checkpoint = "--checkpoint=" + BUCKET + "resumed/checkpoint";
    assertThat(isRefused(mineInto("resumed"), checkpoint, "--max-candidates=220"))
        .contains("Stopped at level 3");
    assertThat(s3.list("resumed/")).contains("checkpoint/level-2.done");

    assertThat(succeeds(mineInto("resumed"), checkpoint))
        .containsPattern("Level 2.*from the checkpoint");

    assertIsTheLocalResult("resumed/out/");
    assertThat(s3.list("resumed/")).allMatch(name -> name.startsWith("out/"));
  }

  /** Kills a run over an earlier result as it is about to write the named object. */
  private void killAt(String place, String object) throws Exception {
    s3.upload(earlier.folder(), place + "/out/");
    try (Gate gate = new Gate(s3.port(), "PUT /bucket/" + place + "/" + object);
        Started run = stpm(gate.port(), mineInto(place), "--overwrite")) {
      run.await(gate::isHolding);
    }
    List<String> lock =
        s3.list(place + "/").stream().filter(name -> name.startsWith(".out.stpm-lock")).toList();
    assertThat(lock).isNotEmpty();
    assertThat(s3.list(place + "/")).doesNotContain("out/_SUCCESS");
    // The next run would wait a minute for it to go stale.
    for (String name : lock) {
      s3.delete(place + "/" + name);
    }
  }

  @ParameterizedTest
  @CsvSource({"leaving, .out.stpm-previous/run.json", "arriving, out/patterns/part-"})
  void afterAKillInMidCommitTheNextRunRestoresTheEarlierResult(String place, String object)
      throws Exception {
    killAt(place, object);

    assertThat(isRefused(mineInto(place))).contains("already holds a result");

    assertThat(contents(s3.download(place + "/out/", scratch)))
        .isEqualTo(contents(earlier.folder()));
  }

  @Test
  void afterAKillJustBeforeTheMarkerTheNextRunReplacesTheResult() throws Exception {
    killAt("marking", "out/_SUCCESS");

    succeeds(mineInto("marking"), "--overwrite");

    assertIsTheLocalResult("marking/out/");
    assertThat(s3.list("marking/")).allMatch(name -> name.startsWith("out/"));
  }

  @Test
  void aStoppedServerIsWorthARetry() throws Exception {
    int port;
    try (S3Server stopped = new S3Server(scratch)) {
      port = stopped.port();
    }
    for (List<?> paths :
        List.of(
            List.of(WEATHER, "--out=out"),
            List.of(Run.SEATTLE.toAbsolutePath(), "--out=" + BUCKET + "out"))) {
      try (Started run = stpm(port, "mine", paths)) {
        assertThat(run.status()).as(run::output).isEqualTo(1);
        assertThat(run.output()).contains("try again").doesNotContain("\tat ");
      }
    }
  }
}
