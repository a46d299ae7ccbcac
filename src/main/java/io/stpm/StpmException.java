package io.stpm;

import io.stpm.core.Refusal;
import io.stpm.core.storage.Outage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;

/** A fault in the settings or the input. The message names the cause, the place and the fix. */
public final class StpmException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private StpmException(Refusal refusal) {
    super(refusal.getMessage(), refusal);
  }

  /**
   * Runs work, and throws any refusal in it as this exception, even from within a Spark task. An
   * outage is no fault of the caller's, and stays what it is.
   */
  static <T> T from(IOSupplier<T> work) {
    try {
      return work.get();
    } catch (IOException e) {
      Optional<Outage> outage = Outage.behind(e);
      throw outage.isPresent() ? outage.get() : new UncheckedIOException(e);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      Optional<Outage> outage = Outage.behind(e);
      if (outage.isPresent()) {
        throw outage.get();
      }
      Optional<Refusal> refusal = Refusal.behind(e);
      if (refusal.isPresent()) {
        throw new StpmException(refusal.get());
      }
      throw e;
    }
  }
}
