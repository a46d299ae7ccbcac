package io.stpm.findings.selection;

import java.io.Serializable;
import java.util.List;

/**
 * What one series of a pattern did in its latest occurrences.
 *
 * @param mean during its event, and {@code expected} what its model expected then; for a state,
 *     shares of the time
 * @param views around each of the last few
 */
public record Scene(int event, boolean isState, double mean, double expected, List<View> views)
    implements Serializable {
  /** The readings from one tick up to another, in even steps; NaN where there is none. */
  public record View(long from, long to, double[] values, double[] expected)
      implements Serializable {}
}
