package io.stpm.input.census;

import io.stpm.input.cell.WrittenTime;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Column;
import io.stpm.input.table.Table;
import io.stpm.time.Micros;
import io.stpm.util.Hashes;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Some rows of a table, chosen by a hash of their time: so all rows of a chosen time are there, and
 * the choice does not depend on the order of the rows. With no time, the hash is of the row number.
 */
public final class Sample {
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_CELLS = 100_000;
  private static final int WIDENING = 16;

  private final StampReader time;
  private final List<Column> columns;
  private final SampledRows rows;
  private final RowPartitions times;
  private final Map<List<Column>, RowPartitions> byCells = new HashMap<>();

  private Sample(StampReader time, List<Column> columns, SampledRows rows) {
    this.time = time;
    this.columns = columns;
    this.rows = rows;
    times = by(wallClock -> wallClock);
  }

  public static Sample none(StampReader time) {
    return new Sample(time, List.of(), SampledRows.none(0));
  }

  /** In a very wide table, only columns that could be keys, counters or calendars are sampled. */
  public static Sample of(Table table, StampReader time) {
    List<Column> sampled =
        table.columns().stream()
            .filter(column -> !time.uses(column) && !column.isEmpty())
            .filter(column -> table.columns().size() <= MOST_COLUMNS || column.isDiscrete())
            .limit(MOST_COLUMNS)
            .toList();
    int[] columns = sampled.stream().mapToInt(Column::index).toArray();
    List<Boolean> fractions = sampled.stream().map(column -> !column.isDiscrete()).toList();
    int size = MOST_CELLS / Math.max(10, columns.length);
    SampledRows rows = SampledRows.none(columns.length);
    // Hashes are spread evenly, so the lowest are nearly always below twice their share.
    double share = 2.0 * size / (double) table.rows();
    for (boolean all = false; !all && rows.size() < size; share *= WIDENING) {
      all = share >= 1;
      SampledRows.Choice choice =
          new SampledRows.Choice(
              time,
              columns,
              fractions,
              size,
              all ? Long.MAX_VALUE : (long) (0x1p64 * (share - 0.5)));
      rows =
          table
              .chunks()
              .summarize(choice::of, (one, other) -> SampledRows.lowest(List.of(one, other), size));
    }
    return new Sample(time, sampled, rows.size() == size ? withoutLastTime(rows) : rows);
  }

  /** The last time may have lost some of its rows. */
  private static SampledRows withoutLastTime(SampledRows rows) {
    long last = rows.hashes()[rows.size() - 1];
    return rows.hashes()[0] == last
        ? rows
        : rows.select(
            IntStream.range(0, rows.size()).filter(row -> rows.hashes()[row] != last).toArray());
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
    return RowPartitions.of(size(), row -> true, row -> part.applyAsLong(rows.wallClock()[row]));
  }

  /** The rows by their cell in a column, leaving out the empty ones. */
  public RowPartitions cells(Column column) {
    return cells(List.of(column));
  }

  /** The rows by their cells in some columns, leaving out those that have only empty ones. */
  public RowPartitions cells(List<Column> some) {
    return byCells.computeIfAbsent(
        some,
        unused -> {
          long[] joined = new long[size()];
          BitSet filled = new BitSet();
          for (Column column : some) {
            long[] cells = rows.cells()[columns.indexOf(column)];
            for (int row = 0; row < joined.length; row++) {
              joined[row] = Hashes.mix(joined[row], cells[row]);
              filled.set(row, filled.get(row) || cells[row] != SampledRows.EMPTY);
            }
          }
          return RowPartitions.of(
              size(), row -> some.isEmpty() || filled.get(row), row -> joined[row]);
        });
  }

  /** Checks on all rows a dependency that these show, since a sample may only propose it. */
  public boolean holdsForAll(Table table, Dependency.RowValues partitions, Column column) {
    return size() == table.rows() || Dependency.holds(table, partitions, column);
  }

  /** The times of the rows that carry an offset. */
  Stream<OffsetDateTime> withOffsets() {
    return IntStream.range(0, size())
        .filter(row -> rows.offsets()[row] != WrittenTime.NO_OFFSET)
        .mapToObj(this::withOffset);
  }

  private OffsetDateTime withOffset(int row) {
    return Micros.wallClock(rows.wallClock()[row])
        .atOffset(ZoneOffset.ofTotalSeconds(rows.offsets()[row]));
  }

  /** Each row's time as it is written. */
  public LongStream wallClocks() {
    return Arrays.stream(rows.wallClock());
  }

  /** Each row's time on the wall clock of a zone, which may not be the one it was written in. */
  public LongStream wallClocksIn(ZoneId zone) {
    return IntStream.range(0, size())
        .mapToLong(
            row ->
                rows.offsets()[row] == WrittenTime.NO_OFFSET
                    ? rows.wallClock()[row]
                    : Micros.of(withOffset(row).atZoneSameInstant(zone).toLocalDateTime()));
  }
}
