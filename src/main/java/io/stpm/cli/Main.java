package io.stpm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;

/** The entry point of the launcher, of spark-submit and of a platform's JAR task. */
public final class Main {
  private Main() {}

  /** Whether the launcher started this JVM, which is then stpm's alone. */
  static boolean isLaunched() {
    return Boolean.getBoolean("stpm.launcher");
  }

  /**
   * Exits with a status where the JVM is ours. On a platform it throws instead, for the scheduler
   * to see.
   */
  public static void main(String[] args) {
    if (isLaunched()) {
      WarmUp.start();
    }
    boolean ownsJvm =
        isLaunched()
            || ("client".equals(System.getProperty("spark.submit.deployMode"))
                && !Sessions.isProvided());
    Cli.Exit exit =
        new Cli(
                new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true))
            .run(args);
    if (ownsJvm) {
      System.exit(exit.status());
    }
    if (exit.status() != 0) {
      throw new IllegalStateException(
          "stpm failed with status " + exit.status() + ": " + exit.message());
    }
  }
}
