package io.stpm.input.plan;

import io.stpm.core.Hashes;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Hashes the rows in some stretches of time, so that those of different files can be compared.
 *
 * @param files the column that tells the files apart
 * @param compared by column, whether cells are equal if their numbers are
 * @param subjects the columns that say what a whole file is about, such as its store
 * @param windows the last time of each stretch, by its first
 */
record RowHashes(
    StampReader time,
    int files,
    Map<Integer, Boolean> compared,
    List<Integer> subjects,
    NavigableMap<Long, Long> windows)
    implements Serializable {
  /**
   * A row as hashes of its file and of its cells.
   *
   * @param place its number in the table
   * @param changed whether it differs from the row before; equal zeros are no sign of a repeat
   */
  record Row(long file, long cells, long place, boolean changed) implements Serializable {}

  static RowHashes of(Sample sample, Table table, Column files, NavigableMap<Long, Long> windows) {
    Map<Integer, Boolean> compared = new TreeMap<>();
    List<Integer> subjects = new ArrayList<>();
    for (Column one : table.columns()) {
      // Each export starts its own counter of rows.
      boolean named = one.isNamed(Lexicon.ROW_ID) || (one.isUnnamed() && one.index() == 0);
      boolean counter = named && one.isWhole() && one.min() <= 1;
      if (!one.equals(files) && !sample.time().uses(one) && !counter) {
        compared.put(one.index(), one.isNumeric());
        boolean sampled = sample.has(files) && sample.has(one);
        if (sampled && !one.isConstant() && sample.determines(table, files, one)) {
          subjects.add(one.index());
        }
      }
    }
    return new RowHashes(sample.time(), files.index(), compared, subjects, windows);
  }

  /** The rows at a sample of one in so many times, grouped by a hash of their time and subject. */
  Iterator<Map.Entry<Integer, List<Row>>> byTime(Chunk chunk, int timesForEach) {
    long[] times = time.read(chunk).wallClock();
    IntPredicate tried = row -> Hashes.mix(0, times[row]) % timesForEach == 0;
    int[] rows =
        IntStream.range(0, times.length).filter(tried.and(row -> isInWindow(times[row]))).toArray();
    long[] file = hashes(chunk, rows, List.of(files));
    long[] cells = hashes(chunk, rows, compared.keySet());
    long[] subject = hashes(chunk, rows, subjects);
    Map<Integer, List<Row>> byTime = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      long at = Hashes.mix(subject[i], times[rows[i]]);
      boolean changed = i > 0 && file[i] == file[i - 1] && cells[i] != cells[i - 1];
      long place = time.places().row(chunk, rows[i]);
      Row row = new Row(file[i], Hashes.mix(at, cells[i]), place, changed);
      byTime.computeIfAbsent(Long.hashCode(at), unused -> new ArrayList<>()).add(row);
    }
    return byTime.entrySet().iterator();
  }

  private boolean isInWindow(long wallClock) {
    Map.Entry<Long, Long> window = windows.floorEntry(wallClock);
    return window != null && wallClock <= window.getValue();
  }

  private long[] hashes(Chunk chunk, int[] rows, Collection<Integer> columns) {
    long[] hashes = new long[rows.length];
    for (int column : columns) {
      long[] own = chunk.column(column).select(rows).hashes(compared.getOrDefault(column, false));
      Arrays.setAll(hashes, i -> Hashes.mix(hashes[i], own[i]));
    }
    return hashes;
  }
}
