package io.stpm.input.plan;

import io.stpm.core.Lazily;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Column;
import io.stpm.input.table.Missing;
import io.stpm.input.table.TextCellsBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Unpivots columns that are named by times: each of their cells that holds a reading becomes a row,
 * with the column's time and the cell's value.
 *
 * @param kept the columns that each new row repeats
 * @param pieces for each kept column, and last for the times, into how many columns it is cut at
 *     its commas
 * @param ofNumbers whether the cells are numbers, among which words such as "none" are no reading
 */
record Unpivot(
    List<Integer> kept,
    List<Integer> pieces,
    List<Integer> ofTimes,
    List<String> times,
    boolean ofNumbers)
    implements Chunks.Rewriter {
  static Unpivot of(List<Column> kept, List<Integer> pieces, TimeHeaders headers) {
    boolean ofNumbers = headers.columns().stream().anyMatch(Column::isNumeric);
    List<Integer> ofTimes = Column.indexes(headers.columns());
    return new Unpivot(Column.indexes(kept), pieces, ofTimes, headers.texts(), ofNumbers);
  }

  @Override
  public Iterator<Chunk> of(Chunk chunk) {
    long cells = (long) chunk.rows() * times.size();
    int most = Chunk.mostRows(kept.size() + 2);
    return Lazily.map(
        LongStream.rangeClosed(0, Math.max(0, cells - 1) / most).iterator(),
        index -> of(chunk, index * most, Math.min(cells, (index + 1) * most)));
  }

  private Chunk of(Chunk chunk, long from, long to) {
    IntArrayList rows = new IntArrayList();
    TextCellsBuilder timeCells = new TextCellsBuilder((int) (to - from));
    TextCellsBuilder values = new TextCellsBuilder((int) (to - from));
    for (long cell = from; cell < to; cell++) {
      int row = (int) (cell / times.size());
      int time = (int) (cell % times.size());
      String text = chunk.column(ofTimes.get(time)).text(row);
      Missing usual = Missing.USUAL;
      if (!(ofNumbers ? usual.isPlaceholder(text) : usual.matches(text, Double.NaN))) {
        rows.add(row);
        timeCells.add(times.get(time));
        values.add(text);
      }
    }
    List<Cells> columns = new ArrayList<>();
    int[] taken = rows.toIntArray();
    for (int i = 0; i < pieces.size(); i++) {
      Cells whole =
          i < kept.size() ? chunk.column(kept.get(i)).select(taken) : timeCells.buildOfStrings();
      int count = pieces.get(i);
      for (int piece : IntStream.range(0, count).toArray()) {
        UnaryOperator<String> cut = text -> ArrayUtils.get(text.split(",", count), piece, "");
        columns.add(count == 1 ? whole : whole.texts().map(cut));
      }
    }
    columns.add(values.buildOfStrings());
    return chunk.derived(taken, columns);
  }
}
