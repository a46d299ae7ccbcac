package io.stpm.findings.link;

import java.io.Serializable;

/**
 * What one unit of a leader, for one tick, adds to a follower. Lags are in steps.
 *
 * @param step the length of a step in days or, with no clock, in ticks
 * @param from the lag at which the response begins, is strongest ({@code peak}), and has mostly
 *     passed ({@code to})
 * @param effect the sum over those lags, in the follower's units
 * @param margin half of the effect's 95% interval
 * @param lasts whether the follower keeps what it gets, as a lake does; the effect is then its rise
 * @param byLag the response at each lag, from 0
 */
public record Response(
    double step,
    int from,
    int peak,
    int to,
    double effect,
    double margin,
    boolean lasts,
    double[] byLag)
    implements Serializable {
  /** The time after which the response is strongest. */
  public double lag() {
    return peak * step;
  }

  public boolean rises() {
    return effect > 0;
  }
}
