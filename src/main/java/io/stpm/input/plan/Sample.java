package io.stpm.input.plan;

import io.stpm.core.Hashes;
import io.stpm.core.Merger;
import io.stpm.core.SerializableFunction;
import io.stpm.core.time.Micros;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.Table;
import io.stpm.input.table.WrittenTimes;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some rows of a table, chosen by a hash of their time: so all rows of a chosen time are there, and
 * the choice does not depend on the order of the rows. In a table with no time, the row number is
 * hashed.
 *
 * @param time how the rows' times were read
 * @param columns the table's columns that the rows hold
 * @param known the partitions that were made so far, by what they were made of
 */
record Sample(
    StampReader time,
    List<Column> columns,
    List<SampledRow> rows,
    Map<Object, RowPartitions> known) {
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_CELLS = 100_000;

  /**
   * The hash that marks a partition whose rows disagree. Empty cells are skipped, so their hash is
   * free for that.
   */
  private static final long CONFLICT = Cells.EMPTY_HASH;

  private static final LongUnaryOperator AS_IT_IS = LongUnaryOperator.identity();

  static Sample none(StampReader time) {
    return new Sample(time, List.of(), List.of(), new HashMap<>());
  }

  /**
   * Samples a table. In a very wide one, only columns that could be keys, counters or calendars are
   * taken.
   */
  static Sample of(Table table, StampReader time) {
    boolean few = table.columns().size() <= MOST_COLUMNS;
    Predicate<Column> wanted =
        one -> !time.uses(one) && !one.isEmpty() && (few || one.isDiscrete());
    List<Column> some = table.columns().stream().filter(wanted).limit(MOST_COLUMNS).toList();
    int size = MOST_CELLS / Math.max(10, some.size());
    return new Sample(time, some, SampledRow.lowest(table, time, some, size), new HashMap<>());
  }

  boolean has(Column column) {
    return columns.contains(column);
  }

  int size() {
    return rows.size();
  }

  RowPartitions times() {
    return by(AS_IT_IS);
  }

  /** How many rows share a time, among those that agree in these columns. */
  double rowsPerTime(List<Column> keyColumns) {
    RowPartitions series = cells(keyColumns);
    return (double) series.rows() / series.and(times()).count();
  }

  /** Partitions the rows by some part of their wall-clock time. */
  RowPartitions by(LongUnaryOperator part) {
    IntToLongFunction ofRow = row -> part.applyAsLong(rows.get(row).wallClock());
    return known.computeIfAbsent(part, unused -> RowPartitions.of(size(), row -> true, ofRow));
  }

  /** Partitions the rows by their cell in a column, leaving out the empty ones. */
  RowPartitions cells(Column column) {
    return cells(List.of(column));
  }

  /**
   * Partitions the rows by their cells in some columns, leaving out rows in which all are empty.
   */
  RowPartitions cells(List<Column> some) {
    return known.computeIfAbsent(some, unused -> partitioned(some));
  }

  private RowPartitions partitioned(List<Column> some) {
    long[] joined = new long[size()];
    boolean[] filled = new boolean[size()];
    for (int column : some.stream().mapToInt(columns::indexOf).toArray()) {
      for (int row = 0; row < joined.length; row++) {
        long cell = rows.get(row).cells()[column];
        joined[row] = Hashes.mix(joined[row], cell);
        filled[row] |= cell != Cells.EMPTY_HASH;
      }
    }
    return RowPartitions.of(size(), row -> some.isEmpty() || filled[row], row -> joined[row]);
  }

  /**
   * Whether rows that agree in one column agree in another: in the sample, and then in all rows.
   */
  boolean determines(Table table, Column keys, Column column) {
    int index = keys.index();
    return cells(keys).determine(cells(column))
        && holdsForAll(table, chunk -> chunk.column(index).hashes(false), column);
  }

  /**
   * Checks a functional dependency on all rows, since a sample may only propose it.
   *
   * @param partitions gives each row's partition; {@link WrittenTimes#BLANK} leaves it out, as an
   *     empty cell does
   */
  boolean holdsForAll(Table table, SerializableFunction<Chunk, long[]> partitions, Column column) {
    int index = column.index();
    Merger<Long> agreed = (one, other) -> one.equals(other) ? one : Long.valueOf(CONFLICT);
    SerializableFunction<Chunk, Map<Long, Long>> cellOfEach =
        chunk -> {
          Map<Long, Long> seen = new HashMap<>();
          long[] of = partitions.apply(chunk);
          long[] cells = chunk.column(index).hashes(false);
          for (int row = 0; row < cells.length; row++) {
            boolean repeats = row > 0 && of[row] == of[row - 1] && cells[row] == cells[row - 1];
            if (!repeats && cells[row] != Cells.EMPTY_HASH && of[row] != WrittenTimes.BLANK) {
              seen.merge(of[row], cells[row], agreed);
            }
          }
          return seen;
        };
    return size() == table.rows()
        || !table.chunks().foldByKey(cellOfEach, agreed).containsValue(CONFLICT);
  }

  /** The columns, other than labels, that vary within some partition. */
  List<Column> varying(RowPartitions within) {
    return Lists.filter(columns, one -> !one.isLabel() && !within.determine(cells(one)));
  }

  IntStream years() {
    return dateTimes().mapToInt(LocalDateTime::getYear);
  }

  /** Each row's time as it is written. */
  Stream<LocalDateTime> dateTimes() {
    return rows.stream().map(row -> Micros.wallClock(row.wallClock()));
  }
}
