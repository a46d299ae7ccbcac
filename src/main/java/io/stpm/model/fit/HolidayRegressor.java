package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.dot;
import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.tabulate;
import static org.apache.commons.math3.util.MathArrays.ebeAdd;
import static org.apache.commons.math3.util.MathArrays.ebeMultiply;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.UsualTime.Window;
import io.stpm.model.stats.RankProduct;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.Tails;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * One holiday as a regressor, with its fit and its tests.
 *
 * @param values what is regressed: the deviations from the yearly mean, less earlier holidays
 * @param shares the share of each tick that the holiday takes
 * @param filtered what the filter leaves of the shares
 * @param slope the holiday's effect on a whole tick, in the values' units
 */
record HolidayRegressor(
    DayRule rule,
    Signal values,
    SeasonFilter filter,
    double[] shares,
    double[] filtered,
    double slope) {
  /** The shifts of a regressor from which its variance is told. They overlap, so half count. */
  private static final int SHIFTS = 40;

  /** The sum of squares that the holiday explains. */
  double explained() {
    return slope * slope * dot(filtered, filtered);
  }

  /** The values as they would be without the holiday. */
  double[] without() {
    return ebeSubtract(values.values(), MathArrays.scale(slope, shares));
  }

  /** The values less the season that they would have without the holiday. */
  Signal offSeason() {
    return values.with(ebeAdd(filter.offSeason(without()), MathArrays.scale(slope, shares)));
  }

  /**
   * The p-value of the slope, with no allowance for other holidays.
   *
   * @param withoutBestYear whether to leave out the year that speaks most for the holiday, since
   *     one wild tick is none
   */
  double pValue(boolean withoutBestYear) {
    double[] times = values.times();
    double[] response = filter.apply(values.values());
    // The years are parted half a year from the holiday.
    double origin = rule.nextStart(times[0]) - 1.5 * Cycle.YEAR.length();
    double[] sums = new double[(int) (values.span() / Cycle.YEAR.length()) + 3];
    double[] squares = new double[sums.length];
    for (int i = 0; i < times.length; i++) {
      int year = (int) Math.max(0, (times[i] - origin) / Cycle.YEAR.length());
      sums[year] += Math.signum(slope) * filtered[i] * response[i];
      squares[year] += filtered[i] * filtered[i];
    }
    double sum = StatUtils.sum(sums);
    double variance = variance(ebeSubtract(response, MathArrays.scale(slope, filtered)));
    if (withoutBestYear) {
      int best = ArrayUtils.indexOf(sums, Samples.max(sums));
      sum -= sums[best];
      variance *= 1 - squares[best] / StatUtils.sum(squares);
    }
    double freedom = Math.min(SHIFTS, times.length) / 2.0;
    return sum > 0 && variance > 0 ? Tails.student(sum * sum / variance, freedom) : 1;
  }

  /**
   * The variance of the regressor's product with the noise. It is the larger of two that assume
   * nothing of the noise: that over shifts of the regressor, and White's (1980), for a time of year
   * that is always lively.
   */
  private double variance(double[] residuals) {
    int count = residuals.length;
    double shifted = 0;
    for (int shift = 1; shift <= SHIFTS; shift++) {
      int by = (int) ((long) shift * count / (SHIFTS + 1));
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += filtered[i] * residuals[i + by < count ? i + by : i + by - count];
      }
      shifted += sum * sum / SHIFTS;
    }
    double[] products = ebeMultiply(filtered, residuals);
    // A mean for each month takes one year's worth of the noise.
    double years = StatUtils.sum(filter.counted()) * values.step() / Cycle.YEAR.length();
    double inflation = filter.smooths() ? 1 : years / (years - 1);
    return Math.max(shifted, dot(products, products)) * inflation;
  }

  /**
   * The p-value of the holiday's ranks among all ticks, which a few rare sales cannot make small.
   */
  double rankPValue() {
    Signal own = offSeason();
    int length = (int) Math.max(1, rule.bins() / own.step());
    IntToDoubleFunction upTo = i -> mean(own.values(), Math.max(0, i + 1 - length), i + 1);
    double[] anywhere = MathArrays.scale(Math.signum(slope), tabulate(own.size(), upTo));
    return RankProduct.pValue(Samples.sorted(means(own, run -> run)), Samples.sorted(anywhere));
  }

  /**
   * Whether the ticks beside the holiday are ordinary ones, as they are not at the edge or the
   * crest of a season. A feast follows Ramadan, so those of a long holiday need not be.
   */
  boolean standsOutFromFlanks() {
    Signal own = offSeason();
    double height = mean(means(own, run -> run));
    // The next month may differ by its season, but the next week hardly does.
    return rule.bins() > RuleEffect.MOST_DAYS
        || (lead(own) > height / 2 && (!filter.smooths() || lead(values) > height / 4));
  }

  /** How far the holiday stands out from the nearer of the ticks before it and those after it. */
  private double lead(Signal signal) {
    double tick = rule.grain().length();
    double before = mean(means(signal, run -> new Window(run.start() - tick, run.start())));
    double after = mean(means(signal, run -> new Window(run.end(), run.end() + tick)));
    return mean(means(signal, run -> run)) - Math.max(before, after);
  }

  /** A signal's mean in a window by each of the holiday's runs, in the holiday's direction. */
  private double[] means(Signal signal, UnaryOperator<Window> window) {
    return rule.runsBetween(signal.times()[0], signal.end()).stream()
        .map(window)
        .map(one -> signal.between(one.start(), one.end()))
        .mapToDouble(one -> Math.signum(slope) * mean(one.values()))
        .toArray();
  }

  /**
   * The holiday's effect. If it is a share, it is one of its own season and not of the year's mean.
   */
  RuleEffect effect(boolean relative, double pValue) {
    double[] weights = ebeMultiply(shares, filter.counted());
    double season = relative ? dot(weights, without()) / StatUtils.sum(weights) : 0;
    double size = slope / Math.max(Remainder.LEAST_FACTOR, 1 + season);
    double[] sizes = tabulate(rule.grain().isCoarse() ? 1 : rule.bins(), any -> size);
    CalendarEffect effect = new CalendarEffect(rule, 0, 0, new double[][] {sizes}, 0, 1, 0);
    return new RuleEffect(
        rule, rule, size > 0 ? 1 : -1, Samples.map(sizes, any -> 1), List.of(effect), pValue);
  }
}
