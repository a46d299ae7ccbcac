package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A process of the test's own, with its output in a file. Closing ends it and all that it started.
 */
final class Started implements AutoCloseable {
  /** The tests' runs are too short to repay the optimising compiler. */
  private static final String QUICK_JIT = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=128m";

  static final List<String> LIGHT_JVM = List.of((QUICK_JIT + " -XX:+UseSerialGC").split(" ", -1));

  /** The same for all JVMs of a spark-submit. */
  static final List<String> LIGHT_SPARK =
      Stream.of("driver", "executor")
          .map(jvm -> "--conf=spark." + jvm + ".defaultJavaOptions=" + String.join(" ", LIGHT_JVM))
          .toList();

  static final List<String> LOCAL = List.of("--master=local[2]");

  private static final long PATIENCE_SECONDS = 400;

  private final Process process;
  private final Path log;

  Started(Path folder, Map<String, String> environment, Object... words) throws IOException {
    log = Files.createTempFile(folder, "process", ".log");
    List<String> command = flat(Arrays.asList(words)).toList();
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().putAll(environment);
    process = builder.start();
  }

  private static Stream<String> flat(Object word) {
    return word instanceof List<?> list
        ? list.stream().flatMap(Started::flat)
        : Stream.of(word.toString());
  }

  static Path project(String path) {
    return Path.of(path).toAbsolutePath();
  }

  /** The folder of jars that .ci/platforms/install has laid out under this name. */
  static Path jars(String name) {
    Path jars = project("target/platforms/" + name + "/jars");
    assertThat(jars).as("Run .ci/platforms/install first").exists();
    return jars;
  }

  /** The home of a JDK that .ci/platforms/install has laid out under this name. */
  static Path jdk(String name) {
    Path home = project("target/platforms/" + name + "/lib/jvm");
    assertThat(home).as("Run .ci/platforms/install first").exists();
    return home;
  }

  /** The environment of a Spark installation. */
  static Map<String, String> spark(String name) {
    return Map.of(
        "SPARK_HOME",
        jars(name).getParent().toString(),
        "SPARK_SCALA_VERSION",
        name.equals("spark3") ? "2.12" : "2.13");
  }

  /** Submits the packaged jar to two executor JVMs; options go before the jar. */
  static Started submit(Path folder, String spark, List<?> options, Object... args)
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
        LIGHT_SPARK,
        options,
        project("target/stpm.jar"),
        List.of(args));
  }

  /** Submits a main class of the tests to a local master. */
  static Started submitClass(
      Path folder, String spark, List<String> options, Class<?> main, Object... args)
      throws IOException {
    List<?> all =
        List.of(
            LOCAL,
            options,
            "--class=" + main.getName(),
            "--driver-class-path="
                + project("target/test-classes")
                + ":"
                + project("target/stpm.jar"));
    return submit(folder, spark, all, args);
  }

  static Started launch(Path folder, Map<String, String> environment, Object... args)
      throws IOException {
    Map<String, String> all = new HashMap<>(environment);
    all.merge("STPM_JAVA_OPTS", QUICK_JIT, (own, quick) -> own + " " + quick);
    return new Started(folder, all, project("submit/stpm"), List.of(args));
  }

  /** Ends the process's standard input. */
  void endInput() throws IOException {
    process.getOutputStream().close();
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
