package io.stpm.findings;

import static io.stpm.findings.SelectionParameters.AFTER_SAME_CYCLE;
import static io.stpm.findings.SelectionParameters.AFTER_SAME_THING;
import static io.stpm.findings.SelectionParameters.FEW_KEYS;
import static io.stpm.findings.SelectionParameters.LARGE_FOR_A_FEW;
import static io.stpm.findings.SelectionParameters.MOST_RANKED;
import static io.stpm.findings.SelectionParameters.ROW_INSIDE;
import static java.util.Objects.requireNonNull;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.mining.search.Involved;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.series.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Makes findings of seasons, and ranks them by how much of their series they explain. */
record SeasonGroups(Map<String, FieldTests> fields, RedundantSeries redundant) {
  /**
   * The findings of the seasons that are asked about: the claims, and then the seasons that fall
   * short where their field and cycle have no claim. One task sees all the seasons, and sends the
   * driver only the rows.
   */
  static List<SeasonFinding> of(Survey survey, RedundantSeries redundant, Involved involved) {
    Shared<Map<String, FieldTests>> fields = survey.byField();
    JavaRDD<TestedSeason> seen = survey.seasons().filter(one -> one.q() < 1);
    JavaRDD<TestedSeason> asked = seen.filter(one -> involved.wantsSeries(one.subject().series()));
    JavaRDD<TestedSeason> together = asked.coalesce(1);
    return Parcels.collect(
        together.mapPartitions(all -> new SeasonGroups(fields.value(), redundant).rows(all)));
  }

  private Iterator<SeasonFinding> rows(Iterator<TestedSeason> seasons) {
    Comparator<TestedSeason> byName = Comparator.comparing(TestedSeason::subject, Subject.BY_NAME);
    List<TestedSeason> all = Lazily.stream(seasons).sorted(byName).toList();
    List<TestedSeason> doubtful =
        Groups.by(all, one -> List.of(one.subject().field(), one.cycle().unit())).stream()
            .filter(alike -> alike.stream().noneMatch(TestedSeason::isClaim))
            .flatMap(List::stream)
            .toList();
    Stream<SeasonFinding> claims = of(all.stream().filter(TestedSeason::isClaim).toList()).stream();
    return Stream.concat(claims, of(doubtful).stream().filter(one -> !one.secondary())).iterator();
  }

  /**
   * The findings of these seasons, the most worth telling first. Seasons that add nothing are left
   * to the table of seasons.
   */
  List<SeasonFinding> of(List<TestedSeason> seasons) {
    List<List<TestedSeason>> rows =
        SharedRows.of(seasons, redundant).stream()
            .map(row -> Map.entry(row, worth(row)))
            .sorted(Comparator.comparingDouble(row -> -row.getValue()))
            .limit(MOST_RANKED)
            .map(Map.Entry::getKey)
            .toList();
    IdentityHashMap<List<TestedSeason>, List<TestedSeason>> opposites = new IdentityHashMap<>();
    List<SeasonFinding> left = new ArrayList<>();
    List<Double> worths = new ArrayList<>();
    List<List<TestedSeason>> earlier = new ArrayList<>();
    for (List<TestedSeason> row : rows) {
      boolean repeats = earlier.stream().anyMatch(other -> repeats(row, other));
      // Rows come by worth, so of a peak and its trough the second is the mirror.
      boolean mirror = opposites.containsKey(row);
      TestedSeason lead = row.get(0);
      boolean small = lead.effect().size().explained() < LARGE_FOR_A_FEW;
      Consistency consistency = lead.effect().consistency();
      boolean longGone = consistency.absent() > consistency.held();
      if (longGone || (isStray(row) && (repeats || mirror || small))) {
        continue;
      }
      earlier.add(row);
      boolean secondary = mirror || repeats;
      for (List<TestedSeason> other : rows) {
        if (!secondary && !opposites.containsKey(other) && areOpposite(row, other)) {
          opposites.put(row, other);
          opposites.put(other, row);
          break;
        }
      }
      TestedSeason opposite = opposites.containsKey(row) ? opposites.get(row).get(0) : null;
      List<Subject> members = row.stream().map(TestedSeason::subject).toList();
      List<String> differing = differing(row, rows);
      left.add(
          new SeasonFinding(
              lead, members, SizeRange.of(row), keysTried(lead), differing, opposite, secondary));
      worths.add(worth(row));
    }
    return ordered(left, worths);
  }

  /**
   * How much a row is worth telling. Where a peak and a trough explain about as much, people think
   * first of the peak, unless it is all the rest of a short trough.
   */
  private double worth(List<TestedSeason> row) {
    TestedSeason lead = row.get(0);
    double keys = keys(row);
    boolean lesser = lead.time().share() / lead.time().condition().share() > 0.6;
    return lead.effect().size().explained()
        * (lesser ? 0.5 : lead.isTrough() && lead.time().share() > 0.2 ? 0.7 : 1)
        * Math.sqrt(keys / keysTried(lead))
        * Math.pow(row.size() / keys, 0.1);
  }

  /**
   * Whether a row says of one thing what a larger one has said, but for a few days or keys. Fields
   * that measure one thing, and keys, seldom agree to the day.
   */
  private boolean repeats(List<TestedSeason> row, List<TestedSeason> larger) {
    TestedSeason lead = row.get(0);
    TestedSeason other = larger.get(0);
    boolean sameKeys =
        lead.subject().key().isEmpty()
            || keys(row) < FEW_KEYS * keysTried(lead)
            || lead.subject().key().equals(other.subject().key());
    return sameKeys
        && lead.event().symbol().equals(other.event().symbol())
        && lead.cycle().isLike(other.cycle())
        && redundant.are(lead.subject().field(), other.subject().field())
        && ((lead.time() instanceof DayRule rule && other.time() instanceof Stretches season)
            ? rule.bins() >= Cycle.WEEK.length() && season.holdsAll(rule.windowsFrom(0))
            : Math.max(lead.time().shareIn(other.time()), other.time().shareIn(lead.time()))
                >= ROW_INSIDE);
  }

  /** Whether a row has a very few of many keys, which are told only for something large and new. */
  private boolean isStray(List<TestedSeason> row) {
    TestedSeason lead = row.get(0);
    return lead.time() instanceof Stretches && keys(row) < FEW_KEYS / 3 * keysTried(lead);
  }

  private static double keys(List<TestedSeason> row) {
    String field = row.get(0).subject().field();
    return (double) row.stream().filter(one -> one.subject().field().equals(field)).count();
  }

  /** Whether the second row has the other side of the cycle, for about the same series. */
  private static boolean areOpposite(List<TestedSeason> row, List<TestedSeason> other) {
    TestedSeason lead = row.get(0);
    TestedSeason otherLead = other.get(0);
    if (lead.subject().isState()
        || lead.effect().high() == otherLead.effect().high()
        || lead.time() instanceof DayRule
        || otherLead.time() instanceof DayRule
        || !lead.cycle().isLike(otherLead.cycle())
        || !lead.time().condition().equals(otherLead.time().condition())
        || Math.min(row.size(), other.size()) < 0.8 * Math.max(row.size(), other.size())) {
      return false;
    }
    Set<Subject> own = row.stream().map(TestedSeason::subject).collect(Collectors.toSet());
    long shared = other.stream().filter(one -> own.contains(one.subject())).count();
    return shared >= 0.8 * Math.max(row.size(), other.size());
  }

  /** The keys that are shown to have the same season at another time. */
  private static List<String> differing(List<TestedSeason> row, List<List<TestedSeason>> rows) {
    TestedSeason lead = row.get(0);
    if (lead.subject().key().isEmpty() || !(lead.time() instanceof Stretches)) {
      return List.of();
    }
    Map<String, Boolean> differs = new TreeMap<>();
    for (List<TestedSeason> other : rows) {
      TestedSeason first = other.get(0);
      if (first.time() instanceof Stretches
          && first.cycle().isLike(lead.cycle())
          && first.event().symbol().equals(lead.event().symbol())) {
        for (TestedSeason one : other) {
          if (one.subject().field().equals(lead.subject().field())) {
            differs.merge(
                one.subject().key(), one.time().shareIn(lead.time()) == 0, Boolean::logicalAnd);
          }
        }
      }
    }
    differs.values().removeIf(shown -> !shown);
    // Where most keys differ, none is an exception.
    return differs.size() <= row.size() / 2 ? List.copyOf(differs.keySet()) : List.of();
  }

  private int keysTried(TestedSeason lead) {
    boolean byCycle = lead.cycle().isCalendar() && lead.time() instanceof Stretches;
    FieldTests field = requireNonNull(fields.get(lead.subject().field()));
    return byCycle ? field.keysByCycle().getOrDefault(lead.cycle(), field.keys()) : field.keys();
  }

  /** Each place goes to the largest finding that is not more of the same. */
  private List<SeasonFinding> ordered(List<SeasonFinding> left, List<Double> worths) {
    List<SeasonFinding> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      int best = worths.indexOf(Collections.max(worths));
      SeasonFinding next = left.remove(best);
      worths.remove(best);
      ordered.add(next);
      boolean major = !next.secondary() && !next.isMinor();
      for (int i = 0; major && i < left.size(); i++) {
        TestedSeason lead = left.get(i).lead();
        if (lead.cycle().isLike(next.lead().cycle())) {
          boolean same = redundant.are(lead.subject().field(), next.lead().subject().field());
          worths.set(i, worths.get(i) * (same ? AFTER_SAME_THING : AFTER_SAME_CYCLE));
        }
      }
    }
    return ordered;
  }
}
