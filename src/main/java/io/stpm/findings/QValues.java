package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.SEASONS_BUDGET;
import static java.util.Objects.requireNonNull;

import io.stpm.core.Groups;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.BenjaminiHochberg;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;

/**
 * Turns p-values into q-values, which allow for all that was tried. Where there is nothing to find,
 * the chance of any q-value below a bound is at most that bound.
 *
 * <p>A family is one question asked of many keys. The false discovery rate is bounded within each
 * family and then across the families (Benjamini and Bogomolov, 2014), so a thousand keys with a
 * true season do not make it easier to claim one for another field.
 */
record QValues(Map<String, Adjusted> families) implements Serializable {
  /**
   * Some p-values of one family, at least one; its other tests found nothing.
   *
   * @param weight for how many families it counts, being that much likelier to be true
   */
  record Family(String name, double[] pValues, int tests, double weight) {}

  /** Ascending p-values, and their q-values, which may lie above 1. */
  record Adjusted(double[] pValues, double[] qValues) implements Serializable {}

  /**
   * Adjusts some families, among families of so much weight in all, for their share of the error
   * rate.
   */
  static QValues of(List<Family> families, double tried, double share) {
    Map<String, Adjusted> byName = new HashMap<>();
    for (Family family : families) {
      double[] sorted = Samples.sorted(family.pValues);
      double[] within = BenjaminiHochberg.adjusted(sorted, Math.max(family.tests, sorted.length));
      Arrays.setAll(within, i -> Math.max(Double.MIN_NORMAL, within[i] / family.weight / share));
      byName.put(family.name, new Adjusted(sorted, within));
    }
    adjustAcross(byName.values().stream().map(List::of).toList(), Math.max(tried, byName.size()));
    return new QValues(byName);
  }

  /** Scales the q-values of each group as the step-up procedure scales the group's least. */
  private static void adjustAcross(List<List<Adjusted>> groups, double tried) {
    ToDoubleFunction<List<Adjusted>> leastOf =
        group -> group.stream().mapToDouble(one -> one.qValues[0]).min().orElseThrow();
    double[] least = groups.stream().mapToDouble(leastOf).toArray();
    double[] sorted = Samples.sorted(least);
    double[] across = BenjaminiHochberg.adjusted(sorted, tried);
    for (int i = 0; i < least.length; i++) {
      double factor = across[Samples.below(sorted, least[i])] / least[i];
      groups.get(i).forEach(family -> MathArrays.scaleInPlace(factor, family.qValues));
    }
  }

  /**
   * The q-values of the seasons of all fields. Each cycle and each holiday is adjusted apart, and
   * then counts as one discovery for the others, so that a thousand fields with a true season let
   * no false holiday through.
   */
  static QValues ofSeasons(Collection<FieldTests> fields, boolean anyPeriodTried) {
    double tried = fields.stream().mapToDouble(field -> field.tried(anyPeriodTried)).sum();
    Map<String, Adjusted> all = new HashMap<>();
    List<List<Adjusted>> questions = new ArrayList<>();
    for (List<Map.Entry<String, Family>> alike :
        Groups.by(fields.stream().flatMap(FieldTests::families).toList(), Map.Entry::getKey)) {
      Map<String, Adjusted> own =
          of(alike.stream().map(Map.Entry::getValue).toList(), tried, SEASONS_BUDGET).families;
      all.putAll(own);
      questions.add(List.copyOf(own.values()));
    }
    // Each question's q-values already allow for all the others.
    adjustAcross(questions, 1);
    return new QValues(all);
  }

  /** The q-value of one of a family's p-values. */
  double of(String family, double pValue) {
    Adjusted own = requireNonNull(families.get(family));
    return Math.min(1, own.qValues[Samples.below(own.pValues, pValue)]);
  }

  double of(Subject subject, SeasonalEffect season) {
    return of(FieldTests.Question.of(subject, season).familyIn(subject.field()), season.pValue());
  }
}
