package io.stpm.app.cli;

import static java.util.Objects.requireNonNull;

import io.stpm.cli.Main;
import io.stpm.result.RunJson;
import io.stpm.result.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Times commands, each in a JVM of its own, as the launcher starts it. */
final class Launcher {

  /** A finished run; its record is empty if it took too long or was refused. */
  record Timed(double seconds, long peakMegabytes, Optional<RunRecord> record, Path folder) {
    RunRecord.Search search() {
      return requireNonNull(record.orElseThrow().search());
    }

    double roundSeconds() {
      return search().levels().stream().mapToDouble(RunRecord.Level::seconds).sum();
    }

    double secondsOf(String... stages) {
      return Arrays.stream(stages)
          .mapToDouble(stage -> search().secondsByStage().getOrDefault(stage, 0.0))
          .sum();
    }
  }

  private final Path root;
  private final Path scratch;
  private final String heap;
  private final long longestSeconds;

  Launcher(Path root, Path scratch) {
    this(root, scratch, "2g", 120);
  }

  private Launcher(Path root, Path scratch, String heap, long longestSeconds) {
    this.root = root;
    this.scratch = scratch;
    this.heap = heap;
    this.longestSeconds = longestSeconds;
  }

  Launcher withLimits(String otherHeap, long otherSeconds) {
    return new Launcher(root, scratch, otherHeap, otherSeconds);
  }

  /** What the last command printed. */
  String log() throws IOException {
    return Files.readString(scratch.resolve("log"));
  }

  Timed mine(List<String> input, String... flags) throws IOException, InterruptedException {
    Path out = scratch.resolve("result-" + UUID.randomUUID());
    return time(
        Main.class,
        Stream.of(List.of("mine", "--out=" + out), input, List.of(flags))
            .flatMap(List::stream)
            .toList(),
        out);
  }

  Timed time(Class<?> main, List<String> args, Path out) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(root.resolve("submit/stpm").toString()), args.stream())
                    .toList())
            .redirectErrorStream(true)
            .redirectOutput(scratch.resolve("log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "STPM_MAIN_CLASS",
                main.getName(),
                "STPM_CLASSPATH",
                root.resolve("target/test-classes").toString()));
    builder.environment().putIfAbsent("STPM_MEMORY", heap);
    long began = System.nanoTime();
    Process process = builder.start();
    long peak = 0;
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakMegabytes(process));
      if (TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began) >= longestSeconds) {
        process.destroy();
      }
    }
    double seconds = (double) (System.nanoTime() - began) / 1e9;
    Path file = out.resolve("run.json");
    return new Timed(
        seconds,
        peak,
        Files.exists(file)
            ? Optional.of(RunJson.read(Files.readString(file), "run.json"))
            : Optional.empty(),
        out);
  }

  /** The most memory that the process has had resident; 0 where there is no /proc. */
  private static long peakMegabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
