package io.stpm.mining.pattern;

import java.io.Serializable;

/** What makes a support set seasonal. Periods and distances are in granules. */
public record Thresholds(
    int maxPeriod, int minDensity, int minDistance, int maxDistance, int minSeasons)
    implements Serializable {

  /** The least support of a seasonal pattern; below it, the paper's maxSeason is too low. */
  public long minSupport() {
    return (long) minSeasons * minDensity;
  }

  /** The least distance between two seasons, which always belong to different dense runs. */
  public int minGap() {
    return Math.max(minDistance, maxPeriod + 1);
  }

  /** The fewest granules that can hold a seasonal pattern. */
  public long minSpan() {
    return minSupport() + (minSeasons - 1L) * (minGap() - 1);
  }
}
