package io.stpm.findings.link;

import io.stpm.findings.cycle.Cycle;
import io.stpm.findings.cycle.Dial;
import io.stpm.findings.cycle.UsualTime;
import io.stpm.series.signal.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lag at which two series' surprises correlate best. The correlation is held against its
 * own scatter and against that of the other lags, whichever is larger, so that neither spells of
 * high variance nor memory that is left can feign a link.
 *
 * @param origin the time of step 0
 */
public record LinkSearch(double origin, double step, boolean hasClock) {
  private static final int FEWEST_STEPS = 40;
  private static final int MOST_LAGS = 45;
  private static final int FEWEST_LAGS = 6;
  private static final double LONGEST_DAYS = 100;

  /** The rank from which a departure is in the top quarter. */
  private static final double HIGH = 0.5;

  private static final double MOSTLY_ERRORS = 4;
  private static final double MOST_AT_OTHER_TIMES = 0.3;
  private static final Dial MONTHS = new Dial(Cycle.YEAR, 12);

  /** Empty if they have too little in common. */
  public Optional<Link> between(Departures one, Departures other) {
    Overlap common = one.overlap(other, 0);
    if (common.steps() < FEWEST_STEPS) {
      return Optional.empty();
    }
    int lags = Math.min(common.steps() / 8, mostLags());
    double[] sums = new double[2 * lags + 1];
    int best = lags;
    Arrays.setAll(
        sums, i -> one.overlap(other, i - lags).product(one.surprises(), other.surprises()));
    for (int i = 0; i < sums.length; i++) {
      best = Math.abs(sums[i]) > Math.abs(sums[best]) ? i : best;
    }
    double scale =
        Math.sqrt(
            new Overlap(common.from(), common.from(), common.steps())
                    .product(one.surprises(), one.surprises())
                * new Overlap(common.otherFrom(), common.otherFrom(), common.steps())
                    .product(other.surprises(), other.surprises()));
    if (!(scale > 0)) {
      return Optional.empty();
    }
    int lag = best - lags;
    Departures leader = lag >= 0 ? one : other;
    Departures follower = lag >= 0 ? other : one;
    Overlap overlap = leader.overlap(follower, Math.abs(lag));
    double[] products = overlap.products(leader.surprises(), follower.surprises());
    double own =
        Math.sqrt(
            Arrays.stream(products).map(x -> x * x).sum()
                * Math.max(one.redundancy(), other.redundancy()));
    double errors = Math.abs(sums[best]) / Math.max(own, Samples.robustDeviation(sums));
    double chance = Math.min(1, sums.length * Erf.erfc(errors / Math.sqrt(2)));
    int sign = sums[best] > 0 ? 1 : -1;
    int[][] counts = counts(leader, follower, overlap, sign);
    return Optional.of(
        new Link(
            lag,
            step,
            Arrays.stream(sums).map(sum -> sum / scale).toArray(),
            chance,
            (double) counts[1][1] / Math.max(1, counts[1][0] + counts[1][1]),
            (double) counts[0][1] / Math.max(1, counts[0][0] + counts[0][1]),
            counts[1][0] + counts[1][1],
            chance < 0.01 ? mostly(products, sign, leader.first() + overlap.from()) : null));
  }

  private int mostLags() {
    double days = step < 1 ? 1 : LONGEST_DAYS;
    return hasClock ? (int) Math.max(FEWEST_LAGS, Math.min(MOST_LAGS, days / step)) : MOST_LAGS;
  }

  /** By whether the leader is high, and then whether the follower departs this way. */
  private static int[][] counts(Departures leader, Departures follower, Overlap overlap, int sign) {
    int[][] counts = new int[2][2];
    double[] leading = leader.coarse() ? leader.values() : leader.departures();
    double high = leader.coarse() ? Samples.mean(leading) : HIGH;
    for (int i = 0; i < overlap.steps(); i++) {
      double before = leading[overlap.from() + i];
      double after = follower.departures()[overlap.otherFrom() + i];
      if (!Double.isNaN(before + after)) {
        counts[before > high ? 1 : 0][sign * after > 0 ? 1 : 0]++;
      }
    }
    return counts;
  }

  private @Nullable UsualTime mostly(double[] products, int sign, long firstStep) {
    if (!hasClock || products.length * step < 2 * Cycle.YEAR.length()) {
      return null;
    }
    double[] sums = new double[12];
    double[] squares = new double[12];
    double[] counts = new double[12];
    for (int i = 0; i < products.length; i++) {
      int month = MONTHS.bin(MONTHS.cell(origin + (double) (firstStep + i) * step));
      sums[month] += sign * products[i];
      squares[month] += products[i] * products[i];
      counts[month] += products[i] == 0 ? 0 : 1;
    }
    UsualTime best = null;
    double widestGap = 0;
    for (int first = 0; first < 12; first++) {
      for (int length = 2; length <= 7; length++) {
        double inside = total(counts, first, length);
        double outside = total(counts, first + length, 12 - length);
        double meanInside = total(sums, first, length) / inside;
        double meanOutside = total(sums, first + length, 12 - length) / outside;
        double errors =
            (meanInside - meanOutside)
                / Math.sqrt(
                    total(squares, first, length) / inside / inside
                        + total(squares, first + length, 12 - length) / outside / outside);
        // Quiet months add nothing to the errors, so those alone would let them into the stretch.
        double gap = (meanInside - meanOutside) * Math.sqrt(inside * outside);
        if (errors > MOSTLY_ERRORS
            && gap > widestGap
            && Math.abs(meanOutside) < MOST_AT_OTHER_TIMES * meanInside) {
          widestGap = gap;
          best = new UsualTime(MONTHS, List.of(new UsualTime.Stretch(first, length)));
        }
      }
    }
    return best;
  }

  private static double total(double[] byMonth, int first, int length) {
    double total = 0;
    for (int i = first; i < first + length; i++) {
      total += byMonth[i % 12];
    }
    return total;
  }
}
