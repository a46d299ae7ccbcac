package io.stpm.input.census;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.config.DecimalMark;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.Table;
import io.stpm.input.table.WrittenTimes;
import io.stpm.util.Hashes;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/** Checks a functional dependency on all rows: that those of one partition agree in a column. */
@DefaultSerializer(RecordSerializer.class)
public record Dependency(Map<Long, Long> cellOfPartition, boolean broken) implements Serializable {
  private static final Dependency BROKEN = new Dependency(Map.of(), true);

  /** The code of an empty cell. */
  static final long EMPTY = Double.doubleToLongBits(Double.NaN);

  /** A number for each row of a chunk; {@link WrittenTimes#BLANK} leaves a row out. */
  public interface RowValues extends Serializable {
    long[] of(Chunk chunk);
  }

  /** A number for each cell, which is equal where their texts are, or else their numbers. */
  static long[] codes(Cells cells, boolean ofNumbers) {
    return ofNumbers
        ? Arrays.stream(cells.numbers(DecimalMark.POINT))
            .mapToLong(Double::doubleToLongBits)
            .toArray()
        : cells.texts().toLongs(text -> text.isEmpty() ? EMPTY : Hashes.of(text));
  }

  /** The {@linkplain #codes codes} of a column's texts. */
  public static RowValues cells(Column column) {
    int index = column.index();
    return chunk -> codes(chunk.column(index), false);
  }

  /** Empty cells agree with any. */
  static boolean holds(Table table, RowValues partitions, Column column) {
    RowValues cells = cells(column);
    return !table.chunks().summarize(part -> of(part, partitions, cells), Dependency::merge).broken;
  }

  private static Dependency of(Iterator<Chunk> chunks, RowValues partitions, RowValues cells) {
    Map<Long, Long> known = new HashMap<>();
    while (chunks.hasNext()) {
      Chunk chunk = chunks.next();
      long[] partitionOf = partitions.of(chunk);
      long[] cellOf = cells.of(chunk);
      for (int row = 0; row < cellOf.length; row++) {
        boolean repeats =
            row > 0 && partitionOf[row] == partitionOf[row - 1] && cellOf[row] == cellOf[row - 1];
        boolean blank = cellOf[row] == EMPTY || partitionOf[row] == WrittenTimes.BLANK;
        if (!repeats && !blank && !agrees(known, partitionOf[row], cellOf[row])) {
          return BROKEN;
        }
      }
    }
    return new Dependency(known, false);
  }

  private static boolean agrees(Map<Long, Long> known, long partition, long cell) {
    Long earlier = known.putIfAbsent(partition, cell);
    return earlier == null || earlier == cell;
  }

  private Dependency merge(Dependency other) {
    Map<Long, Long> known = new HashMap<>(cellOfPartition);
    boolean agree =
        other.cellOfPartition.entrySet().stream()
            .allMatch(entry -> agrees(known, entry.getKey(), entry.getValue()));
    return agree && !broken && !other.broken ? new Dependency(known, false) : BROKEN;
  }
}
