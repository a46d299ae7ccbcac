package io.stpm.findings.link;

import static io.stpm.findings.season.ClaimParameters.LINKS;

import io.stpm.core.Gather;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Days;
import io.stpm.model.stats.ForwardSelection;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tests two prewhitened series for a link at any lag (Haugh, 1976): one that is steady, or one
 * whose strength is a wave round the year, which may change its sign. The correlation is held
 * against its own scatter and against that of the other lags, whichever is larger, so that neither
 * spells of high variance nor persistence that is left can feign a link.
 */
final class CrossCorrelation {
  private static final int FEWEST_LAGS = 6;

  /** The month of each step, or 0 for all if the steps do not cover two years. */
  private final int[] months;

  private final boolean seasonal;
  private final ResidualSeries.Steps steps;

  /** For series that lie over the same steps as this one. */
  CrossCorrelation(ResidualSeries any) {
    steps = any.steps();
    months = new int[any.values().length];
    seasonal = steps.hasClock() && months.length * steps.length() >= 2 * 365;
    Arrays.setAll(
        months,
        i ->
            seasonal
                ? Days.month(Days.of(steps.origin() + (any.first() + i) * steps.length()))
                : 0);
  }

  /** None, one, or one of each sign in months of its own. */
  List<Link> between(ResidualSeries one, ResidualSeries other) {
    double[] first = one.innovations().clone();
    double[] second = other.innovations().clone();
    int common = 0;
    for (int i = 0; i < first.length; i++) {
      common += Double.isNaN(one.residuals()[i] + other.residuals()[i]) ? 0 : 1;
      first[i] = Double.isNaN(first[i]) ? 0 : first[i];
      second[i] = Double.isNaN(second[i]) ? 0 : second[i];
    }
    if (common < LINKS.fewestSteps()) {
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
    Arrays.setAll(
        variances, month -> powers[month] * otherPowers[month] / Math.max(1, counts[month]));
    int best = lags;
    for (int i = 0; i < sums.length; i++) {
      best = score(sums[i], variances) > score(sums[best], variances) ? i : best;
    }

    double[] own = byMonth(squares(first), squares(second), best - lags);
    double scatter =
        Samples.robustDeviation(
            Arrays.stream(sums)
                .mapToDouble(some -> total(some, Condition.ALWAYS.months()))
                .toArray());
    double inflation =
        Math.max(
            Math.max(one.inflation(), other.inflation()),
            scatter * scatter / total(own, Condition.ALWAYS.months()));
    Arrays.setAll(own, month -> own[month] * inflation);
    double pValue = sums.length * pValue(sums[best], own);
    if (!(pValue <= LINKS.pValue())) {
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
    double days = steps.areWithinDays() ? 1 : LINKS.longestLagDays();
    return steps.hasClock()
        ? (int) Math.max(FEWEST_LAGS, Math.min(LINKS.mostLags(), days / steps.length()))
        : LINKS.mostLags();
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
    double variance = total(variances, Condition.ALWAYS.months());
    double steady = Math.pow(total(sums, Condition.ALWAYS.months()), 2) / variance;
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

  /** Akaike's criterion: the wave has two more parameters. */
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
   * All months, unless the link is confined to some, or has one sign in some and another in others.
   */
  private List<Integer> monthsOf(double[] sums, double[] variances, double[] counts) {
    int all = Condition.ALWAYS.months();
    List<Integer> confined = new ArrayList<>();
    // The wave decides, since the best run of months jumps with small changes of the data.
    // Its variance is pooled, so that months in which nothing stirs count against a steady link.
    double pooled = total(variances, all) / total(counts, all);
    double[] statistics =
        statistics(sums, Arrays.stream(counts).map(count -> count * pooled).toArray());
    boolean varies =
        seasonal
            && Tails.chiSquared(Math.max(0, statistics[1] - statistics[0]), 2) < LINKS.byMonths();
    for (int sign = 1; varies && sign >= -1; sign -= 2) {
      int best = all;
      double most = 0;
      for (int length = 2; length <= 9; length++) {
        for (int first = 0; first < 12; first++) {
          int run = ((1 << length) - 1) << first;
          int within = (run | run >> 12) & all;
          // By counts, since quiet months add nothing to the variance and so would be let in.
          double score = sign * total(sums, within) / Math.sqrt(total(counts, within));
          best = score > most ? within : best;
          most = score > most ? score : most;
        }
      }
      double inside = total(counts, best);
      double outside = total(counts, ~best);
      double mean = sign * total(sums, best) / inside;
      double elsewhere = sign * total(sums, ~best) / outside;
      double error = Math.sqrt(total(variances, best)) / inside;
      if (mean > LINKS.inMonths() * error && elsewhere < LINKS.elsewhere() * mean) {
        confined.add(best);
      }
    }
    return confined.isEmpty() ? List.of(all) : confined;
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
    double[] counts = new double[2];
    double[] following = new double[2];
    double value = 0;
    double expected = 0;
    for (int i : at) {
      int side = leader.residuals()[i] >= high ? 0 : 1;
      counts[side]++;
      following[side] +=
          sign * (follower.values()[i + lag] - follower.expected()[i + lag]) > 0 ? 1 : 0;
      value += side == 0 ? follower.values()[i + lag] : 0;
      expected += side == 0 ? follower.expected()[i + lag] : 0;
    }
    return new Link(
        leader.subject(),
        follower.subject(),
        lag,
        steps.length(),
        new Condition(Condition.ALWAYS.weekdays(), within),
        byLag,
        pValue,
        new Link.Response(
            (int) counts[0],
            value / counts[0],
            expected / counts[0],
            following[0] / counts[0],
            following[1] / counts[1]));
  }
}
