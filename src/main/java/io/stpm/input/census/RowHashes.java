package io.stpm.input.census;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.input.cell.Lexicon;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.Table;
import io.stpm.util.Hashes;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hashes the rows in some stretches of time, so that those of different files can be compared.
 *
 * @param numeric for each column of the table, whether cells are equal if their numbers are
 * @param subjects the columns that say what a whole file is about, such as its store
 * @param windows the starts and the ends of the stretches, in turn
 */
public record RowHashes(
    StampReader time,
    int files,
    int[] compared,
    List<Boolean> numeric,
    int[] subjects,
    long[] windows)
    implements Serializable {
  /**
   * One row.
   *
   * @param place its number in the table
   * @param changed whether it differs from the row before; equal zeros are no sign of a repeat
   */
  public record Row(long file, long cells, long place, boolean changed) implements Serializable {}

  /** The rows of one time and subject. */
  @DefaultSerializer(RecordSerializer.class)
  public record AtOneTime(List<Row> rows) implements Serializable {
    public AtOneTime merge(AtOneTime other) {
      return new AtOneTime(Stream.concat(rows.stream(), other.rows.stream()).toList());
    }
  }

  /** The counters of rows are left out, since each export starts its own. */
  public static RowHashes of(Sample sample, Table table, Column files, long[] windows) {
    List<Column> compared =
        table.columns().stream()
            .filter(one -> !one.equals(files) && !sample.time().uses(one))
            .filter(one -> !countsRows(one))
            .toList();
    Predicate<Column> isSubject =
        one ->
            sample.has(files)
                && sample.has(one)
                && !one.isConstant()
                && sample.cells(files).determine(sample.cells(one))
                && sample.holdsForAll(table, Dependency.cells(files), one);
    return new RowHashes(
        sample.time(),
        files.index(),
        compared.stream().mapToInt(Column::index).toArray(),
        table.columns().stream().map(Column::isNumeric).toList(),
        compared.stream().filter(isSubject).mapToInt(Column::index).toArray(),
        windows);
  }

  private static boolean countsRows(Column column) {
    boolean named = column.isNamed(Lexicon.ROW_ID) || (column.isUnnamed() && column.index() == 0);
    return named && column.isWhole() && column.min() <= 1;
  }

  /** By a hash of their time and subject, the rows of one in so many times. */
  public Iterator<Map.Entry<Integer, AtOneTime>> byTime(Chunk chunk, int timesForEach) {
    long[] times = time.read(chunk).wallClock();
    int[] rows =
        IntStream.range(0, times.length)
            .filter(row -> Hashes.mix(0, times[row]) % timesForEach == 0 && isInWindow(times[row]))
            .toArray();
    long[] file = hashes(chunk, rows, new int[] {files}, column -> false);
    long[] cells = hashes(chunk, rows, compared, numeric::get);
    long[] subject = hashes(chunk, rows, subjects, column -> false);
    Map<Integer, AtOneTime> byTime = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      long at = Hashes.mix(subject[i], times[rows[i]]);
      boolean changed = i > 0 && file[i] == file[i - 1] && cells[i] != cells[i - 1];
      Row row =
          new Row(file[i], Hashes.mix(at, cells[i]), time.places().row(chunk, rows[i]), changed);
      byTime
          .computeIfAbsent(Long.hashCode(at), unused -> new AtOneTime(new ArrayList<>()))
          .rows
          .add(row);
    }
    return byTime.entrySet().iterator();
  }

  private boolean isInWindow(long wallClock) {
    int found = Arrays.binarySearch(windows, wallClock);
    return (found < 0 ? ~found : found + 1) % 2 == 1;
  }

  private static long[] hashes(Chunk chunk, int[] rows, int[] columns, IntPredicate numeric) {
    long[] hashes = new long[rows.length];
    for (int column : columns) {
      long[] codes = Dependency.codes(chunk.column(column).select(rows), numeric.test(column));
      Arrays.setAll(hashes, i -> Hashes.mix(hashes[i], codes[i]));
    }
    return hashes;
  }
}
