package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALIKE;
import static io.stpm.findings.ClaimParameters.QUIET_SWING;

import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.PhaseByContext;
import io.stpm.model.calendar.PhaseByContext.Context;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The shape that some calendar effects of one cycle give together, on the days of a condition.
 *
 * @param heights the sum of the effects in each bin of the cycle
 * @param error the standard error of a height
 */
public record SeasonalProfile(Condition condition, double[] heights, double error) {
  /** The profile of at least one effect, in the latest cycles. */
  public static SeasonalProfile of(List<CalendarEffect> effects, Condition condition) {
    return of(effects, condition, CalendarEffect::latest);
  }

  /** The profile in the first cycles, which differs from the latest if an effect drifts. */
  static SeasonalProfile atFirst(List<CalendarEffect> effects, Condition condition) {
    return of(effects, condition, effect -> effect.rows()[0]);
  }

  private static SeasonalProfile of(
      List<CalendarEffect> effects, Condition condition, Function<CalendarEffect, double[]> row) {
    int bins = ((PhaseByContext) effects.get(0).binning()).phases().bins();
    double[] heights = new double[bins];
    double variance = 0;
    for (CalendarEffect effect : effects) {
      Context contexts = ((PhaseByContext) effect.binning()).context();
      double[] values = row.apply(effect);
      for (int context = 0; context < contexts.count(); context++) {
        double share = contexts.share(context, condition);
        for (int bin = 0; share > 0 && bin < bins; bin++) {
          heights[bin] += share * values[context * bins + bin];
        }
        variance += Math.pow(share * effect.standardError(), 2);
      }
    }
    return new SeasonalProfile(condition, heights, Math.sqrt(variance));
  }

  /** The sets of weekdays and months that have shapes of their own. Quiet days are in none. */
  static List<Condition> conditions(List<CalendarEffect> effects) {
    List<Condition> byWeekday =
        dependsOn(effects, Context.KIND_OF_DAY) || dependsOn(effects, Context.WEEKDAY)
            ? alike(effects, 7, day -> new Condition(1 << day, Condition.ALWAYS.months()))
            : List.of(Condition.ALWAYS);
    if (!dependsOn(effects, Context.TIME_OF_YEAR)) {
      return byWeekday;
    }
    return byWeekday.stream()
        .map(days -> alike(effects, 12, month -> new Condition(days.weekdays(), 1 << month)))
        .flatMap(List::stream)
        .toList();
  }

  /** Whether any of the effects has a shape for each value of a context, such as each weekday. */
  public static boolean dependsOn(List<CalendarEffect> effects, Context context) {
    return effects.stream().anyMatch(one -> ((PhaseByContext) one.binning()).context() == context);
  }

  /**
   * Clusters the 7 weekdays or the 12 months agglomeratively, by the correlation of the clusters'
   * mean profiles. A part with a small swing stays out, unless all parts have one shape.
   */
  private static List<Condition> alike(
      List<CalendarEffect> effects, int count, IntFunction<Condition> part) {
    List<SeasonalProfile> parts =
        IntStream.range(0, count).mapToObj(i -> of(effects, part.apply(i))).toList();
    double widest = parts.stream().mapToDouble(SeasonalProfile::swing).max().orElseThrow();
    List<SeasonalProfile> clusters = new ArrayList<>(parts);
    clusters.removeIf(one -> one.swing() < QUIET_SWING * widest);
    for (int[] pair = closest(clusters); pair.length > 0; pair = closest(clusters)) {
      Condition both = clusters.remove(pair[0]).condition.or(clusters.get(pair[1]).condition);
      clusters.set(pair[1], of(effects, both));
    }
    // A lone month between two shapes is only the change from one to the other.
    if (count == 12 && clusters.size() > 2) {
      clusters.removeIf(one -> one.condition.monthsOfYear().longest().length() == 1);
    }
    if (clusters.size() == 1
        && parts.stream().allMatch(one -> one.correlation(clusters.get(0)) > ALIKE)) {
      return List.of(IntStream.range(0, count).mapToObj(part).reduce(Condition::or).orElseThrow());
    }
    return clusters.stream().map(SeasonalProfile::condition).toList();
  }

  /**
   * The indexes of the two most alike profiles, the larger index first; none if no two are alike.
   */
  private static int[] closest(List<SeasonalProfile> clusters) {
    int[] closest = {};
    double most = ALIKE;
    for (int i = 0; i < clusters.size(); i++) {
      for (int j = 0; j < i; j++) {
        double correlation = clusters.get(i).correlation(clusters.get(j));
        closest = correlation > most ? new int[] {i, j} : closest;
        most = Math.max(most, correlation);
      }
    }
    return closest;
  }

  /** The standard deviation of the heights. */
  double swing() {
    return Samples.deviation(heights);
  }

  private double correlation(SeasonalProfile other) {
    return Samples.correlation(heights, other.heights);
  }

  /** The mean height of some bins. */
  double mean(IntPredicate bins) {
    return Samples.mean(Bins.masked(heights, bins));
  }
}
