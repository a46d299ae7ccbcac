package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALPHA;
import static io.stpm.findings.ClaimParameters.SUCCESSIONS_BUDGET;
import static io.stpm.findings.PatternParameters.FEWEST_YEARS;
import static io.stpm.findings.PatternParameters.IN_ONE_STRETCH;
import static io.stpm.findings.PatternParameters.LEAST_LEAD_DAYS;
import static io.stpm.findings.PatternParameters.LONGEST_SEASON;
import static io.stpm.findings.PatternParameters.MOST_BY_CALENDAR;
import static io.stpm.findings.PatternParameters.MOST_SEASONS;
import static io.stpm.findings.PatternParameters.MOST_TOLD;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.Event;
import io.stpm.mining.pattern.Relation;
import io.stpm.mining.search.Involved;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.series.Models.Modelled;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.DetrendedCorrelation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;

/**
 * The successions that a run tells: those whose seasons come early or late together and, for series
 * that the user asks about, the steadiest that end in them.
 */
final class Successions {

  /**
   * What some keys have found.
   *
   * @param keys the number of keys that have seasons in several fields
   * @param widest the most seasons that one of them has
   */
  record Found(List<Succession> all, int keys, int widest) implements Serializable {
    static Found of(List<SeasonDates> ofKey, RedundantSeries redundant, Involved involved) {
      Comparator<TestedSeason> order =
          Comparator.comparing((TestedSeason one) -> !involved.wants(one.event()))
              .thenComparing(TestedSeason.LARGEST_FIRST)
              .thenComparing(TestedSeason::subject, Subject.BY_NAME);
      List<SeasonDates> dates =
          ofKey.stream()
              .sorted(Comparator.comparing(SeasonDates::season, order))
              .limit(MOST_SEASONS)
              .toList();
      if (Groups.by(dates, one -> one.season().subject().field()).size() < 2) {
        return new Found(List.of(), 0, 0);
      }
      List<Succession> found = SuccessionSearch.among(dates, redundant);
      Predicate<Succession> asked = one -> one.events().stream().anyMatch(involved::wants);
      Predicate<Succession> wanted = involved.isAsked() ? asked : one -> one.pValue() <= ALPHA;
      return new Found(found.stream().filter(wanted).toList(), 1, dates.size());
    }

    Found plus(Found other) {
      List<Succession> both = Stream.concat(all.stream(), other.all.stream()).toList();
      return new Found(both, keys + other.keys, Math.max(widest, other.widest));
    }
  }

  private Successions() {}

  /** The successions of a run. If some events are asked about, every succession has one of them. */
  static List<SuccessionFinding> of(
      Workspace workspace, Survey survey, RedundantSeries redundant, Involved involved) {
    double years = survey.axis().hasClock() ? survey.axis().span() / Cycle.YEAR.length() : 0;
    boolean several =
        survey.claimed().stream()
            .anyMatch(one -> one.cycle().equals(Cycle.YEAR) && one.fields().size() > 1);
    if (!several || years < (involved.isAsked() ? FEWEST_YEARS : DetrendedCorrelation.FEWEST)) {
      return List.of();
    }
    Shared<RedundantSeries> twins = workspace.share(redundant);
    Shared<Involved> asked = workspace.share(involved);

    int tasks = workspace.partitions(survey.claimCount() * survey.axis().times().length);
    JavaRDD<Found> byKey =
        ByKey.groups(dates(survey), one -> one.season().subject().key(), tasks)
            .map(own -> Found.of(own, twins.value(), asked.value()));
    Found none = new Found(List.of(), 0, 0);
    Found found =
        Parcels.summarize(
            byKey, some -> Lazily.stream(some).reduce(none, Found::plus), Found::plus);
    List<Succession> all =
        found.all.stream().sorted(Comparator.comparing(Succession::key)).toList();
    List<List<Succession>> shapes = Groups.by(all, Successions::shape);
    List<SuccessionFinding> told = new ArrayList<>();
    tellOnce(together(shapes, found.keys, found.widest), redundant, MOST_TOLD, told);
    if (involved.isAsked()) {
      int most = told.size() + MOST_BY_CALENDAR;
      tellOnce(byCalendar(shapes, found.keys, involved::wants), redundant, most, told);
    }
    return told;
  }

  /** Every claimed season that has a start and an end in the year, where its series lies. */
  private static JavaRDD<SeasonDates> dates(Survey survey) {
    Shared<QValues> q = survey.qValues();
    FlatMapFunction<Modelled<SeriesTests>, SeasonDates> dates =
        own ->
            TestedSeason.claims(own.tests(), q.value()).stream()
                .filter(Successions::hasDates)
                .map(one -> SeasonDates.of(one, own.model(), own.amounts()))
                .iterator();
    return survey.models().beside(id -> true).flatMap(dates);
  }

  private static boolean hasDates(TestedSeason season) {
    return season.cycle().equals(Cycle.YEAR)
        && season.time() instanceof Stretches time
        && time.shareOfCycle() <= LONGEST_SEASON
        && time.longestShare() >= IN_ONE_STRETCH * time.shareOfCycle()
        && !season.effect().consistency().hasStopped()
        && !season.subject().restatesCalendar();
  }

  /** What keys must have in common to share a row. */
  private static String shape(Succession one) {
    Function<TestedSeason, String> role =
        season -> season.subject().field() + '\0' + season.event().symbol();
    return one.seasons().stream().map(role).toList() + one.pattern().toString();
  }

  /** The successions whose seasons come early or late together, the longest first. */
  private static List<SuccessionFinding> together(
      List<List<Succession>> shapes, int keys, int widest) {
    List<QValues.Family> families = new ArrayList<>();
    for (List<Succession> own : shapes) {
      double[] pValues = own.stream().mapToDouble(Succession::pValue).toArray();
      families.add(new QValues.Family(shape(own.get(0)), pValues, keys, 1));
    }
    // Three follow from their two pairs, so only pairs count as tried; about half are near enough.
    QValues qValues = QValues.of(families, widest * (widest - 1) / 2.0, SUCCESSIONS_BUDGET);
    ToDoubleFunction<Succession> q =
        one -> Math.max(qOfSeasons(one), qValues.of(shape(one), one.pValue()));
    return rows(shapes, one -> q.applyAsDouble(one) <= ALPHA, Succession::pValue)
        .map(own -> new SuccessionFinding(own, keys, true, q.applyAsDouble(own.get(0))))
        .sorted(
            Comparator.comparingInt((SuccessionFinding one) -> -one.events().size())
                .thenComparingInt(one -> -one.members().size())
                .thenComparingDouble(one -> one.lead().pValue()))
        .toList();
  }

  /** The pairs that end in a series that is asked about, the steadiest first. */
  private static List<SuccessionFinding> byCalendar(
      List<List<Succession>> shapes, int keys, Predicate<Event> asked) {
    Predicate<Succession> wanted =
        one -> one.seasons().size() == 2 && asked.test(one.events().get(1));
    return rows(shapes, wanted, one -> -steadiness(one))
        .map(own -> new SuccessionFinding(own, keys, false, 1))
        // People ask what comes before a peak, and seldom what comes before a lull. A season that
        // is still on then is the likelier cause.
        .sorted(
            Comparator.comparing((SuccessionFinding one) -> one.lead().seasons().get(1).isTrough())
                .thenComparing(
                    one -> one.lead().pattern().relation(0, 1) == Relation.FOLLOWED_BY.code())
                .thenComparingDouble(one -> -one.members().size() * steadiness(one.lead())))
        .toList();
  }

  /**
   * A succession's score, which is high if the order always holds, the time between them varies
   * little, and both seasons are large.
   */
  private static double steadiness(Succession one) {
    Stream<Double> shares = one.seasons().stream().map(own -> own.effect().size().explained());
    double size = shares.reduce(1.0, (product, share) -> product * share);
    return (double) one.held() / one.seen() / (one.spread() + LEAST_LEAD_DAYS) * size;
  }

  private static double qOfSeasons(Succession one) {
    return one.seasons().stream().mapToDouble(TestedSeason::q).max().orElseThrow();
  }

  /**
   * The row of each shape: its wanted succession of least rank, and those that its time is true of.
   */
  private static Stream<List<Succession>> rows(
      List<List<Succession>> shapes,
      Predicate<Succession> wanted,
      ToDoubleFunction<Succession> rank) {
    return shapes.stream()
        .map(own -> own.stream().filter(wanted).sorted(Comparator.comparingDouble(rank)).toList())
        .map(Successions::sharing)
        .filter(own -> !own.isEmpty());
  }

  private static List<Succession> sharing(List<Succession> keys) {
    return keys.stream().filter(one -> SharedRows.tells(keys.get(0).time(), one.time())).toList();
  }

  /** Adds the successions that have no two things in common with one that is told. */
  private static void tellOnce(
      List<SuccessionFinding> best, RedundantSeries alike, int most, List<SuccessionFinding> told) {
    for (SuccessionFinding one : best) {
      Set<String> own = one.things(alike);
      Stream<Set<String>> others = told.stream().map(other -> other.things(alike));
      if (told.size() < most && others.noneMatch(other -> RedundantSeries.overlap(own, other))) {
        told.add(one);
      }
    }
  }
}
