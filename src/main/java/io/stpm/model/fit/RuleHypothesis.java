package io.stpm.model.fit;

import static io.stpm.model.fit.FitParameters.RULES;

import io.stpm.model.calendar.Anchor;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Days;
import io.stpm.model.stats.RankProduct;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.Tails;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run of days that may stand out, one of so many that were tried, and its tests.
 *
 * @param days those of its anchor
 * @param sign -1 if it is low
 */
record RuleHypothesis(DayRule rule, int[] days, int sign, double tried) {

  /** Of the mean of its clipped scores. */
  double z(DayScores scores) {
    int[] all = new int[days.length * rule.bins()];
    Arrays.setAll(
        all, i -> rule.anchor().plus(days[i / rule.bins()], rule.first() + i % rule.bins()));
    return sign * scores.z(all) / Math.sqrt(scores.inflation(rule.bins()));
  }

  /** Each time that it came, against as long a run from any other day. It is not yet corrected. */
  double rankPValue(DayScores scores) {
    double[] anywhere = new double[scores.scores.length];
    Arrays.setAll(anywhere, i -> score(scores.first + i, scores));
    double[] seen =
        Samples.sorted(IntStream.of(days).mapToDouble(day -> score(day, scores)).toArray());
    return seen.length < (rule.cycle().equals(Cycle.YEAR) ? 2 : 3)
        ? 1
        : RankProduct.pValue(seen, Samples.sorted(anywhere));
  }

  /** The mean guards against skewed noise, and the ranks against heavy tails, so both must pass. */
  double pValue(DayScores scores) {
    return Math.min(1, tried * Math.max(Tails.normal(z(scores)), rankPValue(scores)));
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
            .mapToObj(
                quarter ->
                    IntStream.of(days).filter(day -> Days.month(day) / 3 == quarter).toArray())
            .anyMatch(some -> new RuleHypothesis(rule, some, sign, tried).z(scores) < 0);
  }

  /** The days by which it is told. */
  DayRule core(DayScores scores) {
    double[] heights = heights(rule.first(), rule.last(), scores);
    double least = RULES.core() * Samples.max(heights);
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

  /** For each day of a run, its typical score, the way that this goes; or NaN. */
  private double[] heights(int first, int last, DayScores scores) {
    return IntStream.rangeClosed(first, last)
        .mapToDouble(
            offset -> {
              double[] all =
                  IntStream.of(days)
                      .mapToDouble(day -> sign * scores.at(rule.anchor().plus(day, offset)))
                      .toArray();
              // Half way to the mean, since a rule may be new, or void on weekends.
              return (Samples.median(all) + Samples.mean(all)) / 2;
            })
        .toArray();
  }

  /** Neither the edge nor the crest of a season stands out from the days on both sides. */
  boolean standsOutFromFlanks(DayScores scores) {
    DayRule core = core(scores);
    double height = Samples.mean(heights(core.first(), core.last(), scores));
    double before =
        Samples.mean(heights(core.first() - RULES.flankDays(), core.first() - 1, scores));
    double after = Samples.mean(heights(core.last() + 1, core.last() + RULES.flankDays(), scores));
    return height > 0 && !(before > height / 2) && !(after > height / 2);
  }

  /**
   * Whether the baseline alone makes it stand out. A moving average rounds off a step, and leaves a
   * false dip before it and a false peak after it, where the readings are as on the days beside
   * them.
   */
  boolean isOwedToBaseline(DayScores scores, Deviations deviations, double[] residuals) {
    DayRule core = core(scores);
    double[] baseline = deviations.baseline();
    double[] departures = new double[residuals.length];
    Arrays.setAll(departures, i -> sign * residuals[i] * (deviations.relative() ? baseline[i] : 1));
    double[] levels = new double[residuals.length];
    Arrays.setAll(levels, i -> departures[i] + sign * baseline[i]);
    double[] times = deviations.signal().times();
    double size = Samples.mean(means(departures, times, core.first(), core.last()));
    // A false dip is long, and among so many runs some lie below the nearest days by chance.
    int flank = Math.max(RULES.flankDays(), core.bins());
    double error =
        Samples.robustDeviation(departures)
            * Math.sqrt(scores.inflation(flank) * (1.0 / core.bins() + 1.0 / flank) / days.length);
    double errors = RULES.errorsBeyondFlanks() / (rule.bins() > RULES.flankDays() ? 1 : 2);
    return failsToLead(levels, times, core, RULES.flankDays(), RULES.beyondBaseline() * size)
        || failsToLead(levels, times, core, flank, errors * error);
  }

  /** Whether a run lies less than so far above so many days on one of its sides. */
  private boolean failsToLead(
      double[] levels, double[] times, DayRule run, int flank, double least) {
    double[] own = means(levels, times, run.first(), run.last());
    return Stream.of(
            beside(levels, times, run.first(), -1, flank),
            beside(levels, times, run.last(), 1, flank))
        .map(side -> IntStream.range(0, own.length).mapToDouble(i -> own[i] - side[i]).toArray())
        .anyMatch(leads -> Samples.mean(leads) < least);
  }

  /** The means over so many days next to one, or past the days that another rule has there. */
  private double[] beside(double[] values, double[] times, int day, int way, int length) {
    double[] means = new double[days.length];
    Arrays.fill(means, Double.NaN);
    for (int reach = length; reach <= length + RULES.longest(); reach += length) {
      double[] wider =
          way < 0
              ? means(values, times, day - reach, day - 1)
              : means(values, times, day + 1, day + reach);
      Arrays.setAll(means, i -> Double.isNaN(means[i]) ? wider[i] : means[i]);
    }
    return means;
  }

  /** Over a run of days, for each day of the anchor; NaN where it has no reading. */
  private double[] means(double[] values, double[] times, int first, int last) {
    return IntStream.of(days)
        .mapToDouble(
            day ->
                Samples.mean(
                    values,
                    Samples.below(times, rule.anchor().plus(day, first)),
                    Samples.below(times, rule.anchor().plus(day, last) + 1)))
        .toArray();
  }

  /**
   * Whether the weekdays' effects alone make it stand out. Where the week's shape changes with the
   * season, or a holiday has dragged the baseline down, some days do, but their readings are as on
   * the same weekdays on one side; two weeks are looked at, since one may be a holiday too. And to
   * be high on every second Friday fits as well as to be high on Fridays but for the others.
   *
   * @param plain the deviations, with the weekdays' effects still in them
   */
  boolean isOwedToWeekdays(DayScores scores, Deviations plain, double[] residuals) {
    DayRule core = core(scores);
    int[] bins = core.binsOf(plain.signal().times());
    int[] own =
        IntStream.range(0, bins.length)
            .filter(i -> bins[i] >= 0 && !Double.isNaN(residuals[i]))
            .toArray();
    int week = 7 * ((core.bins() + 6) / 7);
    IntPredicate failsToLead = shift -> lead(plain, residuals, own, shift) < 0;
    double beyondHalf =
        IntStream.of(own).mapToDouble(i -> plain.signal().values()[i] - residuals[i] / 2).sum();
    return (failsToLead.test(-week) && failsToLead.test(-2 * week))
        || (failsToLead.test(week) && failsToLead.test(2 * week))
        || (rule.anchor() instanceof Anchor.EveryWeeks && sign * beyondHalf < 0);
  }

  /**
   * Of some readings over those so many days later, beyond the least share of their residuals; or
   * NaN. It is trimmed, since a few blizzards on the other days would give any run a lead.
   */
  private double lead(Deviations plain, double[] residuals, int[] own, int shift) {
    double[] times = plain.signal().times();
    double[] values = plain.signal().values();
    return Samples.trimmedMean(
        IntStream.of(own)
            .mapToDouble(
                i -> {
                  int other = Arrays.binarySearch(times, times[i] + shift);
                  double lessened =
                      plain.reading(i, values[i] - RULES.beyondBaseline() * residuals[i]);
                  return other < 0
                      ? Double.NaN
                      : sign * (lessened - plain.reading(other, values[other]));
                })
            .toArray());
  }
}
