package io.stpm.core;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * A fault in the call or the input, as opposed to a fault of the program. The message is all that
 * the user sees, so it names the cause, the place and the fix.
 */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Refusal(String message) {
    super(message);
  }

  public Refusal(String message, Throwable cause) {
    super(message, cause);
  }

  @FormatMethod
  public static Refusal of(String format, Object... values) {
    return new Refusal(String.format(Locale.ROOT, format, values));
  }

  /** The refusal behind a failure, which Spark wraps when it comes from a task. */
  public static Optional<Refusal> behind(Throwable failure) {
    return Optional.ofNullable(ExceptionUtils.throwableOfType(failure, Refusal.class));
  }
}
