package io.stpm.input.source;

import io.stpm.core.Lazily;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.NumberCells;
import io.stpm.input.table.TextCellsBuilder;
import io.stpm.input.table.TimeCells;
import io.stpm.input.table.WrittenTimes;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * Makes the cells of one column from a source that has types, so that numbers and times never
 * become text. Rows are asked for once and in order, which lets a source stream them.
 *
 * @param present whether a row has a value; only then is the value asked for
 */
record TypedCells(int rows, IntPredicate present) {
  /** Decimals of more digits may not fit into a long. */
  static final int LONG_DIGITS = 18;

  private static final long LARGEST_EXACT = 1L << 53;

  /** A chunk that is yet to be {@linkplain #numbered numbered}. */
  static Chunk chunk(Stream<Cells> columns) {
    return Chunk.ofRows(0, 0, columns.toArray(Cells[]::new));
  }

  /** Numbers the chunks of a part through, with each row counted as a line. */
  static Iterator<Chunk> numbered(int part, Iterator<Chunk> chunks) {
    AtomicLong read = new AtomicLong();
    return Lazily.map(chunks, one -> Chunk.ofRows(part, read.getAndAdd(one.rows()), one.columns()));
  }

  Cells numbers(IntToDoubleFunction value) {
    double[] numbers = new double[rows];
    for (int row = 0; row < rows; row++) {
      // Adding 0 makes -0 the same as 0.
      numbers[row] = present.test(row) ? value.applyAsDouble(row) + 0.0 : Double.NaN;
    }
    return new NumberCells(numbers, new long[0]);
  }

  Cells wholes(IntToLongFunction value) {
    long[] wholes = new long[rows];
    double[] numbers = new double[rows];
    boolean exact = true;
    for (int row = 0; row < rows; row++) {
      boolean has = present.test(row);
      wholes[row] = has ? value.applyAsLong(row) : 0;
      numbers[row] = has ? (double) wholes[row] : Double.NaN;
      exact &= wholes[row] >= -LARGEST_EXACT && wholes[row] <= LARGEST_EXACT;
    }
    return new NumberCells(numbers, exact ? new long[0] : wholes);
  }

  Cells times(TimeCells.Type type, IntToLongFunction micros) {
    long[] times = new long[rows];
    for (int row = 0; row < rows; row++) {
      times[row] = present.test(row) ? micros.applyAsLong(row) : WrittenTimes.BLANK;
    }
    return new TimeCells(type, times);
  }

  Cells texts(IntFunction<String> value) {
    TextCellsBuilder texts = new TextCellsBuilder(rows);
    String previous = null;
    for (int row = 0; row < rows; row++) {
      String text = present.test(row) ? value.apply(row) : "";
      if (text.equals(previous)) {
        texts.repeat();
      } else {
        texts.add(text.strip());
      }
      previous = text;
    }
    return texts.buildOfStrings();
  }
}
