package io.stpm.findings.link;

import static io.stpm.findings.link.LinkParameters.FEWEST_STEPS;
import static io.stpm.findings.link.LinkParameters.LINK_P_VALUE;
import static io.stpm.findings.link.LinkParameters.LONGEST_LAG_DAYS;
import static io.stpm.findings.link.LinkParameters.MOST_LAGS;
import static io.stpm.findings.link.LinkParameters.SHARE_ELSEWHERE;
import static io.stpm.findings.link.LinkParameters.WAVE_P_VALUE;
import static io.stpm.findings.link.LinkParameters.Z_IN_MONTHS;

import io.stpm.core.Gather;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Days;
import io.stpm.model.stats.ForwardSelection;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Tests two prewhitened series for a link at any lag (Haugh, 1976): one that is steady, or one
 * whose strength is a wave round the year, which may change its sign. The correlation is held
 * against its own scatter and against that of the other lags, whichever is larger, so that neither
 * spells of high variance nor persistence that is left can feign a link.
 */
final class CrossCorrelation {
  private static final int FEWEST_LAGS = 6;

  /** A set of months is a mask, as in a {@link Condition}. */
  private static final int ALL_MONTHS = Condition.ALWAYS.months();

  /** The month of each step, or 0 for all if the steps do not cover two years. */
  private final int[] months;

  private final boolean seasonal;
  private final ResidualSeries.Steps steps;

  /** A test of any series that lie over the same steps as this one. */
  CrossCorrelation(ResidualSeries any) {
    steps = any.steps();
    months = new int[any.values().length];
    seasonal = steps.hasClock() && months.length * steps.length() >= 2 * 365;
    Arrays.setAll(months, i -> seasonal ? Days.month(Days.of(any.timeOf(i))) : 0);
  }

  /** The links of two series: none, one, or one of each sign in months of its own. */
  List<Link> between(ResidualSeries one, ResidualSeries other) {
    double[] first = one.innovations().clone();
    double[] second = other.innovations().clone();
    int common = 0;
    for (int i = 0; i < first.length; i++) {
      common += Double.isNaN(one.residuals()[i] + other.residuals()[i]) ? 0 : 1;
      first[i] = Double.isNaN(first[i]) ? 0 : first[i];
      second[i] = Double.isNaN(second[i]) ? 0 : second[i];
    }
    if (common < FEWEST_STEPS) {
      return List.of();
    }
    int lags = Math.min(common / 8, mostLags());
    double[][] sums = new double[2 * lags + 1][];
    Arrays.setAll(sums, i -> byMonth(first, second, i - lags));
    double[] powers = byMonth(first, first, 0);
    double[] otherPowers = byMonth(second, second, 0);
    double[] counts = new double[12];
    Arrays.stream(months).forEach(month -> counts[month]++);
    double[] variances = new double[12];
    Arrays.setAll(variances, i -> powers[i] * otherPowers[i] / Math.max(1, counts[i]));
    int best = lags;
    for (int i = 0; i < sums.length; i++) {
      best = score(sums[i], variances) > score(sums[best], variances) ? i : best;
    }

    double[] own = byMonth(squares(first), squares(second), best - lags);
    double[] totals = Arrays.stream(sums).mapToDouble(some -> total(some, ALL_MONTHS)).toArray();
    double scatter = Samples.robustDeviation(totals);
    double ofModels = Math.max(one.inflation(), other.inflation());
    double inflation = Math.max(ofModels, scatter * scatter / total(own, ALL_MONTHS));
    Arrays.setAll(own, month -> own[month] * inflation);
    double pValue = sums.length * pValue(sums[best], own);
    if (!(pValue <= LINK_P_VALUE)) {
      return List.of();
    }
    int lag = best - lags;
    List<Link> links = new ArrayList<>();
    for (int within : monthsOf(sums[best], own, counts)) {
      double scale = Math.sqrt(total(powers, within) * total(otherPowers, within));
      double[] byLag = new double[sums.length];
      Arrays.setAll(byLag, i -> total(sums[lag < 0 ? sums.length - 1 - i : i], within) / scale);
      links.add(
          link(lag < 0 ? other : one, lag < 0 ? one : other, Math.abs(lag), within, byLag, pValue));
    }
    links.removeIf(link -> !link.isNotable());
    return links;
  }

  private int mostLags() {
    double days = steps.areWithinDays() ? 1 : LONGEST_LAG_DAYS;
    return steps.hasClock()
        ? (int) Math.max(FEWEST_LAGS, Math.min(MOST_LAGS, days / steps.length()))
        : MOST_LAGS;
  }

  private static double[] squares(double[] values) {
    return Arrays.stream(values).map(value -> value * value).toArray();
  }

  /** The sums of products with the others a lag later, by the month of whichever comes first. */
  private double[] byMonth(double[] values, double[] others, int lag) {
    if (lag < 0) {
      return byMonth(others, values, -lag);
    }
    double[] sums = new double[12];
    for (int i = 0, end = values.length - lag; i < end; ) {
      int month = months[i];
      double sum = 0;
      for (; i < end && months[i] == month; i++) {
        sum += values[i] * others[i + lag];
      }
      sums[month] += sum;
    }
    return sums;
  }

  private static double total(double[] byMonth, int within) {
    double total = 0;
    for (int month = 0; month < 12; month++) {
      total += (within >> month & 1) * byMonth[month];
    }
    return total;
  }

  /** The chi-squared statistics of a steady link, and of one with the year's first harmonic too. */
  private double[] statistics(double[] sums, double[] variances) {
    double variance = total(variances, ALL_MONTHS);
    double steady = Math.pow(total(sums, ALL_MONTHS), 2) / variance;
    if (!seasonal || !(variance > 0)) {
      return new double[] {steady, 0};
    }
    // The share of the months' z-scores that a mean and a wave explain, by weighted least squares.
    double[] scores = new double[12];
    List<double[]> waves = List.of(new double[12], new double[12], new double[12]);
    for (int month = 0; month < 12; month++) {
      double error = Math.sqrt(variances[month]);
      scores[month] = error > 0 ? sums[month] / error : 0;
      waves.get(0)[month] = error;
      waves.get(1)[month] = error * Math.cos(month * Math.PI / 6);
      waves.get(2)[month] = error * Math.sin(month * Math.PI / 6);
    }
    return new double[] {steady, ForwardSelection.explainedSquares(scores, waves)};
  }

  /**
   * The fit of the better model at a lag, by Akaike's criterion: the wave has two more parameters.
   */
  private double score(double[] sums, double[] variances) {
    double[] statistics = statistics(sums, variances);
    return Math.max(statistics[0], statistics[1] - 4);
  }

  private double pValue(double[] sums, double[] variances) {
    double[] statistics = statistics(sums, variances);
    if (!(statistics[0] >= 0)) {
      return 1;
    }
    double steady = Tails.chiSquared(statistics[0], 1);
    return seasonal ? 2 * Math.min(steady, Tails.chiSquared(statistics[1], 3)) : steady;
  }

  /**
   * The months of each link: all of them, unless the link is confined to some, or has one sign in
   * some and the other sign in others.
   */
  private List<Integer> monthsOf(double[] sums, double[] variances, double[] counts) {

    List<Integer> confined = new ArrayList<>();
    // The wave decides, since the best run of months jumps with small changes of the data.
    // Its variance is pooled, so that months in which nothing stirs count against a steady link.
    double pooled = total(variances, ALL_MONTHS) / total(counts, ALL_MONTHS);
    double[] statistics =
        statistics(sums, Arrays.stream(counts).map(count -> count * pooled).toArray());
    boolean varies =
        seasonal && Tails.chiSquared(Math.max(0, statistics[1] - statistics[0]), 2) < WAVE_P_VALUE;
    for (int sign = 1; varies && sign >= -1; sign -= 2) {
      int best = ALL_MONTHS;
      double most = 0;
      for (int length = 2; length <= 9; length++) {
        for (int first = 0; first < 12; first++) {
          int run = ((1 << length) - 1) << first;
          int within = (run | run >> 12) & ALL_MONTHS;
          // By counts, since quiet months add nothing to the variance and so would be let in.
          double score = sign * total(sums, within) / Math.sqrt(total(counts, within));
          best = score > most ? within : best;
          most = score > most ? score : most;
        }
      }
      double inside = total(counts, best);
      double mean = sign * total(sums, best) / inside;
      double elsewhere = sign * total(sums, ~best) / total(counts, ~best);
      double error = Math.sqrt(total(variances, best)) / inside;
      if (mean > Z_IN_MONTHS * error && elsewhere < SHARE_ELSEWHERE * mean) {
        confined.add(best);
      }
    }
    return confined.isEmpty() ? List.of(ALL_MONTHS) : confined;
  }

  private Link link(
      ResidualSeries leader,
      ResidualSeries follower,
      int lag,
      int within,
      double[] byLag,
      double pValue) {
    double sign = Math.signum(byLag[byLag.length / 2 + lag]);
    int[] at =
        IntStream.range(0, months.length - lag)
            .filter(i -> (within >> months[i] & 1) == 1)
            .filter(i -> !Double.isNaN(leader.residuals()[i] + follower.residuals()[i + lag]))
            .toArray();
    double[] leading = Gather.of(leader.residuals(), at);
    // The second bound is for a series that is mostly idle, and so mostly just as expected.
    double high = Math.max(Samples.quantile(leading, 0.75), Samples.deviation(leading) / 2);
    int[] spells = Arrays.stream(at).filter(i -> leader.residuals()[i] >= high).toArray();
    IntPredicate goesAlong =
        i -> sign * (follower.values()[i + lag] - follower.expected()[i + lag]) > 0;
    double inSpells = (double) Arrays.stream(spells).filter(goesAlong).count();
    double otherwise = (double) Arrays.stream(at).filter(goesAlong).count() - inSpells;
    int[] after = Arrays.stream(spells).map(i -> i + lag).toArray();
    Link.Response response =
        new Link.Response(
            spells.length,
            Samples.mean(Gather.of(follower.values(), after)),
            Samples.mean(Gather.of(follower.expected(), after)),
            inSpells / spells.length,
            otherwise / (at.length - spells.length));
    Condition when = new Condition(Condition.ALWAYS.weekdays(), within);
    return new Link(
        leader.subject(), follower.subject(), lag, steps.length(), when, byLag, pValue, response);
  }
}
