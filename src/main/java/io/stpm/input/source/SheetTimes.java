package io.stpm.input.source;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Writes the times of a sheet. The first rows of each column settle what the formats leave open.
 */
final class SheetTimes {
  /**
   * The share of a column's moves that must go one way for it to be a clock. Durations rise as
   * often as they fall, and a clock that is read four times a day reaches this share.
   */
  private static final double ONE_WAY = 0.75;

  /** The columns whose hours tell the time of day: they run one way among the rows of a date. */
  private final BitSet clocks = new BitSet();

  /**
   * The columns whose milliseconds tell rows apart. Elsewhere, those that no format shows are the
   * drift of sums.
   */
  private final BitSet finerThanSeconds = new BitSet();

  SheetTimes(List<List<Cell>> firstRows, int width) {
    IntStream.range(0, width).forEach(column -> settle(column, firstRows));
  }

  private void settle(int column, List<List<Cell>> firstRows) {
    List<List<Cell>> rows =
        firstRows.stream().filter(row -> Grid.cell(row, column).format().isTime()).toList();
    int rises = 0;
    int falls = 0;
    for (int i = 1; i < rows.size(); i++) {
      Cell before = rows.get(i - 1).get(column);
      Cell cell = rows.get(i).get(column);
      if (dateOf(rows.get(i)).equals(dateOf(rows.get(i - 1)))) {
        rises += cell.number() > before.number() ? 1 : 0;
        falls += cell.number() < before.number() ? 1 : 0;
      }
      boolean oneSecond = cell.time(false).equals(before.time(false));
      if (oneSecond && !cell.time(true).equals(before.time(true))) {
        finerThanSeconds.set(column);
      }
    }
    boolean oneWay = rises + falls > 0 && Math.max(rises, falls) >= ONE_WAY * (rises + falls);
    clocks.set(column, oneWay && rows.stream().allMatch(row -> isWithinADay(row.get(column))));
  }

  String text(List<Cell> row, int column) {
    Cell cell = Grid.cell(row, column);
    CellFormat format = cell.format();
    if (!format.isTime() || (format.elapsed() && !(clocks.get(column) && isWithinADay(cell)))) {
      return cell.text();
    }
    LocalDateTime time = cell.time(format.fractions() || finerThanSeconds.get(column));
    if (!format.clock() && time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return time.toLocalDate().toString();
    } else if (format.date()
        || (cell.number() >= Cell.FIRST_HIDDEN_DATE && dateOf(row).isEmpty())) {
      return time.toString();
    }
    return time.equals(Cell.EPOCH.plusDays(1)) ? "24:00" : time.toLocalTime().toString();
  }

  private static Optional<LocalDate> dateOf(List<Cell> row) {
    Optional<Cell> date = row.stream().filter(cell -> cell.format().date()).findFirst();
    return date.map(cell -> cell.time(false).toLocalDate());
  }

  private static boolean isWithinADay(Cell time) {
    return time.number() >= 0 && (float) time.number() <= 1;
  }
}
