package io.stpm.input.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Consecutive rows of one part of a table: a split of a file, or a partition of a Dataset. A task
 * may hold several parts, in their order. Every part ends with a chunk, if need be an empty one.
 *
 * @param firstRow counted from 0 within the part
 * @param lines each row's line, counted from 1 within the part; empty if the rows are the last
 *     lines read, one each
 * @param linesRead the lines of the part up to this chunk's end
 * @param remarks what was skipped on the way, for the user
 */
public record Chunk(
    int part, long firstRow, int[] lines, long linesRead, Cells[] columns, List<String> remarks)
    implements Serializable {

  /** The most rows of a chunk, so that a char can number the distinct cells of a column. */
  public static final int MOST_ROWS = 1 << 16;

  private static final int MOST_CELLS = 1 << 22;

  /** How many rows the chunks of a table of this width may have. */
  public static int mostRows(int columns) {
    return Math.min(MOST_ROWS, MOST_CELLS / columns);
  }

  /** A chunk of a source that has no lines, so that each row counts as one. */
  public static Chunk ofRows(int part, long firstRow, Cells[] columns) {
    return new Chunk(part, firstRow, new int[0], firstRow + columns[0].rows(), columns, List.of());
  }

  public int rows() {
    return columns[0].rows();
  }

  public Cells column(int index) {
    return columns[index];
  }

  /** Adds columns after the chunk's own. */
  public Chunk plus(List<Cells> more) {
    return with(Stream.concat(Arrays.stream(columns), more.stream()).toList());
  }

  /** Replaces the chunk's columns. */
  public Chunk with(List<Cells> others) {
    return new Chunk(part, firstRow, lines, linesRead, others.toArray(Cells[]::new), remarks);
  }

  /**
   * A chunk of new columns whose rows come from the given rows of this one, and keep their lines
   * for messages. Its {@code firstRow} is set later, by {@link Chunks.Rewriter#ofParts}.
   */
  public Chunk derived(int[] rows, List<Cells> others) {
    int[] ownLines = Arrays.stream(rows).map(row -> (int) line(row)).toArray();
    return new Chunk(part, 0, ownLines, linesRead, others.toArray(Cells[]::new), List.of());
  }

  /** Moves the chunk to start at a row of a part. */
  public Chunk at(int otherPart, long row) {
    return new Chunk(otherPart, row, lines, linesRead, columns, remarks);
  }

  long line(int row) {
    return lines.length > 0 ? lines[row] : linesRead - rows() + row + 1;
  }
}
