package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.PATTERNS_BUDGET;
import static io.stpm.findings.ClaimParameters.TIMINGS_BUDGET;
import static io.stpm.findings.PatternParameters.MOST_TOLD;

import io.stpm.core.spark.Workspace;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.Cycle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The patterns and timings that a run tells: of those with two things in common, only the longest.
 */
record PatternFindings(Workspace workspace, Survey survey, RedundantSeries redundant) {
  /**
   * The findings of a run's searches. If one search is of spells, only that is asked for patterns.
   */
  List<PatternFinding> of(List<Patterns> searches, Consumer<String> notes) {
    boolean hasSpells = searches.stream().anyMatch(Patterns::ofSpells);
    int others = searches.size() - (hasSpells ? 1 : 0);
    List<PatternFinding> all = new ArrayList<>();
    for (Patterns mined : searches) {
      Optional<Cycle> cycle = Cycles.forPatterns(mined.rules(), survey);
      if (cycle.isPresent()
          && mined.found().rounds().stream().skip(1).anyMatch(round -> round.patterns() > 0)) {
        SearchFindings own = new SearchFindings(workspace, mined, survey, redundant, cycle.get());
        if (mined.ofSpells() || !hasSpells) {
          all.addAll(own.patterns(PATTERNS_BUDGET / (hasSpells ? 1 : others), notes));
        }
        if (!mined.ofSpells()) {
          all.addAll(own.timings(TIMINGS_BUDGET / others));
        }
      }
    }
    return Scenes.addedTo(once(all), survey.models());
  }

  private List<PatternFinding> once(List<PatternFinding> all) {
    List<PatternFinding> told = new ArrayList<>();
    // A further event adds to a pattern, but only blurs a timing.
    Comparator<PatternFinding> order =
        Comparator.comparing(PatternFinding::mayBeChance)
            .thenComparing(PatternFinding::kind)
            .thenComparingInt(one -> one.events().size() * (one.excess().isPresent() ? -1 : 1))
            .thenComparingDouble(one -> -one.worth());
    for (PatternFinding one : all.stream().filter(some -> some.q() < 1).sorted(order).toList()) {
      Set<String> things = one.things(redundant);
      if (told.stream().noneMatch(other -> RedundantSeries.overlap(things, other.things(redundant)))
          && told.stream().filter(other -> other.kind() == one.kind()).count() < MOST_TOLD) {
        told.add(one);
      }
    }
    return told;
  }
}
