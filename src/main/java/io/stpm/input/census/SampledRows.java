package io.stpm.input.census;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.input.cell.WrittenTime;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Column;
import io.stpm.input.table.Table;
import io.stpm.input.table.WrittenTimes;
import io.stpm.time.Micros;
import io.stpm.util.Hashes;
import io.stpm.util.IntList;
import io.stpm.util.Lazily;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The rows of a table whose times have the lowest hashes, in the order of those. */
@DefaultSerializer(RecordSerializer.class)
record SampledRows(List<Row> rows) implements Serializable {
  /** A pass that finds too few rows is followed by one that looks at so many times more. */
  private static final int WIDENING = 16;

  private static final Comparator<Row> ORDER =
      Comparator.comparingLong(Row::hash).thenComparing(Row::cells, Arrays::compare);

  /** A row's time, and the {@linkplain Dependency#codes code} of its cell in each column. */
  record Row(long hash, long wallClock, int offset, long[] cells) implements Serializable {
    Optional<OffsetDateTime> withOffset() {
      return offset == WrittenTime.NO_OFFSET
          ? Optional.empty()
          : Optional.of(Micros.wallClock(wallClock).atOffset(ZoneOffset.ofTotalSeconds(offset)));
    }
  }

  /** Up to so many rows, with all rows of each time unless one time has more. */
  static List<Row> of(Table table, StampReader time, List<Column> sampled, int size) {
    int[] columns = sampled.stream().mapToInt(Column::index).toArray();
    List<Boolean> fractions = sampled.stream().map(column -> !column.isDiscrete()).toList();
    List<Row> rows = List.of();
    // Hashes are spread evenly, so the lowest are nearly always below twice their share.
    double share = 2.0 * size / (double) table.rows();
    for (boolean all = false; !all && rows.size() < size; share *= WIDENING) {
      all = share >= 1;
      long cut = all ? Long.MAX_VALUE : (long) (0x1p64 * (share - 0.5));
      Chunks.Summarizer<Chunk, SampledRows> ofPart =
          chunks ->
              lowest(
                  Lazily.flatMap(chunks, one -> upToCut(one, time, cut, columns, fractions)), size);
      Chunks.Merger<SampledRows> merge =
          (one, other) ->
              lowest(Stream.concat(one.rows.stream(), other.rows.stream()).iterator(), size);
      rows = table.chunks().summarize(ofPart, merge).rows;
    }
    if (rows.size() < size || rows.get(0).hash == rows.get(size - 1).hash) {
      return rows;
    }
    // The last time may have lost some of its rows.
    long last = rows.get(size - 1).hash;
    return rows.stream().filter(row -> row.hash != last).toList();
  }

  private static Iterator<Row> upToCut(
      Chunk chunk, StampReader time, long cut, int[] columns, List<Boolean> fractions) {
    WrittenTimes written = time.read(chunk);
    long[] times = written.wallClock();
    IntList taken = new IntList();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < times.length; row++) {
      long hash = Hashes.mix(0, times[row]);
      if (hash <= cut && times[row] != WrittenTimes.BLANK) {
        taken.add(row);
        rows.add(new Row(hash, times[row], written.offset(row), new long[columns.length]));
      }
    }
    for (int i = 0; i < columns.length; i++) {
      long[] codes =
          Dependency.codes(chunk.column(columns[i]).select(taken.toArray()), fractions.get(i));
      for (int row = 0; row < codes.length; row++) {
        rows.get(row).cells[i] = codes[row];
      }
    }
    return rows.iterator();
  }

  /** Rows are taken in batches, so that only a few times the size are held. */
  private static SampledRows lowest(Iterator<Row> rows, int size) {
    List<Row> held = new ArrayList<>();
    for (Iterator<List<Row>> batches = Lazily.batches(rows, 4 * size); batches.hasNext(); ) {
      held.addAll(batches.next());
      held.sort(ORDER);
      held.subList(Math.min(size, held.size()), held.size()).clear();
    }
    return new SampledRows(held);
  }
}
