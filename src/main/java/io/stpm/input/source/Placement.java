package io.stpm.input.source;

import io.stpm.core.Lazily;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.TextCells;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Puts the columns of one file where its table has them.
 *
 * @param constants for each of the table's columns, its text where the file lacks it
 * @param columnOf the table's column for each of the file's
 * @param stacked the names of the file's columns that are stacked, by index; each becomes rows of
 *     the table's last two columns, which hold a series' name and its value
 */
record Placement(List<String> constants, int[] columnOf, Map<Integer, String> stacked)
    implements Chunks.Rewriter {
  /** How many rows a chunk may have, in the file's columns and in the table's. */
  int mostRows() {
    return Chunk.mostRows(Math.max(constants.size(), columnOf.length));
  }

  @Override
  public Iterator<Chunk> of(Chunk own) {
    List<Cells> cells = Arrays.asList(new Cells[constants.size()]);
    for (int column = 0; column < columnOf.length; column++) {
      cells.set(columnOf[column], own.column(column));
    }
    Map<String, Cells> filled = new HashMap<>();
    Function<String, Cells> constant = text -> TextCells.constant(text, own.rows());
    for (int column = 0; column < cells.size(); column++) {
      if (cells.get(column) == null) {
        cells.set(column, filled.computeIfAbsent(constants.get(column), constant));
      }
    }
    if (stacked.isEmpty()) {
      return List.of(own.with(cells)).iterator();
    }
    return Lazily.map(
        new TreeMap<>(stacked).entrySet().iterator(),
        series -> {
          cells.set(cells.size() - 2, constant.apply(series.getValue()));
          cells.set(cells.size() - 1, own.column(series.getKey()));
          return own.with(cells);
        });
  }
}
