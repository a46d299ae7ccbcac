package io.stpm.app.cli;

import io.stpm.core.Refusal;
import io.stpm.core.storage.Outage;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;

/**
 * What a person is told of something that was thrown, with the exit status.
 *
 * @param isExplained whether the message says all, so that a stack trace would add nothing
 */
record Failure(int status, String message, boolean isExplained) {
  static final int OF_CALL = 2;
  private static final int OTHER = 1;

  static String trace(Throwable thrown) {
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return trace.toString();
  }

  static Failure of(Throwable thrown) {
    Optional<Outage> outage = Outage.behind(thrown);
    if (outage.isPresent()) {
      return new Failure(OTHER, String.valueOf(outage.get().getMessage()), true);
    }
    Optional<Refusal> refusal = Refusal.behind(thrown);
    if (refusal.isPresent()) {
      return new Failure(OF_CALL, String.valueOf(refusal.get().getMessage()), true);
    }
    Throwable cause = thrown;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError) {
      return new Failure(
          OTHER,
          "Out of memory. Give the JVM more (STPM_MEMORY=8g, or Spark's memory settings), or try"
              + " --plan partitioned.",
          true);
    }
    return new Failure(OTHER, cause.toString().lines().findFirst().orElse(""), false);
  }
}
