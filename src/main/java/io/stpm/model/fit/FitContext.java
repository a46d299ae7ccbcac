package io.stpm.model.fit;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.calendar.Cycle;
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
