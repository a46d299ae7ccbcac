package io.stpm.findings.link;

import static io.stpm.findings.link.LinkParameters.AGREEING_VALUES;
import static io.stpm.findings.link.LinkParameters.FEWEST_STEPS;
import static io.stpm.findings.link.LinkParameters.MOST_TERMS;
import static io.stpm.findings.link.LinkParameters.ROUNDING_SHARE;
import static io.stpm.findings.link.LinkParameters.TWIN_IF_NAMES_AGREE;
import static io.stpm.findings.link.LinkParameters.TWIN_IF_VALUES_AGREE;
import static io.stpm.findings.link.LinkParameters.TWIN_RESIDUALS;

import io.stpm.input.table.Lexicon;
import io.stpm.model.stats.ForwardSelection;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds twins: series that measure one thing, and so are neither linked nor told apart. */
final class Redundancy {
  /** Arithmetic holds at every step, so the latest few years of days show it. */
  private static final int MOST_STEPS = 1100;

  /** A running mean may be centred on up to two months, or trail by up to a year of days. */
  private static final int LONGEST_LEAD = 31;

  private static final int LONGEST_WINDOW = 366;

  private Redundancy() {}

  /** Whether two series move as one. Less is asked of a pair like a minimum and a maximum. */
  static boolean moveAsOne(ResidualSeries one, ResidualSeries other) {
    boolean alikeNames =
        Lexicon.stem(one.subject().field()).equals(Lexicon.stem(other.subject().field()));
    double residuals = Math.abs(Samples.correlation(one.residuals(), other.residuals()));
    return residuals > (alikeNames ? TWIN_IF_NAMES_AGREE : TWIN_RESIDUALS)
        || (residuals > TWIN_IF_VALUES_AGREE
            && Math.abs(Samples.correlation(one.values(), other.values())) > AGREEING_VALUES);
  }

  /**
   * For each series, the indexes of those that it is a sum, a product or a ratio of. Changes from
   * step to step are regressed, since a shared trend would explain the values themselves.
   */
  static List<List<Integer>> terms(List<ResidualSeries> all) {
    List<double[]> plain = all.stream().map(one -> changes(latest(one.values()))).toList();
    List<double[]> logs = all.stream().map(one -> changes(logs(latest(one.values())))).toList();
    List<List<Integer>> terms = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      List<Integer> ofSum = terms(i, plain);
      terms.add(ofSum.isEmpty() ? terms(i, logs) : ofSum);
    }
    return terms;
  }

  private static double[] logs(double[] values) {
    return Arrays.stream(values).map(value -> value > 0 ? Math.log(value) : Double.NaN).toArray();
  }

  /** The indexes of the columns that one column is a linear combination of, or none. */
  private static List<Integer> terms(int index, List<double[]> columns) {
    double[] response = columns.get(index);
    if (Samples.sorted(response).length < FEWEST_STEPS) {
      return List.of();
    }
    List<double[]> others = new ArrayList<>(columns);
    others.set(index, new double[response.length]);
    ForwardSelection fit = ForwardSelection.of(response, others, MOST_TERMS, ROUNDING_SHARE / 100);
    // Many alike series explain one another well, but only arithmetic does so all but exactly.
    if (fit.unexplained() <= ROUNDING_SHARE / (fit.chosen().size() > 2 ? 100 : 1)) {
      return fit.chosen();
    }
    ForwardSelection pair = ForwardSelection.of(response, others, 2, ROUNDING_SHARE);
    return pair.unexplained() <= ROUNDING_SHARE ? pair.chosen() : List.of();
  }

  /** Whether the first is a running sum or mean of the second: each step adds one and drops one. */
  static boolean runsOver(ResidualSeries running, ResidualSeries plain) {
    double[] changes = changes(latest(running.values()));
    double[] values = latest(plain.values());
    boolean smoother =
        Samples.deviation(changes) / Samples.deviation(latest(running.values()))
            < 0.75 * Samples.deviation(changes(values)) / Samples.deviation(values);
    if (!smoother) {
      return false;
    }
    int longest = Math.min(LONGEST_WINDOW, values.length / 4);
    int lead = Math.min(LONGEST_LEAD, longest);
    List<double[]> lagged =
        IntStream.rangeClosed(-lead, longest)
            .mapToObj(lag -> Arrays.copyOfRange(values, longest - lag, values.length - lead - lag))
            .toList();
    double[] response = Arrays.copyOfRange(changes, longest, values.length - lead);
    // A third and a fourth term make up for a first choice that persistence has put a step off.
    return ForwardSelection.of(response, lagged, 4, 0).unexplained() <= ROUNDING_SHARE;
  }

  private static double[] latest(double[] values) {
    return Arrays.copyOfRange(values, Math.max(0, values.length - MOST_STEPS), values.length);
  }

  private static double[] changes(double[] values) {
    double[] changes = new double[values.length];
    Arrays.setAll(changes, i -> i == 0 ? Double.NaN : values[i] - values[i - 1]);
    return changes;
  }
}
