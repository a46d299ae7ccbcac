package io.stpm.input.plan;

import io.stpm.core.Concatenation;
import io.stpm.core.Gather;
import io.stpm.core.IntSort;
import io.stpm.core.Lazily;
import io.stpm.core.time.TickRange;
import io.stpm.core.values.Piece;
import io.stpm.core.values.Readings;
import io.stpm.core.values.TickValues;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.WrittenTimes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * Turns rows of readings into pieces of series. Rows that come in the order of time, one a tick,
 * become {@link TickValues} at once; only others are sorted, or left to be aggregated.
 *
 * @param stamped whether readings keep their exact times, for the first or the last of a tick
 */
public record ReadingDecoder(RowDecoder rows, StampReader time, Pages pages, boolean stamped)
    implements Serializable {

  /** Cuts the ticks into pages of equal length; no piece spans two. */
  public record Pages(TickRange range, long ticksEach) implements Serializable {
    public long of(long tick) {
      return Math.floorDiv(tick - range.first(), ticksEach);
    }

    public boolean areSeveral() {
      return ticksEach < range.count();
    }
  }

  /**
   * The pieces of series that some consecutive rows give.
   *
   * @param endRow the first row of the table that is still to come
   */
  public record Batch(Iterator<Piece> pieces, long endRow) {}

  /** The rows of a series on one page, in the order of time. A key goes by its first series. */
  private record Stretch(int series, RowSet rows, long[] ticks, long[] stamps, boolean oneEach) {
    Optional<Piece> piece(int offset, double[] valueOfRow) {
      double[] values = rows.in(valueOfRow);
      if (oneEach) {
        TickValues piece = TickValues.of(series + offset, ticks, values);
        return piece.size() == 0 ? Optional.empty() : Optional.of(piece);
      }
      Readings piece = Readings.of(series + offset, ticks, values, stamps);
      return piece.ticks().length == 0 ? Optional.empty() : Optional.of(piece);
    }
  }

  /**
   * Decodes the rows of the keys that are wanted and, of the series in a wide row, those at some
   * offsets.
   */
  public Iterator<Batch> decode(
      Iterator<Chunk> chunks, IntPredicate wantedKeys, IntPredicate wantedOffsets) {
    Function<RowBatch, Batch> decoded =
        one -> new Batch(pieces(one, wantedKeys, wantedOffsets), one.endRow(time.places()));
    return Lazily.map(RowBatch.of(chunks, rows), decoded);
  }

  private Iterator<Piece> pieces(
      RowBatch batch, IntPredicate wantedKeys, IntPredicate wantedOffsets) {
    SeriesIds ids = rows.ids().value();
    List<RowBatch.Rows> wanted = new ArrayList<>(batch.bySeries());
    wanted.removeIf(some -> !wantedKeys.test(ids.keyOf(some.series())));
    if (wanted.isEmpty()) {
      return Collections.emptyIterator();
    }
    long[] stamps = Concatenation.of(batch.chunks(), time::stamps);
    LongUnaryOperator tickOf = pages.range.ticks().ticks();
    List<Stretch> stretches = new ArrayList<>();
    for (RowBatch.Rows some : wanted) {
      addStretches(some.series(), withTimes(some.rows(), stamps), stamps, tickOf, stretches);
    }
    IntStream offsets = IntStream.range(0, rows.seriesPerRow()).filter(wantedOffsets);
    return Lazily.flatMap(offsets.iterator(), offset -> pieces(batch, stretches, offset));
  }

  private Iterator<Piece> pieces(RowBatch batch, List<Stretch> stretches, int offset) {
    IntFunction<double[]> ofChunk =
        i -> rows.values(batch.chunks().get(i), batch.series().get(i), offset);
    IntStream chunks = IntStream.range(0, batch.chunks().size());
    double[] values = Concatenation.of(chunks.mapToObj(ofChunk).toList());
    return Lazily.flatMap(
        stretches.iterator(), one -> one.piece(offset, values).stream().iterator());
  }

  private static RowSet withTimes(RowSet rows, long[] stamps) {
    IntPredicate timed = i -> stamps[rows.get(i)] != WrittenTimes.BLANK;
    for (int i = 0; i < rows.size(); i++) {
      if (stamps[rows.get(i)] == WrittenTimes.BLANK) {
        return rows.select(IntStream.range(0, rows.size()).filter(timed).toArray());
      }
    }
    return rows;
  }

  private void addStretches(
      int series, RowSet asRead, long[] stamps, LongUnaryOperator tickOf, List<Stretch> stretches) {
    long[] ticks = new long[asRead.size()];
    for (int i = 0; i < ticks.length; i++) {
      ticks[i] = tickOf.applyAsLong(stamps[asRead.get(i)]);
    }
    RowSet inOrder = asRead;
    if (!IntSort.isAscending(ticks)) {
      int[] order = IntSort.order(ticks);
      inOrder = asRead.select(order);
      ticks = Gather.of(ticks, order);
    }
    for (int from = 0, to; from < ticks.length; from = to) {
      to = pageEnd(ticks, from);
      RowSet onPage = inOrder.slice(from, to);
      long[] own = RowSet.range(from, to).in(ticks);
      boolean oneEach = !stamped && IntSort.isStrictlyAscending(own);
      stretches.add(
          new Stretch(series, onPage, own, stamped ? onPage.in(stamps) : new long[0], oneEach));
    }
  }

  private int pageEnd(long[] ticks, int from) {
    long nextPage = pages.range.first() + (pages.of(ticks[from]) + 1) * pages.ticksEach;
    int to = ticks[ticks.length - 1] < nextPage ? ticks.length : from + 1;
    while (to < ticks.length && ticks[to] < nextPage) {
      to++;
    }
    return to;
  }
}
