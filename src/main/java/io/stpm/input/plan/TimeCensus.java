package io.stpm.input.plan;

import io.stpm.core.Concatenation;
import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import io.stpm.core.settings.Layout;
import io.stpm.input.plan.InputPlan.KeySpans;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Places;
import io.stpm.input.table.WrittenTimes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * One pass over the rows' times: their extent, the gaps within each series, and where its rows lie.
 * In a wide table the first series of a key stands for all.
 */
record TimeCensus(Extent extent, Gaps gaps, List<RowSpan> spans) implements Serializable {
  /**
   * The number of the group that carries the extent of all rows, beside the groups of the series.
   */
  private static final int ALL_ROWS = -1;

  /** The first and the last row of a series, and how many it has. */
  record RowSpan(int series, long first, long last, long rows) implements Serializable {
    static final RowSpan NONE = new RowSpan(ALL_ROWS, Long.MAX_VALUE, 0, 0);

    RowSpan merge(RowSpan other) {
      int own = Math.max(series, other.series);
      long all = rows + other.rows;
      return new RowSpan(own, Math.min(first, other.first), Math.max(last, other.last), all);
    }
  }

  /** A summary to be merged: the stamps and rows of one series, or the extent of all rows. */
  record Group(Extent extent, Stamps stamps, RowSpan span) implements Serializable {
    static final Group NONE = new Group(Extent.NONE, Stamps.NONE, RowSpan.NONE);

    Group merge(Group other) {
      return new Group(
          extent.merge(other.extent), stamps.merge(other.stamps), span.merge(other.span));
    }

    TimeCensus census(boolean hasClock) {
      List<RowSpan> spans = new ArrayList<>(span.rows > 0 ? List.of(span) : List.of());
      return new TimeCensus(extent, stamps.gaps(hasClock), spans);
    }
  }

  static TimeCensus of(Chunks all, RowDecoder decoder, StampReader time) {
    boolean hasClock = time.hasClock();
    SerializableFunction<Iterator<Chunk>, Iterator<Map.Entry<Integer, Group>>> groups =
        chunks -> Lazily.flatMap(RowBatch.of(chunks, decoder), one -> groups(one, decoder, time));
    // Only the stamps of many series need a shuffle to be kept apart.
    Roles roles = decoder.roles();
    if ((roles.isWide() && roles.key() == Roles.NONE) || roles.layout() == Layout.INTERVALS) {
      return all.summarize(chunks -> merged(groups.apply(chunks)), Group::merge).census(hasClock);
    }
    SerializableFunction<Group, TimeCensus> ofGroup = one -> one.census(hasClock);
    return all.summarizeGroups(groups, Group::merge, ofGroup, TimeCensus::merge).orElseThrow();
  }

  private static Group merged(Iterator<Map.Entry<Integer, Group>> groups) {
    return Lazily.stream(groups).map(Map.Entry::getValue).reduce(Group.NONE, Group::merge);
  }

  private static Iterator<Map.Entry<Integer, Group>> groups(
      RowBatch batch, RowDecoder decoder, StampReader time) {
    Places places = time.places();
    Extent extent = Extent.NONE;
    List<long[]> ofChunks = new ArrayList<>();
    for (int i = 0; i < batch.chunks().size(); i++) {
      Chunk chunk = batch.chunks().get(i);
      WrittenTimes written = time.read(chunk);
      ofChunks.add(time.stamps(written));
      int[] series = batch.series().get(i);
      extent = extent.merge(Extent.of(chunk, series, written, ofChunks.get(i), decoder, places));
    }
    List<Map.Entry<Integer, Group>> groups = new ArrayList<>();
    groups.add(Map.entry(ALL_ROWS, new Group(extent, Stamps.NONE, RowSpan.NONE)));
    long[] stamps = Concatenation.of(ofChunks);
    long start = batch.firstRow(places);
    boolean intervals = decoder.roles().layout() == Layout.INTERVALS;
    for (RowBatch.Rows own : intervals ? List.<RowBatch.Rows>of() : batch.bySeries()) {
      RowSet rows = own.rows();
      long last = start + rows.get(rows.size() - 1);
      RowSpan span = new RowSpan(own.series(), start + rows.get(0), last, rows.size());
      Stamps distinct = time.parts().isEmpty() ? Stamps.NONE : Stamps.of(rows.in(stamps), 0);
      groups.add(Map.entry(own.series(), new Group(Extent.NONE, distinct, span)));
    }
    return groups.iterator();
  }

  private TimeCensus merge(TimeCensus other) {
    spans.addAll(other.spans);
    return new TimeCensus(extent.merge(other.extent), gaps.merge(other.gaps), spans);
  }

  KeySpans byKey(SeriesIds ids) {
    int count = ids.keys().size();
    long longest = spans.stream().mapToLong(RowSpan::rows).max().orElse(0);
    KeySpans keys = new KeySpans(new long[count], new long[count], new long[count], longest);
    for (RowSpan span : spans) {
      int key = ids.keyOf(span.series);
      long[] firsts = keys.firstRow();
      firsts[key] = keys.rows()[key] == 0 ? span.first : Math.min(firsts[key], span.first);
      keys.lastRow()[key] = Math.max(keys.lastRow()[key], span.last);
      keys.rows()[key] += span.rows;
    }
    return keys;
  }
}
