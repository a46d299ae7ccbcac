package io.stpm.findings.link;

import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * A link as the readings show it: what the follower did, at the link's lag, after the leader's
 * highest quarter of departures.
 *
 * @param times the number of those departures
 * @param mean the follower's mean then, and {@code expected} what its model expected
 * @param share how often the follower then departed the link's way, and {@code shareOtherwise} how
 *     often at other times
 * @param ofChanges whether those shares are of the follower's changes, since it mostly stays where
 *     it was
 * @param byMonth the effect in each month; empty with less than two years of data
 * @param cases the largest departures of the leader
 */
public record Illustration(
    int times,
    double mean,
    double expected,
    double share,
    double shareOtherwise,
    boolean ofChanges,
    double[] byMonth,
    List<Case> cases,
    @Nullable Threshold threshold)
    implements Serializable {
  private static final int CASES = 5;

  /** One departure of the leader, and the follower's value at the lag, each beside its expected. */
  public record Case(
      double time, double leader, double leaderExpected, double follower, double followerExpected)
      implements Serializable {}

  static Illustration of(
      LagGrid grid, Anomalies follower, Lead lead, Response response, @Nullable Threshold hinge) {
    Anomalies leader = lead.anomalies();
    int lag = response.peak();
    double[] weights = grid.weights(follower.scores(), lead.months());
    boolean ofChanges = follower.persists();
    float[] cause = ofChanges && !lead.subject().isState() ? leader.innovations() : leader.scores();
    IntPredicate known = row -> weights[row] > 0 && !Float.isNaN(leader.scores()[row - lag]);
    double[] before =
        Samples.tabulate(weights.length, row -> known.test(row) ? cause[row - lag] : Double.NaN);
    // This bound is for a series that is mostly idle, and so mostly just as expected.
    double least = Math.min(Samples.deviation(before), Samples.max(before)) / 2;
    double high = Math.max(Samples.quantile(before, 0.75), least);
    double[] counts = new double[2];
    double[] along = new double[2];
    double sum = 0;
    double expected = 0;
    for (int row = 0; row < before.length; row++) {
      if (!Double.isNaN(before[row])) {
        int side = before[row] >= high ? 1 : 0;
        counts[side]++;
        double departure = ofChanges ? follower.innovations()[row] : follower.departure(row);
        along[side] += response.effect() * departure > 0 ? 1 : 0;
        sum += side * follower.values()[row];
        expected += side * follower.expected()[row];
      }
    }
    return new Illustration(
        (int) counts[1],
        sum / counts[1],
        expected / counts[1],
        along[1] / counts[1],
        along[0] / counts[0],
        ofChanges,
        Samples.map(lead.byMonth(), share -> share * response.effect()),
        before.length > grid.rows() ? List.of() : cases(grid, leader, follower, before, lag),
        hinge);
  }

  /** The leader's largest departures, each in a stretch of its own, whatever the follower did. */
  private static List<Case> cases(
      LagGrid grid, Anomalies leader, Anomalies follower, double[] before, int lag) {
    double[] sizes = new double[before.length];
    Arrays.setAll(sizes, row -> Double.isNaN(before[row]) ? 0 : leader.departure(row - lag));
    List<Case> cases = new ArrayList<>();
    while (cases.size() < CASES && Samples.max(sizes) > 0) {
      int row = ArrayUtils.indexOf(sizes, Samples.max(sizes));
      cases.add(
          new Case(
              grid.timeOf(row - lag),
              leader.values()[row - lag],
              leader.expected()[row - lag],
              follower.values()[row],
              follower.expected()[row]));
      int reach = grid.count() / (4 * CASES);
      Arrays.fill(sizes, Math.max(0, row - reach), Math.min(sizes.length, row + reach + 1), 0);
    }
    cases.sort(Comparator.comparingDouble(Case::time));
    return cases;
  }
}
