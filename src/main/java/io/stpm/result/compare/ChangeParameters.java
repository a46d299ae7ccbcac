package io.stpm.result.compare;

/**
 * The margins by which a difference between two runs is more than noise. They are set so that
 * weekly runs on the steady data of the project's tests stay silent.
 */
final class ChangeParameters {
  /**
   * The largest q-value of a clear finding, a hundredth of what a claim needs: one more week does
   * not move a q-value so far.
   */
  static final double CLEAR_Q = 0.0005;

  /**
   * The share of the variance that a clear season explains. It is a strength of 0.25, well above
   * the floors below which nothing is told.
   */
  static final double CLEAR_EXPLAINED = 0.0625;

  /**
   * The gain in share that makes a season clear too: a holiday explains little, but holds this much
   * more often on its days.
   */
  static final double CLEAR_GAIN_IN_SHARE = 0.6;

  /** The least correlation of a clear link, again well above the floor of 0.1 for telling one. */
  static final double CLEAR_CORRELATION = 0.25;

  /**
   * The share of the shorter usual time that two seasons must have in common to be the same. Noise
   * moves a season's edges, but not half of it.
   */
  static final double SAME_TIME = 0.5;

  /**
   * The share of the longer usual time that two seasons must have in common for their sizes to
   * compare, since sizes are means over that time.
   */
  static final double SAME_WINDOW = 0.7;

  /**
   * The ratio of sizes that counts as a change. A year of steady growth, or another choice of the
   * model's memory, makes less of a difference.
   */
  static final double RESIZED = 1.5;

  /** The false discovery rate of seasons that stay away: one false alarm in two years of weeks. */
  static final double ALARM_RATE = 0.01;

  /**
   * The share of its cycle below which a usual time is a feature, and not the other side of one.
   */
  static final double NARROW = 0.1;

  private ChangeParameters() {}
}
