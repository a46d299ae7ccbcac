package io.stpm.model.fit;

/** Every threshold of the fit, with where its value comes from. */
final class FitParameters {
  static final Robustness ROBUSTNESS =
      new Robustness(
          /* sampled= */ 192,
          /* quantile= */ 0.9,
          /* huberBound= */ 2,
          /* spikeBound= */ 5,
          /* reweighting= */ 0.002);

  static final Validation VALIDATION =
      new Validation(
          /* rowsOfShortCycle= */ 12,
          /* cellsOfYears= */ 9000,
          /* mostYears= */ 64,
          /* leastRepeated= */ 2.0 / 3,
          /* leastRepeatedOfYear= */ 0.3,
          /* mostGrowth= */ 1.25,
          /* fewestRowsOfDrift= */ 4,
          /* leastOfDrift= */ 0.1,
          /* discounts= */ new double[] {0.9, 0.75, 0.55, 0.35, 0.15});

  static final Scale SCALE =
      new Scale(
          /* slope= */ 0.5,
          /* mostError= */ 0.3,
          /* largeSwing= */ 0.2,
          /* zeros= */ 0.05,
          /* smallLevel= */ 0.1,
          /* leastFactor= */ 0.05);

  static final Spread SPREAD =
      new Spread(
          /* fewestInAGroup= */ 200,
          /* mostGroups= */ 8,
          /* noWidth= */ 0.05,
          /* rounding= */ 1e-9);

  static final Rules RULES =
      new Rules(
          /* weeksOfBaseline= */ 5,
          /* clip= */ 4,
          /* seed= */ 2.8,
          /* seedsOfFamily= */ 3,
          /* longest= */ 14,
          /* core= */ 0.4,
          /* flankDays= */ 3,
          /* beyondBaseline= */ 0.25,
          /* errorsBeyondFlanks= */ 4,
          /* promising= */ 1e-3,
          /* level= */ 0.25,
          /* mostTrials= */ 150);

  static final Periods PERIODS =
      new Periods(
          /* level= */ 0.05,
          /* fewestSteps= */ 4,
          /* mostSteps= */ 1 << 16,
          /* dominance= */ 4,
          /* mostTrials= */ 3);

  static final Counters COUNTERS =
      new Counters(
          /* fewestRises= */ 8,
          /* leastRising= */ 0.05,
          /* risesPerReset= */ 3.5,
          /* risesPerCorrection= */ 50,
          /* longestDropOut= */ 48);

  private FitParameters() {}

  /**
   * Bounds are multiples of a high quantile of the sizes of residuals. The median would be 0 in a
   * series of mostly zeros, and would make outliers of the amounts of any skewed one.
   *
   * @param sampled so many readings give that quantile to within a tenth
   * @param huberBound 3.3 standard deviations of normal noise, which so keeps its full weight
   * @param spikeBound for a reading against its two neighbours, before anything is known of effects
   * @param reweighting a fit is repeated if this share of the weight moves; in normal noise less
   *     does
   */
  record Robustness(
      int sampled, double quantile, double huberBound, double spikeBound, double reweighting) {}

  /**
   * A row is a block of whole cycles that is held out together.
   *
   * @param rowsOfShortCycle about the usual ten folds, so that a row outlasts a spell of weather
   * @param cellsOfYears with {@code mostYears}, bounds the cost of a yearly effect
   * @param leastRepeated the share of the readings whose phase must come twice: 1.5 cycles
   * @param leastRepeatedOfYear the same for a shape by the time of year: two months, since those
   *     hold many days and weeks
   * @param mostGrowth undoes the fifth that the widest kernel takes from a sine wave
   * @param fewestRowsOfDrift with fewer, a drift cannot be told from one odd row
   * @param leastOfDrift the share of how rows differ that it must predict; by chance it has a few
   *     percent
   * @param discounts what a row counts against its neighbour, for memories of about 10, 4, 2, 1.5
   *     and 1.2 rows
   */
  record Validation(
      int rowsOfShortCycle,
      int cellsOfYears,
      int mostYears,
      double leastRepeated,
      double leastRepeatedOfYear,
      double mostGrowth,
      int fewestRowsOfDrift,
      double leastOfDrift,
      double[] discounts) {}

  /**
   * @param slope of log spread on log level: half way between adding (0) and multiplying (1)
   * @param mostError with a larger standard error, that slope decides nothing
   * @param largeSwing a positive series then multiplies if it swings by this share of its level
   * @param zeros a series that is 0 in this share of its readings, such as a shop's, counts from
   *     there
   * @param smallLevel ratios to less than this share of the usual level are mostly noise
   * @param leastFactor what an effect all but shuts, such as a night, says nothing of the level
   */
  record Scale(
      double slope,
      double mostError,
      double largeSwing,
      double zeros,
      double smallLevel,
      double leastFactor) {}

  /**
   * The spread of residuals is measured in groups of like expected values.
   *
   * @param fewestInAGroup so many give a spread to within a tenth, and a band's share to a few
   *     points
   * @param noWidth a spread this small against that of all only says that most readings are alike
   * @param rounding a smaller share of a value is the error of arithmetic
   */
  record Spread(int fewestInAGroup, int mostGroups, double noWidth, double rounding) {}

  /**
   * @param weeksOfBaseline the fewest whole weeks that span a month
   * @param clip in standard deviations, so that no single day carries a rule
   * @param seed the z-score from which a day is grown into a run; one day in 200 has it by chance
   * @param longest in days: from before Christmas to after New Year; a longer run is a season
   * @param core a run is told by the days with this share of its largest effect
   * @param flankDays on each side, against which a run must stand out
   * @param beyondBaseline the share of its size by which it must do so in the readings; a step has
   *     0
   * @param errorsBeyondFlanks and the standard errors, as a claim has among all the runs that are
   *     tried. A run of up to flankDays, which a step seldom makes, needs half: it is measured less
   *     well
   * @param promising the p-value of its ranks: three years among the top tenth of all days come
   *     near it
   * @param level of the p-value, allowing for all rules; a model may hold more than can be claimed
   * @param mostTrials bounds the cost, at several times the holidays of any country
   */
  record Rules(
      int weeksOfBaseline,
      double clip,
      double seed,
      int seedsOfFamily,
      int longest,
      double core,
      int flankDays,
      double beyondBaseline,
      double errorsBeyondFlanks,
      double promising,
      double level,
      int mostTrials) {}

  /**
   * @param level of a peak's p-value, allowing for all frequencies
   * @param fewestSteps shorter periods are mostly aliases, such as that of weekdays in monthly sums
   * @param mostSteps bounds the cost of the periodogram, and {@code mostTrials} that of refits
   * @param dominance a ratio of powers: twice the amplitude
   */
  record Periods(double level, int fewestSteps, int mostSteps, double dominance, int mostTrials) {}

  /**
   * @param fewestRises a random walk gives so many in a row once in 256 tries
   * @param leastRising a value that rises in fewer of its steps is a setting, such as a capacity
   * @param risesPerReset a total for the business week has four
   * @param risesPerCorrection a trend with noise on it falls more often than this
   * @param longestDropOut in readings: two days of hours
   */
  record Counters(
      int fewestRises,
      double leastRising,
      double risesPerReset,
      int risesPerCorrection,
      int longestDropOut) {}
}
