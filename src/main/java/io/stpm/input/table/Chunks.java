package io.stpm.input.table;

import io.stpm.core.Lazily;
import io.stpm.core.Merger;
import io.stpm.core.SerializableFunction;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * The chunks of a table, wherever they lie. Inference sees a table only through the passes here,
 * and so runs on a cluster or on a list in memory alike.
 */
public interface Chunks {

  /** A large value that tasks read; a broadcast on Spark. */
  interface Shared<T> extends Serializable {
    T value();
  }

  /** Rewrites each chunk of a table as one or more chunks. */
  interface Rewriter extends Serializable {
    Iterator<Chunk> of(Chunk chunk);

    /** The chunks of whole parts, with the rows of each part numbered anew. */
    default Iterator<Chunk> ofParts(Iterator<Chunk> chunks) {
      Map<Integer, Long> rows = new HashMap<>();
      ToLongFunction<Chunk> end = one -> rows.merge(one.part(), (long) one.rows(), Long::sum);
      Iterator<Chunk> made = Lazily.flatMap(chunks, this::of);
      return Lazily.map(made, one -> one.at(one.part(), end.applyAsLong(one) - one.rows()));
    }
  }

  /** The rewritten chunks, which stay in the same parts and are cached too. */
  Chunks rewritten(Rewriter rewriter);

  /** Frees the cache. */
  default void release() {}

  <T> Shared<T> share(T value);

  /** Merges the summaries that the tasks make of their chunks. */
  <S> S summarize(SerializableFunction<Iterator<Chunk>, S> ofTask, Merger<S> merge);

  /**
   * Merges the summaries of each numbered group by a shuffle, maps each whole group by {@code
   * ofGroup}, and merges those results. The answer is empty if there is no group.
   */
  <G, S> Optional<S> summarizeGroups(
      SerializableFunction<Iterator<Chunk>, Iterator<Map.Entry<Integer, G>>> groupsOfTask,
      Merger<G> mergeGroup,
      SerializableFunction<G, S> ofGroup,
      Merger<S> merge);

  /** Merges a summary of each chunk. */
  default <S> S fold(SerializableFunction<Chunk, S> ofChunk, Merger<S> merge) {
    SerializableFunction<Iterator<Chunk>, List<S>> ofTask =
        chunks -> Lazily.stream(chunks).map(ofChunk).reduce(merge).stream().toList();
    return summarize(ofTask, ifAny(merge)).get(0);
  }

  /** Merges each chunk's summaries by their keys. The maps must be modifiable. */
  default <K, S> Map<K, S> foldByKey(SerializableFunction<Chunk, Map<K, S>> each, Merger<S> merge) {
    return fold(each, Merger.byKey(merge));
  }

  /** Adapts a merger to lists that hold one summary, or none where a task had no chunk. */
  static <S> Merger<List<S>> ifAny(Merger<S> merge) {
    return (a, b) -> Stream.concat(a.stream(), b.stream()).reduce(merge).stream().toList();
  }

  /** The distinct texts of some cells, sorted and without the empty one. */
  default List<String> distinct(SerializableFunction<Chunk, TextCells> cells) {
    Set<String> texts = foldByKey(chunk -> cells.apply(chunk).counts(), Long::sum).keySet();
    return texts.stream().filter(text -> !text.isEmpty()).sorted().toList();
  }
}
