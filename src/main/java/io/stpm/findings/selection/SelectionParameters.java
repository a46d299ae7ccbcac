package io.stpm.findings.selection;

/** Every threshold of what is tried together, shares a row and comes first. */
public final class SelectionParameters {
  static final Sharing SHARING =
      new Sharing(
          /* inside= */ 0.6,
          /* covering= */ 0.55,
          /* crowd= */ 7,
          /* mostTimesOfAField= */ 24,
          /* sampled= */ 60);

  static final Ranking RANKING =
      new Ranking(
          /* afterSameThing= */ 0.7,
          /* afterSameCycle= */ 0.9,
          /* fewKeys= */ 0.15,
          /* largeForAFew= */ 0.1,
          /* slightShare= */ 0.03,
          /* slightChange= */ 0.1,
          /* wholeCycle= */ 0.8,
          /* lag= */ 2,
          /* gainAtOnce= */ 0.2,
          /* mostLinksOfAField= */ 3,
          /* mostRanked= */ 600);

  public static final Pairs PAIRS =
      new Pairs(
          /* mostWithoutSeason= */ 24,
          /* mostOfAKey= */ 32,
          /* mostKeys= */ 24,
          /* mostSeries= */ 120);

  private SelectionParameters() {}

  /**
   * A row's usual time must be true of each member.
   *
   * @param inside the share of the row's time, and of each of its stretches, that is in the
   *     member's; of a sine wave's high third, that still lies wholly above the mean
   * @param covering the share of the member's time that is in the row's, so that most is told:
   *     Sunday does not stand for a weekend
   * @param crowd so many fields with one season would fill a screen of the summary
   * @param mostTimesOfAField bounds the cost of grouping keys, at two times for each month
   * @param sampled so many keys show which time is typical, to within a tenth of them
   */
  record Sharing(double inside, double covering, int crowd, int mostTimesOfAField, int sampled) {}

  /**
   * Set by reading the first ten findings of public files as their owners would.
   *
   * @param afterSameThing what a finding is still worth after one of the same series and cycle
   * @param afterSameCycle and after one of the same cycle alone
   * @param fewKeys a season of a smaller share of the keys is an exception, and comes last
   * @param largeForAFew the share of their variance that a season of a very few keys must explain
   * @param slightShare of the variance, with a {@code slightChange} of the usual value: few would
   *     act on less
   * @param wholeCycle a peak and a trough that fill so much of it leave only the changes between
   *     them
   * @param lag a delay is so much more news than two things that happen at once
   * @param gainAtOnce in how often a follower goes a link's way: one more time in five
   * @param mostRanked bounds the cost of ranking, a little above the rows of the file
   */
  record Ranking(
      double afterSameThing,
      double afterSameCycle,
      double fewKeys,
      double largeForAFew,
      double slightShare,
      double slightChange,
      double wholeCycle,
      double lag,
      double gainAtOnce,
      int mostLinksOfAField,
      int mostRanked) {}

  /**
   * These bound the search for links at about 2,000 pairs within keys and as many between them,
   * which take a few seconds.
   *
   * @param mostWithoutSeason in a key with more series, only those with a season are tried
   */
  public record Pairs(int mostWithoutSeason, int mostOfAKey, int mostKeys, int mostSeries) {}
}
