package io.stpm.findings.season;

import static io.stpm.findings.season.ClaimParameters.SEASONS_BUDGET;
import static io.stpm.findings.season.ClaimParameters.WEIGHT_OF_YEAR;
import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Groups;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.BenjaminiHochberg;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Turns p-values into q-values, which allow for all that was tried. Where there is nothing to find,
 * the chance of any q-value below a level is at most that level.
 *
 * <p>A family is one question asked of many keys. The false discovery rate is bounded within each
 * family and then across the families (Benjamini and Bogomolov, 2014), so a thousand keys with a
 * true season do not make it easier to claim one for another field.
 */
@DefaultSerializer(RecordSerializer.class)
public record QValues(Map<String, Adjusted> families) implements Serializable {
  /**
   * Some p-values of one family, at least one; its other tests found nothing.
   *
   * @param weight for how many families it counts, being that much likelier to be true
   */
  public record Family(String name, double[] pValues, int tests, double weight) {}

  /** Ascending p-values, and their q-values. */
  record Adjusted(double[] pValues, double[] qValues) implements Serializable {}

  /** For these families, among those of so much weight in all, with this share of the level. */
  public static QValues of(List<Family> families, double tried, double share) {
    Map<String, Adjusted> byName = new HashMap<>();
    for (Family family : families) {
      double[] sorted = Samples.sorted(family.pValues);
      double[] within = BenjaminiHochberg.adjusted(sorted, Math.max(family.tests, sorted.length));
      Arrays.setAll(within, i -> Math.max(Double.MIN_NORMAL, within[i] / family.weight));
      byName.put(family.name, new Adjusted(sorted, within));
    }
    double[] best =
        Samples.sorted(byName.values().stream().mapToDouble(one -> one.qValues[0]).toArray());
    double[] across = BenjaminiHochberg.adjusted(best, Math.max(tried, best.length));
    for (Adjusted family : byName.values()) {
      double[] q = family.qValues;
      double factor = across[Samples.below(best, q[0])] / q[0] / share;
      Arrays.setAll(q, i -> Math.min(1, factor * q[i]));
    }
    return new QValues(byName);
  }

  /** For the seasons of these subjects. */
  public static QValues ofSeasons(List<SeriesTests> all, boolean anyPeriodTried) {
    List<Family> families = new ArrayList<>();
    double tried = 0;
    for (List<SeriesTests> ofField : Groups.by(all, one -> one.subject().field())) {
      // The states of a field share its part of the level.
      List<List<SeriesTests>> states = Groups.by(ofField, one -> one.subject().symbol());
      states.forEach(keys -> families.addAll(families(keys, 1.0 / states.size())));
      Set<Cycle> cycles = new HashSet<>();
      ofField.forEach(one -> one.tried().forEach(covered -> cycles.add(covered.cycle())));
      cycles.removeIf(cycle -> anyPeriodTried && !cycle.isCalendar());
      // All rules count as one test, and so do all other periods.
      tried += cycles.size() + (cycles.contains(Cycle.MONTH) ? 1 : 0) + (anyPeriodTried ? 1 : 0);
      tried += cycles.contains(Cycle.YEAR) ? WEIGHT_OF_YEAR - 1 : 0;
    }
    return of(families, tried, SEASONS_BUDGET);
  }

  private static List<Family> families(List<SeriesTests> keys, double weight) {
    Map<Object, DoubleStream.Builder> pValues = new LinkedHashMap<>();
    for (SeriesTests one : keys) {
      // A peak and its trough are one test.
      one.seasons().stream()
          .map(season -> Map.entry(question(season), season.pValue()))
          .distinct()
          .forEach(
              test ->
                  pValues
                      .computeIfAbsent(test.getKey(), unused -> DoubleStream.builder())
                      .add(test.getValue()));
    }
    return pValues.entrySet().stream()
        .map(
            some ->
                new Family(
                    name(keys.get(0).subject(), some.getKey()),
                    some.getValue().build().toArray(),
                    keys.size(),
                    weight * (some.getKey() == Cycle.Unit.YEAR ? WEIGHT_OF_YEAR : 1)))
        .toList();
  }

  private static Object question(SeasonalEffect season) {
    return season.time() instanceof DayRule rule ? rule.anchor().origin() : season.cycle().unit();
  }

  private static String name(Subject subject, Object question) {
    return subject.field() + '\0' + subject.symbol() + '\0' + question;
  }

  /** Of one of the p-values that it was made from. */
  public double of(String family, double pValue) {
    Adjusted own = requireNonNull(families.get(family));
    return own.qValues[Samples.below(own.pValues, pValue)];
  }

  public double of(Subject subject, SeasonalEffect season) {
    return of(name(subject, question(season)), season.pValue());
  }
}
