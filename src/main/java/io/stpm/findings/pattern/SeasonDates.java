package io.stpm.findings.pattern;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.MaximumSubarray;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * When one yearly season began and ended in each year that the data holds whole.
 *
 * @param usualStart in the first of those years, and {@code usualEnd} with it
 * @param starts one for each year in turn, and so are the ends; NaN where it did not come
 * @param seen whether a year has readings enough to tell
 */
@DefaultSerializer(RecordSerializer.class)
record SeasonDates(
    int season, double usualStart, double usualEnd, double[] starts, double[] ends, boolean[] seen)
    implements Serializable {
  /** Of the readings around its usual time. With fewer, a gap would decide its dates. */
  private static final double LEAST_READ = 0.8;

  /**
   * It is sought this far on each side, as a share of the rest of the year; the middle of that is
   * another season's.
   */
  private static final double REACH = 0.4;

  /**
   * Where the readings, less the level and all that is faster than a year, lie nearer to its height
   * than to the rest's.
   */
  static SeasonDates of(
      int season, Stretches time, boolean high, SeriesModel model, Signal amounts) {
    double[] times = amounts.times();
    double[] level = model.level().interpolated(times);
    double[] expected = model.expected(times);
    double[] yearly =
        model.withComponents(
            1
                + IntStream.range(0, model.components().size())
                    .filter(
                        i ->
                            model.components().get(i).effects().stream()
                                .anyMatch(effect -> effect.binning().cycle().equals(Cycle.YEAR)))
                    .findFirst()
                    .orElse(-1),
            times);
    boolean relative = model.multiplies() && Samples.min(level) > 0;
    double[] heights = new double[times.length];
    Arrays.setAll(
        heights,
        i ->
            (high ? 1 : -1)
                * (amounts.values()[i] - expected[i] + yearly[i] - level[i])
                / (relative ? level[i] : 1));
    boolean[] inside = time.inside();
    int[] bins = time.phases().binsOf(times);
    double cut =
        Stream.of(true, false)
                .mapToDouble(
                    side ->
                        Samples.mean(
                            IntStream.range(0, bins.length)
                                .filter(i -> inside[bins[i]] == side)
                                .mapToDouble(i -> heights[i])
                                .toArray()))
                .sum()
            / 2;
    Signal beyond = amounts.with(Arrays.stream(heights).map(height -> height - cut).toArray());

    int firstYear = Days.year(Days.of(times[0])) - 1970 - 1;
    int years = Days.year(Days.of(amounts.end())) - 1970 + 1 - firstYear;
    UsualTime.Window first = time.window(firstYear, time.longest());
    SeasonDates dates =
        new SeasonDates(
            season,
            first.start(),
            first.end(),
            new double[years],
            new double[years],
            new boolean[years]);
    for (int year = 0; year < years; year++) {
      dates.find(year, time.window(firstYear + year, time.longest()), beyond, time.shareOfCycle());
    }
    return dates;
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

  /** The same counted from the first year in which it usually starts at a time or later. */
  SeasonDates from(double time, int years) {
    int skipped = (int) Math.ceil((time - usualStart) / Cycle.YEAR.length());
    double later = skipped * Cycle.YEAR.length();
    SeasonDates moved =
        new SeasonDates(
            season,
            usualStart + later,
            usualEnd + later,
            new double[years],
            new double[years],
            new boolean[years]);
    for (int year = 0; year < years; year++) {
      int own = year + skipped;
      moved.seen[year] = own >= 0 && own < seen.length && seen[own];
      moved.starts[year] = moved.seen[year] ? starts[own] : Double.NaN;
      moved.ends[year] = moved.seen[year] ? ends[own] : Double.NaN;
    }
    return moved;
  }
}
