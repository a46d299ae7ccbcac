package io.stpm.findings.season;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * That a series is high, or low, at a usual time.
 *
 * @param formerly its usual time in the first cycles, if that was clearly another
 * @param pValue for this one series and cycle
 */
public record SeasonalEffect(
    boolean high,
    UsualTime time,
    @Nullable Stretches formerly,
    EffectSize size,
    Consistency consistency,
    double pValue)
    implements Serializable {

  public Cycle cycle() {
    return time.cycle();
  }

  SeasonalEffect movedFrom(Stretches earlier) {
    return new SeasonalEffect(high, time, earlier, size, consistency, pValue);
  }
}
