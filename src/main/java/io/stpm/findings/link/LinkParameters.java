package io.stpm.findings.link;

/** The thresholds of links. A value with no source in its comment was set by judgement. */
final class LinkParameters {
  /** The order of the autoregression that prewhitens; higher orders change little in weather. */
  static final int AR_ORDER = 3;

  /** The number of common steps from which the normal approximation holds. */
  static final int FEWEST_STEPS = 40;

  // These four bound the cost. The steps are 22 years of days, or half a year of hours.

  static final int MOST_SLOW_STEPS = 8192;
  static final int MOST_QUICK_STEPS = 4096;
  static final int MOST_LAGS = 45;
  static final double LONGEST_LAG_DAYS = 100;

  /** The p-value of one pair above which no link is described. */
  static final double LINK_P_VALUE = 0.01;

  /** Cohen's "small" (1988). It is also the least gain in how often the follower goes along. */
  static final double LEAST_CORRELATION = 0.1;

  /** The floor with no lag: almost any two series of one place share a little on the same day. */
  static final double LEAST_AT_ONCE = 0.15;

  /** The p-value of a yearly wave in a link from which the link's months are also well placed. */
  static final double WAVE_P_VALUE = 1e-4;

  /** The least z-score of a link within its months: once in 250 for the best run of months. */
  static final double Z_IN_MONTHS = 4;

  /** A link that has this share of its strength in the other months is told of the whole year. */
  static final double SHARE_ELSEWHERE = 0.3;

  /** The share of its correlation that a direct link keeps when third series are allowed for. */
  static final double SURVIVING_SHARE = 0.5;

  // When two series are twins, which measure one thing. The values were set on public weather and
  // energy files, to make twins of a temperature and its dew point but not of it and the load.

  /** The correlation of residuals that makes twins on its own. */
  static final double TWIN_RESIDUALS = 0.8;

  /** The correlation of residuals that makes twins if the values agree too. */
  static final double TWIN_IF_VALUES_AGREE = 0.45;

  /** The correlation from which the values of two series agree. */
  static final double AGREEING_VALUES = 0.85;

  /** The correlation of residuals that makes twins of two fields whose names have one stem. */
  static final double TWIN_IF_NAMES_AGREE = 0.15;

  /** The share of its variance that rounding leaves of a column that is computed from others. */
  static final double ROUNDING_SHARE = 0.02;

  /** A total has up to this many parts that matter. */
  static final int MOST_TERMS = 12;

  private LinkParameters() {}
}
