package io.stpm.input.source;

import io.stpm.core.Groups;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first records of a text under one delimiter, and the shape of its rows. */
final class FirstLines {
  private static final int MOST_RECORDS = 400;
  private static final int ROWS_TRIED = 20;
  private static final int LONGEST_CODE = 4;
  private static final int FEWEST_ROWS = 4;
  private static final Pattern WORD = Pattern.compile("\\S+");

  final char delimiter;
  final List<Line> all;
  final int usualWidth;

  /** The cell with each row's date or else its year, or -1. */
  final int timeCell;

  private final String text;

  /** The later half of the lines, which no preamble reaches. */
  private final List<Line> body;

  FirstLines(String text, boolean whole, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
    all = withoutFootnotes(Line.of(text, whole, delimiter, MOST_RECORDS));
    body = all.subList(all.size() / 2, all.size());
    usualWidth = body.isEmpty() ? 0 : Groups.largest(body, Line::width).get(0).width();
    int dates = firstCell(0.6, (row, cell) -> body.get(row).hasDateAt(cell));
    BiPredicate<Integer, Integer> goesOn =
        (row, cell) -> body.get(row).yearsFrom(body.get(Math.max(0, row - 1)), cell) <= 1;
    timeCell = dates >= 0 ? dates : firstCell(0.8, goesOn);
  }

  /** Drops the notes below a table. A short table may have more lines of notes than rows. */
  private static List<Line> withoutFootnotes(List<Line> lines) {
    int end = lines.size();
    while (end > 0 && lines.get(end - 1).mayBeFootnote()) {
      end--;
    }
    Stream<Line> last = lines.subList(Math.max(0, end - FEWEST_ROWS), end).stream();
    boolean table = last.allMatch(line -> line.filled() > 2 && line.hasNumbers());
    return table && end > FEWEST_ROWS ? lines.subList(0, end) : lines;
  }

  /** The first cell that passes a test in at least this share of the body's rows, or -1. */
  private int firstCell(double share, BiPredicate<Integer, Integer> test) {
    int count = Math.min(ROWS_TRIED, body.size());
    int[] tried = IntStream.range(0, count).map(i -> i * body.size() / count).toArray();
    IntPredicate passes =
        cell -> Arrays.stream(tried).filter(row -> test.test(row, cell)).count() >= share * count;
    IntStream cells = IntStream.range(0, Math.min(usualWidth, Line.MOST_CELLS_TRIED));
    return cells.filter(passes).findFirst().orElse(-1);
  }

  Line get(int index) {
    return all.get(index);
  }

  /** The share of the rows that have the usual width. */
  double evenness() {
    return (double) body.stream().filter(line -> line.width() == usualWidth).count() / body.size();
  }

  /** The share of the rows' cells that hold half a quoted cell. */
  double shareOfCutCells() {
    Stream<String> cells = body.stream().limit(ROWS_TRIED).flatMap(line -> line.cells().stream());
    return cells.mapToInt(cell -> cell.indexOf('"') >= 0 ? 1 : 0).average().orElse(0);
  }

  /**
   * How many cells a row must have: all that have names, unless most rows leave out some last ones
   * that no row fills.
   */
  int fewestCells(List<String> names, int firstRow) {
    List<Line> rows = all.stream().skip(firstRow).toList();
    Stream<String> last = rows.stream().flatMap(row -> row.cells().stream().skip(usualWidth));
    boolean someFull = rows.stream().anyMatch(row -> row.width() >= names.size());
    boolean mostCells = timeCell >= 0 && 2 * usualWidth > names.size();
    boolean unused = mostCells && someFull && last.allMatch(String::isEmpty);
    return Math.min(Dialect.upToLastName(names), unused ? usualWidth : names.size());
  }

  /** Refuses rows that start with a code, if shorter lines start with other codes like it. */
  void checkOneKindOfRow(String file) {
    List<List<Line>> kinds = Groups.by(all, line -> line.cell(0));
    List<String> codes = kinds.stream().map(kind -> kind.get(0).cell(0)).toList();
    String code = Groups.largest(all, line -> line.cell(0)).get(0).cell(0);
    String form = (code.matches("\\d+") ? "\\d" : "[A-Z]") + "{" + code.length() + "}";
    Predicate<Line> isShort = line -> 2 * line.width() <= usualWidth;
    if (code.length() <= LONGEST_CODE
        && codes.stream().allMatch(other -> other.matches(form))
        && kinds.stream().filter(kind -> kind.stream().allMatch(isShort)).count() >= 2
        && 2 * kinds.size() < all.size()) {
      throw Refusal.of(
          "%s has several kinds of row, told by their first cells (%s). Save the rows of readings"
              + " as a table of their own, with a header and a column for what the others say.",
          file, Words.some(codes));
    }
  }

  /** Whether a line has cells enough to name the columns. */
  boolean isFull(Line line) {
    long most = body.stream().limit(ROWS_TRIED).mapToLong(Line::filled).max().orElse(0);
    return (double) line.filled() >= 0.6 * (double) most;
  }

  /** The cells of a line of the header. */
  List<String> titles(Line line) {
    boolean marked =
        line.cell(0).equals("#") && (delimiter == ' ' || line.width() == usualWidth + 1);
    return marked ? line.cells().subList(1, line.width()) : line.uncommented();
  }

  boolean isAsWideAsRows(Line line) {
    return titles(line).size() == usualWidth;
  }

  /**
   * The words of a line, each under the cell of a row that it stands above; empty unless spaces
   * align them so.
   */
  Optional<List<String>> aligned(Line line, Line row) {
    List<String> lines = text.lines().limit(row.number()).toList();
    String words = lines.get(line.number() - 1).replaceFirst("^#", " ");
    List<MatchResult> cells =
        WORD.matcher(lines.get(row.number() - 1)).results().limit(usualWidth).toList();
    if (delimiter != ' ' || cells.size() < usualWidth || !words.strip().contains("  ")) {
      return Optional.empty();
    }
    List<String> titles = new ArrayList<>(Collections.nCopies(usualWidth, ""));
    for (MatchResult word : WORD.matcher(words).results().toList()) {
      ToIntFunction<MatchResult> distance =
          one -> Math.abs(one.start() + one.end() - word.start() - word.end());
      int nearest = cells.indexOf(Collections.min(cells, Comparator.comparingInt(distance)));
      titles.set(nearest, (titles.get(nearest) + " " + word.group()).strip());
    }
    return Optional.of(titles).filter(some -> 2 * Collections.frequency(some, "") <= usualWidth);
  }
}
