package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.WEIGHT_OF_YEAR;

import io.stpm.core.Groups;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.series.Subject;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The tests of one field, summed up over its keys. This is all that the driver learns of them.
 *
 * @param keys how many keys have a model of the field
 * @param keysByState how many have each state; the field's numbers go by ""
 * @param keysByCycle how many cover each cycle of the calendar, or each that was asked for
 */
public record FieldTests(
    String field,
    int keys,
    Map<String, Integer> keysByState,
    Map<Cycle, Integer> keysByCycle,
    Map<Question, double[]> pValues)
    implements Serializable {
  /**
   * What is asked of every key: whether a state, or the numbers, follow one cycle or one holiday.
   */
  record Question(String state, String about) implements Serializable {
    static Question of(Subject subject, SeasonalEffect season) {
      Cycle cycle = season.cycle();
      // Periods that are estimated seldom agree to the digit.
      long period = Math.round(Math.log(cycle.length()) / (2 * Cycle.TOLERANCE));
      String about =
          season.time() instanceof DayRule rule
              ? rule.anchor().id() + (season.high() ? " high" : " low")
              : cycle.unit() + (cycle.isCalendar() ? "" : " " + period);
      return new Question(subject.symbol(), about);
    }

    String familyIn(String field) {
      return field + '\0' + state + '\0' + about;
    }
  }

  /** Sums up some subjects, field by field. A series' states must all be among them. */
  public static List<FieldTests> of(List<SeriesTests> all, List<Cycle> cycles) {
    List<List<SeriesTests>> fields = Groups.by(all, one -> one.subject().field());
    return fields.stream().map(own -> ofField(own, cycles)).toList();
  }

  private static FieldTests ofField(List<SeriesTests> all, List<Cycle> cycles) {
    Map<Cycle, Integer> byCycle = new HashMap<>();
    cycles.forEach(cycle -> byCycle.put(cycle, keys(all, one -> one.covered(cycle).isPresent())));
    byCycle.values().removeIf(keys -> keys == 0);
    Map<String, Integer> byState = new HashMap<>();
    Map<Question, DoubleArrayList> found = new HashMap<>();
    for (SeriesTests one : all) {
      byState.merge(one.subject().symbol(), 1, Integer::sum);
      // A peak and its trough are one test.
      Set<List<?>> seen = new HashSet<>();
      for (SeasonalEffect season : one.seasons()) {
        Question question = Question.of(one.subject(), season);
        if (seen.add(List.of(question, season.pValue()))) {
          found.computeIfAbsent(question, unused -> new DoubleArrayList()).add(season.pValue());
        }
      }
    }
    Map<Question, double[]> pValues = new HashMap<>();
    found.forEach((question, some) -> pValues.put(question, some.toDoubleArray()));
    return new FieldTests(
        all.get(0).subject().field(), keys(all, any -> true), byState, byCycle, pValues);
  }

  private static int keys(List<SeriesTests> all, Predicate<SeriesTests> counted) {
    return (int) all.stream().filter(counted).mapToInt(SeriesTests::id).distinct().count();
  }

  /** Adds the tests of other keys, and may change this record's maps. */
  FieldTests plus(FieldTests other) {
    other.keysByState.forEach((state, more) -> keysByState.merge(state, more, Integer::sum));
    other.keysByCycle.forEach((cycle, more) -> keysByCycle.merge(cycle, more, Integer::sum));
    other.pValues.forEach((question, more) -> pValues.merge(question, more, ArrayUtils::addAll));
    return new FieldTests(field, keys + other.keys, keysByState, keysByCycle, pValues);
  }

  /**
   * A family of tests for each question, with what the question is about. The states of a field
   * share its part of the error rate.
   */
  Stream<Map.Entry<String, QValues.Family>> families() {
    return pValues.entrySet().stream()
        .map(some -> Map.entry(some.getKey().about, family(some.getKey(), some.getValue())));
  }

  private QValues.Family family(Question question, double[] found) {
    double weight = question.about.equals(Cycle.Unit.YEAR.name()) ? WEIGHT_OF_YEAR : 1;
    int tests = keysByState.getOrDefault(question.state, 0);
    return new QValues.Family(question.familyIn(field), found, tests, weight / keysByState.size());
  }

  /** The weight of all that was tried. All rules count as one test, and so do all other periods. */
  double tried(boolean anyPeriod) {
    return keysByCycle.size()
        + (anyPeriod ? 1 : 0)
        + (keysByCycle.containsKey(Cycle.MONTH) ? 1 : 0)
        + (keysByCycle.containsKey(Cycle.YEAR) ? WEIGHT_OF_YEAR - 1 : 0);
  }
}
