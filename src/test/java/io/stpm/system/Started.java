package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A process of the test's own, with its output in a file. Closing ends it and all that it started.
 */
final class Started implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 400;

  private final Process process;
  private final Path log;

  Started(Path folder, Map<String, String> environment, Object... words) throws IOException {
    log = Files.createTempFile(folder, "process", ".log");
    List<String> command =
        Arrays.stream(words)
            .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
            .map(Object::toString)
            .toList();
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().putAll(environment);
    process = builder.start();
  }

  static Path project(String path) {
    return Path.of(path).toAbsolutePath();
  }

  /** The environment of an installation that .ci/platforms/install has laid out. */
  static Map<String, String> spark(String name) {
    Path home = project("target/platforms/" + name);
    assertThat(home).as("Run .ci/platforms/install first").exists();
    return Map.of(
        "SPARK_HOME",
        home.toString(),
        "SPARK_SCALA_VERSION",
        name.equals("spark3") ? "2.12" : "2.13");
  }

  /** Submits the packaged jar to two executor JVMs; options go before the jar. */
  static Started submit(Path folder, String spark, List<String> options, Object... args)
      throws IOException {
    return new Started(
        folder,
        spark(spark),
        project("target/platforms/" + spark + "/bin/spark-submit"),
        "--master",
        "local-cluster[2,1,1024]",
        "--conf",
        "spark.ui.enabled=false",
        "--conf",
        "spark.driver.host=127.0.0.1",
        options,
        project("target/stpm.jar"),
        List.of(args));
  }

  String output() {
    return Run.read(log);
  }

  int status() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as(this::output).isTrue();
    return process.exitValue();
  }

  String succeeded() throws InterruptedException {
    assertThat(status()).as(this::output).isZero();
    return output();
  }

  void await(BooleanSupplier condition) throws InterruptedException {
    for (long waited = 0; !condition.getAsBoolean(); waited += 10) {
      assertThat(process.isAlive() && waited < 1000 * PATIENCE_SECONDS).as(this::output).isTrue();
      Thread.sleep(10);
    }
  }

  void awaitLine(String start) throws InterruptedException {
    await(() -> output().contains(start));
  }

  List<ProcessHandle> children() {
    return process
        .descendants()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
