package io.stpm.findings.test;

import io.stpm.calendar.Cycle;
import io.stpm.calendar.Stretches;
import io.stpm.calendar.UsualTime;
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
