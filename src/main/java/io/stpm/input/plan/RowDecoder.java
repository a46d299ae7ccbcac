package io.stpm.input.plan;

import io.stpm.core.values.Aggregate;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Missing;
import io.stpm.input.table.TextCells;
import java.io.Serializable;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Decodes which series each row of a chunk belongs to, and what its values are. */
public record RowDecoder(Roles roles, Chunks.Shared<SeriesIds> ids, Missing missing)
    implements Serializable {
  static final int NO_SERIES = -1;

  /** Each row's series, or in a wide table the first of them; {@link #NO_SERIES} if it has none. */
  public int[] series(Chunk chunk) {
    SeriesIds all = ids.value();
    Cells keys = roles.key() == Roles.NONE ? null : chunk.column(roles.key());
    int[] series = keys == null ? new int[chunk.rows()] : keys.texts().toInts(all::firstOfKey);
    if (roles.name() != Roles.NONE) {
      int[] fields = chunk.column(roles.name()).texts().toInts(all::indexOfField);
      for (int row = 0; row < series.length; row++) {
        series[row] = series[row] < 0 || fields[row] < 0 ? NO_SERIES : series[row] + fields[row];
      }
    }
    return series;
  }

  /** How many series a row holds. */
  public int seriesPerRow() {
    return roles.isWide() ? ids.value().fields().size() : 1;
  }

  /** Each row's value for its {@code offset}-th series; NaN for no reading. */
  double[] values(Chunk chunk, int[] series, int offset) {
    SeriesIds all = ids.value();
    if (roles.isWide()) {
      Field field = all.fields().get(offset);
      return field.values(chunk.column(field.column()), missing);
    }
    Cells cells = chunk.column(roles.value());
    double[] values = new double[chunk.rows()];
    // The fields of numbers share their column and its decimal mark, and so one reading of it for
    // each aggregate.
    Map<Aggregate, double[]> numbers = new EnumMap<>(Aggregate.class);
    TextCells texts = null;
    for (int row = 0; row < values.length; row++) {
      Field field = series[row] == NO_SERIES ? null : all.fieldOf(series[row]);
      if (field == null) {
        values[row] = Double.NaN;
      } else if (field.isText()) {
        texts = texts == null ? cells.texts() : texts;
        values[row] = field.indexOf(texts.text(row));
      } else {
        values[row] =
            numbers.computeIfAbsent(field.aggregate(), unused -> field.values(cells, missing))[row];
      }
    }
    return values;
  }

  /** The rows that have no reading. */
  BitSet withoutReadings(Chunk chunk, int[] series) {
    BitSet rows = new BitSet();
    if (roles.isWide() && ids.value().fields().get(0).isFilled(chunk, missing)) {
      return rows;
    }
    double[] values = values(chunk, series, 0);
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        rows.set(row);
      }
    }
    for (int offset = 1; offset < seriesPerRow() && !rows.isEmpty(); offset++) {
      values = values(chunk, series, offset);
      for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
        rows.set(row, Double.isNaN(values[row]));
      }
    }
    return rows;
  }

  /** Whether the row's key or series name is empty. */
  public boolean isUnnamed(Chunk chunk, int row) {
    return IntStream.of(roles.key(), roles.name())
        .anyMatch(column -> column != Roles.NONE && chunk.column(column).text(row).isEmpty());
  }
}
