package io.stpm.findings.link;

import static io.stpm.findings.link.LinkParameters.LEAST_AT_ONCE;
import static io.stpm.findings.link.LinkParameters.LEAST_CORRELATION;

import io.stpm.model.calendar.Condition;
import io.stpm.model.series.Subject;
import java.io.Serializable;

/**
 * A link: one series, the follower, repeats or mirrors the leader's departures from the usual.
 *
 * @param lag the follower's delay in steps, from 0
 * @param step the length of a step in days or, with no clock, in ticks
 * @param condition the months in which the link holds
 * @param byLag the correlation of their innovations at each lag, from the follower's longest lead
 *     to the leader's
 * @param pValue the chance of so strong a correlation at any lag, for this one pair
 */
public record Link(
    Subject leader,
    Subject follower,
    int lag,
    double step,
    Condition condition,
    double[] byLag,
    double pValue,
    Response response)
    implements Serializable {

  /**
   * What the follower does after the leader's highest quarter of residuals.
   *
   * @param spells the number of those residuals
   * @param mean the follower's mean then, in its own units
   * @param expected the mean that its model expected then
   * @param share how often the follower then departs the link's way
   * @param shareOtherwise how often it does so at other times
   */
  public record Response(
      int spells, double mean, double expected, double share, double shareOtherwise)
      implements Serializable {}

  public double correlation() {
    return byLag[byLag.length / 2 + lag];
  }

  public boolean rises() {
    return correlation() > 0;
  }

  /** Whether the link is large enough to matter, and shows in the follower's own values. */
  boolean isNotable() {
    double least = lag == 0 ? LEAST_AT_ONCE : LEAST_CORRELATION;
    return Math.abs(correlation()) >= least
        && response.share - response.shareOtherwise >= least
        && (response.mean - response.expected) * correlation() > 0;
  }
}
