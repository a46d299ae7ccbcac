package io.stpm.core.settings;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.model.fit.MovingAverage;
import io.stpm.model.fit.Residuals;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.Samples;
import java.util.Arrays;

/** What becomes of a series' tick values before they are cut into symbols. */
public enum Transform {
  /** Whichever of the others suits the series; it is settled before any is applied. */
  AUTO,
  NONE,
  /** Subtracts the level over one cycle. */
  DETREND,
  /** Divides by that level. */
  RATIO,
  /** Takes the rise per tick since the reading before. */
  DIFFERENCE,
  /** Takes what the series' model leaves, in units of its usual spread: see {@link Residuals}. */
  RESIDUAL;

  public boolean changesValues() {
    return this != AUTO && this != NONE;
  }

  /** Whether it changes values and needs no model for that, so that {@link #apply} does it. */
  public boolean isArithmetic() {
    return changesValues() && this != RESIDUAL;
  }

  /** For a signal whose times and cycle are in ticks. A value that is lost becomes NaN. */
  public Signal apply(Signal ticks, double cycle, String series) {
    return switch (this) {
      case AUTO, NONE, RESIDUAL -> ticks;
      case DETREND -> detrended(ticks, cycle);
      case RATIO -> ratio(ticks, cycle, series);
      case DIFFERENCE -> ticks.size() > 1 ? ticks.rise() : ticks.with(new double[] {Double.NaN});
    };
  }

  private static Signal detrended(Signal ticks, double cycle) {
    double[] level = MovingAverage.ofTransform(ticks, cycle).values(false);
    Arrays.setAll(level, i -> ticks.values()[i] - level[i]);
    return ticks.with(level);
  }

  private static Signal ratio(Signal ticks, double cycle, String series) {
    if (Samples.min(ticks.values()) < 0) {
      throw new Refusal(
          Words.quote(series)
              + " has negative values, so a ratio to its level means nothing. Give it --transform"
              + " detrend.");
    }
    double[] level = MovingAverage.ofTransform(ticks, cycle).values(true);
    Arrays.setAll(level, i -> level[i] > 0 ? ticks.values()[i] / level[i] : Double.NaN);
    return ticks.with(level);
  }
}
