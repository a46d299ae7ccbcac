package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Words;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Numbers;
import io.stpm.input.table.TimeText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A record near the start of a text file that is not blank, with the numbers of its first and last
 * line.
 */
record Line(int number, int lastNumber, List<String> cells) {
  static final int MOST_CELLS_TRIED = 50;
  private static final int FEWEST_TIME_HEADERS = 4;

  /**
   * The first records of a text, up to so many. Unless the text is whole, its last record may be
   * cut short, and is left out.
   */
  static List<Line> of(String text, boolean whole, char delimiter, int most) {
    List<Line> lines = new ArrayList<>();
    Tokenizer reader = new Tokenizer(new ByteArrayInputStream(text.getBytes(UTF_8)), delimiter);
    try {
      while (lines.size() <= most && reader.next()) {
        if (reader.filledCells() > 0) {
          List<String> cells = IntStream.range(0, reader.cells()).mapToObj(reader::text).toList();
          lines.add(new Line(reader.line(), reader.linesRead(), cells));
        }
      }
      return whole || lines.size() < 2 ? lines : lines.subList(0, lines.size() - 1);
    } catch (IOException unclosedQuote) {
      // The head may end inside quotes. If the file does, reading it will say so.
      return lines;
    }
  }

  int width() {
    return cells.size();
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  boolean hasDateAt(int column) {
    return TimeText.TIME.describes(cell(column));
  }

  /** The year in a cell, or NaN if it holds none. */
  double yearAt(int column) {
    return TimeText.YEAR.describes(cell(column)) ? Integer.parseInt(cell(column)) : Double.NaN;
  }

  double yearsFrom(Line other, int column) {
    return Math.abs(yearAt(column) - other.yearAt(column));
  }

  /** Which cells are numbers. */
  List<Boolean> numbers() {
    return cells.stream().map(Numbers::isNumber).toList();
  }

  boolean hasNumbers() {
    return cells.stream().anyMatch(Numbers::isNumber);
  }

  boolean isWords() {
    long present = cells.stream().filter(cell -> !Missing.USUAL.isPlaceholder(cell)).count();
    return present > 2L * Collections.frequency(numbers(), true)
        && IntStream.range(0, Math.min(width(), MOST_CELLS_TRIED)).noneMatch(this::hasDateAt);
  }

  /** Whether the line names columns by dates or by successive years, beside a name in words. */
  boolean namesTimes() {
    IntPredicate years = i -> Math.abs(yearAt(i) - yearAt(i - 1)) == 1;
    IntPredicate dates = i -> i < 100 && hasDateAt(i) && hasDateAt(i - 1);
    long times = IntStream.range(1, width()).filter(years.or(dates)).count();
    boolean many = times + 1 >= FEWEST_TIME_HEADERS && 2 * times >= Math.min(100, filled()) - 8;
    return many && !Numbers.isNumber(cell(0));
  }

  /** Whether a name says that its column holds the time. */
  static boolean namesTime(String title) {
    String name = Words.plainName(title);
    return Lexicon.TIME.names(name) || Lexicon.CALENDAR_UNIT.names(name);
  }

  boolean mayBeFootnote() {
    return filled() <= 2 && !hasNumbers() && !hasDateAt(0);
  }

  /** Whether only the first cell is filled. */
  boolean isTitle() {
    return filled() == 1 && !cell(0).isEmpty();
  }

  boolean isComment() {
    return cell(0).startsWith("#");
  }

  /** Whether the line is a sentence, or a rule of dashes. */
  boolean isDecoration() {
    boolean mayBeProse = isComment() || cells.stream().noneMatch(cell -> cell.contains(" "));
    return cells.stream().allMatch(cell -> cell.matches("#?[-=_+ ]*"))
        || (mayBeProse && Lexicon.isProse(String.join(" ", cells)));
  }

  /** The cells, less the mark that makes the line a comment to other programs. */
  List<String> uncommented() {
    List<String> names = new ArrayList<>(cells);
    names.set(0, isComment() && cell(0).length() > 1 ? cell(0).substring(1).strip() : cell(0));
    return names;
  }
}
