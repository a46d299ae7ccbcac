package io.stpm;

import io.stpm.core.Refusal;
import io.stpm.core.storage.Outage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;

/** A fault in the settings or the input. The message names the cause, the place and the fix. */
public final class StpmException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private StpmException(Refusal refusal) {
    super(refusal.getMessage(), refusal);
  }

  /** Work that may also fail to read or write. */
  interface Work<T> {
    T run() throws IOException;
  }

  /**
   * Runs work, and throws any refusal in it as this exception, even from within a Spark task. An
   * outage is no fault of the caller's, and stays what it is.
   */
  static <T> T from(Work<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw Outage.behind(e)
          .<UncheckedIOException>map(outage -> outage)
          .orElseGet(() -> new UncheckedIOException(e));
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
