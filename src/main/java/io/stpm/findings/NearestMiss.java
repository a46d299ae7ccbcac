package io.stpm.findings;

import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.link.LagGrid;
import io.stpm.findings.link.Member;
import io.stpm.findings.link.Nearest;
import io.stpm.input.plan.SeriesIds;
import io.stpm.mining.search.Involved;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.jspecify.annotations.Nullable;

/**
 * What was tried for the series that are asked about, where none of them has a link.
 *
 * @param asked their fields, and {@code others} the number of other fields
 * @param best what came nearest in the first of their keys; null if no pair could be tested
 */
public record NearestMiss(
    List<String> asked, int others, double longestLag, @Nullable Nearest best) {
  /** The series that are looked at again, which all tasks get. */
  private static final int MOST_ASKED = 8;

  /** The miss of a run that tells no link; empty unless a series is asked about and has others. */
  static Optional<NearestMiss> of(Workspace workspace, Survey survey, Involved involved) {
    SeriesIds ids = survey.ids();
    List<LagGrid> scales = LagGrid.of(survey.axis());
    int fields = ids.fields().size();
    if (!involved.isAsked() || fields < 2 || scales.isEmpty()) {
      return Optional.empty();
    }
    IntStream series = IntStream.range(0, ids.keys().size() * fields);
    List<Integer> all = series.filter(id -> involved.wantsSeries(ids.name(id))).boxed().toList();
    Set<Integer> first = all.stream().limit(MOST_ASKED).collect(Collectors.toSet());
    Set<Integer> keys = first.stream().map(ids::keyOf).collect(Collectors.toSet());
    JavaRDD<Member> members = LinkSearches.members(workspace, survey, first::contains);
    Shared<List<Member>> asked = workspace.share(Parcels.collect(members));
    Shared<List<LagGrid>> grids = workspace.share(scales);
    FlatMapFunction<Member, Nearest> nearest =
        other ->
            asked.value().stream()
                .filter(one -> one.id() / fields == other.id() / fields)
                .flatMap(one -> Nearest.of(one, other, grids.value()).stream())
                .iterator();
    JavaRDD<Member> others =
        LinkSearches.members(workspace, survey, id -> keys.contains(id / fields));
    Nearest best =
        Parcels.collect(others.flatMap(nearest)).stream().max(Nearest.STRONGEST_LAST).orElse(null);
    List<String> names = all.stream().map(id -> ids.fieldOf(id).name()).distinct().toList();
    double longestLag = scales.get(scales.size() - 1).longestLag();
    return Optional.of(new NearestMiss(names, fields - 1, longestLag, best));
  }
}
