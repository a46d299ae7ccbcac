package io.stpm.findings.selection;

import static io.stpm.findings.selection.SelectionParameters.AFTER_SAME_CYCLE;
import static io.stpm.findings.selection.SelectionParameters.AFTER_SAME_THING;
import static io.stpm.findings.selection.SelectionParameters.FEW_KEYS;
import static io.stpm.findings.selection.SelectionParameters.LARGE_FOR_A_FEW;
import static io.stpm.findings.selection.SelectionParameters.MOST_RANKED;
import static io.stpm.findings.selection.SelectionParameters.ROW_INSIDE;

import io.stpm.findings.season.Consistency;
import io.stpm.findings.season.SeriesTests;
import io.stpm.findings.season.TestedSeason;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.series.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Makes findings of seasons, and ranks them by how much of their series they explain. */
public final class EventGroups {
  private final RedundantSeries redundant;
  private final Map<String, List<SeriesTests>> testsByField;
  private final Map<List<Object>, Integer> keysByFieldAndCycle = new HashMap<>();

  public EventGroups(List<SeriesTests> tests, RedundantSeries redundant) {
    this.redundant = redundant;
    testsByField = tests.stream().collect(Collectors.groupingBy(one -> one.subject().field()));
  }

  /**
   * The findings of these seasons, the most worth telling first. Those that add nothing are left to
   * the table of seasons.
   */
  public List<EventFinding> of(List<TestedSeason> seasons) {
    List<List<TestedSeason>> rows =
        SharedRows.of(seasons, redundant).stream()
            .map(row -> Map.entry(row, worth(row)))
            .sorted(Comparator.comparingDouble(row -> -row.getValue()))
            .limit(MOST_RANKED)
            .map(Map.Entry::getKey)
            .toList();
    IdentityHashMap<List<TestedSeason>, List<TestedSeason>> opposites = new IdentityHashMap<>();
    List<Ranked> ranked = new ArrayList<>();
    List<List<TestedSeason>> earlier = new ArrayList<>();
    for (List<TestedSeason> row : rows) {
      boolean repeats = earlier.stream().anyMatch(other -> repeats(row, other));
      // Rows come by worth, so of a peak and its trough the second is the mirror.
      boolean mirror = opposites.containsKey(row);
      if (isLongGone(row.get(0))
          || (isStray(row)
              && (repeats || mirror || row.get(0).effect().size().explained() < LARGE_FOR_A_FEW))) {
        continue;
      }
      earlier.add(row);
      if (!mirror && !repeats) {
        rows.stream()
            .filter(other -> !opposites.containsKey(other) && areOpposite(row, other))
            .findFirst()
            .ifPresent(
                other -> {
                  opposites.put(row, other);
                  opposites.put(other, row);
                });
      }
      Optional<TestedSeason> opposite =
          Optional.ofNullable(opposites.get(row)).map(other -> other.get(0));
      ranked.add(
          new Ranked(
              new EventFinding(
                  row, keysTried(row.get(0)), differing(row, rows), opposite, mirror || repeats),
              worth(row)));
    }
    return ordered(ranked);
  }

  /**
   * Of a peak and a trough that explain about as much, people think first of the peak, unless it is
   * all the rest of a short trough.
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

  /** A very few of many keys, which are told only for something large and new. */
  private boolean isStray(List<TestedSeason> row) {
    TestedSeason lead = row.get(0);
    return lead.time() instanceof Stretches && keys(row) < FEW_KEYS / 3 * keysTried(lead);
  }

  private static boolean isLongGone(TestedSeason season) {
    Consistency consistency = season.effect().consistency();
    return consistency.absent() > consistency.held();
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
    return keysByFieldAndCycle.computeIfAbsent(
        List.of(lead.subject().field(), byCycle ? lead.cycle() : ""),
        unused ->
            (int)
                testsByField.getOrDefault(lead.subject().field(), List.of()).stream()
                    .filter(one -> !byCycle || one.covered(lead.cycle()).isPresent())
                    .map(one -> one.subject().series())
                    .distinct()
                    .count());
  }

  /** Each place goes to the largest finding that is not more of the same. */
  private List<EventFinding> ordered(List<Ranked> left) {
    List<EventFinding> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      Ranked next = Collections.max(left, Comparator.comparingDouble(one -> one.worth));
      left.remove(next);
      ordered.add(next.finding);
      TestedSeason told = next.finding.lead();
      for (Ranked other :
          next.finding.secondary() || next.finding.isMinor() ? List.<Ranked>of() : left) {
        TestedSeason lead = other.finding.lead();
        if (lead.cycle().isLike(told.cycle())) {
          boolean same = redundant.are(lead.subject().field(), told.subject().field());
          other.worth *= same ? AFTER_SAME_THING : AFTER_SAME_CYCLE;
        }
      }
    }
    return ordered;
  }

  private static final class Ranked {
    final EventFinding finding;
    double worth;

    Ranked(EventFinding finding, double worth) {
      this.finding = finding;
      this.worth = worth;
    }
  }
}
