package io.stpm.findings;

import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Parcels.Shared;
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
    SeriesIds ids = survey.models().tracks().values().plan().series();
    List<LagGrid> scales = LagGrid.of(survey.axis());
    int fields = ids.fields().size();
    if (!involved.isAsked() || fields < 2 || scales.isEmpty()) {
      return Optional.empty();
    }
    int[] all =
        IntStream.range(0, ids.keys().size() * fields)
            .filter(id -> involved.wantsSeries(ids.name(id)))
            .toArray();
    Set<Integer> first = IntStream.of(all).limit(MOST_ASKED).boxed().collect(Collectors.toSet());
    Set<Integer> keys = first.stream().map(ids::keyOf).collect(Collectors.toSet());
    Shared<List<Member>> asked =
        Parcels.share(
            workspace,
            List.copyOf(
                LinkSearches.members(workspace, survey, scales, first::contains).collect()));
    Shared<List<LagGrid>> grids = Parcels.share(workspace, scales);
    List<Nearest> each =
        LinkSearches.members(workspace, survey, scales, id -> keys.contains(id / fields))
            .flatMap(
                other ->
                    asked.value().stream()
                        .filter(one -> one.id() / fields == other.id() / fields)
                        .flatMap(one -> Nearest.of(one, other, grids.value()).stream())
                        .iterator())
            .collect();
    return Optional.of(
        new NearestMiss(
            IntStream.of(all).mapToObj(id -> ids.fieldOf(id).name()).distinct().toList(),
            fields - 1,
            scales.get(scales.size() - 1).longestLag(),
            each.stream().max(Nearest.STRONGEST_LAST).orElse(null)));
  }
}
