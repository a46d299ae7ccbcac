package io.stpm.model.fit;

import io.stpm.core.Gather;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.fit.CrossValidation.Smoothings;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The parts of the {@link RuleEffect} of a rule that has been found.
 *
 * @param residuals what it leaves
 */
record RuleFit(double[] weekdayShares, List<CalendarEffect> effects, double[] residuals) {

  /**
   * The values are what the other effects leave of the deviations. It is fitted with the weights,
   * and taken out of days that have none too.
   */
  static RuleFit of(
      DayRuleSearch.Found found,
      Remainder rest,
      Deviations deviations,
      double[] weights,
      double[] values) {
    DayRule rule = found.rule();
    double bound = rest.bound(values);
    double[] means = new double[rule.bins()];
    double[] shares = new double[rule.bins()];
    double[] residuals = values.clone();
    for (int bin = 0; bin < means.length; bin++) {
      int day = bin;
      int[] all =
          IntStream.range(0, values.length)
              .filter(i -> found.bins()[i] == day && deviations.weights()[i] > 0)
              .toArray();
      int[] at = IntStream.of(all).filter(i -> weights[i] > 0).toArray();
      IntToDoubleFunction ofOthers = i -> deviations.signal().values()[i] - values[i];
      double[] own = Gather.of(values, at);
      double[] others = IntStream.of(at).mapToDouble(ofOthers).toArray();
      double replaced = replaced(own, others, bound);
      Arrays.setAll(own, i -> own[i] + replaced * others[i]);
      shares[bin] = 1 - replaced;
      means[bin] = at.length == 0 ? 0 : winsorizedMean(own, bound);
      for (int i : all) {
        residuals[i] = values[i] + replaced * ofOthers.applyAsDouble(i) - means[bin];
      }
    }
    Signal signal = deviations.signal();
    List<CalendarEffect> effects = new ArrayList<>();
    effects.add(
        new CalendarEffect(rule, signal.end(), 0, new double[][] {means}, 0, means.length, 0));
    new CrossValidation(rule, rule.cycle().length(), signal)
        .drift(residuals, weights, Smoothings.NONE)
        .ifPresent(
            drift -> {
              effects.add(drift);
              drift.addTo(residuals, signal.times(), found.bins(), -1);
            });
    return new RuleFit(shares, effects, residuals);
  }

  /**
   * How much of the other effects the day cancels, from 0 to 1, by ridge regression. The penalty is
   * that of a prior deviation of a half, with noise of about a third of the outliers' bound.
   */
  private static double replaced(double[] own, double[] others, double bound) {
    double mean = Samples.mean(others);
    double products = 0;
    double squares = Math.pow(bound / 3 / 0.5, 2) + Double.MIN_NORMAL;
    for (int i = 0; i < own.length; i++) {
      products += (others[i] - mean) * own[i];
      squares += (others[i] - mean) * (others[i] - mean);
    }
    return Math.max(0, Math.min(1, -products / squares));
  }

  private static double winsorizedMean(double[] values, double leastBound) {
    double median = Samples.median(values);
    double[] around = Arrays.stream(values).map(value -> value - median).toArray();
    double bound = Math.max(leastBound, 3 * Samples.robustDeviation(around));
    Arrays.setAll(around, i -> Math.max(-bound, Math.min(bound, around[i])));
    return median + Samples.mean(around);
  }
}
