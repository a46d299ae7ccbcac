package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.median;
import static io.stpm.model.stats.Samples.robustDeviation;
import static io.stpm.model.stats.Samples.tabulate;
import static org.apache.commons.math3.util.MathArrays.ebeAdd;
import static org.apache.commons.math3.util.MathArrays.ebeMultiply;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.model.calendar.Anchor;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Days;
import io.stpm.model.stats.RankProduct;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.Tails;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The hypothesis that a run of days stands out, with its tests.
 *
 * @param days the days of the rule's anchor within the data
 * @param sign -1 if the run is low, and else 1
 * @param tried the number of like runs that were tried, for Bonferroni's correction
 */
record RuleHypothesis(DayRule rule, int[] days, int sign, double tried) {

  /** A run is told by the days with this share of its largest effect. */
  private static final double CORE = 0.4;

  /** The days on each side against which a run must stand out. */
  private static final int FLANK_DAYS = 3;

  /**
   * The share of its size by which a run must stand out in the readings themselves. A step has 0.
   */
  private static final double BEYOND_BASELINE = 0.25;

  /**
   * The standard errors by which a run must stand out from its flanks, as a claim does among all
   * the runs that are tried. A run of up to {@link #FLANK_DAYS}, which a step seldom makes, needs
   * half, since it is measured less well.
   */
  private static final double ERRORS_BEYOND_FLANKS = 4;

  /** The z-score of the mean of the run's clipped scores. */
  double z(DayScores scores) {
    int[] all = new int[days.length * rule.bins()];
    Arrays.setAll(
        all, i -> rule.anchor().plus(days[i / rule.bins()], rule.first() + i % rule.bins()));
    return sign * scores.z(all) / Math.sqrt(scores.inflation(rule.bins()));
  }

  /**
   * The p-value of the run's rank each time that it came, among equally long runs from any day. It
   * does not yet allow for the runs that were tried.
   */
  double rankPValue(DayScores scores) {
    double[] anywhere = tabulate(scores.scores.length, i -> score(scores.first + i, scores));
    double[] seen = Samples.sorted(ofEachDay(day -> score(day, scores)));
    int fewest = rule.cycle().equals(Cycle.YEAR) ? 2 : 3;
    return seen.length < fewest ? 1 : RankProduct.pValue(seen, Samples.sorted(anywhere));
  }

  /**
   * The p-value, allowing for all runs that were tried. The mean guards against skewed noise, and
   * the ranks against heavy tails, so both must pass.
   */
  double pValue(DayScores scores) {
    return Math.min(1, tried * Math.max(Tails.normal(z(scores)), rankPValue(scores)));
  }

  /** A function's value at each day of the anchor. */
  private double[] ofEachDay(IntToDoubleFunction value) {
    return IntStream.of(days).mapToDouble(value).toArray();
  }

  private double score(int day, DayScores scores) {
    double sum = 0;
    int count = 0;
    for (int offset = rule.first(); offset <= rule.last(); offset++) {
      double score = scores.at(rule.anchor().plus(day, offset));
      sum += Double.isNaN(score) ? 0 : score;
      count += Double.isNaN(score) ? 0 : 1;
    }
    return sign * sum / Math.sqrt(count);
  }

  /**
   * Whether a rule of the quarter goes the other way in one quarter of the year. It then only
   * echoes seasons of the year, as where Christmas, a spring break and 4 July all lie at a
   * quarter's turn.
   */
  boolean isOwedToSomeQuarters(DayScores scores) {
    return rule.cycle().equals(Cycle.QUARTER)
        && IntStream.range(0, 4)
            .mapToObj(q -> IntStream.of(days).filter(day -> Days.month(day) / 3 == q).toArray())
            .anyMatch(some -> new RuleHypothesis(rule, some, sign, tried).z(scores) < 0);
  }

  /** The days by which the run is told: it is trimmed of weak days at both ends. */
  DayRule core(DayScores scores) {
    double[] heights = heights(rule.first(), rule.last(), scores);
    double least = CORE * Samples.max(heights);
    int first = 0;
    int last = heights.length - 1;
    while (first < last && !(heights[first] >= least)) {
      first++;
    }
    while (first < last && !(heights[last] >= least)) {
      last--;
    }
    return new DayRule(rule.anchor(), rule.first() + first, rule.first() + last);
  }

  /** The typical score of each day of a run, in the direction of the hypothesis, or NaN. */
  private double[] heights(int first, int last, DayScores scores) {
    return tabulate(last - first + 1, i -> height(first + i, scores));
  }

  private double height(int offset, DayScores scores) {
    double[] all = ofEachDay(day -> sign * scores.at(rule.anchor().plus(day, offset)));
    // Half way to the mean, since a rule may be new, or void on weekends.
    return (median(all) + mean(all)) / 2;
  }

  /**
   * Whether the run stands out from the days on both sides, as neither the edge nor the crest of a
   * season does.
   */
  boolean standsOutFromFlanks(DayScores scores) {
    DayRule core = core(scores);
    double height = mean(heights(core.first(), core.last(), scores));
    double before = mean(heights(core.first() - FLANK_DAYS, core.first() - 1, scores));
    double after = mean(heights(core.last() + 1, core.last() + FLANK_DAYS, scores));
    return height > 0 && !(before > height / 2) && !(after > height / 2);
  }

  /**
   * Whether the baseline alone makes the run stand out. A moving average rounds off a step, and
   * leaves a false dip before it and a false peak after it, where the readings are as on the days
   * beside them.
   */
  boolean isOwedToBaseline(DayScores scores, Deviations deviations, double[] residuals) {
    DayRule core = core(scores);
    double[] baseline = deviations.baseline();
    double[] inUnits = deviations.relative() ? ebeMultiply(residuals, baseline) : residuals;
    double[] departures = MathArrays.scale(sign, inUnits);
    double[] readings = MathArrays.scale(sign, ebeAdd(inUnits, baseline));
    double[] times = deviations.signal().times();
    double size = mean(means(departures, times, core.first(), core.last()));
    // A false dip is long, and among so many runs some lie below the nearest days by chance.
    int flank = Math.max(FLANK_DAYS, core.bins());
    double variance = scores.inflation(flank) * (1.0 / core.bins() + 1.0 / flank) / days.length;
    double error = robustDeviation(departures) * Math.sqrt(variance);
    double errors = ERRORS_BEYOND_FLANKS / (rule.bins() > FLANK_DAYS ? 1 : 2);
    return failsToLead(readings, times, core, FLANK_DAYS, BEYOND_BASELINE * size)
        || failsToLead(readings, times, core, flank, errors * error);
  }

  /**
   * Whether a run lies less than {@code least} above the {@code flank} days on one of its sides.
   */
  private boolean failsToLead(
      double[] values, double[] times, DayRule run, int flank, double least) {
    double[] own = means(values, times, run.first(), run.last());
    double[] before = beside(values, times, run.first(), -1, flank);
    double[] after = beside(values, times, run.last(), 1, flank);
    return mean(ebeSubtract(own, before)) < least || mean(ebeSubtract(own, after)) < least;
  }

  /**
   * The means over {@code length} days before ({@code way} -1) or after a day of the run. Where
   * another rule has all those days, they reach further.
   */
  private double[] beside(double[] values, double[] times, int day, int way, int length) {
    double[] means = ofEachDay(any -> Double.NaN);
    for (int reach = length; reach <= length + RuleEffect.MOST_DAYS; reach += length) {
      int first = way < 0 ? day - reach : day + 1;
      double[] wider = means(values, times, first, first + reach - 1);
      Arrays.setAll(means, i -> Double.isNaN(means[i]) ? wider[i] : means[i]);
    }
    return means;
  }

  /**
   * The mean over a run of days around each day of the anchor, or NaN where the run has no reading.
   */
  private double[] means(double[] values, double[] times, int first, int last) {

    double[] means = new double[days.length];
    for (int i = 0; i < means.length; i++) {
      int from = Samples.below(times, rule.anchor().plus(days[i], first));
      int to = Samples.below(times, rule.anchor().plus(days[i], last) + 1);
      means[i] = mean(values, from, to);
    }
    return means;
  }

  /**
   * Whether the weekdays' effects alone make the run stand out. Where the week's shape changes with
   * the time of year, or a holiday has dragged the baseline down, some days do, but their readings
   * are as on the same weekdays on one side; two weeks are looked at, since one may be a holiday
   * too. And to be high on every second Friday fits as well as to be high on Fridays but for the
   * others.
   *
   * @param plain the deviations, with the weekdays' effects still in them
   */
  boolean isOwedToWeekdays(DayScores scores, Deviations plain, double[] residuals) {
    DayRule core = core(scores);
    int[] bins = core.binsOf(plain.signal().times());
    IntPredicate isOwn = i -> bins[i] >= 0 && !Double.isNaN(residuals[i]);
    int[] own = IntStream.range(0, bins.length).filter(isOwn).toArray();
    int week = 7 * ((core.bins() + 6) / 7);
    IntPredicate failsToLead = shift -> lead(plain, residuals, own, shift) < 0;
    double beyondHalf =
        IntStream.of(own).mapToDouble(i -> plain.signal().values()[i] - residuals[i] / 2).sum();
    return (failsToLead.test(-week) && failsToLead.test(-2 * week))
        || (failsToLead.test(week) && failsToLead.test(2 * week))
        || (rule.anchor() instanceof Anchor.EveryWeeks && sign * beyondHalf < 0);
  }

  /**
   * The mean lead of some readings over those {@code shift} days later, beyond the least share of
   * their residuals, or NaN. The mean is trimmed, since a few blizzards on the other days would
   * give any run a lead.
   */
  private double lead(Deviations plain, double[] residuals, int[] own, int shift) {
    double[] times = plain.signal().times();
    double[] values = plain.signal().values();
    double[] leads = new double[own.length];
    for (int n = 0; n < own.length; n++) {
      int i = own[n];
      int other = Arrays.binarySearch(times, times[i] + shift);
      double lessened = plain.reading(i, values[i] - BEYOND_BASELINE * residuals[i]);
      leads[n] = other < 0 ? Double.NaN : sign * (lessened - plain.reading(other, values[other]));
    }
    return Samples.trimmedMean(leads);
  }
}
