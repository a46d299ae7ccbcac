package io.stpm.findings.link;

import static java.lang.Double.NaN;
import static java.util.function.DoubleUnaryOperator.identity;
import static org.apache.commons.math3.util.MathArrays.ebeDivide;

import io.stpm.core.Gather;
import io.stpm.core.Spread;
import io.stpm.core.values.Aggregate;
import io.stpm.model.stats.ForwardSelection;
import io.stpm.model.stats.LeastSquares;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the leaders that a follower is worked out from, or that are worked out from it. Changes
 * from step to step are regressed, since a shared trend would explain the values themselves.
 */
final class Arithmetic {
  /** Arithmetic holds at every step, so a few hundred show it. */
  private static final int STEPS_FOR_TERMS = 300;

  private static final int STEPS_FOR_WINDOWS = 1100;

  /**
   * The share of its variance that rounding leaves of a column that is computed from two others.
   */
  private static final double ROUNDING = 0.004;

  /** Many alike series explain one another well, so more terms must leave this much less. */
  private static final double ROUNDING_OF_MANY = 0.0002;

  /** A running mean changes by little in a step, so rounding leaves more of it. */
  private static final double ROUNDING_OF_WINDOWS = 0.02;

  /** A total has up to this many parts that matter. */
  private static final int MOST_TERMS = 12;

  /** A running mean's innovations have this correlation with its series' at least. */
  private static final double LEAST_OF_A_WINDOW = 0.4;

  /**
   * A sum has this correlation with the count of its rows, even if they vary by thrice their mean.
   */
  private static final double LEAST_OF_SAME_ROWS = 0.3;

  /** A running mean may be centred on up to two months, or trail by up to a year of days. */
  private static final int LONGEST_LEAD = 31;

  private static final int LONGEST_WINDOW = 366;

  private Arithmetic() {}

  static List<Lead> among(List<Lead> leads, Member member, Anomalies follower) {
    int end = follower.values().length;
    while (Float.isNaN(follower.values()[end - 1])) {
      end--;
    }
    List<Lead> atOnce = leads.stream().filter(lead -> lead.atOnce().holds()).toList();
    List<Lead> found = new ArrayList<>(terms(atOnce, member, follower));
    found.addAll(ofSameRows(leads, member.aggregate()));
    double[] own = latest(follower, end, STEPS_FOR_WINDOWS);
    for (Lead lead : leads) {
      double[] other = latest(lead.anomalies(), end, STEPS_FOR_WINDOWS);
      double closest = Math.max(lead.atOnce().correlation(), lead.sharpest().correlation());
      boolean sharp = closest >= LEAST_OF_A_WINDOW && !lead.subject().isState();
      if (sharp && (isDelayed(follower, lead) || runsOver(own, other) || runsOver(other, own))) {
        found.add(lead);
      }
    }
    return found;
  }

  /**
   * The leads that count or add up the rows that the follower does, and so grow with their number.
   */
  private static List<Lead> ofSameRows(List<Lead> leads, Aggregate own) {
    List<Lead> sums = new ArrayList<>();
    int counts = own == Aggregate.COUNT ? 1 : 0;
    for (Lead lead : leads) {
      Aggregate its = lead.leader().aggregate();
      if (its.fillsWithZeros() && lead.atOnce().correlation() >= LEAST_OF_SAME_ROWS) {
        sums.add(lead);
        counts += its == Aggregate.COUNT ? 1 : 0;
      }
    }
    return own.fillsWithZeros() && counts == 1 ? sums : List.of();
  }

  /**
   * The leads of which the follower is a sum, a product or a ratio. A price is set and not worked
   * out, so it and the units are two things, though their product is a column too.
   */
  private static List<Lead> terms(List<Lead> leads, Member member, Anomalies follower) {
    int[] rows = sample(follower);
    DoubleUnaryOperator logarithm = value -> value > 0 ? Math.log(value) : NaN;
    for (DoubleUnaryOperator form : List.of(identity(), logarithm)) {
      double[] changes = changes(follower, rows, 0, form);
      if (leads.isEmpty() || Samples.sorted(changes).length < LagGrid.FEWEST - 1) {
        continue;
      }
      // Large changes are scaled down, or two series that only spike together would seem one.
      double usual = Samples.median(Samples.map(changes, one -> one == 0 ? NaN : Math.abs(one)));
      double[] sizes = Samples.map(changes, one -> Math.max(usual, Math.abs(one)));
      double[] response = ebeDivide(changes, sizes);
      List<double[]> columns = new ArrayList<>();
      leads.forEach(one -> columns.add(ebeDivide(changes(one.anomalies(), rows, 0, form), sizes)));
      ForwardSelection fit = ForwardSelection.of(response, columns, MOST_TERMS, ROUNDING_OF_MANY);
      if (fit.unexplained() > ROUNDING_OF_MANY && fit.unexplained() <= ROUNDING) {
        fit = ForwardSelection.of(response, columns, 2, ROUNDING);
      }
      if (fit.unexplained() <= ROUNDING) {
        List<Integer> terms = fit.chosen();
        IntPredicate isFellowFactor =
            i ->
                terms.size() == 2
                    && (member.isSet() || leads.get(terms.get(i)).leader().isSet())
                    && LeastSquares.partialCorrelation(
                            response, columns.get(terms.get(i)), columns.get(terms.get(1 - i)))
                        < 0;
        IntStream kept = IntStream.range(0, terms.size()).filter(isFellowFactor.negate());
        return kept.mapToObj(i -> leads.get(terms.get(i))).toList();
      }
    }
    return List.of();
  }

  /** Whether the follower is a copy of its leader some steps later, such as yesterday's value. */
  private static boolean isDelayed(Anomalies follower, Lead lead) {
    int[] rows = sample(follower);
    double[] earlier = changes(lead.anomalies(), rows, lead.sharpest().lag(), identity());
    double correlation = Samples.correlation(changes(follower, rows, 0, identity()), earlier);
    return 1 - Math.pow(correlation, 2) <= ROUNDING;
  }

  /** Some rows that have a reading and follow one, evenly spread. */
  private static int[] sample(Anomalies series) {
    float[] values = series.values();
    IntPredicate hasChange = row -> !Float.isNaN(values[row] + values[row - 1]);
    int[] known = IntStream.range(1, values.length).filter(hasChange).toArray();
    return Gather.of(known, Spread.indexes(known.length, STEPS_FOR_TERMS));
  }

  /** The changes of a function of a series' values, a lag before each of some rows. */
  private static double[] changes(Anomalies series, int[] rows, int lag, DoubleUnaryOperator form) {
    IntToDoubleFunction at = row -> form.applyAsDouble(series.values()[row - lag]);
    return Samples.tabulate(
        rows.length, i -> at.applyAsDouble(rows[i]) - at.applyAsDouble(rows[i] - 1));
  }

  /** Whether the first is a running sum or mean of the second: each step adds one and drops one. */
  private static boolean runsOver(double[] running, double[] plain) {
    double[] changes = Samples.steps(running);
    double roughness = Samples.deviation(changes) / Samples.deviation(running);
    if (!(roughness < 0.75 * Samples.deviation(Samples.steps(plain)) / Samples.deviation(plain))) {
      return false;
    }
    int longest = Math.min(LONGEST_WINDOW, plain.length / 4);
    int lead = Math.min(LONGEST_LEAD, longest);
    List<double[]> lagged =
        IntStream.rangeClosed(-lead, longest)
            .mapToObj(lag -> Arrays.copyOfRange(plain, longest - lag, plain.length - lead - lag))
            .toList();
    double[] response = Arrays.copyOfRange(changes, longest, plain.length - lead);
    // A third and a fourth term make up for a first choice that persistence has put a step off.
    return ForwardSelection.of(response, lagged, 4, 0).unexplained() <= ROUNDING_OF_WINDOWS;
  }

  private static double[] latest(Anomalies series, int end, int count) {
    int first = Math.max(LagGrid.MARGIN, end - count);
    return Anomalies.doubles(Arrays.copyOfRange(series.values(), first, end), NaN);
  }
}
