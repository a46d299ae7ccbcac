package io.stpm.model.fit;

import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.calendar.Cycle;
import java.io.Serializable;
import java.util.List;

/**
 * The facts of a run that the fits of all its series share.
 *
 * @param tick the length of a tick on the signals' clock
 * @param asked the cycles that the user has named; with none, other periods are sought
 */
public record FitContext(boolean hasClock, double tick, List<Cycle> asked, AnchorCatalog anchors)
    implements Serializable {

  /** Whether a day has several of these readings. */
  public boolean isFinerThanDays(Signal signal) {
    return hasClock && Signal.isFinerThanDays(signal.spacing());
  }
}
