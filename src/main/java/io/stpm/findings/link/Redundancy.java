package io.stpm.findings.link;

import static io.stpm.findings.season.ClaimParameters.LINKS;
import static io.stpm.findings.season.ClaimParameters.ONE_THING;

import io.stpm.input.table.Lexicon;
import io.stpm.model.stats.ForwardSelection;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells series that measure one thing, which are neither linked nor told apart. */
final class Redundancy {
  /** Arithmetic holds at every step, so the latest few years of days show it. */
  private static final int MOST_STEPS = 1100;

  /** A running mean may be centred on up to two months, or trail by up to a year of days. */
  private static final int LONGEST_LEAD = 31;

  private static final int LONGEST_WINDOW = 366;

  private Redundancy() {}

  /** Whether they move as one, or their names differ only as a minimum's from a maximum's. */
  static boolean moveAsOne(ResidualSeries one, ResidualSeries other) {
    boolean alikeNames =
        Lexicon.stem(one.subject().field()).equals(Lexicon.stem(other.subject().field()));
    double residuals = Math.abs(Samples.correlation(one.residuals(), other.residuals()));
    return residuals > (alikeNames ? ONE_THING.residualsIfNamesAgree() : ONE_THING.residuals())
        || (residuals > ONE_THING.residualsIfValuesAgree()
            && Math.abs(Samples.correlation(one.values(), other.values())) > ONE_THING.values());
  }

  /**
   * For each series, the indexes of those that it is a sum, a product or a ratio of. Changes from
   * step to step are regressed, since a shared trend would explain the values themselves.
   */
  static List<List<Integer>> terms(List<ResidualSeries> all) {
    List<double[]> plain = all.stream().map(one -> changes(latest(one.values()))).toList();
    List<double[]> logs =
        all.stream()
            .map(
                one ->
                    changes(
                        Arrays.stream(latest(one.values()))
                            .map(value -> value > 0 ? Math.log(value) : Double.NaN)
                            .toArray()))
            .toList();
    return IntStream.range(0, all.size())
        .mapToObj(
            i -> {
              List<Integer> ofSum = terms(i, plain);
              return ofSum.isEmpty() ? terms(i, logs) : ofSum;
            })
        .toList();
  }

  private static List<Integer> terms(int index, List<double[]> columns) {
    double[] response = columns.get(index);
    if (Samples.sorted(response).length < LINKS.fewestSteps()) {
      return List.of();
    }
    List<double[]> others = new ArrayList<>(columns);
    others.set(index, new double[response.length]);
    ForwardSelection fit =
        ForwardSelection.of(response, others, ONE_THING.mostTerms(), ONE_THING.unexplained() / 100);
    // Many alike series explain one another well, but only arithmetic does so all but exactly.
    double most = ONE_THING.unexplained() / (fit.chosen().size() > 2 ? 100 : 1);
    return fit.unexplained() <= most
        ? fit.chosen()
        : Optional.of(ForwardSelection.of(response, others, 2, ONE_THING.unexplained()))
            .filter(pair -> pair.unexplained() <= ONE_THING.unexplained())
            .map(ForwardSelection::chosen)
            .orElse(List.of());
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
    return ForwardSelection.of(response, lagged, 4, 0).unexplained() <= ONE_THING.unexplained();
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
