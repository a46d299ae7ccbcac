package io.stpm.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Base64;
import java.util.TimeZone;

/** Runs a command in a JVM that the launcher, spark-submit or a platform has started. */
public final class Launch {
  private Launch() {}

  /** Whether the launcher started this JVM, which is then stpm's alone. */
  static boolean isLaunched() {
    return Boolean.getBoolean("stpm.launcher");
  }

  /**
   * YARN hands arguments to a shell, so its script packs them, each ended by NUL, if they need it.
   */
  private static String[] decoded(String[] args) {
    if (args.length != 2 || !args[0].equals("--base64")) {
      return args;
    }
    String[] words = new String(Base64.getDecoder().decode(args[1]), UTF_8).split("\0", -1);
    return Arrays.copyOf(words, words.length - 1);
  }

  /**
   * Exits with a status where the JVM is ours. On a platform it throws instead, for the scheduler
   * to see.
   */
  public static void run(String[] args) {
    if (isLaunched()) {
      // Some sources pass stamps through the JVM's zone, which would lose the hour that summer time
      // skips.
      TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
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
            .run(decoded(args));
    if (ownsJvm) {
      System.exit(exit.status());
    }
    if (exit.status() != 0) {
      throw new IllegalStateException(
          "stpm failed with status " + exit.status() + ": " + exit.message());
    }
  }
}
