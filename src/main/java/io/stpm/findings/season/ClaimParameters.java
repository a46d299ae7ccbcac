package io.stpm.findings.season;

/** Every threshold of seasons and links, with where its value comes from. */
public final class ClaimParameters {
  /** The promise: on data with no seasons, at most one run in 20 makes any claim. */
  public static final double LEVEL = 0.05;

  public static final Budget BUDGET =
      new Budget(
          /* seasons= */ 0.7,
          /* links= */ 0.15,
          /* patterns= */ 0.1,
          /* timings= */ 0.01,
          /* successions= */ 0.04,
          /* weightOfYear= */ 4,
          /* conditions= */ 20);

  static final Shape SHAPE =
      new Shape(
          /* plateau= */ 0.15,
          /* lesserHill= */ 1.0 / 3,
          /* errors= */ 3,
          /* longest= */ 0.72,
          /* mostStretches= */ 6,
          /* quiet= */ 0.25,
          /* dormant= */ 0.1,
          /* alike= */ 0.8,
          /* agreeing= */ 0.6);

  static final Holding HOLDING =
      new Holding(
          /* ofUsual= */ 0.25,
          /* ofCycles= */ 0.62,
          /* leaning= */ 0.8,
          /* change= */ 0.001,
          /* clear= */ 2.5,
          /* shift= */ 1.0 / 3,
          /* fewestIfRare= */ 20);

  static final Worth WORTH =
      new Worth(
          /* effectSize= */ 0.4,
          /* ratio= */ 1.1,
          /* effectSizeOfRatio= */ 0.15,
          /* explained= */ 0.001,
          /* ofLevelChange= */ 0.1);

  public static final Links LINKS =
      new Links(
          /* order= */ 3,
          /* fewestSteps= */ 40,
          /* mostSlowSteps= */ 8192,
          /* mostQuickSteps= */ 4096,
          /* mostLags= */ 45,
          /* longestLagDays= */ 100,
          /* pValue= */ 0.01,
          /* correlation= */ 0.1,
          /* correlationAtOnce= */ 0.15,
          /* byMonths= */ 1e-4,
          /* inMonths= */ 4,
          /* elsewhere= */ 0.3,
          /* surviving= */ 0.5);

  public static final OneThing ONE_THING =
      new OneThing(
          /* residuals= */ 0.8,
          /* residualsIfValuesAgree= */ 0.45,
          /* values= */ 0.85,
          /* residualsIfNamesAgree= */ 0.15,
          /* unexplained= */ 0.02,
          /* mostTerms= */ 12);

  private ClaimParameters() {}

  /**
   * How the one run in 20 is shared out. Any weights keep the promise (Genovese, Roeder and
   * Wasserman, 2006); these favour what is likeliest to be there.
   *
   * @param weightOfYear against other cycles: it is the commonest, and the fewest are seen
   * @param conditions about how many distinct sets of weekdays or months a shape could be confined
   *     to
   */
  public record Budget(
      double seasons,
      double links,
      double patterns,
      double timings,
      double successions,
      int weightOfYear,
      int conditions) {}

  /**
   * How a profile becomes a usual time. These follow how people read such plots.
   *
   * @param plateau a top this near the median, as a share of the range, is a plateau and no peak
   * @param lesserHill of the highest: a morning's rush counts beside the evening's
   * @param errors standard errors by which a lesser feature must stand out
   * @param longest of a cycle: five days of a week; any more only says that the rest is the
   *     opposite
   * @param mostStretches more are no usual time that a person could keep in mind
   * @param quiet days or months with this share of the largest swing have none worth telling
   * @param dormant nor has a month with this share of the busiest one's level
   * @param alike the correlation of two sine waves a tenth of a cycle apart
   * @param agreeing what the high thirds of those two waves have in common
   */
  record Shape(
      double plateau,
      double lesserHill,
      double errors,
      double longest,
      int mostStretches,
      double quiet,
      double dormant,
      double alike,
      double agreeing) {}

  /**
   * @param ofUsual a cycle holds if it shows this share of the usual contrast
   * @param ofCycles an echo of another cycle, such as Christmas in the months, stays well below
   *     this
   * @param leaning or so many cycles must at least go its way, where their sizes differ widely
   * @param change the p-value of a change; it is low, since neighbouring cycles are alike
   * @param clear standard deviations by which one cycle tells: once in 160 by chance
   * @param shift of the contrast: what a sine wave moved by a month gains or loses at its edge
   * @param fewestIfRare cycles of what is absent from most, as for a pattern: fewer leave some
   *     weekday out by chance
   */
  record Holding(
      double ofUsual,
      double ofCycles,
      double leaning,
      double change,
      double clear,
      double shift,
      int fewestIfRare) {}

  /**
   * Below these a season is too small to tell, however sure.
   *
   * @param effectSize Cohen's d, between his "small" and "medium" (1988)
   * @param ratio amounts that are a tenth larger matter though they scatter widely, as those of
   *     rain do
   * @param effectSizeOfRatio but not if they are lost in the scatter: below Cohen's "small"
   * @param explained of the variance: a day of the year that is 0.6 deviations off
   * @param ofLevelChange a moving average errs by up to this share of the level's change in a cycle
   */
  record Worth(
      double effectSize,
      double ratio,
      double effectSizeOfRatio,
      double explained,
      double ofLevelChange) {}

  /**
   * @param order of the autoregression that prewhitens; higher ones change little in weather
   * @param fewestSteps from which the normal approximation holds
   * @param mostSlowSteps with the next three, bounds the cost: 22 years, or half a year of hours
   * @param pValue of one pair, above which no link is described
   * @param correlation Cohen's "small" (1988); also the least gain in the follower's share
   * @param correlationAtOnce almost any two series of one place share a little on the same day
   * @param byMonths the p-value of a yearly wave in a link, from which its months are also well
   *     placed
   * @param inMonths the z-score of a link within its months: once in 250 for the best of all runs
   * @param elsewhere a link that has this share of its strength in the other months is told of all
   * @param surviving the share of its correlation that a link keeps beyond third series
   */
  public record Links(
      int order,
      int fewestSteps,
      int mostSlowSteps,
      int mostQuickSteps,
      int mostLags,
      double longestLagDays,
      double pValue,
      double correlation,
      double correlationAtOnce,
      double byMonths,
      double inMonths,
      double elsewhere,
      double surviving) {}

  /**
   * The correlations from which two series measure one thing. They part the pairs of public weather
   * and energy files, such as a temperature with its dew point or with the load, as their owners
   * would.
   *
   * @param unexplained what rounding leaves of a column that is computed from others
   * @param mostTerms a total has up to so many parts that matter
   */
  public record OneThing(
      double residuals,
      double residualsIfValuesAgree,
      double values,
      double residualsIfNamesAgree,
      double unexplained,
      int mostTerms) {}
}
