package io.stpm.model.series;

import static java.util.Objects.requireNonNull;

import io.stpm.core.Lazily;
import io.stpm.core.spark.Page;
import io.stpm.core.values.Piece;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.ReadingDecoder;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.table.Chunk;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import scala.Tuple2;

/**
 * What the tasks of {@link SeriesReader} do: decode rows into pieces, and join pieces into series.
 */
record SeriesAssembler(ReadingDecoder decoder) implements Serializable {
  /** The pieces as they are decoded, for rows that are ticks of their own and need no merging. */
  Iterator<TickValues> asTheyAre(Iterator<Chunk> chunks) {
    return Lazily.map(pieces(chunks, key -> true), TickValues.class::cast);
  }

  /** The pieces by series and page. */
  Iterator<Tuple2<Page, Piece>> bySeries(Iterator<Chunk> chunks) {
    return Lazily.map(
        pieces(chunks, key -> true),
        one -> new Tuple2<>(new Page(one.series(), decoder.pages().of(one.firstTick())), one));
  }

  /** The pieces of some keys, by key. */
  Iterator<Tuple2<Page, Piece>> byKey(Iterator<Chunk> chunks, IntPredicate wanted) {
    return Lazily.map(
        pieces(chunks, wanted), piece -> new Tuple2<>(new Page(keyOf(piece), 0), piece));
  }

  /** The whole series of the keys that have a last row, each handed on once that row has passed. */
  Iterator<TickValues> inPlace(Iterator<Chunk> chunks, long[] lastRowOfKey) {
    Map<Integer, List<Piece>> open = new TreeMap<>();
    return Lazily.flatMap(
        decoder.decode(chunks, key -> lastRowOfKey[key] >= 0, offset -> true),
        batch -> {
          batch.pieces().forEachRemaining(piece -> add(open, keyOf(piece), piece));
          List<Integer> complete =
              open.keySet().stream().filter(key -> lastRowOfKey[key] < batch.endRow()).toList();
          return Lazily.flatMap(
              complete.iterator(), key -> assemble(requireNonNull(open.remove(key))));
        });
  }

  /**
   * The whole series in every n-th column of a wide table, given each chunk with the first of
   * those.
   */
  Iterator<TickValues> ofColumns(Iterator<Tuple2<Integer, Chunk>> all, int shares) {
    Tuple2<Integer, Chunk> first = all.next();
    Iterator<Chunk> chunks =
        Stream.concat(Stream.of(first), Lazily.stream(all)).map(Tuple2::_2).iterator();
    Iterator<ReadingDecoder.Batch> batches =
        decoder.decode(chunks, key -> true, offset -> offset % shares == first._1());
    return assemble(Lazily.stream(Lazily.flatMap(batches, ReadingDecoder.Batch::pieces)).toList());
  }

  /** One piece for each series among these, by ascending series. */
  Iterator<TickValues> assemble(Iterable<Piece> pieces) {
    SortedMap<Integer, List<Piece>> bySeries = new TreeMap<>();
    pieces.forEach(piece -> add(bySeries, piece.series(), piece));
    SeriesIds ids = decoder.rows().ids().value();
    return bySeries.entrySet().stream()
        .map(series -> ids.fieldOf(series.getKey()).aggregate().apply(series.getValue()))
        .filter(values -> values.size() > 0)
        .iterator();
  }

  private Iterator<Piece> pieces(Iterator<Chunk> chunks, IntPredicate wantedKeys) {
    return Lazily.flatMap(
        decoder.decode(chunks, wantedKeys, offset -> true), ReadingDecoder.Batch::pieces);
  }

  private static void add(Map<Integer, List<Piece>> groups, int group, Piece piece) {
    groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(piece);
  }

  private int keyOf(Piece piece) {
    return decoder.rows().ids().value().keyOf(piece.series());
  }
}
