package io.stpm.result.compare;

/**
 * When a difference between two runs is more than noise. The margins are set so that weekly runs on
 * the steady data of the project's tests stay silent.
 */
final class ChangeParameters {
  /** A hundredth of the level of a claim: one more week does not move a q-value so far. */
  static final double CLEAR_Q = 0.0005;

  /** Of the variance, a strength of 0.25: well above the floors below which nothing is told. */
  static final double CLEAR_EXPLAINED = 0.0625;

  /** A holiday explains little, but is clear if it holds this much more often on its days. */
  static final double CLEAR_GAIN_IN_SHARE = 0.6;

  /** A link's correlation, again well above its floor of 0.15. */
  static final double CLEAR_CORRELATION = 0.25;

  /** Of the shorter time. Noise moves a season's edges, but not half of it. */
  static final double SAME_TIME = 0.5;

  /** Of the longer time. Sizes are means over a season's time, and compare only if that stays. */
  static final double SAME_WINDOW = 0.7;

  /** More than a year of steady growth, or another choice of memory, makes of a size. */
  static final double RESIZED = 1.5;

  /** The false discovery rate of seasons that stay away: one false alarm in two years of weeks. */
  static final double ALARM_LEVEL = 0.01;

  /** A time of less than this share of its cycle is a feature, and not the other side of one. */
  static final double NARROW = 0.1;

  private ChangeParameters() {}
}
