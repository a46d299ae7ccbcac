package io.stpm.findings;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.analysis.Patterns;
import io.stpm.calendar.Cycle;
import io.stpm.findings.select.Course;
import io.stpm.findings.select.Finding;
import io.stpm.findings.select.HeatMap;
import io.stpm.findings.select.Occurring;
import io.stpm.findings.select.PatternFinding;
import io.stpm.findings.select.RedundantSeries;
import io.stpm.findings.test.ClaimParameters;
import io.stpm.findings.test.SeasonReader;
import io.stpm.findings.test.SeasonalEffect;
import io.stpm.kernel.SearchSpec;
import io.stpm.model.Pattern;
import io.stpm.model.Relation;
import io.stpm.model.SeasonalPattern;
import io.stpm.seasonal.ModelFit;
import io.stpm.seasonal.Signal;
import io.stpm.series.track.Axis;
import io.stpm.spark.ByKey;
import io.stpm.spark.Merge;
import io.stpm.spark.Workspace;
import io.stpm.util.Groups;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.broadcast.Broadcast;

/** Tests the few patterns of a search that could be findings, as one more series each. */
final class PatternTests {
  private static final int MOST_TESTED = 16;

  /** Otherwise the strongest series would fill the list with every partner it has. */
  private static final int MOST_OF_A_FAMILY = 4;

  /** What a further event must add to a pattern's strength to be worth reading. */
  private static final double LEAST_GAIN = 0.05;

  private static final double LEAST_YOUDEN = 0.3;

  /** A pattern that has a usual time. */
  @DefaultSerializer(RecordSerializer.class)
  record Tested(int index, SeasonalEffect effect, Occurring occurring) implements Serializable {}

  /** The patterns to test; those from an index on are tested for their timing. */
  @DefaultSerializer(RecordSerializer.class)
  record Task(List<SeasonalPattern> patterns, int firstTimed, Cycle cycle, Axis granules)
      implements Serializable {
    Optional<Tested> test(int index, PatternSupport support, Axis run) {
      Signal overall = support.overall(granules);
      Signal judged = index < firstTimed ? overall : support.givenItsEvents(granules);
      return SeasonReader.read(ModelFit.ofCycle(judged, cycle), true).stream()
          .filter(SeasonalEffect::high)
          .findFirst()
          .map(
              effect ->
                  new Tested(
                      index,
                      effect,
                      new Occurring(
                          Course.of(overall, run),
                          HeatMap.of(overall, cycle),
                          requireNonNull(support.example()))));
    }
  }

  private final Workspace workspace;
  private final Patterns mined;
  private final Cycle cycle;
  private final PatternScreen screen;
  private final Shortlist shortlist;

  PatternTests(
      Workspace workspace, Patterns mined, Survey survey, RedundantSeries redundant, Cycle cycle) {
    this.workspace = workspace;
    this.mined = mined;
    this.cycle = cycle;
    screen = PatternScreen.of(mined, survey, redundant, cycle);
    Broadcast<PatternScreen> shared = workspace.broadcast(screen);
    shortlist =
        Merge.all(
            mined.reported(),
            part -> Shortlist.of(part, shared.value()),
            (one, other) -> one.merge(other, shared.value()));
  }

  /** The findings of this search, one of so many, the strongest first. */
  List<PatternFinding> findings(Broadcast<Axis> run, int searches) {
    List<SeasonalPattern> together = varied(shortlist.together(), 1);
    List<SeasonalPattern> all =
        Stream.concat(together.stream(), varied(shortlist.timed(), 2).stream()).toList();
    List<Tested> tested = all.isEmpty() ? List.of() : test(all, together.size(), run);
    Map<Pattern, SeasonalPattern> whole =
        withAllSeasons(tested.stream().map(one -> all.get(one.index)).toList());
    List<PatternFinding> findings = new ArrayList<>();
    for (Tested one : tested) {
      SeasonalPattern found = whole.getOrDefault(all.get(one.index).pattern(), all.get(one.index));
      boolean timed = one.index >= together.size();

      // Any of the patterns could have had a timing, but only a few have series with the cycle.
      double tried = timed ? possible(found.pattern().length()) : shortlist.together().size();
      double q =
          Math.min(1, one.effect.pValue() * tried * searches / ClaimParameters.BUDGET.patterns());
      if (one.effect.size().youden() >= LEAST_YOUDEN) {
        findings.add(
            new PatternFinding(
                timed ? Finding.Kind.TIMING : Finding.Kind.PATTERN,
                mined,
                found,
                one.effect,
                one.occurring,
                q));
      }
    }
    // Of two orders of the same events, the rarer is the news, and the other is the rest of the
    // cycle.
    return Groups.by(
            findings,
            finding -> List.of(finding.mayBeChance(), screen.eventsOf(finding.found().pattern())))
        .stream()
        .map(
            orders ->
                Collections.min(
                    orders, Comparator.comparingDouble(order -> order.effect().time().share())))
        .toList();
  }

  /** Up to so many patterns for each combination of series. */
  private List<SeasonalPattern> varied(List<SeasonalPattern> strongestFirst, int mostAlike) {
    Map<Integer, Integer> uses = new HashMap<>();
    Map<Set<Integer>, Integer> told = new HashMap<>();
    List<SeasonalPattern> chosen = new ArrayList<>();
    for (SeasonalPattern found : strongestFirst) {
      Set<Integer> families = screen.familiesOf(found.pattern());
      if (chosen.size() < MOST_TESTED
          && families.stream().allMatch(family -> uses.getOrDefault(family, 0) < MOST_OF_A_FAMILY)
          && !restates(found, strongestFirst)
          && told.merge(families, 1, Integer::sum) <= mostAlike) {
        chosen.add(found);
        families.forEach(family -> uses.merge(family, 1, Integer::sum));
      }
    }
    return chosen;
  }

  private boolean restates(SeasonalPattern found, List<SeasonalPattern> others) {
    List<Integer> events = screen.eventsOf(found.pattern());
    return others.stream()
        .anyMatch(
            other ->
                other.pattern().length() < found.pattern().length()
                    && other.strength() > found.strength() - LEAST_GAIN
                    && events.containsAll(screen.eventsOf(other.pattern())));
  }

  private List<Tested> test(List<SeasonalPattern> patterns, int firstTimed, Broadcast<Axis> run) {
    Broadcast<Task> task =
        workspace.broadcast(
            new Task(
                patterns,
                firstTimed,
                cycle,
                Axis.ofGranules(
                    mined.timeline(), cycle.length() / Cycles.granule(mined.timeline()))));
    SearchSpec search = mined.search();
    JavaPairRDD<Integer, PatternSupport> parts =
        mined
            .database()
            .pieces()
            .flatMapToPair(
                piece ->
                    PatternSupport.in(piece, task.value().patterns, search, task.value().granules));
    JavaPairRDD<Integer, PatternSupport> whole =
        mined.database().hasWholeScopes()
            ? parts
            : ByKey.reduce(
                parts,
                PatternSupport::merge,
                workspace.partitions((long) patterns.size() * search.granules()));
    return whole
        .mapValues(
            support -> search.alwaysObserved() ? support.overAll(task.value().granules) : support)
        .flatMap(one -> task.value().test(one._1(), one._2(), run.value()).stream().iterator())
        .collect()
        .stream()
        .sorted(Comparator.comparingInt(Tested::index))
        .toList();
  }

  /** About how many patterns of a length there could have been, times the lengths searched. */
  private double possible(int length) {
    double orders = Math.pow(Relation.values().length, Pattern.pairs(length));
    return mined.catalog().scopes().stream()
            .mapToDouble(scope -> Math.pow(scope.events(), length) * orders)
            .sum()
        * (mined.found().levels().size() - 1);
  }

  /** Fetches those patterns anew that the shortlist may have abridged. */
  private Map<Pattern, SeasonalPattern> withAllSeasons(List<SeasonalPattern> chosen) {
    Set<Pattern> abridged =
        chosen.stream()
            .filter(found -> found.seasons().size() == Shortlist.MOST_SEASONS)
            .map(SeasonalPattern::pattern)
            .collect(Collectors.toUnmodifiableSet());
    return abridged.isEmpty()
        ? Map.of()
        : mined.reported().filter(found -> abridged.contains(found.pattern())).collect().stream()
            .collect(Collectors.toMap(SeasonalPattern::pattern, found -> found));
  }
}
