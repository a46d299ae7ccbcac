package io.stpm.findings.pattern;

import static io.stpm.findings.pattern.PatternParameters.LIMITS;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.spark.Workspace;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.findings.season.RateSeason;
import io.stpm.findings.season.SeasonReader;
import io.stpm.findings.season.SeasonalEffect;
import io.stpm.findings.selection.Candidate;
import io.stpm.findings.selection.Course;
import io.stpm.findings.selection.HeatMap;
import io.stpm.findings.selection.Occurring;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.fit.ModelFit;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Tests patterns for a season. An order is tested as one more series of 0 and 1, since nothing else
 * vouches for it.
 *
 * @param run the axis of the run's ticks
 */
record PatternSeasons(Workspace workspace, Patterns mined, Cycle cycle, Broadcast<Axis> run) {
  /**
   * A pattern that has a usual time.
   *
   * @param index among those that were tested, shape by shape
   * @param occurring null but for the first few keys of a shape
   */
  @DefaultSerializer(RecordSerializer.class)
  record Seasonal(int index, SeasonalEffect effect, @Nullable Occurring occurring)
      implements Serializable {}

  @DefaultSerializer(RecordSerializer.class)
  record Task(
      ScopedPatterns patterns, boolean[] detailed, boolean ofOrder, Cycle cycle, Axis granules)
      implements Serializable {
    Optional<Seasonal> test(int index, PatternSupport support, Axis run) {
      Signal overall = support.overall(granules);
      Optional<SeasonalEffect> season =
          ofOrder
              ? SeasonReader.read(ModelFit.ofCycle(support.givenItsEvents(granules), cycle), true)
                  .stream()
                  .filter(SeasonalEffect::high)
                  .findFirst()
              : RateSeason.of(overall, cycle);
      return season.map(
          effect ->
              new Seasonal(
                  index,
                  effect,
                  detailed[index]
                      ? new Occurring(
                          Course.of(overall, run), HeatMap.of(overall, cycle), support.latest())
                      : null));
    }
  }

  /**
   * Those that have one, for some shapes in each of their keys.
   *
   * @param ofOrder whether only the granules count that hold all their events
   */
  Map<Pattern, Seasonal> of(List<List<Candidate>> shapes, boolean ofOrder) {
    List<Pattern> all = shapes.stream().flatMap(List::stream).map(Candidate::pattern).toList();
    if (all.isEmpty()) {
      return Map.of();
    }
    boolean[] detailed = new boolean[all.size()];
    for (int shape = 0, first = 0; shape < shapes.size(); first += shapes.get(shape++).size()) {
      Arrays.fill(
          detailed, first, first + Math.min(LIMITS.detailed(), shapes.get(shape).size()), true);
    }
    Axis granules =
        Axis.ofGranules(mined.timeline(), cycle.length() / mined.timeline().granuleLength());
    Broadcast<Task> task =
        workspace.broadcast(
            new Task(ScopedPatterns.of(all, mined.catalog()), detailed, ofOrder, cycle, granules));
    SearchSpec search = mined.search();
    Broadcast<Axis> axis = run;
    JavaPairRDD<Integer, PatternSupport> parts =
        mined
            .database()
            .pieces()
            .flatMapToPair(
                piece ->
                    PatternSupport.in(piece, task.value().patterns, search, task.value().granules));
    return ScopedPatterns.merged(workspace, mined.database(), parts, PatternSupport::merge)
        .mapValues(
            support -> search.alwaysObserved() ? support.overAll(task.value().granules) : support)
        .flatMap(one -> task.value().test(one._1(), one._2(), axis.value()).stream().iterator())
        .collect()
        .stream()
        .collect(Collectors.toMap(one -> all.get(one.index), one -> one));
  }
}
