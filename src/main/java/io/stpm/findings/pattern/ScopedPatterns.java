package io.stpm.findings.pattern;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Groups;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Workspace;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.search.SequenceDatabase;
import io.stpm.model.symbol.Catalog;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.function.Function2;

/** Some patterns of a search, for each piece of its database to find its own. */
@DefaultSerializer(RecordSerializer.class)
record ScopedPatterns(List<Pattern> all, Map<Integer, int[]> byScope) implements Serializable {
  static ScopedPatterns of(List<Pattern> all, Catalog catalog) {
    Function<Integer, Integer> scope =
        index -> catalog.seriesOf(all.get(index).events()[0]).scope();
    Map<Integer, int[]> byScope = new HashMap<>();
    Groups.by(IntStream.range(0, all.size()).boxed().toList(), scope)
        .forEach(
            own ->
                byScope.put(
                    scope.apply(own.get(0)), own.stream().mapToInt(index -> index).toArray()));
    return new ScopedPatterns(all, byScope);
  }

  /** The indexes of those of a piece's scope. */
  int[] of(Sequences piece) {
    return byScope.getOrDefault(piece.scope().id(), new int[0]);
  }

  List<Pattern> at(int[] indexes) {
    return Arrays.stream(indexes).mapToObj(all::get).toList();
  }

  /**
   * What the pieces make of each pattern, by its index, merged where a scope has several pieces.
   */
  static <T> JavaPairRDD<Integer, T> merged(
      Workspace workspace,
      SequenceDatabase database,
      JavaPairRDD<Integer, T> parts,
      Function2<T, T, T> merge) {
    return database.hasWholeScopes()
        ? parts
        : ByKey.reduce(parts, merge, workspace.partitions(database.size()));
  }
}
