package io.stpm.findings;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.input.plan.SeriesIds;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.series.Axis;
import io.stpm.model.series.Models;
import io.stpm.model.series.SeriesValues;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Every subject's model and seasons. They stay on the executors, and the driver holds only their
 * sums by field and by cycle, from which the q-values come.
 *
 * @param claimed the cycles that have claims, the one with the most first
 */
public record Survey(
    Models<SeriesTests> models,
    JavaRDD<SeriesTests> tests,
    Shared<Map<String, FieldTests>> byField,
    Shared<QValues> qValues,
    List<Claimed> claimed) {
  /**
   * The claims of one cycle.
   *
   * @param cycle that of the largest claim, which explains this share of its series
   */
  public record Claimed(Cycle cycle, double explained, long count, Set<String> fields)
      implements Serializable {
    static Claimed of(TestedSeason claim) {
      Set<String> fields = new HashSet<>(Set.of(claim.subject().field()));
      return new Claimed(claim.cycle(), claim.effect().size().explained(), 1, fields);
    }

    Claimed plus(Claimed other) {
      fields.addAll(other.fields);
      Claimed larger = other.explained > explained ? other : this;
      return new Claimed(larger.cycle, larger.explained, count + other.count, fields);
    }
  }

  /** Makes something of a subject's tests and its claims. */
  public interface Reader<R> extends Serializable {
    R read(SeriesTests tests, List<TestedSeason> claims);
  }

  /** Fits the model of every series, and tests its seasons. */
  public static Survey of(Workspace workspace, SeriesValues series, Settings settings) {
    List<Cycle> asked = Cycles.asked(settings, series.plan().range());
    Survey own = of(workspace, Models.fit(workspace, series, settings, asked, SeriesTests::of));
    Optional<Models<SeriesTests>> lent = Borrowing.of(own.ids(), settings).lend(workspace, own);
    if (lent.isEmpty()) {
      return own;
    }
    Survey survey = of(workspace, lent.get());
    workspace.release(own.tests);
    workspace.release(own.models.fitted());
    return survey;
  }

  private static Survey of(Workspace workspace, Models<SeriesTests> models) {
    List<Cycle> asked = models.context().asked();
    // The tests are read many times, and are a small part of what a fit leaves.
    long size = models.tracks().values().plan().size();
    JavaRDD<SeriesTests> tests =
        workspace.keepMany(models.fitted().map(Models.Fitted::tests), "tests", size);
    List<Cycle> counted = asked.isEmpty() ? Cycle.CALENDAR : asked;
    JavaRDD<FieldTests> parts =
        tests.mapPartitions(own -> FieldTests.of(Lazily.stream(own).toList(), counted).iterator());
    Map<String, FieldTests> byField =
        Parcels.reduce(parts.keyBy(FieldTests::field), FieldTests::plus);
    Shared<QValues> qValues = workspace.share(QValues.ofSeasons(byField.values(), asked.isEmpty()));
    List<Claimed> claimed = claimed(seasons(tests, qValues));
    return new Survey(models, tests, workspace.share(byField), qValues, claimed);
  }

  private static List<Claimed> claimed(JavaRDD<TestedSeason> seasons) {
    JavaRDD<Claimed> claims = seasons.filter(TestedSeason::isClaim).map(Claimed::of);
    Comparator<Claimed> largestFirst =
        Comparator.comparingDouble((Claimed one) -> -one.explained)
            .thenComparingDouble(one -> -one.cycle.length());
    Collection<Claimed> all = Parcels.reduce(claims.keyBy(Claimed::cycle), Claimed::plus).values();
    List<Claimed> exact = all.stream().sorted(largestFirst).toList();
    return Groups.alike(exact, (one, other) -> one.cycle.isLike(other.cycle)).stream()
        .map(alike -> alike.stream().reduce(Claimed::plus).orElseThrow())
        .sorted(Comparator.comparingLong(one -> -one.count))
        .toList();
  }

  private static JavaRDD<TestedSeason> seasons(JavaRDD<SeriesTests> tests, Shared<QValues> q) {
    return tests.flatMap(one -> TestedSeason.of(one, q.value()).iterator());
  }

  /** Tells a subject's claims, in a task. */
  public SerializableFunction<SeriesTests, List<TestedSeason>> claimsOf() {
    Shared<QValues> q = qValues;
    return tests -> TestedSeason.claims(tests, q.value());
  }

  /** Every season that was seen, with its q-value. */
  public JavaRDD<TestedSeason> seasons() {
    return seasons(tests, qValues);
  }

  /** The seasons that are beyond chance. */
  public JavaRDD<TestedSeason> claims() {
    return seasons().filter(TestedSeason::isClaim);
  }

  public long claimCount() {
    return claimed.stream().mapToLong(Claimed::count).sum();
  }

  /** Reads every subject where it lies, and collects the answers, which must be small. */
  public <R> List<R> collect(Reader<Stream<R>> reader) {
    SerializableFunction<SeriesTests, List<TestedSeason>> claims = claimsOf();
    return Parcels.collect(tests.flatMap(one -> reader.read(one, claims.apply(one)).iterator()));
  }

  /** Sums a count over the fields. */
  public long count(ToIntFunction<FieldTests> ofField) {
    return byField.value().values().stream().mapToLong(ofField::applyAsInt).sum();
  }

  /** How many series have a model of their numbers, and not of their states. */
  public long numericSeries() {
    return count(field -> field.keysByState().getOrDefault("", 0));
  }

  SeriesIds ids() {
    return models.tracks().values().plan().series();
  }

  public Axis axis() {
    return models.tracks().axis().value();
  }

  /** The cycles that the user has named. */
  public List<Cycle> asked() {
    return models.context().asked();
  }

  /** The cycles that are claimed, the commonest first. */
  public List<Cycle> cycles() {
    return claimed.stream().map(Claimed::cycle).toList();
  }

  /** The fields with a claim of the cycle that a search's patterns are tested for. */
  public Set<String> fieldsWithCycleOf(SeasonRules rules) {
    Optional<Cycle> cycle = Cycles.forPatterns(rules, this);
    return fieldsWith(one -> cycle.filter(one::isLike).isPresent());
  }

  /** The fields with a claim of a cycle that passes a test. */
  Set<String> fieldsWith(Predicate<Cycle> wanted) {
    Stream<Claimed> some = claimed.stream().filter(one -> wanted.test(one.cycle));
    return some.flatMap(one -> one.fields.stream()).collect(Collectors.toSet());
  }
}
