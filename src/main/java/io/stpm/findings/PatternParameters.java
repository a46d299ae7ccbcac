package io.stpm.findings;

/**
 * The thresholds of patterns, timings and successions. A value with no source in its comment was
 * set by judgement.
 */
final class PatternParameters {
  // How far a pattern must go beyond its count with one series shifted.

  /** The least ratio to the shifted count. It also covers what a season changes in two weeks. */
  static final double EXCESS_RATIO = 1.5;

  /** A lower ratio after the first shifts ends the test, since the others hardly make up for it. */
  static final double HOPELESS_RATIO = 1.15;

  /** Five onsets against none would come once in 3,000 by chance, which no search allows for. */
  static final int FEWEST_ONSETS = 6;

  /** Shifts that leave less than this share of the data, all together, tell nothing. */
  static final double LEAST_EXPOSURE = 0.5;

  /** The p-value of one pattern above which the driver does not hear of it. */
  static final double EXCESS_P_VALUE = 0.01;

  /**
   * The share of a series' entropy that another decides, above which two series of states are
   * mostly one classification in two wordings.
   */
  static final double TWIN_STATES = 0.6;

  // When the order of some events has a season of its own.

  /** A timing's gain in strength over its strongest event: more than chance gives in four years. */
  static final double TIMING_GAIN = 0.2;

  /** A timing's least Youden's J: that of an order that flips from a third to two thirds. */
  static final double TIMING_YOUDEN = 0.3;

  // Limits that bound the cost at about a second, beyond what grows with the keys. The strongest
  // patterns are tested first.

  /** The support of all the patterns that are shifted, together. */
  static final long MOST_SUPPORT = 500_000;

  /** What each key adds to {@link #MOST_SUPPORT}. */
  static final long SUPPORT_PER_KEY = 1000;

  /** The number of patterns that are shifted. */
  static final int MOST_SHIFTED = 200_000;

  /** The patterns that are shifted for each key, where that gives more. */
  static final int SHIFTED_PER_KEY = 10;

  /** The number of patterns that are tested for their timing. */
  static final int MOST_TIMED = 300;

  /** The number of shapes that are tested for a season, each in all of its keys. */
  static final int MOST_SHAPES = 48;

  /** The keys of a shape whose charts are made. One of them is described in the shape's row. */
  static final int MOST_DETAILED = 3;

  /** The findings of each kind that are told: two screens of the summary. */
  static final int MOST_TOLD = 12;

  // Which yearly seasons make a succession.

  /** A season that fills more of the year than this is only the rest of another. */
  static final double LONGEST_SEASON = 0.55;

  /** The share of a season that must be one stretch, so that it has a start and an end. */
  static final double IN_ONE_STRETCH = 0.7;

  /** How far the edge of a profile may lie from the season's usual start. */
  static final double SLACK_DAYS = 30;

  /** A season that starts later after another's end is the next quarter's, and no successor. */
  static final double LONGEST_GAP_DAYS = 90;

  /** The least time between two starts, since one week's weather moves all the starts in it. */
  static final double LEAST_LEAD_DAYS = 7;

  /** The share of the years in which an order must hold, as for the cycles of a season. */
  static final double HOLDING_YEARS = 0.62;

  /** An order must hold in two years to have returned at all. */
  static final int FEWEST_YEARS = 2;

  /** The seasons that are tried in a key. It bounds the pairs of one task at about 1,000. */
  static final int MOST_SEASONS = 32;

  /** The successions told that only the calendar joins: half a screen of the summary. */
  static final int MOST_BY_CALENDAR = 4;

  private PatternParameters() {}
}
