package io.stpm.findings.pattern;

import static io.stpm.findings.pattern.PatternParameters.FEWEST_YEARS;
import static io.stpm.findings.pattern.PatternParameters.IN_ONE_STRETCH;
import static io.stpm.findings.pattern.PatternParameters.LEAST_LEAD_DAYS;
import static io.stpm.findings.pattern.PatternParameters.LONGEST_SEASON;
import static io.stpm.findings.pattern.PatternParameters.MOST_BY_CALENDAR;
import static io.stpm.findings.pattern.PatternParameters.MOST_SEASONS;
import static io.stpm.findings.pattern.PatternParameters.MOST_SUCCESSION_KEYS;
import static io.stpm.findings.pattern.PatternParameters.MOST_TOLD;
import static io.stpm.findings.season.ClaimParameters.ALPHA;
import static io.stpm.findings.season.ClaimParameters.SUCCESSIONS_BUDGET;

import io.stpm.core.Groups;
import io.stpm.core.Spread;
import io.stpm.core.spark.Parcels;
import io.stpm.core.values.Event;
import io.stpm.findings.season.QValues;
import io.stpm.findings.season.Survey;
import io.stpm.findings.season.TestedSeason;
import io.stpm.findings.selection.RedundantSeries;
import io.stpm.findings.selection.SharedRows;
import io.stpm.findings.selection.Succession;
import io.stpm.findings.selection.SuccessionFinding;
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
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/**
 * The successions that a run tells: those whose seasons come early or late together and, for series
 * that the user asks about, the steadiest that end in them.
 */
public final class Successions {
  /** A claimed season, for the task that holds its series. */
  record Wanted(int season, Subject subject, Stretches time, boolean high)
      implements Serializable {}

  private Successions() {}

  /** The successions of a run. If some events are asked about, every succession has one of them. */
  public static List<SuccessionFinding> of(
      Survey survey, RedundantSeries redundant, Optional<Predicate<Event>> asked) {
    double years = survey.axis().hasClock() ? survey.axis().span() / Cycle.YEAR.length() : 0;
    if (years < (asked.isPresent() ? FEWEST_YEARS : DetrendedCorrelation.FEWEST)) {
      return List.of();
    }
    List<List<TestedSeason>> keys = seasonsOfKeys(survey, asked.orElse(event -> false));
    List<TestedSeason> seasons = keys.stream().flatMap(List::stream).toList();
    List<Succession> all =
        Groups.by(dates(survey.models(), seasons), one -> seasons.get(one.season()).subject().key())
            .stream()
            .flatMap(dates -> SuccessionSearch.among(dates, seasons, redundant).stream())
            .filter(one -> asked.isEmpty() || one.events().stream().anyMatch(asked.get()))
            .toList();
    List<List<Succession>> shapes = Groups.by(all, Successions::shape);
    List<SuccessionFinding> told = new ArrayList<>();
    tellOnce(together(shapes, keys), redundant, MOST_TOLD, told);
    asked.ifPresent(
        wanted ->
            tellOnce(
                byCalendar(shapes, keys.size(), wanted),
                redundant,
                told.size() + MOST_BY_CALENDAR,
                told));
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
    List<TestedSeason> seasons =
        tried.isEmpty()
            ? List.of()
            : Parcels.collect(dated.filter(one -> tried.contains(one.subject().key())));
    return Groups.by(
            seasons.stream()
                .sorted(Comparator.comparing(TestedSeason::subject, Subject.BY_NAME))
                .toList(),
            one -> one.subject().key())
        .stream()
        .map(
            own ->
                own.stream()
                    .sorted(
                        Comparator.comparing((TestedSeason one) -> !asked.test(one.event()))
                            .thenComparing(TestedSeason.LARGEST_FIRST))
                    .limit(MOST_SEASONS)
                    .toList())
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
    List<Wanted> wanted =
        IntStream.range(0, seasons.size())
            .mapToObj(
                i ->
                    new Wanted(
                        i,
                        seasons.get(i).subject(),
                        (Stretches) seasons.get(i).time(),
                        seasons.get(i).effect().high()))
            .toList();
    return wanted.isEmpty()
        ? List.of()
        : models
            .read(
                wanted.stream().map(one -> one.subject.series()).collect(Collectors.toSet()),
                (subject, model, residuals) ->
                    wanted.stream()
                        .filter(one -> one.subject.equals(subject))
                        .map(
                            one ->
                                SeasonDates.of(
                                    one.season, one.time, one.high, model, residuals.amounts()))
                        .toList())
            .flatMap(List::iterator)
            .collect()
            .stream()
            .sorted(Comparator.comparingInt(SeasonDates::season))
            .toList();
  }

  /** What keys must have in common to share a row. */
  private static String shape(Succession one) {
    return one.seasons().stream()
            .map(season -> season.subject().field() + '\0' + season.event().symbol())
            .toList()
        + one.pattern().toString();
  }

  /** The longest first. */
  private static List<SuccessionFinding> together(
      List<List<Succession>> shapes, List<List<TestedSeason>> keys) {
    int widest = keys.stream().mapToInt(List::size).max().orElse(0);
    // Three follow from their two pairs, so only pairs count as tried; about half are near enough.
    QValues qValues =
        QValues.of(
            shapes.stream()
                .map(
                    own ->
                        new QValues.Family(
                            shape(own.get(0)),
                            own.stream().mapToDouble(Succession::pValue).toArray(),
                            keys.size(),
                            1))
                .toList(),
            widest * (widest - 1) / 2.0,
            SUCCESSIONS_BUDGET);
    ToDoubleFunction<Succession> q =
        one -> Math.max(qOfSeasons(one), qValues.of(shape(one), one.pValue()));
    return shapes.stream()
        .map(
            own ->
                sharing(
                    own.stream()
                        .filter(one -> q.applyAsDouble(one) <= ALPHA)
                        .sorted(Comparator.comparingDouble(Succession::pValue))
                        .toList()))
        .filter(own -> !own.isEmpty())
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
    return shapes.stream()
        .map(
            own ->
                sharing(
                    own.stream()
                        .filter(one -> one.seasons().size() == 2 && asked.test(one.events().get(1)))
                        .sorted(Comparator.comparingDouble(one -> -steadiness(one)))
                        .toList()))
        .filter(own -> !own.isEmpty())
        .map(own -> new SuccessionFinding(own, keys, false, qOfSeasons(own.get(0))))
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
   * High if the order always holds, the time between them varies little, and both seasons are
   * large.
   */
  private static double steadiness(Succession one) {
    return (double) one.held()
        / one.seen()
        / (one.spread() + LEAST_LEAD_DAYS)
        * one.seasons().stream()
            .mapToDouble(season -> season.effect().size().explained())
            .reduce(1, (product, share) -> product * share);
  }

  private static double qOfSeasons(Succession one) {
    return one.seasons().stream().mapToDouble(TestedSeason::q).max().orElseThrow();
  }

  /** The first, and those of which its time is true. */
  private static List<Succession> sharing(List<Succession> keys) {
    return keys.stream().filter(one -> SharedRows.tells(keys.get(0).time(), one.time())).toList();
  }

  /** Adds those that have no two things in common with one that is told. */
  private static void tellOnce(
      List<SuccessionFinding> best,
      RedundantSeries redundant,
      int most,
      List<SuccessionFinding> told) {
    for (SuccessionFinding one : best) {
      if (told.size() < most
          && told.stream()
              .noneMatch(
                  other ->
                      RedundantSeries.overlap(one.things(redundant), other.things(redundant)))) {
        told.add(one);
      }
    }
  }
}
