package io.stpm.core.storage;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.ipc.RemoteException;

/** A fault of a store or a database that may pass, so that the same call is worth trying again. */
public final class Outage extends UncheckedIOException {
  private static final long serialVersionUID = 1;

  /**
   * The exceptions of faults that may pass. Stores and drivers have classes of their own, which are
   * known here only by name.
   */
  private static final String PASSING =
      ".*(Connect|Socket|Timeout|UnknownHost|NoRouteToHost|InterruptedIO|Retriable|Standby|SafeMode|QuotaExceeded|BlockMissing|Throttl|SQLTransient|Recoverable|NoResponse|NoHttpResponse|Status500|TTransport)\\w*Exception";

  /** The exceptions that blame the call, such as a wrong path or missing permission. */
  private static final String OF_THE_CALL =
      ".*(FileNotFound|NoSuchFile|AccessDenied|AccessControl|PathPermission|Authorization|NoAuth|NotDirectory|IsDirectory|FileAlreadyExists|UnsupportedFileSystem|UnknownStore|BadRequest|InvalidPath|FileSystem|CharacterCoding)\\w*Exception";

  /** The messages of faults that may pass: HTTP's server errors and throttling, and a full disk. */
  private static final Pattern PASSING_MESSAGE =
      Pattern.compile("Status Code: (5\\d\\d|429)|No space left on device|Disk quota exceeded");

  public Outage(String what, Throwable cause) {
    super(
        what + " This may pass, so try again.",
        cause instanceof IOException io ? io : new IOException(cause));
  }

  /**
   * The exception for a failed call to a store: a refusal only if the failure blames the call, and
   * otherwise an outage.
   */
  public static RuntimeException orRefusal(String what, String fix, IOException cause) {
    String message = what + " (" + Words.kindAndFirstLine(cause) + ").";
    Stream<String> kinds = ExceptionUtils.stream(cause).map(Outage::kind);
    boolean refused = kinds.anyMatch(kind -> kind.matches(OF_THE_CALL)) && passing(cause).isEmpty();
    return refused ? new Refusal(message + " " + fix, cause) : new Outage(message, cause);
  }

  /** The outage behind any failure, even one that was taken for a fault of the input. */
  public static Optional<Outage> behind(Throwable failure) {
    return Optional.ofNullable(ExceptionUtils.throwableOfType(failure, Outage.class))
        .or(() -> passing(failure).map(cause -> new Outage(failed(cause), failure)));
  }

  private static String failed(Throwable cause) {
    return "A store or database failed (" + Words.kindAndFirstLine(cause) + ").";
  }

  private static Optional<Throwable> passing(Throwable failure) {
    // A store that finds no credentials may have timed out while it looked for them.
    return ExceptionUtils.stream(failure)
        .takeWhile(cause -> !kind(cause).matches(".*(AccessDenied|NoAuth).*"))
        .filter(Outage::mayPass)
        .findFirst();
  }

  private static boolean mayPass(Throwable cause) {
    if (cause instanceof SQLException sql
        && String.valueOf(sql.getSQLState()).matches("(08|40|53|57P).*")) {
      // These SQLSTATE classes are lost connections, deadlocks, exhaustion and shutdown. A missing
      // driver and a rejected login count as lost connections too, but do not pass.
      return !sql.getSQLState().equals("08004")
          && !String.valueOf(sql.getMessage()).startsWith("No suitable driver");
    }
    String kind = kind(cause);
    boolean ofStore = cause instanceof IOException || cause instanceof SQLException;
    boolean byName = kind.matches(PASSING) && !kind.contains("NonTransient");
    boolean byMessage = PASSING_MESSAGE.matcher(String.valueOf(cause.getMessage())).find();
    return (ofStore || kind.contains("TTransport")) && (byName || byMessage);
  }

  /** The name of a failure's class, which for HDFS is that of the failure on the server. */
  private static String kind(Throwable cause) {
    return cause instanceof RemoteException remote
        ? remote.getClassName()
        : cause.getClass().getName();
  }
}
