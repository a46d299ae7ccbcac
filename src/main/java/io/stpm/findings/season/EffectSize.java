package io.stpm.findings.season;

import java.io.Serializable;

/**
 * How large a seasonal effect is.
 *
 * @param meanInside the usual value at its usual time, at the latest level and in the series' own
 *     units, and {@code meanOutside} at other times
 * @param explained its share of the variance around the level
 * @param cut the deviation half way between those inside and outside; a reading beyond it holds
 * @param relative whether that is a share of the baseline
 * @param shareInside how often readings hold at its usual time; for a state, its share of that time
 * @param support how many readings hold
 * @param strength the correlation (phi) between holding and being in the usual time
 */
public record EffectSize(
    double meanInside,
    double meanOutside,
    double explained,
    double cut,
    boolean relative,
    double shareInside,
    double shareOutside,
    int support,
    double strength)
    implements Serializable {

  /** Youden's J (1950), from 0 to 1: how well the usual time tells where readings hold. */
  public double youden() {
    return shareInside - shareOutside;
  }
}
