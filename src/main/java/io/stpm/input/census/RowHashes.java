package io.stpm.input.census;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.config.DecimalMark;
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
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hashes the rows in some stretches of time, so that those of different files can be compared.
 *
 * @param numbers the columns whose cells are equal if their numbers are; {@code texts} are the rest
 * @param subjects the columns that say what a whole file is about, such as its store
 * @param windows the starts and the ends of the stretches, in turn
 */
public record RowHashes(
    StampReader time, int files, int[] numbers, int[] texts, int[] subjects, long[] windows)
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
            .filter(
                one ->
                    !one.isWhole()
                        || one.min() > 1
                        || !(one.isNamed(Lexicon.ROW_ID) || (one.isUnnamed() && one.index() == 0)))
            .toList();
    Predicate<Column> isSubject =
        one ->
            sample.has(files)
                && sample.has(one)
                && !one.isConstant()
                && sample.cells(files).determine(sample.cells(one))
                && sample.holdsForAll(table, Dependency.cells(files), one);
    Function<Predicate<Column>, int[]> where =
        test -> compared.stream().filter(test).mapToInt(Column::index).toArray();
    return new RowHashes(
        sample.time(),
        files.index(),
        where.apply(Column::isNumeric),
        where.apply(one -> !one.isNumeric()),
        where.apply(isSubject),
        windows);
  }

  /** By a hash of their time and subject, the rows of one in so many times. */
  public Iterator<Map.Entry<Integer, AtOneTime>> byTime(Chunk chunk, int timesForEach) {
    long[] times = time.read(chunk).wallClock();
    int[] rows =
        IntStream.range(0, times.length)
            .filter(row -> Hashes.mix(0, times[row]) % timesForEach == 0 && isInWindow(times[row]))
            .toArray();
    long[] file = hashes(chunk, rows, new int[0], new int[] {files});
    long[] cells = hashes(chunk, rows, numbers, texts);
    long[] subject = hashes(chunk, rows, new int[0], subjects);
    Map<Integer, AtOneTime> byTime = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      long at = Hashes.mix(subject[i], times[rows[i]]);
      boolean changed = i > 0 && file[i] == file[i - 1] && cells[i] != cells[i - 1];
      byTime
          .computeIfAbsent(Long.hashCode(at), unused -> new AtOneTime(new ArrayList<>()))
          .rows
          .add(
              new Row(
                  file[i], Hashes.mix(at, cells[i]), time.places().row(chunk, rows[i]), changed));
    }
    return byTime.entrySet().iterator();
  }

  private boolean isInWindow(long wallClock) {

    int found = Arrays.binarySearch(windows, wallClock);
    return (found < 0 ? ~found : found + 1) % 2 == 1;
  }

  private static long[] hashes(Chunk chunk, int[] rows, int[] numbers, int[] texts) {
    long[] hashes = new long[rows.length];
    for (int column : numbers) {
      double[] values = chunk.column(column).select(rows).numbers(DecimalMark.POINT);
      Arrays.setAll(hashes, i -> Hashes.mix(hashes[i], Double.doubleToLongBits(values[i])));
    }
    for (int column : texts) {
      long[] values = chunk.column(column).select(rows).texts().toLongs(Hashes::of);
      Arrays.setAll(hashes, i -> Hashes.mix(hashes[i], values[i]));
    }
    return hashes;
  }
}
