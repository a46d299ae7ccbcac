package io.stpm.core.storage;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.ipc.RemoteException;

/** A fault of a store or a database that may pass, so that the same call is worth trying again. */
public final class Outage extends UncheckedIOException {
  private static final long serialVersionUID = 1;

  /** Stores and drivers have classes of their own, which are known here only by name. */
  private static final String PASSING =
      ".*(Connect|Socket|Timeout|UnknownHost|NoRouteToHost|InterruptedIO|Retriable|Standby|SafeMode|QuotaExceeded|BlockMissing|Throttl|SQLTransient|Recoverable|NoResponse|NoHttpResponse|Status500|TTransport)\\w*Exception";

  private static final String OF_THE_CALL =
      ".*(FileNotFound|NoSuchFile|AccessDenied|AccessControl|PathPermission|Authorization|NoAuth|NotDirectory|IsDirectory|FileAlreadyExists|UnsupportedFileSystem|UnknownStore|BadRequest|InvalidPath|FileSystem|CharacterCoding)\\w*Exception";

  public Outage(String what, Throwable cause) {
    super(
        what + " This may pass, so try again.",
        cause instanceof IOException io ? io : new IOException(cause));
  }

  /** For a failed call to a store, which is the caller's fault only if it says so. */
  public static RuntimeException orRefusal(String what, String fix, IOException cause) {
    String message = what + " (" + Words.kindAndFirstLine(cause) + ").";
    return chain(cause).anyMatch(one -> kind(one).matches(OF_THE_CALL)) && passing(cause).isEmpty()
        ? new Refusal(message + " " + fix, cause)
        : new Outage(message, cause);
  }

  /** The outage behind any failure, even one that was taken for a fault of the input. */
  public static Optional<Outage> behind(Throwable failure) {
    return chain(failure)
        .filter(Outage.class::isInstance)
        .map(Outage.class::cast)
        .findFirst()
        .or(
            () ->
                passing(failure)
                    .map(
                        cause ->
                            new Outage(
                                "A store or database failed ("
                                    + Words.kindAndFirstLine(cause)
                                    + ").",
                                failure)));
  }

  private static Optional<Throwable> passing(Throwable failure) {
    // A store that finds no credentials may have timed out while it looked for them.
    return chain(failure)
        .takeWhile(cause -> !kind(cause).matches(".*(AccessDenied|NoAuth).*"))
        .filter(Outage::mayPass)
        .findFirst();
  }

  private static boolean mayPass(Throwable cause) {
    if (cause instanceof SQLException sql
        && String.valueOf(sql.getSQLState()).matches("(08|40|53|57P).*")) {
      // Those are the classes of lost connections, deadlocks, exhaustion and shutdown; but a
      // missing driver and a rejected login are among the first.
      return !sql.getSQLState().equals("08004")
          && !String.valueOf(sql.getMessage()).startsWith("No suitable driver");
    }
    return (cause instanceof IOException
            || cause instanceof SQLException
            || kind(cause).contains("TTransport"))
        && ((kind(cause).matches(PASSING) && !kind(cause).contains("NonTransient"))
            || String.valueOf(cause.getMessage())
                .matches(
                    "(?s).*(Status Code: (5\\d\\d|429)|No space left on device|Disk quota"
                        + " exceeded).*"));
  }

  /** The name of a failure's class, which for HDFS is that of the failure on the server. */
  public static String kind(Throwable cause) {
    return cause instanceof RemoteException remote
        ? remote.getClassName()
        : cause.getClass().getName();
  }

  private static Stream<Throwable> chain(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
  }
}
