package io.stpm.input.census;

import io.stpm.config.TimeFormat;
import io.stpm.input.cell.WrittenTime;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Places;
import io.stpm.input.table.WrittenTimes;
import io.stpm.model.Refusal;
import io.stpm.time.Micros;
import io.stpm.time.Span;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * When the readings of some rows were taken.
 *
 * @param edges the first and last few distinct stamps, ascending
 * @param timeless how many rows have readings but no time
 * @param unnamed how many rows have a time but no key or series name
 * @param withOffset the earliest stamp that carries an offset, if any does
 * @param offsetsVary whether another stamp carries another offset
 * @param anyWithoutOffset whether some stamp depends on the zone
 * @param grain the longest part of a day that divides all wall-clock times, if it was asked for
 */
public record Extent(
    long rows,
    List<Edge> edges,
    long timeless,
    long unnamed,
    List<Edge> withOffset,
    boolean offsetsVary,
    boolean anyWithoutOffset,
    long grain)
    implements Serializable {
  static final Extent NONE = new Extent(0, List.of(), 0, 0, List.of(), false, false, Span.DAY);

  private static final int EDGES = 8;

  /** A stamp is absurd if it lies this many times the others' span away from them. */
  private static final int ABSURD = 3;

  record Edge(long stamp, int offset, String place) implements Serializable {}

  static Extent of(UsedRows used, Places places, boolean withGrain) {
    long[] stamps = used.stamps();
    WrittenTimes written = used.written();
    int rows = 0;
    int withOffset = -1;
    boolean offsetsVary = false;
    boolean withoutOffset = false;
    for (int row = 0; row < stamps.length; row++) {
      if (used.has(row)) {
        rows++;
        if (written.offset(row) == WrittenTime.NO_OFFSET) {
          withoutOffset = true;
          continue;
        }
        offsetsVary |= withOffset >= 0 && written.offset(row) != written.offset(withOffset);
        if (withOffset < 0
            || stamps[row] < stamps[withOffset]
            || (stamps[row] == stamps[withOffset]
                && written.offset(row) < written.offset(withOffset))) {
          withOffset = row;
        }
      }
    }
    SortedMap<Long, Integer> edges = new TreeMap<>();
    IntStream.of(1, -1)
        .forEach(sign -> outermost(used, sign).forEach(row -> edges.put(stamps[row], row)));
    IntFunction<Edge> edge =
        row -> new Edge(stamps[row], written.offset(row), places.of(used.chunk(), row));
    return new Extent(
        rows,
        edges.values().stream().map(edge::apply).toList(),
        used.timeless(),
        used.unnamed(),
        withOffset < 0 ? List.of() : List.of(edge.apply(withOffset)),
        offsetsVary,
        withoutOffset,
        withGrain ? grain(used) : Span.DAY);
  }

  private static long grain(UsedRows used) {
    long[] wallClock = used.written().wallClock();
    return IntStream.range(0, wallClock.length)
        .filter(used::has)
        .mapToLong(row -> wallClock[row])
        .reduce(Span.DAY, Extent::gcd);
  }

  /** A row for each of the first few stamps or, with the sign -1, the last. */
  private static Collection<Integer> outermost(UsedRows used, int sign) {
    long[] stamps = used.stamps();
    NavigableMap<Long, Integer> rows = new TreeMap<>();
    long bound = Long.MAX_VALUE;
    // From the nearer end, sorted rows are turned away at once.
    for (int row = sign > 0 ? 0 : stamps.length - 1; row >= 0 && row < stamps.length; row += sign) {
      if (sign * stamps[row] < bound && used.has(row)) {
        rows.putIfAbsent(sign * stamps[row], row);
        if (rows.size() > EDGES) {
          rows.pollLastEntry();
          bound = rows.lastKey();
        }
      }
    }
    return rows.values();
  }

  private static long gcd(long a, long b) {
    long rest = Math.floorMod(b, a);
    return rest == 0 ? a : gcd(rest, a);
  }

  public Extent merge(Extent other) {
    if (other.equals(NONE)) {
      return this;
    }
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
            .toList();
    return new Extent(
        rows + other.rows,
        outer,
        timeless + other.timeless,
        unnamed + other.unnamed,
        earliest.stream().limit(1).toList(),
        offsetsVary
            || other.offsetsVary
            || earliest.stream().map(Edge::offset).distinct().count() > 1,
        anyWithoutOffset || other.anyWithoutOffset,
        gcd(grain, other.grain));
  }

  /** The stamps of the edges. */
  public long[] outermost() {
    return edges.stream().mapToLong(Edge::stamp).toArray();
  }

  public long first() {
    return edges.get(0).stamp;
  }

  public long last() {
    return edges.get(edges.size() - 1).stamp;
  }

  /**
   * Refuses a few stamps that lie absurdly far from all others, before they stretch the timeline.
   */
  void checkPlausible(StampReader time) {
    if (edges.size() < 2 * EDGES || time.form() == TimeFormat.Form.ROWS) {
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
