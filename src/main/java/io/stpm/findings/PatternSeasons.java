package io.stpm.findings;

import static io.stpm.findings.PatternParameters.MOST_DETAILED;
import static io.stpm.findings.PatternParameters.TIMING_YOUDEN;

import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.PatternFinding.Occurring;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.fit.ModelFit;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import org.jspecify.annotations.Nullable;

/**
 * Tests patterns for a season, on the executors. A pattern that has passed the shift test needs
 * only a {@link RateSeason}. The order of a timing is fitted and tested as one more series of 0 and
 * 1, since nothing else vouches for it.
 *
 * @param run the axis of the run's ticks
 */
record PatternSeasons(Workspace workspace, Patterns mined, Cycle cycle, Shared<Axis> run) {
  /**
   * The season of one pattern.
   *
   * @param index the pattern's place among those that were tested
   * @param occurring its charts; null but for the first few keys of a shape
   */
  record Seasonal(int index, SeasonalEffect effect, @Nullable Occurring occurring)
      implements Serializable {}

  /**
   * What the executors need to test the patterns.
   *
   * @param detailed for each pattern, whether its charts are wanted
   */
  record Task(
      ScopedPatterns patterns, boolean[] detailed, boolean ofOrder, Cycle cycle, Axis granules)
      implements Serializable {
    Optional<Seasonal> test(int index, PatternSupport support, Axis run) {
      Signal overall = support.overall(granules);
      Optional<SeasonalEffect> season =
          ofOrder ? seasonOfOrder(support) : RateSeason.of(overall, cycle);
      Occurring charts =
          season.isPresent() && detailed[index]
              ? new Occurring(Course.of(overall, run), HeatMap.of(overall, cycle), support.latest())
              : null;
      return season.map(effect -> new Seasonal(index, effect, charts));
    }

    private Optional<SeasonalEffect> seasonOfOrder(PatternSupport support) {
      return SeasonReader.read(ModelFit.ofCycle(support.givenItsEvents(granules), cycle), true)
          .stream()
          .filter(SeasonalEffect::high)
          .findFirst()
          .filter(season -> season.size().youden() >= TIMING_YOUDEN);
    }
  }

  private Axis granules() {
    return Axis.ofGranules(mined.timeline(), cycle.length() / mined.timeline().granuleLength());
  }

  /** The granules whose middles lie within a usual time. */
  IntPredicate granulesOf(Stretches time) {
    Axis granules = granules();
    boolean[] inside = time.inside();
    return granule -> inside[time.phases().binAt(granules.timeOf(granule))];
  }

  /**
   * The seasons of those patterns that have one.
   *
   * @param shapes for each shape, its pattern in each key, the likeliest first
   * @param ofOrder whether only the granules count that hold all of a pattern's events
   */
  Map<Pattern, Seasonal> of(List<List<Screened>> shapes, boolean ofOrder) {
    List<Pattern> all = shapes.stream().flatMap(List::stream).map(Screened::pattern).toList();
    if (all.isEmpty()) {
      return Map.of();
    }
    boolean[] detailed = new boolean[all.size()];
    for (int shape = 0, first = 0; shape < shapes.size(); first += shapes.get(shape++).size()) {
      Arrays.fill(detailed, first, first + Math.min(MOST_DETAILED, shapes.get(shape).size()), true);
    }
    ScopedPatterns scoped = ScopedPatterns.of(all, mined.catalog());
    Shared<Task> task = workspace.share(new Task(scoped, detailed, ofOrder, cycle, granules()));
    SearchSpec search = mined.search();
    Shared<Axis> axis = run;
    PairFlatMapFunction<Sequences, Integer, PatternSupport> count =
        piece -> PatternSupport.in(piece, task.value(), search);
    JavaRDD<Seasonal> found =
        ScopedPatterns.merged(workspace, mined.database(), count, PatternSupport::merge)
            .mapValues(one -> search.alwaysObserved() ? one.overAll(task.value().granules) : one)
            .flatMap(
                one -> task.value().test(one._1(), one._2(), axis.value()).stream().iterator());
    return Parcels.collect(found).stream()
        .collect(Collectors.toMap(one -> all.get(one.index), one -> one));
  }
}
