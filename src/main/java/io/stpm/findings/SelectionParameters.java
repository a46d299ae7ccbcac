package io.stpm.findings;

/**
 * The thresholds of what is tried together, what shares a row and what comes first. A value with no
 * source in its comment was set by judgement.
 */
final class SelectionParameters {
  // Which seasons share a row. The row's usual time must be true of each member.

  /**
   * The share of a row's time that must be in the member's. That much of a sine wave's high third
   * leaves the whole of it above the mean.
   */
  static final double ROW_INSIDE = 0.6;

  /**
   * The share of a member's time that must be in the row's, so that Sunday does not stand for a
   * weekend. Each stretch of the row must also have this share in the member's time.
   */
  static final double ROW_COVERING = 0.55;

  /** This many fields with one season would fill a screen of the summary, so they share a row. */
  static final int CROWD = 7;

  /** The usual times of one field, at two for each month. It bounds the cost of grouping keys. */
  static final int MOST_TIMES_OF_A_FIELD = 24;

  /** A sample of this many keys shows which time is typical, to within a tenth of the keys. */
  static final int SAMPLED_KEYS = 60;

  // The ranking, set by judging the first ten findings of public files.

  /** The share of its worth that a finding keeps after one of the same series and cycle. */
  static final double AFTER_SAME_THING = 0.7;

  /** The share of its worth that a finding keeps after one of the same cycle alone. */
  static final double AFTER_SAME_CYCLE = 0.9;

  /** A season of a smaller share of the keys is an exception, and comes last. */
  static final double FEW_KEYS = 0.15;

  /** The share of their variance that a season of a very few keys must explain. */
  static final double LARGE_FOR_A_FEW = 0.1;

  /** A season that explains less of the variance is slight, if its change is slight too. */
  static final double SLIGHT_SHARE = 0.03;

  /** A slight change, as a share of the usual value: few people would act on less. */
  static final double SLIGHT_CHANGE = 0.1;

  /** A peak and a trough that fill this share of a cycle leave only the changes between them. */
  static final double WHOLE_CYCLE = 0.8;

  /** The rows that are ranked, a little above those of the file. It bounds the cost of ranking. */
  static final int MOST_RANKED = 600;

  private SelectionParameters() {}
}
