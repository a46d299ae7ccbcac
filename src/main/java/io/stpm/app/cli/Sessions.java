package io.stpm.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.StpmKryoRegistrator;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Gives a command its session. A platform's is used as it is; otherwise one is started, and stopped
 * at the end.
 */
final class Sessions {
  private static final String MASTER = "spark.master";
  private static final String HADOOP = "spark.hadoop.";
  private static final String DELTA_EXTENSION = "io.delta.sql.DeltaSparkSessionExtension";

  private @Nullable SparkSession own;

  /** Whether a platform or a caller has started Spark already. */
  static boolean isProvided() {
    return SparkEnv.get() != null || System.getenv("DATABRICKS_RUNTIME_VERSION") != null;
  }

  SparkSession get(Optional<String> master) {
    if (own != null || isProvided()) {
      return SparkSession.builder().getOrCreate();
    }
    SparkConf conf = conf(master);
    if (conf.contains("spark.remote") || conf.get(MASTER).startsWith("sc://")) {
      throw new Refusal(Workspace.NO_CONNECT);
    }
    try {
      conf.set(Workspace.STOPS_AFTER_RUN, "true");
      own = SparkSession.builder().config(conf).getOrCreate();
      return own;
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      String message = String.valueOf(e.getMessage());
      if (message.matches("(?s)(Could not parse Master URL|Asked to run locally).*")) {
        String unknown =
            "--master %s is not one that this Spark knows. Use local[N] or spark://HOST:PORT, or"
                + " the scripts in submit/ for YARN and Kubernetes.";
        throw new Refusal(unknown.formatted(Words.quote(conf.get(MASTER))), e);
      }
      // The Hadoop of older Sparks calls this method of Subject, which fails from Java 23 on.
      if (message.contains("getSubject")) {
        throw new Refusal(
            "This Spark's Hadoop does not run on Java 23 or later. Set JAVA_HOME to JDK 17 or 21.",
            e);
      }
      throw e;
    }
  }

  /**
   * The storage for a command that may need no Spark. Under the launcher none is started; YARN
   * would take a job with no session for a failure.
   */
  Storage storage(Optional<String> master) {
    if (!Launch.isLaunched()) {
      return Workspace.storageOf(get(master));
    }
    Configuration hadoop = new Configuration();
    System.getProperties().stringPropertyNames().stream()
        .filter(name -> name.startsWith(HADOOP))
        .forEach(name -> hadoop.set(name.substring(HADOOP.length()), System.getProperty(name)));
    return Storage.of(hadoop);
  }

  /**
   * The settings of stpm's own session. Spark-submit and system properties win over all but a given
   * master.
   */
  static SparkConf conf(Optional<String> master) {
    SparkConf conf = new SparkConf();
    boolean submitted = conf.contains("spark.submit.deployMode");
    master.ifPresent(conf::setMaster);
    conf.setIfMissing(MASTER, "local[*]").setIfMissing("spark.app.name", "stpm");
    conf.setIfMissing("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    conf.setIfMissing("spark.kryo.registrator", StpmKryoRegistrator.class.getName());
    conf.setIfMissing("spark.kryoserializer.buffer.max", "1g");
    // Records are trees, so Kryo need not track what it has written.
    conf.setIfMissing("spark.kryo.referenceTracking", "false");
    // Hive and Delta are turned on if their jars are there. Neither starts until a table is read.
    if (isPresent("org.apache.spark.sql.hive.HiveSessionStateBuilder")
        && isPresent("org.apache.hadoop.hive.conf.HiveConf")) {
      conf.setIfMissing("spark.sql.catalogImplementation", "hive");
    }
    if (isPresent(DELTA_EXTENSION)) {
      conf.setIfMissing("spark.sql.extensions", DELTA_EXTENSION)
          .setIfMissing(
              "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog");
    }
    conf.setIfMissing("spark.sql.session.timeZone", "UTC");
    if (conf.get(MASTER).matches("local(\\[.*])?")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      conf.setIfMissing("spark.driver.maxResultSize", "0")
          .setIfMissing("spark.sql.shuffle.partitions", "8");
      // A shuffle that is still being freed when Spark stops would print a stack trace.
      conf.setIfMissing("spark.cleaner.referenceTracking.blocking.shuffle", "true");
      // The driver's names, cuts and findings lie in the same heap as the cache.
      conf.setIfMissing("spark.memory.fraction", "0.45");
      // Each broadcast, and so each job, clears a whole block, however little it holds.
      conf.setIfMissing("spark.broadcast.blockSize", "256k");
      // Spark 4 would unpack a native library to serve sockets that a local run never uses.
      conf.setIfMissing("spark.io.mode.default", "NIO");
      // A task's result need not go round by the block manager.
      conf.setIfMissing("spark.task.maxDirectResultSize", "100m");
      // Nothing crosses a network.
      turnOff(conf, "shuffle.compress", "shuffle.checksum.enabled", "rdd.compress");
      turnOff(conf, "broadcast.compress", "broadcast.checksum");
    } else {
      // Spark would not stop until freeing a lost executor's data had timed out, two minutes later.
      conf.setIfMissing("spark.cleaner.referenceTracking.blocking", "false");
      Arrays.stream(JavaSparkContext.jarOfClass(Sessions.class))
          .filter(jar -> !submitted)
          .forEach(jar -> conf.setIfMissing("spark.jars", jar));
    }
    // The session is the JVM's only one, and needs no class loader of its own.
    turnOff(conf, "sql.artifact.isolation.enabled");
    if (submitted) {
      // Spark's default would bury the summary in a thousand lines.
      conf.setIfMissing("spark.log.level", "WARN")
          .setIfMissing("spark.executor.syncLogLevel.enabled", "true");
    } else {
      turnOff(conf, "ui.enabled", "ui.prometheus.enabled");
    }
    return conf;
  }

  private static void turnOff(SparkConf conf, String... switches) {
    Stream.of(switches).forEach(name -> conf.setIfMissing("spark." + name, "false"));
  }

  private static boolean isPresent(String className) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return loader.getResource(className.replace('.', '/') + ".class") != null;
  }

  void close() {
    if (own == null) {
      return;
    }
    if (!own.sparkContext().isLocal()) {
      // Messages to a lost executor fail as Spark stops, and for a while after, each with a stack
      // trace in the log or straight on stderr. The work is done by then, so they tell nothing.
      Stream.of("storage", "network", "rpc")
          .forEach(part -> Configurator.setLevel("org.apache.spark." + part, Level.OFF));
      System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    }
    own.stop();
  }
}
