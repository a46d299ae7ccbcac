package io.stpm.app.cli;

import io.stpm.core.Refusal;
import io.stpm.core.storage.Outage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** How a command ended: its exit status, and the message that tells the user of a failure. */
public record Exit(int status, String message) {
  static final Exit DONE = new Exit(0, "");

  // The statuses of docs/commands.md.
  private static final int OTHER_FAULT = 1;
  private static final int FAULT_OF_CALL = 2;
  private static final int ALERT = 3;

  /** The exit for any failure. One that stpm cannot explain is told by its root cause. */
  static Exit of(Throwable thrown) {
    Stream<String> rootCause = ExceptionUtils.getRootCause(thrown).toString().lines();
    return explained(thrown).orElse(new Exit(OTHER_FAULT, rootCause.findFirst().orElse("")));
  }

  /** The exit for a failure whose message says all, so that a stack trace would add nothing. */
  static Optional<Exit> explained(Throwable thrown) {
    if (thrown instanceof ParameterException misuse) {
      return Optional.of(ofMisuse(misuse));
    }
    if (thrown instanceof Alarm) {
      return Optional.of(withMessageOf(thrown, ALERT));
    }
    String outOfMemory =
        "Out of memory. Give the JVM more (STPM_MEMORY=8g, or Spark's memory settings), or try"
            + " --plan partitioned.";
    boolean isOutOfMemory = ExceptionUtils.getRootCause(thrown) instanceof OutOfMemoryError;
    return Outage.behind(thrown)
        .map(outage -> withMessageOf(outage, OTHER_FAULT))
        .or(() -> Refusal.behind(thrown).map(refusal -> withMessageOf(refusal, FAULT_OF_CALL)))
        .or(() -> Optional.of(new Exit(OTHER_FAULT, outOfMemory)).filter(exit -> isOutOfMemory));
  }

  private static Exit withMessageOf(Throwable thrown, int status) {
    return new Exit(status, String.valueOf(thrown.getMessage()));
  }

  private static Exit ofMisuse(ParameterException misuse) {
    List<String> alike =
        misuse instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
    String choices = String.join(" or ", alike.stream().limit(3).toList());
    String hint = alike.isEmpty() ? "" : " Did you mean " + choices + "?";
    String help = misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    return new Exit(FAULT_OF_CALL, misuse.getMessage() + "." + hint + " See '" + help + "'.");
  }
}
