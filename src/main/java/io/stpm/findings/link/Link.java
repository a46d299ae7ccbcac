package io.stpm.findings.link;

import static io.stpm.findings.season.ClaimParameters.LINKS;

import io.stpm.model.calendar.Condition;
import io.stpm.model.series.Subject;
import java.io.Serializable;

/**
 * That one series follows another's departures from the usual.
 *
 * @param lag in steps, from 0
 * @param step in days or, with no clock, in ticks
 * @param byLag the correlation of their innovations, from the follower's longest lead to the
 *     leader's
 * @param pValue of so strong a correlation at any lag, for this one pair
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
   * @param spells how many of those there are
   * @param mean its mean then, in its own units, and {@code expected} what its model expected then
   * @param share how often it then departs the link's way, and {@code shareOtherwise} at other
   *     times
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

  /** Whether it is large enough to matter. */
  boolean isNotable() {
    double least = lag == 0 ? LINKS.correlationAtOnce() : LINKS.correlation();
    return Math.abs(correlation()) >= least
        && response.share - response.shareOtherwise >= least
        && (response.mean - response.expected) * correlation() > 0;
  }
}
