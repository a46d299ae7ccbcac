package io.stpm.seasonal;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.calendar.AnchorCatalog;
import io.stpm.calendar.Cycle;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.List;

/**
 * What the fits of all series of a run share.
 *
 * @param tick how long one lasts
 * @param asked the cycles that the user has named; with none, other periods are sought
 */
@DefaultSerializer(RecordSerializer.class)
public record FitContext(boolean hasClock, double tick, List<Cycle> asked, AnchorCatalog anchors)
    implements Serializable {

  /** Whether a day has several of these readings. */
  public boolean isFinerThanDays(Signal signal) {
    return hasClock && Signal.isFinerThanDays(signal.spacing());
  }
}
