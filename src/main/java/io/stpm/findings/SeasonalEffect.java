package io.stpm.findings;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The season of one series: a usual time at which it is high, or low.
 *
 * @param formerly the usual time in the first cycles, if that was clearly another
 * @param pValue the p-value of this one series and cycle, with no allowance for other tests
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

  SeasonalEffect at(UsualTime other) {
    return new SeasonalEffect(high, other, formerly, size, consistency, pValue);
  }

  SeasonalEffect movedFrom(Stretches earlier) {
    return new SeasonalEffect(high, time, earlier, size, consistency, pValue);
  }
}
