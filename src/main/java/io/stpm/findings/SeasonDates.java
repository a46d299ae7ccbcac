package io.stpm.findings;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.MaximumSubarray;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;

/**
 * When one yearly season began and ended in each year. Times are in days since 1970.
 *
 * @param usualStart the start of its usual time in the first year
 * @param usualEnd the end of its usual time in the first year
 * @param starts its start in each year; NaN where it did not come
 * @param ends its end in each year; NaN where it did not come
 * @param seen whether each year has readings enough to tell
 */
record SeasonDates(
    TestedSeason season,
    double usualStart,
    double usualEnd,
    double[] starts,
    double[] ends,
    boolean[] seen)
    implements Serializable {
  /** The share of the searched time that readings must span. With less, a gap decides the dates. */
  private static final double LEAST_READ = 0.8;

  /**
   * How far a season is sought on each side of its usual time, as a share of the rest of the year.
   * The middle of that rest belongs to another season.
   */
  private static final double REACH = 0.4;

  private SeasonDates(TestedSeason season, double start, double end, int years) {
    this(season, start, end, new double[years], new double[years], new boolean[years]);
  }

  /**
   * Dates a season in each year, as the stretch in which the readings lie nearer to the season's
   * height than to that of the rest of the year (a maximum subarray).
   */
  static SeasonDates of(TestedSeason season, SeriesModel model, Signal amounts) {
    Stretches time = (Stretches) season.time();
    double[] heights = heights(model, amounts, season.effect().high() ? 1 : -1);
    boolean[] inside = time.inside();
    int[] bins = time.phases().binsOf(amounts.times());
    double[] within = Bins.masked(heights, i -> inside[bins[i]]);
    double[] without = Bins.masked(heights, i -> !inside[bins[i]]);
    double cut = (Samples.mean(within) + Samples.mean(without)) / 2;
    Signal beyond = amounts.with(Samples.map(heights, height -> height - cut));
    int firstYear = Days.year(Days.of(amounts.times()[0])) - 1970 - 1;
    int years = Days.year(Days.of(amounts.end())) - 1970 + 1 - firstYear;
    UsualTime.Window first = time.window(firstYear, time.longest());
    SeasonDates dates = new SeasonDates(season, first.start(), first.end(), years);
    for (int year = 0; year < years; year++) {
      dates.find(year, time.window(firstYear + year, time.longest()), beyond, time.shareOfCycle());
    }
    return dates;
  }

  /**
   * The readings less the level and all that is faster than a year, times the sign. They are shares
   * of the level if the model multiplies.
   */
  private static double[] heights(SeriesModel model, Signal amounts, int sign) {
    Predicate<CalendarEffect> ofYear = effect -> effect.binning().cycle().equals(Cycle.YEAR);
    List<Boolean> isYearly =
        model.components().stream().map(one -> one.effects().stream().anyMatch(ofYear)).toList();
    double[] yearly = model.withComponents(isYearly.indexOf(true) + 1, amounts.times());
    double[] level = model.level().interpolated(amounts.times());
    double[] expected = model.expected(amounts.times());
    boolean relative = model.multiplies() && Samples.min(level) > 0;
    double[] heights = new double[level.length];
    for (int i = 0; i < heights.length; i++) {
      double height = amounts.values()[i] - expected[i] + yearly[i] - level[i];
      heights[i] = sign * height / (relative ? level[i] : 1);
    }
    return heights;
  }

  private void find(int year, UsualTime.Window usual, Signal beyond, double share) {
    double reach = REACH * (1 - share) * Cycle.YEAR.length();
    Signal near = beyond.between(usual.start() - reach, usual.end() + reach);
    MaximumSubarray best = MaximumSubarray.of(near.values());
    seen[year] =
        near.size() > 0
            && near.span() >= LEAST_READ * (usual.end() - usual.start() + 2 * reach)
            && 2 * near.size() * beyond.spacing() >= near.span();
    boolean came = seen[year] && best.sum() > 0;
    starts[year] = came ? near.times()[best.from()] - beyond.spacing() / 2 : Double.NaN;
    ends[year] = came ? near.times()[best.to() - 1] + beyond.spacing() / 2 : Double.NaN;
  }

  /**
   * These dates for {@code years} years, beginning with the first year whose usual start is at
   * {@code time} or later.
   */
  SeasonDates from(double time, int years) {
    int skipped = (int) Math.ceil((time - usualStart) / Cycle.YEAR.length());
    double later = skipped * Cycle.YEAR.length();
    SeasonDates moved = new SeasonDates(season, usualStart + later, usualEnd + later, years);
    for (int year = 0; year < years; year++) {
      int own = year + skipped;
      moved.seen[year] = own >= 0 && own < seen.length && seen[own];
      moved.starts[year] = moved.seen[year] ? starts[own] : Double.NaN;
      moved.ends[year] = moved.seen[year] ? ends[own] : Double.NaN;
    }
    return moved;
  }

  /** The days from the season's usual start to its middle, in one year. */
  double middle(int year) {
    return (starts[year] + ends[year]) / 2 - usualStart - year * Cycle.YEAR.length();
  }
}
