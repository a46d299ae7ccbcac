package io.stpm.input.table;

import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * The chunks of a table, wherever they lie. Inference sees a table only through the passes here,
 * and so runs on a cluster or on a list in memory alike.
 */
public interface Chunks {
  /** Makes one summary of two, which come in any order. It may change and return the first. */
  interface Merger<S> extends BinaryOperator<S>, Serializable {}

  /** A large value that tasks read. */
  interface Shared<T> extends Serializable {
    T value();
  }

  /** Makes one or more chunks of each. */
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

  /** Other chunks in the same parts, cached in place of these. */
  Chunks rewritten(Rewriter rewriter);

  /** Frees the cache. */
  default void release() {}

  <T> Shared<T> share(T value);

  /** Merges the summaries that the tasks make of their chunks. */
  <S> S summarize(SerializableFunction<Iterator<Chunk>, S> ofTask, Merger<S> merge);

  /** Merges each group's summaries by a shuffle, and then what is wanted of each whole group. */
  <G, S> Optional<S> summarizeGroups(
      SerializableFunction<Iterator<Chunk>, Iterator<Map.Entry<Integer, G>>> groupsOfTask,
      Merger<G> mergeGroup,
      SerializableFunction<G, S> ofGroup,
      Merger<S> merge);

  /** Merges a summary of each chunk. */
  default <S> S fold(SerializableFunction<Chunk, S> ofChunk, Merger<S> merge) {
    return summarize(
            chunks -> Lazily.stream(chunks).map(ofChunk).reduce(merge).stream().toList(),
            ifAny(merge))
        .get(0);
  }

  /** Merges each chunk's summaries by their keys. The maps must be modifiable. */
  default <K, S> Map<K, S> foldByKey(SerializableFunction<Chunk, Map<K, S>> each, Merger<S> merge) {
    return fold(each, byKey(merge));
  }

  static <K, S> Merger<Map<K, S>> byKey(Merger<S> merge) {
    return (all, more) -> {
      more.forEach((key, summary) -> all.merge(key, summary, merge));
      return all;
    };
  }

  /** For lists of one summary, or of none where a task had nothing to sum up. */
  static <S> Merger<List<S>> ifAny(Merger<S> merge) {
    return (a, b) -> Stream.concat(a.stream(), b.stream()).reduce(merge).stream().toList();
  }

  /** The distinct texts of some cells, sorted and without the empty one. */
  default List<String> distinct(SerializableFunction<Chunk, TextCells> cells) {
    Set<String> texts = foldByKey(chunk -> cells.apply(chunk).counts(), Long::sum).keySet();
    return texts.stream().filter(text -> !text.isEmpty()).sorted().toList();
  }
}
