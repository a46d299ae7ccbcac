package io.stpm.findings;

import io.stpm.core.Groups;
import io.stpm.core.Merger;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.search.SequenceDatabase;
import io.stpm.model.series.Catalog;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.function.PairFlatMapFunction;

/**
 * Some patterns of a search, indexed so that each piece of the database finds those of its scope.
 *
 * @param byScope the indexes into {@code all} of each scope's patterns
 */
record ScopedPatterns(List<Pattern> all, Map<Integer, int[]> byScope) implements Serializable {
  static ScopedPatterns of(List<Pattern> all, Catalog catalog) {
    int[] scopes =
        all.stream().mapToInt(one -> catalog.seriesOf(one.events()[0]).scope()).toArray();
    Map<Integer, int[]> byScope = new HashMap<>();
    for (List<Integer> own :
        Groups.by(IntStream.range(0, all.size()).boxed().toList(), i -> scopes[i])) {
      byScope.put(scopes[own.get(0)], own.stream().mapToInt(index -> index).toArray());
    }
    return new ScopedPatterns(all, byScope);
  }

  /** The indexes of the patterns of a piece's scope. */
  int[] of(Sequences piece) {
    return byScope.getOrDefault(piece.scope().id(), new int[0]);
  }

  /** The events of the patterns at some indexes, ascending. */
  int[] eventsAt(int[] indexes) {
    return Pattern.eventsOf(Arrays.stream(indexes).mapToObj(all::get).toList());
  }

  /**
   * Counts patterns in each piece of a database, by their indexes, and merges the counts of a scope
   * that has several pieces.
   */
  static <T> JavaPairRDD<Integer, T> merged(
      Workspace workspace,
      SequenceDatabase database,
      PairFlatMapFunction<Sequences, Integer, T> count,
      Merger<T> merge) {
    JavaPairRDD<Integer, T> parts = database.pieces().flatMapToPair(count);
    int tasks = workspace.partitions(database.size());
    return database.hasWholeScopes() ? parts : ByKey.reduce(parts, merge, tasks);
  }
}
