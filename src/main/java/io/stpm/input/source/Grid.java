package io.stpm.input.source;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;

/** The cells of one sheet. Rows and columns count from 0. */
final class Grid {
  /** The most cells of a sheet. A cell takes 36 bytes, so these fit in a heap of 1 GB. */
  static final int MOST_CELLS = 16_000_000;

  /** The rows that are taken to stand for a sheet. Text is judged by as many lines. */
  private static final int ROWS_LOOKED_AT = 200;

  /** How many of the first rows' cells are filled, and how many are figures: numbers or times. */
  record Census(long filled, long figures, long distinct) {
    boolean isTable(double enoughDistinct) {
      return filled > 0 && (2 * figures > filled || (double) distinct >= enoughDistinct);
    }
  }

  private final List<List<Cell>> rows = new ArrayList<>();
  private long cells;

  void set(int row, int column, Cell cell) {
    if (cell.equals(Cell.BLANK)) {
      return;
    }
    while (rows.size() <= row) {
      count();
      rows.add(new ArrayList<>());
    }
    while (rows.get(row).size() <= column) {
      count();
      rows.get(row).add(Cell.BLANK);
    }
    rows.get(row).set(column, cell);
  }

  private void count() {
    if (++cells > MOST_CELLS) {
      throw new Sheet.Unsupported("has a sheet of more than 16 million cells");
    }
  }

  /**
   * Merges cells that are already set. A merged cell that runs down, as a key beside its rows does,
   * counts in each of them. One that runs across, as a title does, stays in its first cell.
   */
  void merge(CellRangeAddress range) {
    int top = range.getFirstRow();
    int column = range.getFirstColumn();
    if (range.getLastRow() - top > range.getLastColumn() - column) {
      for (int row = top + 1; row <= Math.min(range.getLastRow(), rows.size() - 1); row++) {
        // Some programs keep a value of its own under each part of a merged cell.
        if (!rows.get(row).isEmpty() && cell(rows.get(row), column).equals(Cell.BLANK)) {
          set(row, column, cell(rows.get(top), column));
        }
      }
    }
  }

  static Cell cell(List<Cell> row, int column) {
    return column < row.size() ? row.get(column) : Cell.BLANK;
  }

  private List<List<Cell>> firstRows() {
    return rows.stream().filter(row -> !row.isEmpty()).limit(ROWS_LOOKED_AT).toList();
  }

  Census census() {
    List<Cell> filled =
        firstRows().stream().flatMap(List::stream).filter(one -> !one.equals(Cell.BLANK)).toList();
    List<Cell> figures = filled.stream().filter(Cell::isFigure).toList();
    return new Census(filled.size(), figures.size(), figures.stream().distinct().count());
  }

  /**
   * The texts of every row from the top. Rows that are not blank are at least as wide as the widest
   * of the first rows.
   */
  Stream<List<String>> texts() {

    int width = firstRows().stream().mapToInt(List::size).max().orElse(0);
    SheetTimes times = new SheetTimes(firstRows(), width);
    Function<List<Cell>, IntStream> columns =
        row -> IntStream.range(0, row.isEmpty() ? 0 : Math.max(width, row.size()));
    return rows.stream().map(row -> columns.apply(row).mapToObj(i -> times.text(row, i)).toList());
  }
}
