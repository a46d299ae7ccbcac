package io.stpm.findings;

/**
 * The error rate of a run, and the thresholds by which seasons are read off a model. A value with
 * no source in its comment was set by judgement.
 */
final class ClaimParameters {
  /** The significance of a run: on data with no seasons, at most one run in 20 makes any claim. */
  static final double ALPHA = 0.05;

  // How ALPHA is shared out among the kinds of finding. Any weights that add up to 1 keep the error
  // rate (Genovese, Roeder and Wasserman, 2006); these favour what is likeliest to be there.

  static final double SEASONS_BUDGET = 0.7;
  static final double LINKS_BUDGET = 0.15;
  static final double PATTERNS_BUDGET = 0.1;
  static final double TIMINGS_BUDGET = 0.01;
  static final double SUCCESSIONS_BUDGET = 0.04;

  /** The year's weight against another cycle's: it is the commonest, and the fewest are seen. */
  static final int WEIGHT_OF_YEAR = 4;

  /** About how many distinct sets of weekdays or months a profile could be confined to. */
  static final int CONDITIONS_TRIED = 20;

  // How a profile becomes a usual time. These follow how people read such plots.

  /** A top this near the median, as a share of the profile's range, is a plateau and no peak. */
  static final double PLATEAU = 0.15;

  /**
   * The least height of a hill against the highest: a morning's rush counts beside an evening's.
   */
  static final double LESSER_HILL = 1.0 / 3;

  /** The standard errors by which any feature but a profile's greatest must stand out. */
  static final double STANDARD_ERRORS = 3;

  /**
   * The largest share of a cycle that a season may fill: five days of a week. Any more only says
   * that the rest of the cycle is the opposite.
   */
  static final double LONGEST_SHARE = 0.72;

  /** More stretches than this are no usual time that a person could keep in mind. */
  static final int MOST_STRETCHES = 6;

  /** Weekdays or months below this share of the largest swing have no season worth telling. */
  static final double QUIET_SWING = 0.25;

  /** A month whose usual value is below this share of the busiest month's has no season either. */
  static final double DORMANT_MONTH = 0.1;

  /**
   * The correlation from which two profiles have one shape: that of two sine waves a tenth of a
   * cycle apart. Two usual times that overlap by this share are one time.
   */
  static final double ALIKE = 0.8;

  /** The overlap from which two usual times agree: that of the high thirds of those two waves. */
  static final double AGREEING = 0.6;

  // Whether the readings bear a season out, cycle by cycle.

  /** A season holds in a cycle that shows this share of its usual contrast. */
  static final double HOLDING_CONTRAST = 0.25;

  /**
   * The share of the cycles in which a season must hold. An echo of another cycle, such as that of
   * Christmas in the months, stays well below it.
   */
  static final double HOLDING_CYCLES = 0.62;

  /** Where contrasts differ widely in size, it is enough that this share have the season's sign. */
  static final double LEANING_CYCLES = 0.8;

  /** The p-value at which a season has begun or stopped: low, as neighbouring cycles are alike. */
  static final double CHANGE_P_VALUE = 0.001;

  /** The standard deviations at which a single cycle is evidence: once in 160 by chance. */
  static final double CLEAR_DEVIATIONS = 2.5;

  /**
   * The share of its contrast that an early or late season gains or loses at its edge: what a
   * yearly sine wave does when it moves by a month.
   */
  static final double ONSET_SHIFT = 1.0 / 3;

  /**
   * The fewest cycles with a contrast, for a state or an amount that is absent from most cycles.
   * Fewer leave some weekday out by chance.
   */
  static final int FEWEST_CYCLES_IF_RARE = 20;

  // Below these sizes a season is too small to tell, however sure it is.

  /** The least Cohen's d, between his "small" and "medium" (1988). */
  static final double LEAST_D = 0.4;

  /** Amounts that are a tenth larger matter though they scatter widely, as those of rain do. */
  static final double NOTABLE_RATIO = 1.1;

  /** The least d at a notable ratio. Below Cohen's "small", the ratio is lost in the scatter. */
  static final double LEAST_D_OF_RATIO = 0.15;

  /** The least share of the variance: that of one day of the year that is 0.6 deviations off. */
  static final double LEAST_EXPLAINED = 0.001;

  /** A moving average errs by up to this share of the level's change in a cycle. */
  static final double LEVEL_ERROR = 0.1;

  private ClaimParameters() {}
}
