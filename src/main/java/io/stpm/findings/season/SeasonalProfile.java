package io.stpm.findings.season;

import static io.stpm.findings.season.ClaimParameters.SHAPE;

import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.PhaseByContext;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The seasonal profile that some effects of one cycle give together, on the days of a condition.
 *
 * @param heights for each bin
 * @param error the standard error of a height
 */
public record SeasonalProfile(Condition condition, double[] heights, double error) {

  /** As they are in the latest cycles. There is at least one effect. */
  public static SeasonalProfile of(List<CalendarEffect> effects, Condition condition) {
    return of(effects, condition, CalendarEffect::latest);
  }

  /** As they were in the first cycles. */
  static SeasonalProfile atFirst(List<CalendarEffect> effects, Condition condition) {
    return of(effects, condition, effect -> effect.rows()[0]);
  }

  private static SeasonalProfile of(
      List<CalendarEffect> effects, Condition condition, Function<CalendarEffect, double[]> row) {
    int bins = ((PhaseByContext) effects.get(0).binning()).phases().bins();
    double[] heights = new double[bins];
    double variance = 0;
    for (CalendarEffect effect : effects) {
      PhaseByContext.Context contexts = ((PhaseByContext) effect.binning()).context();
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

  /** Each set of weekdays and months that has a shape of its own. Quiet ones are in none. */
  static List<Condition> conditions(List<CalendarEffect> effects) {
    List<Condition> conditions = List.of(Condition.ALWAYS);
    if (dependsOn(effects, PhaseByContext.Context.KIND_OF_DAY)
        || dependsOn(effects, PhaseByContext.Context.WEEKDAY)) {
      conditions = alike(effects, 7, day -> new Condition(1 << day, Condition.ALWAYS.months()));
    }
    if (dependsOn(effects, PhaseByContext.Context.TIME_OF_YEAR)) {
      conditions =
          conditions.stream()
              .flatMap(
                  days ->
                      alike(effects, 12, month -> new Condition(days.weekdays(), 1 << month))
                          .stream())
              .toList();
    }
    return conditions;
  }

  public static boolean dependsOn(List<CalendarEffect> effects, PhaseByContext.Context context) {
    for (CalendarEffect effect : effects) {
      if (((PhaseByContext) effect.binning()).context() == context) {
        return true;
      }
    }
    return false;
  }

  /**
   * Average-linkage clustering of some parts of the calendar by the correlation of their profiles.
   * A part with a small swing stays out, unless it has the shape of a cluster.
   */
  private static List<Condition> alike(
      List<CalendarEffect> effects, int count, IntFunction<Condition> part) {
    List<SeasonalProfile> parts =
        IntStream.range(0, count).mapToObj(i -> of(effects, part.apply(i))).toList();
    double widest = parts.stream().mapToDouble(SeasonalProfile::swing).max().orElseThrow();
    List<SeasonalProfile> clusters = new ArrayList<>(parts);
    clusters.removeIf(one -> one.swing() < SHAPE.quiet() * widest);
    while (true) {
      int[] closest = {};
      double most = SHAPE.alike();
      for (int i = 0; i < clusters.size(); i++) {
        for (int j = 0; j < i; j++) {
          double correlation = clusters.get(i).correlation(clusters.get(j));
          closest = correlation > most ? new int[] {i, j} : closest;
          most = Math.max(most, correlation);
        }
      }
      if (closest.length == 0) {
        break;
      }
      Condition both = clusters.remove(closest[0]).condition.or(clusters.get(closest[1]).condition);
      clusters.set(closest[1], of(effects, both));
    }
    // A lone month between two shapes is only the change from one to the other.
    if (count == 12 && clusters.size() > 2) {
      clusters.removeIf(one -> one.condition.monthsOfYear().longest().length() == 1);
    }
    boolean allAlike =
        clusters.size() == 1
            && parts.stream().allMatch(one -> one.correlation(clusters.get(0)) > SHAPE.alike());
    return allAlike
        ? List.of(
            parts.stream().map(SeasonalProfile::condition).reduce(Condition::or).orElseThrow())
        : clusters.stream().map(SeasonalProfile::condition).toList();
  }

  private double swing() {
    return Samples.deviation(heights);
  }

  private double correlation(SeasonalProfile other) {
    return Samples.correlation(heights, other.heights);
  }

  /** The mean height of the bins that are covered, and inside or else outside. */
  double mean(boolean[] covered, boolean[] inside, boolean isInside) {
    double sum = 0;
    int count = 0;
    for (int bin = 0; bin < heights.length; bin++) {
      if (covered[bin] && inside[bin] == isInside) {
        sum += heights[bin];
        count++;
      }
    }
    return sum / count;
  }
}
