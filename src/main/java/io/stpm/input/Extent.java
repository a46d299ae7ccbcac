package io.stpm.input;

import io.stpm.input.cell.WrittenTime;
import io.stpm.input.table.Chunk;
import io.stpm.model.Refusal;
import io.stpm.time.Micros;
import io.stpm.time.Span;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * When the readings of some rows were taken.
 *
 * @param edges the first and last few distinct stamps, ascending
 * @param timeless how many rows have readings but no time
 * @param unnamed how many rows have a time but no key or series name
 * @param withOffset the earliest stamp that carries an offset, if any does
 * @param anyWithoutOffset whether some stamp depends on the zone
 * @param grain the longest part of a day that divides all wall-clock times
 */
record Extent(
    long rows,
    List<Edge> edges,
    long timeless,
    long unnamed,
    List<Edge> withOffset,
    boolean anyWithoutOffset,
    long grain)
    implements Serializable {
  private static final int EDGES = 8;

  /** A stamp is absurd if it lies this many times the others' span away from them. */
  private static final int ABSURD = 3;

  record Edge(long stamp, int offset, String place) implements Serializable {}

  /** The extent of the rows with a reading, a time and a series. */
  static Extent of(
      Chunk chunk,
      BitSet used,
      StampReader time,
      StampReader.Written written,
      long[] stamps,
      long timeless,
      long unnamed) {
    NavigableMap<Long, Integer> first = new TreeMap<>();
    NavigableMap<Long, Integer> last = new TreeMap<>(Comparator.reverseOrder());
    int withOffset = -1;
    boolean withoutOffset = false;
    long grain = Span.DAY;
    for (int row = used.nextSetBit(0); row >= 0; row = used.nextSetBit(row + 1)) {
      keepEdge(first, stamps[row], row);
      if (written.offset()[row] == WrittenTime.NO_OFFSET) {
        withoutOffset = true;
      } else if (withOffset < 0
          || stamps[row] < stamps[withOffset]
          || (stamps[row] == stamps[withOffset]
              && written.offset()[row] < written.offset()[withOffset])) {
        withOffset = row;
      }
      grain = grain == 1 ? 1 : gcd(grain, written.wallClock()[row]);
    }
    // Backwards, sorted rows are turned away at once.
    for (int row = used.length() - 1; row >= 0; row = used.previousSetBit(row - 1)) {
      keepEdge(last, stamps[row], row);
    }
    first.putAll(last);
    IntFunction<Edge> edge =
        row -> new Edge(stamps[row], written.offset()[row], time.places().of(chunk, row));
    return new Extent(
        used.cardinality(),
        first.values().stream().map(edge::apply).toList(),
        timeless,
        unnamed,
        withOffset < 0 ? List.of() : List.of(edge.apply(withOffset)),
        withoutOffset,
        grain);
  }

  private static void keepEdge(NavigableMap<Long, Integer> edges, long stamp, int row) {
    if (edges.size() < EDGES || edges.higherKey(stamp) != null) {
      edges.putIfAbsent(stamp, row);
      if (edges.size() > EDGES) {
        edges.pollLastEntry();
      }
    }
  }

  private static long gcd(long a, long b) {
    long rest = Math.floorMod(b, a);
    return rest == 0 ? a : gcd(rest, a);
  }

  Extent merge(Extent other) {
    SortedMap<Long, Edge> all = new TreeMap<>();
    Stream.concat(edges.stream(), other.edges.stream())
        .forEach(
            edge -> all.merge(edge.stamp, edge, (a, b) -> a.place.compareTo(b.place) <= 0 ? a : b));
    List<Edge> outer = new ArrayList<>(all.values());
    if (outer.size() > 2 * EDGES) {
      outer.subList(EDGES, outer.size() - EDGES).clear();
    }
    List<Edge> earliest =
        Stream.concat(withOffset.stream(), other.withOffset.stream())
            .sorted(Comparator.comparingLong(Edge::stamp).thenComparingInt(Edge::offset))
            .limit(1)
            .toList();
    return new Extent(
        rows + other.rows,
        outer,
        timeless + other.timeless,
        unnamed + other.unnamed,
        earliest,
        anyWithoutOffset || other.anyWithoutOffset,
        gcd(grain, other.grain));
  }

  long first() {
    return edges.get(0).stamp;
  }

  long last() {
    return edges.get(edges.size() - 1).stamp;
  }

  /**
   * Refuses a few stamps that lie absurdly far from all others, before they stretch the timeline.
   */
  void checkPlausible(StampReader time) {
    if (edges.size() < 2 * EDGES || time.form() == StampReader.Form.ROWS) {
      return;
    }
    long core = edges.get(EDGES).stamp - edges.get(EDGES - 1).stamp;
    for (int i = 1; i < edges.size(); i++) {
      if (i != EDGES
          && rows > 4 * EDGES
          && (edges.get(i).stamp - edges.get(i - 1).stamp) / ABSURD > core) {
        Edge far = edges.get(i < EDGES ? i - 1 : i);
        Function<Edge, String> show =
            edge ->
                time.hasClock()
                    ? LocalDate.ofInstant(Micros.instant(edge.stamp), time.zone()).toString()
                    : Long.toString(edge.stamp);
        throw new Refusal(
            far.place
                + ": the time "
                + show.apply(far)
                + " is far from all others, the nearest being "
                + show.apply(edges.get(i < EDGES ? i : i - 1))
                + ". Mend or remove the row.");
      }
    }
  }
}
