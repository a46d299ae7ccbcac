package io.stpm.findings.link;

import io.stpm.model.series.Subject;

/**
 * What a leader alone tells of a follower in some months.
 *
 * @param months a bit for each month of the follower, from January up
 * @param byBand the slope of the follower's innovations on the sum of the leader's in each band
 * @param byMonth the link's strength in each month, as a share of that in its own months
 * @param share the part of the follower's innovations, by their squares, that lies in the months
 * @param inflation the factor by which uneven noise, and keys that move together, widen a variance
 */
record Lead(
    Member leader,
    Anomalies anomalies,
    int months,
    Evidence atOnce,
    Evidence lagged,
    Sharpest sharpest,
    double[] byBand,
    double[] byMonth,
    double share,
    double inflation) {
  /** The size of a correlation, and its q-value. */
  record Evidence(double correlation, double q) {
    /** Cohen's "small" (1988). A weaker link is not worth a row, however sure it is. */
    static final double LEAST = 0.1;

    boolean holds() {
      return correlation >= LEAST && q <= Trials.ALPHA;
    }
  }

  /** The single lag above 0 with the largest correlation, which a wide band would blur. */
  record Sharpest(int lag, double correlation, double pValue) {}

  Subject subject() {
    return leader.subject();
  }

  boolean isMostlyLagged() {
    return lagged.correlation > atOnce.correlation;
  }

  double q() {
    return Math.min(atOnce.holds() ? atOnce.q : 1, lagged.holds() ? lagged.q : 1);
  }

  double strength() {
    return Math.max(
        atOnce.holds() ? atOnce.correlation : 0, lagged.holds() ? lagged.correlation : 0);
  }
}
