package io.stpm.input.source;

import io.stpm.core.Lazily;
import io.stpm.core.Merger;
import io.stpm.core.SerializableFunction;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** The chunks of a table, cached on the executors. */
record CachedChunks(Workspace workspace, JavaRDD<Chunk> chunks) implements Chunks {
  @Override
  public <S> S summarize(SerializableFunction<Iterator<Chunk>, S> ofTask, Merger<S> merge) {
    return Parcels.summarize(chunks, ofTask, merge);
  }

  @Override
  public <G, S> Optional<S> summarizeGroups(
      SerializableFunction<Iterator<Chunk>, Iterator<Map.Entry<Integer, G>>> groupsOfTask,
      Merger<G> mergeGroup,
      SerializableFunction<G, S> ofGroup,
      Merger<S> merge) {
    JavaRDD<Map.Entry<Integer, G>> groups = chunks.mapPartitions(groupsOfTask::apply);
    JavaPairRDD<Integer, G> pieces =
        groups.mapToPair(one -> new Tuple2<>(one.getKey(), one.getValue()));
    int tasks = (chunks.getNumPartitions() + 3) / 4;
    JavaRDD<S> summaries = ByKey.reduce(pieces, mergeGroup, tasks).values().map(ofGroup::apply);
    SerializableFunction<Iterator<S>, List<S>> ofTask =
        some -> Lazily.stream(some).reduce(merge).stream().toList();
    return Parcels.summarize(summaries, ofTask, Chunks.ifAny(merge)).stream().findFirst();
  }

  @Override
  public Chunks rewritten(Rewriter rewriter) {
    return new CachedChunks(
        workspace, workspace.keep(chunks.mapPartitions(rewriter::ofParts), "table"));
  }

  @Override
  public void release() {
    workspace.release(chunks);
  }

  @Override
  public <T> Shared<T> share(T value) {
    return workspace.share(value)::value;
  }
}
