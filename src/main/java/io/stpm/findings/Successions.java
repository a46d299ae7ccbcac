package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALPHA;
import static io.stpm.findings.ClaimParameters.SUCCESSIONS_BUDGET;
import static io.stpm.findings.PatternParameters.FEWEST_YEARS;
import static io.stpm.findings.PatternParameters.IN_ONE_STRETCH;
import static io.stpm.findings.PatternParameters.LEAST_LEAD_DAYS;
import static io.stpm.findings.PatternParameters.LONGEST_SEASON;
import static io.stpm.findings.PatternParameters.MOST_BY_CALENDAR;
import static io.stpm.findings.PatternParameters.MOST_SEASONS;
import static io.stpm.findings.PatternParameters.MOST_SUCCESSION_KEYS;
import static io.stpm.findings.PatternParameters.MOST_TOLD;

import io.stpm.core.Groups;
import io.stpm.core.Spread;
import io.stpm.core.spark.Parcels;
import io.stpm.core.values.Event;
import io.stpm.mining.pattern.Relation;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.series.Models;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.DetrendedCorrelation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * The successions that a run tells: those whose seasons come early or late together and, for series
 * that the user asks about, the steadiest that end in them.
 */
final class Successions {
  /** A claimed season, for the task that holds its series. */
  record Wanted(int season, Subject subject, Stretches time, boolean high)
      implements Serializable {}

  private Successions() {}

  /** The successions of a run. If some events are asked about, every succession has one of them. */
  static List<SuccessionFinding> of(
      Survey survey, RedundantSeries redundant, Optional<Predicate<Event>> asked) {
    double years = survey.axis().hasClock() ? survey.axis().span() / Cycle.YEAR.length() : 0;
    if (years < (asked.isPresent() ? FEWEST_YEARS : DetrendedCorrelation.FEWEST)) {
      return List.of();
    }
    List<List<TestedSeason>> keys = seasonsOfKeys(survey, asked.orElse(event -> false));
    List<TestedSeason> seasons = keys.stream().flatMap(List::stream).toList();
    List<SeasonDates> dated = dates(survey.models(), seasons);
    List<Succession> all =
        Groups.by(dated, one -> seasons.get(one.season()).subject().key()).stream()
            .flatMap(dates -> SuccessionSearch.among(dates, seasons, redundant).stream())
            .filter(one -> asked.isEmpty() || one.events().stream().anyMatch(asked.get()))
            .toList();
    List<List<Succession>> shapes = Groups.by(all, Successions::shape);
    List<SuccessionFinding> told = new ArrayList<>();
    tellOnce(together(shapes, keys), redundant, MOST_TOLD, told);
    if (asked.isPresent()) {
      int most = told.size() + MOST_BY_CALENDAR;
      tellOnce(byCalendar(shapes, keys.size(), asked.get()), redundant, most, told);
    }
    return told;
  }

  /**
   * The seasons of some keys that have them in several fields: those asked about first, and then
   * the largest.
   */
  private static List<List<TestedSeason>> seasonsOfKeys(Survey survey, Predicate<Event> asked) {
    JavaRDD<TestedSeason> dated = survey.claims().filter(Successions::hasDates);
    List<Subject> subjects =
        Parcels.collect(dated.map(TestedSeason::subject)).stream().sorted(Subject.BY_NAME).toList();
    List<String> keys =
        Groups.by(subjects, Subject::key).stream()
            .filter(own -> own.stream().map(Subject::field).distinct().count() > 1)
            .map(own -> own.get(0).key())
            .toList();
    Set<String> tried = Set.copyOf(Spread.some(keys, MOST_SUCCESSION_KEYS));
    JavaRDD<TestedSeason> wanted = dated.filter(one -> tried.contains(one.subject().key()));
    List<TestedSeason> seasons = tried.isEmpty() ? List.of() : Parcels.collect(wanted);
    Comparator<TestedSeason> byName = Comparator.comparing(TestedSeason::subject, Subject.BY_NAME);
    Comparator<TestedSeason> askedFirst = Comparator.comparing(one -> !asked.test(one.event()));
    Comparator<TestedSeason> order = askedFirst.thenComparing(TestedSeason.LARGEST_FIRST);
    return Groups.by(seasons.stream().sorted(byName).toList(), one -> one.subject().key()).stream()
        .map(own -> own.stream().sorted(order).limit(MOST_SEASONS).toList())
        .toList();
  }

  private static boolean hasDates(TestedSeason season) {
    return season.cycle().equals(Cycle.YEAR)
        && season.time() instanceof Stretches time
        && time.shareOfCycle() <= LONGEST_SEASON
        && time.longestShare() >= IN_ONE_STRETCH * time.shareOfCycle()
        && !season.effect().consistency().hasStopped()
        && !season.subject().restatesCalendar();
  }

  private static List<SeasonDates> dates(Models<?> models, List<TestedSeason> seasons) {
    List<Wanted> wanted = new ArrayList<>();
    for (TestedSeason one : seasons) {
      wanted.add(
          new Wanted(wanted.size(), one.subject(), (Stretches) one.time(), one.effect().high()));
    }
    Set<String> series =
        wanted.stream().map(one -> one.subject.series()).collect(Collectors.toSet());
    Models.Reader<List<SeasonDates>> reader =
        (subject, model, left) ->
            wanted.stream()
                .filter(one -> one.subject.equals(subject))
                .map(one -> SeasonDates.of(one.season, one.time, one.high, model, left.amounts()))
                .toList();
    JavaRDD<SeasonDates> read = models.read(series, reader).flatMap(List::iterator);
    List<SeasonDates> dates = wanted.isEmpty() ? List.of() : read.collect();
    return dates.stream().sorted(Comparator.comparingInt(SeasonDates::season)).toList();
  }

  /** What keys must have in common to share a row. */
  private static String shape(Succession one) {
    return one.seasons().stream()
            .map(season -> season.subject().field() + '\0' + season.event().symbol())
            .toList()
        + one.pattern().toString();
  }

  /** The successions whose seasons come early or late together, the longest first. */
  private static List<SuccessionFinding> together(
      List<List<Succession>> shapes, List<List<TestedSeason>> keys) {
    int widest = keys.stream().mapToInt(List::size).max().orElse(0);
    List<QValues.Family> families = new ArrayList<>();
    for (List<Succession> own : shapes) {
      double[] pValues = own.stream().mapToDouble(Succession::pValue).toArray();
      families.add(new QValues.Family(shape(own.get(0)), pValues, keys.size(), 1));
    }
    // Three follow from their two pairs, so only pairs count as tried; about half are near enough.
    QValues qValues = QValues.of(families, widest * (widest - 1) / 2.0, SUCCESSIONS_BUDGET);
    ToDoubleFunction<Succession> q =
        one -> Math.max(qOfSeasons(one), qValues.of(shape(one), one.pValue()));
    return rows(shapes, one -> q.applyAsDouble(one) <= ALPHA, Succession::pValue)
        .map(own -> new SuccessionFinding(own, keys.size(), true, q.applyAsDouble(own.get(0))))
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
