package io.stpm.input.census;

import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Column;
import io.stpm.input.table.Table;
import io.stpm.time.Micros;
import io.stpm.util.Hashes;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Some rows of a table, chosen by a hash of their time: so all rows of a chosen time are there, and
 * the choice does not depend on the order of the rows. With no time, the hash is of the row number.
 */
public final class Sample {
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_CELLS = 100_000;

  private final StampReader time;
  private final List<Column> columns;
  private final List<SampledRows.Row> rows;
  private final RowPartitions times;
  private final Map<List<Column>, RowPartitions> byCells = new HashMap<>();

  private Sample(StampReader time, List<Column> columns, List<SampledRows.Row> rows) {
    this.time = time;
    this.columns = columns;
    this.rows = rows;
    times = by(wallClock -> wallClock);
  }

  public static Sample none(StampReader time) {
    return new Sample(time, List.of(), List.of());
  }

  /** In a very wide table, only columns that could be keys, counters or calendars are sampled. */
  public static Sample of(Table table, StampReader time) {
    List<Column> sampled =
        table.columns().stream()
            .filter(column -> !time.uses(column) && !column.isEmpty())
            .filter(column -> table.columns().size() <= MOST_COLUMNS || column.isDiscrete())
            .limit(MOST_COLUMNS)
            .toList();
    int size = MOST_CELLS / Math.max(10, sampled.size());
    return new Sample(time, sampled, SampledRows.of(table, time, sampled, size));
  }

  /** How the rows' times were read. */
  public StampReader time() {
    return time;
  }

  /** The table's columns that the rows hold. */
  public List<Column> columns() {
    return columns;
  }

  public boolean has(Column column) {
    return columns.contains(column);
  }

  public int size() {
    return rows.size();
  }

  public RowPartitions times() {
    return times;
  }

  /** How many rows share a time, among those that agree in these columns. */
  public double rowsPerTime(List<Column> keyColumns) {
    RowPartitions series = cells(keyColumns);
    return (double) series.rows() / series.and(times).count();
  }

  /** The rows by some part of their wall-clock time. */
  public RowPartitions by(LongUnaryOperator part) {
    return RowPartitions.of(
        size(), row -> true, row -> part.applyAsLong(rows.get(row).wallClock()));
  }

  /** The rows by their cell in a column, leaving out the empty ones. */
  public RowPartitions cells(Column column) {
    return cells(List.of(column));
  }

  /** The rows by their cells in some columns, leaving out those that have only empty ones. */
  public RowPartitions cells(List<Column> some) {
    return byCells.computeIfAbsent(some, this::partitioned);
  }

  private RowPartitions partitioned(List<Column> some) {
    long[] joined = new long[size()];
    boolean[] filled = new boolean[size()];
    for (int column : some.stream().mapToInt(columns::indexOf).toArray()) {
      for (int row = 0; row < joined.length; row++) {
        long cell = rows.get(row).cells()[column];
        joined[row] = Hashes.mix(joined[row], cell);
        filled[row] |= cell != Dependency.EMPTY;
      }
    }
    return RowPartitions.of(size(), row -> some.isEmpty() || filled[row], row -> joined[row]);
  }

  /** Checks on all rows a dependency that these show, since a sample may only propose it. */
  public boolean holdsForAll(Table table, Dependency.RowValues partitions, Column column) {
    return size() == table.rows() || Dependency.holds(table, partitions, column);
  }

  /** The times of the rows that carry an offset. */
  Stream<OffsetDateTime> withOffsets() {
    return rows.stream().flatMap(row -> row.withOffset().stream());
  }

  /** Each row's time as it is written. */
  public LongStream wallClocks() {
    return rows.stream().mapToLong(SampledRows.Row::wallClock);
  }

  /** Each row's time on the wall clock of a zone, which may not be the one it was written in. */
  public LongStream wallClocksIn(ZoneId zone) {
    Function<OffsetDateTime, Long> moved =
        stamp -> Micros.of(stamp.atZoneSameInstant(zone).toLocalDateTime());
    return rows.stream().mapToLong(row -> row.withOffset().map(moved).orElse(row.wallClock()));
  }
}
