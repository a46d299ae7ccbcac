package io.stpm.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Base64;
import java.util.TimeZone;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.output.TeeOutputStream;

/** Runs a command in a JVM that the launcher, spark-submit or a platform has started. */
public final class Launch {
  private Launch() {}

  /**
   * Exits with the command's status if the JVM is stpm's alone. On a platform a failure is thrown
   * instead, for the scheduler to see.
   */
  public static void run(String[] args) {
    if (args.length == 3 && args[0].equals(DriverReport.ARGUMENT)) {
      System.exit(
          Uncheck.getAsInt(
              () -> DriverReport.at(args[1]).print(Integer.parseInt(args[2]), writer(System.out))));
    }
    if (isLaunched()) {
      // Some sources pass stamps through the JVM's zone, which would lose the hour that summer time
      // skips.
      TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
      boolean mines = args.length > 0 && args[0].equals("mine");
      new Thread(mines ? WarmUp::forMining : WarmUp::libraries, "stpm warm-up").start();
    }
    boolean isClient = "client".equals(System.getProperty("spark.submit.deployMode"));
    boolean ownsJvm = isLaunched() || (isClient && !Sessions.isProvided());
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    String outcome = ownsJvm ? null : System.getProperty(DriverReport.SETTING);
    OutputStream out = outcome == null ? System.out : new TeeOutputStream(System.out, printed);
    Exit exit = new Cli(writer(out), writer(err)).run(decoded(args));
    if (ownsJvm) {
      System.exit(exit.status());
    }
    // Restores standard error, which is muted when a cluster's session is stopped.
    System.setErr(err);
    if (outcome != null) {
      DriverReport.at(outcome).leave(exit, printed.toString(UTF_8), writer(err));
    }
    if (exit.status() != 0) {
      throw new IllegalStateException(
          "stpm failed with status " + exit.status() + ": " + exit.message());
    }
  }

  /** Whether submit/stpm started this JVM. */
  static boolean isLaunched() {
    return Boolean.getBoolean("stpm.launcher");
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, UTF_8);
  }

  /**
   * Unpacks the arguments, each ended by NUL, that the scripts in submit/ pass in Base64 where YARN
   * or Kubernetes would change them.
   */
  private static String[] decoded(String[] args) {
    if (args.length != 2 || !args[0].equals("--base64")) {
      return args;
    }
    String[] words = new String(Base64.getDecoder().decode(args[1]), UTF_8).split("\0", -1);
    return Arrays.copyOf(words, words.length - 1);
  }
}
