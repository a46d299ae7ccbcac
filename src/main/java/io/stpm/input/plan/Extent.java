package io.stpm.input.plan;

import static io.stpm.input.plan.RowDecoder.NO_SERIES;
import static java.util.Objects.requireNonNull;
import static org.apache.commons.math3.util.ArithmeticUtils.gcd;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.TimeFormat;
import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Places;
import io.stpm.input.table.WrittenTime;
import io.stpm.input.table.WrittenTimes;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongFunction;
import org.apache.commons.lang3.ObjectUtils;

/**
 * The extent in time of some rows' readings, with counts of the rows that were skipped.
 *
 * @param edges the first and last few distinct stamps, each with the place of a row that has it
 * @param timeless how many rows have readings but no time
 * @param unnamed how many rows have a time but no key or series name
 * @param firstByOffset the earliest stamp of each offset, {@link WrittenTime#NO_OFFSET} included
 * @param grain the longest part of a day that divides all times of intervals
 */
record Extent(
    long rows,
    Map<Long, String> edges,
    long timeless,
    long unnamed,
    Map<Integer, Long> firstByOffset,
    long grain)
    implements Serializable {
  static final Extent NONE = new Extent(0, Map.of(), 0, 0, Map.of(), Span.DAY);

  private static final int EDGES = 8;

  /** A stamp is absurd if it lies this many times the others' span away from them. */
  private static final int ABSURD = 3;

  /**
   * The extent of a chunk's rows that have a reading, a series and a time. Every other row is set
   * to no series in {@code ids}, for the caller to skip.
   */
  static Extent of(
      Chunk chunk, int[] ids, WrittenTimes read, long[] stamps, RowDecoder decoder, Places places) {
    BitSet empty = decoder.withoutReadings(chunk, ids);
    long timeless = 0;
    long unnamed = 0;
    for (int row = 0; row < stamps.length; row++) {
      if (stamps[row] == WrittenTimes.BLANK) {
        timeless += empty.get(row) ? 0 : 1;
        ids[row] = NO_SERIES;
      } else if (ids[row] == NO_SERIES && decoder.isUnnamed(chunk, row)) {
        unnamed++;
      }
    }
    empty.stream().forEach(row -> ids[row] = NO_SERIES);
    int rows = 0;
    long grain = Span.DAY;
    boolean intervals = decoder.roles().layout() == Layout.INTERVALS;
    Map<Integer, Long> firstByOffset = new HashMap<>();
    for (int row = 0; row < stamps.length; ) {
      int offset = read.offset(row);
      long first = Long.MAX_VALUE;
      for (; row < stamps.length && read.offset(row) == offset; row++) {
        if (ids[row] != NO_SERIES) {
          rows++;
          first = Math.min(first, stamps[row]);
          grain = intervals ? gcd(grain, read.wallClock()[row] % grain) : grain;
        }
      }
      if (first < Long.MAX_VALUE) {
        firstByOffset.merge(offset, first, Math::min);
      }
    }
    Map<Long, String> edges = new HashMap<>();
    for (int sign : new int[] {1, -1}) {
      outerRows(ids, stamps, sign).forEach(row -> edges.put(stamps[row], places.of(chunk, row)));
    }
    return new Extent(rows, edges, timeless, unnamed, firstByOffset, grain);
  }

  /** A row for each of the earliest few stamps or, with the sign -1, of the latest. */
  private static Collection<Integer> outerRows(int[] ids, long[] stamps, int sign) {
    NavigableMap<Long, Integer> rows = new TreeMap<>();
    long bound = Long.MAX_VALUE;
    // The scan starts at the wanted end, so that in sorted rows the bound rejects all but a few.
    for (int row = sign > 0 ? 0 : stamps.length - 1; row >= 0 && row < stamps.length; row += sign) {
      if (sign * stamps[row] < bound && ids[row] != NO_SERIES) {
        rows.putIfAbsent(sign * stamps[row], row);
        if (rows.size() > EDGES) {
          rows.pollLastEntry();
          bound = rows.lastKey();
        }
      }
    }
    return rows.values();
  }

  Extent merge(Extent other) {
    if (other.equals(NONE)) {
      return this;
    }
    Map<Long, String> outer = new TreeMap<>(edges);
    other.edges.forEach((stamp, place) -> outer.merge(stamp, place, ObjectUtils::min));
    if (outer.size() > 2 * EDGES) {
      List.copyOf(outer.keySet()).subList(EDGES, outer.size() - EDGES).forEach(outer::remove);
    }
    Map<Integer, Long> firsts = new HashMap<>(firstByOffset);
    other.firstByOffset.forEach((offset, first) -> firsts.merge(offset, first, Math::min));
    long both = gcd(grain, other.grain);
    return new Extent(
        rows + other.rows, outer, timeless + other.timeless, unnamed + other.unnamed, firsts, both);
  }

  /** The offsets that stamps carry, that of the earliest stamp first. */
  List<ZoneOffset> withOffset() {
    List<Integer> offsets = new ArrayList<>(new TreeSet<>(firstByOffset.keySet()));
    offsets.removeIf(offset -> offset == WrittenTime.NO_OFFSET);
    offsets.sort(Comparator.comparing(firstByOffset::get));
    return Lists.map(offsets, ZoneOffset::ofTotalSeconds);
  }

  /** The stamps of the edges, ascending. */
  long[] outermost() {
    return edges.keySet().stream().mapToLong(stamp -> stamp).sorted().toArray();
  }

  long first() {
    return Collections.min(edges.keySet());
  }

  long last() {
    return Collections.max(edges.keySet());
  }

  /** Refuses a few stamps that lie absurdly far from the rest, before they stretch the timeline. */
  void checkPlausible(StampReader time) {
    if (edges.size() < 2 * EDGES || rows <= 4 * EDGES || time.form() == TimeFormat.Form.ROWS) {
      return;
    }
    long[] stamps = outermost();
    LongFunction<Object> show =
        stamp -> time.hasClock() ? LocalDate.ofInstant(Micros.instant(stamp), time.zone()) : stamp;
    for (int i = 1; i < stamps.length; i++) {
      if ((stamps[i] - stamps[i - 1]) / ABSURD > stamps[EDGES] - stamps[EDGES - 1]) {
        long far = stamps[i < EDGES ? i - 1 : i];
        long near = stamps[i < EDGES ? i : i - 1];
        throw Refusal.of(
            "%s: the time %s is far from all others, the nearest being %s. Mend or remove the row.",
            requireNonNull(edges.get(far)), show.apply(far), show.apply(near));
      }
    }
  }
}
