package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.dot;
import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.median;
import static io.stpm.model.stats.Samples.robustDeviation;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.core.Gather;
import io.stpm.core.Groups;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.fit.CrossValidation.Smoothings;
import io.stpm.model.fit.DayRuleSearch.Found;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The parts of the {@link RuleEffect} of a rule that has been found.
 *
 * @param residuals what the rule leaves of the values that it was fitted to
 */
record RuleFit(double[] weekdayShares, List<CalendarEffect> effects, double[] residuals) {

  /**
   * Fits a rule to the values that the other effects leave of the deviations. The rule is fitted
   * with the given weights, but is also taken out of days that have none.
   */
  static RuleFit of(
      Found found, Remainder rest, Deviations deviations, double[] weights, double[] values) {
    DayRule rule = found.rule();
    double bound = rest.bound(values);
    double[] means = new double[rule.bins()];
    double[] shares = new double[rule.bins()];
    double[] residuals = values.clone();
    double[] ofOthers = ebeSubtract(deviations.signal().values(), values);
    int[][] ofDays = Groups.indexes(found.bins(), rule.bins());
    for (int bin = 0; bin < means.length; bin++) {
      int[] all = IntStream.of(ofDays[bin]).filter(i -> deviations.weights()[i] > 0).toArray();
      int[] at = IntStream.of(all).filter(i -> weights[i] > 0).toArray();

      double[] own = Gather.of(values, at);
      double[] others = Gather.of(ofOthers, at);
      double replaced = replaced(own, others, bound);
      Arrays.setAll(own, i -> own[i] + replaced * others[i]);
      shares[bin] = 1 - replaced;
      means[bin] = at.length == 0 ? 0 : winsorizedMean(own, bound);
      for (int i : all) {
        residuals[i] = values[i] + replaced * ofOthers[i] - means[bin];
      }
    }
    Signal signal = deviations.signal();
    CalendarEffect steady = CalendarEffect.steady(rule, means);
    CrossValidation validation = new CrossValidation(rule, rule.cycle().length(), signal);
    Optional<CalendarEffect> drift = validation.drift(residuals, weights, Smoothings.NONE);
    drift.ifPresent(effect -> validation.add(effect, -1, residuals));
    List<CalendarEffect> effects = Stream.concat(Stream.of(steady), drift.stream()).toList();
    return new RuleFit(shares, effects, residuals);
  }

  RuleEffect effect(Found found, double pValue) {
    int sign = found.hypothesis().sign();
    return new RuleEffect(found.rule(), found.core(), sign, weekdayShares, effects, pValue);
  }

  /**
   * The share of the other effects that a day cancels, from 0 to 1, by ridge regression. The
   * penalty is that of a prior deviation of a half, with noise of about a third of the outliers'
   * bound.
   */
  private static double replaced(double[] own, double[] others, double bound) {
    double mean = mean(others);
    double[] centred = Samples.map(others, other -> other - mean);
    double penalty = Math.pow(bound / 3 / 0.5, 2) + Double.MIN_NORMAL;
    double slope = dot(centred, own) / (penalty + dot(centred, centred));
    return Math.max(0, Math.min(1, -slope));
  }

  private static double winsorizedMean(double[] values, double leastBound) {
    double median = median(values);
    double bound = Math.max(leastBound, 3 * robustDeviation(Samples.distances(values, median)));
    return median + mean(Samples.clipped(values, median, bound));
  }
}
