package io.stpm.input.plan;

import io.stpm.core.Hashes;
import io.stpm.core.Merger;
import io.stpm.core.time.Micros;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.Table;
import io.stpm.input.table.WrittenTime;
import io.stpm.input.table.WrittenTimes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A row of a {@link Sample}: its time, a hash of that, and the hash of its cell in each column. */
record SampledRow(long hash, long wallClock, int offset, long[] cells) implements Serializable {
  /** A pass that finds too few rows is followed by one that looks at so many times more. */
  private static final int WIDENING = 16;

  private static final Comparator<SampledRow> ORDER =
      Comparator.comparingLong(SampledRow::hash).thenComparing(SampledRow::cells, Arrays::compare);

  Optional<OffsetDateTime> withOffset() {
    return offset == WrittenTime.NO_OFFSET
        ? Optional.empty()
        : Optional.of(Micros.wallClock(wallClock).atOffset(ZoneOffset.ofTotalSeconds(offset)));
  }

  /** The row's time on the wall clock of a zone, which may not be the one it was written in. */
  long wallClockIn(ZoneId zone) {
    Optional<ZonedDateTime> moved = withOffset().map(stamp -> stamp.atZoneSameInstant(zone));
    return moved.map(stamp -> Micros.of(stamp.toLocalDateTime())).orElse(wallClock);
  }

  /**
   * Takes a bottom-k sample: up to so many rows, of the times with the lowest hashes, and all rows
   * of each such time.
   */
  static List<SampledRow> lowest(Table table, StampReader time, List<Column> sampled, int size) {
    int[] columns = sampled.stream().mapToInt(Column::index).toArray();
    List<Boolean> fractions = sampled.stream().map(column -> !column.isDiscrete()).toList();
    // Sorting waits until a few times the size are held.
    Merger<List<SampledRow>> merge =
        (a, b) -> a.addAll(b) && a.size() > 4 * size ? first(a, size) : a;
    List<SampledRow> rows = List.of();
    // Hashes are spread evenly, so the lowest are nearly always below twice their share.
    double share = 2.0 * size / (double) table.rows();
    for (boolean all = false; !all && rows.size() < size; share *= WIDENING) {
      all = share >= 1;
      long cut = all ? Long.MAX_VALUE : (long) (0x1p64 * (share - 0.5));
      rows = table.chunks().fold(one -> upTo(cut, one, time, columns, fractions), merge);
      rows = first(rows, size);
    }
    if (rows.size() < size || rows.get(0).hash == rows.get(size - 1).hash) {
      return rows;
    }
    // The last time may have lost some of its rows.
    long last = rows.get(size - 1).hash;
    return Lists.filter(rows, row -> row.hash != last);
  }

  private static List<SampledRow> first(List<SampledRow> rows, int size) {
    return new ArrayList<>(rows.stream().sorted(ORDER).limit(size).toList());
  }

  private static List<SampledRow> upTo(
      long cut, Chunk chunk, StampReader time, int[] columns, List<Boolean> fractions) {
    WrittenTimes written = time.read(chunk);
    long[] times = written.wallClock();
    IntArrayList chosen = new IntArrayList();
    for (int row = 0; row < times.length; row++) {
      if (Hashes.mix(0, times[row]) <= cut && times[row] != WrittenTimes.BLANK) {
        chosen.add(row);
      }
    }
    int[] taken = chosen.toIntArray();
    long[][] cells = new long[columns.length][];
    Arrays.setAll(cells, i -> chunk.column(columns[i]).select(taken).hashes(fractions.get(i)));
    List<SampledRow> rows = new ArrayList<>();
    for (int row : taken) {
      long[] own = Arrays.stream(cells).mapToLong(column -> column[rows.size()]).toArray();
      rows.add(new SampledRow(Hashes.mix(0, times[row]), times[row], written.offset(row), own));
    }
    return rows;
  }
}
