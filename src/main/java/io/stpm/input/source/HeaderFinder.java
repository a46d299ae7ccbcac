package io.stpm.input.source;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Missing;
import io.stpm.input.table.TimeText;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Finds where the rows of a text start, and which of the lines above them make its header. */
record HeaderFinder(FirstLines lines) {
  private static final int MOST_HEADER_LINES = 14;
  private static final int MOST_LINES_BETWEEN = 3;
  private static final int MOST_LINES_WITHOUT_DATES = 20;

  /** A header's indexes into the lines: its top, its names or -1, and the first row of data. */
  record Header(int top, int names, int firstRow) {}

  Header find() {
    int firstRow = firstDatedRow();
    return firstRow >= 0 ? above(firstRow) : below(firstFullLine());
  }

  /** Finds the header, as far as the settings leave it open. */
  Header find(Settings settings, String file) {
    boolean sequences = settings.all(Options.LAYOUT).contains(Layout.SEQUENCES);
    boolean given = sequences || settings.has(Options.HEADER_LINE);
    int number = settings.find(Options.HEADER_LINE).orElse(0);
    int names = number == 0 ? -1 : indexOf(number, Options.HEADER_LINE, file);
    if (!settings.has(Options.DATA_LINE)) {
      return given
          ? (names < 0 ? new Header(0, -1, 0) : below(names))
          : namingTime(find(), settings.all(Options.TIME));
    }
    int row = indexOf(settings.get(Options.DATA_LINE), Options.DATA_LINE, file);
    if (names >= row) {
      throw new Refusal(
          "--data-line must come after --header-line. Give the line of the first row of data.");
    }
    return given ? new Header(names < 0 ? row : names, names, row) : above(row);
  }

  /** The index of the line with this number. If that line is blank, the data may start after it. */
  private int indexOf(int number, Option<?> option, String file) {
    int index = (int) lines.all.stream().filter(line -> line.number() < number).count();
    if (index == lines.all.size()
        || (option.equals(Options.HEADER_LINE) && line(index).number() > number)) {
      throw Refusal.of(
          "%s %d: that line of %s is blank, or too far down. Count lines from 1.",
          option.flag(), number, file);
    }
    return index;
  }

  /**
   * The header with its names moved to the line that has the name given for the time, if one does.
   */
  private Header namingTime(Header found, List<String> names) {
    IntPredicate isTitles = i -> lines.isAsWideAsRows(line(i)) && line(i).isWords();
    IntStream above = IntStream.range(found.top, lines.timeCell < 0 ? found.top : found.firstRow);
    int[] naming = above.filter(isTitles.and(i -> names.contains(timeAt(i)))).toArray();
    boolean stays = naming.length == 0 || ArrayUtils.contains(naming, found.names);
    return stays ? found : new Header(found.top, naming[0], found.firstRow);
  }

  /** The header that has its names on this line, or none for -1. */
  private Header below(int names) {
    int dated = firstDatedRow();
    if (dated > names && (names < 0 || dated - names <= MOST_HEADER_LINES)) {
      return new Header(names < 0 ? dated : names, names, dated);
    }
    boolean room = names >= 0 && names + 2 < lines.all.size() && line(names + 2).hasNumbers();
    boolean units = room && Titles.areUnits(line(names + 1).cells());
    return new Header(Math.max(0, names), names, names + (units ? 2 : 1));
  }

  private Line line(int index) {
    return lines.get(index);
  }

  private String timeAt(int index) {
    return line(index).cell(lines.timeCell);
  }

  /** The index of the first row with a date or a year; -1 if the rows have none. */
  private int firstDatedRow() {
    int end = lines.timeCell < 0 ? 0 : lines.all.size();
    int first = IntStream.range(0, end).filter(this::startsRows).findFirst().orElse(-1);
    // A preamble may have a small table of dates too. The data then has other names, soon after.
    int soon = first > 0 ? Math.min(end / 2, first + MOST_HEADER_LINES) : 0;
    IntPredicate later = i -> startsRows(i) && namesAnew(i - 1, first);
    int row = IntStream.range(first + 2, soon).filter(later).findFirst().orElse(first);
    while (row > 1 && isRow(row - 1)) {
      row--;
    }
    return row;
  }

  private boolean isDated(int index) {
    Line line = line(index);
    boolean dated = line.hasDateAt(lines.timeCell) || TimeText.YEAR.describes(timeAt(index));
    return dated && line.width() > lines.usualWidth / 2 && !line.namesTimes();
  }

  private boolean startsRows(int index) {
    return isDated(index) && isDated(Math.min(lines.all.size() - 1, index + 1));
  }

  private boolean namesAnew(int index, int earlierRow) {
    Line line = line(index);
    return line.isWords()
        && lines.isFull(line)
        && !Missing.USUAL.isPlaceholder(timeAt(index))
        && (Line.namesTime(timeAt(index)) || (!line.hasNumbers() && line(index + 1).hasNumbers()))
        && IntStream.range(0, earlierRow).noneMatch(i -> timeAt(i).equalsIgnoreCase(timeAt(index)));
  }

  /** Whether a line is a row of data, which it still is if its time is blank or mistyped. */
  private boolean isRow(int index) {
    Line line = line(index);
    boolean readings = line.hasNumbers() && !line.namesTimes() && !TimeText.isWords(timeAt(index));
    return (isDated(index) || readings) && lines.isAsWideAsRows(line) && !line.isWords();
  }

  /** The header among the lines right above a row, if any is one. */
  private Header above(int firstRow) {
    int bottom = firstRow - 1;
    boolean skipsComments = firstRow <= MOST_HEADER_LINES && !line(0).isComment();
    for (int others = 0; bottom >= 0 && others < MOST_LINES_BETWEEN && !mayName(bottom); bottom--) {
      others += skipsComments && line(bottom).isComment() ? 0 : 1;
    }
    if (bottom < 0 || !mayName(bottom)) {
      return unnamed(firstRow);
    }
    int top = bottom;
    while (top > Math.max(0, firstRow - MOST_HEADER_LINES)
        && line(top - 1).lastNumber() + 1 == line(top).number()
        && (mayName(top - 1) || lines.isAsWideAsRows(line(top - 1)))) {
      top--;
    }
    // With two columns, what stands above the last line is likelier a preamble than a header.
    int sign = lines.usualWidth > 2 ? -1 : 1;
    Comparator<Integer> byScore = Comparator.comparingInt(this::score);
    Stream<Integer> able = IntStream.rangeClosed(top, bottom).filter(this::mayName).boxed();
    return new Header(top, able.max(byScore.thenComparing(i -> sign * i)).orElseThrow(), firstRow);
  }

  /**
   * The header where no line has a name for each cell. Words that are spaced over the columns may
   * still name them; else a short first line does.
   */
  private Header unnamed(int firstRow) {
    int top = firstRow;
    while (top > Math.max(0, firstRow - 2)
        && !line(top - 1).isDecoration()
        && lines.aligned(line(top - 1), line(firstRow)).isPresent()) {
      top--;
    }
    top = firstRow == 1 && !line(0).isComment() && !line(0).isDecoration() ? 0 : top;
    return new Header(top, top < firstRow ? top : -1, firstRow);
  }

  private boolean mayName(int index) {
    Line line = line(index);
    boolean exact = lines.delimiter == ' ' || (line.isComment() && lines.usualWidth < 4);
    int lacking = lines.usualWidth - lines.titles(line).size();
    boolean fits = lacking == 0 || (lacking == 1 && !line.isComment() && index == 0) || !exact;
    return fits && lines.isFull(line) && !line.isDecoration();
  }

  /**
   * Scores a line as that of the names: its count of distinct titles, plus a multiple of the width
   * for each sign of a header.
   */
  private int score(int index) {
    Line line = line(index);
    List<String> titles = lines.titles(line);
    String ofTime =
        lines.timeCell >= 0 && lines.timeCell < titles.size() ? titles.get(lines.timeCell) : "";
    int width = lines.usualWidth;
    int distinct = (int) titles.stream().filter(title -> !title.isEmpty()).distinct().count();
    boolean codes = width > 3 && titles.stream().filter(Lexicon::isCode).count() == width - 1;
    // A label such as "Collection month" stands before one value for all.
    boolean varied = line.isWords() || line.namesTimes() || (width > 2 && 2 * distinct > width);
    int signs =
        (Line.namesTime(ofTime) && varied ? 4 : 0)
            + (Lexicon.TITLE_LINE.names(Words.plainName(ofTime)) ? 2 : 0)
            + (line.isWords() ? 1 : 0)
            - (Titles.areUnits(titles) ? 1 : 0)
            - (lines.isAsWideAsRows(line) ? 0 : 3);
    return (codes && !ofTime.isEmpty() ? 1 : distinct) + signs * width;
  }

  /**
   * The line of names in a text with no dates, which is the first full line of words; -1 if the
   * first line is a row.
   */
  private int firstFullLine() {
    Line first = line(0);
    List<Boolean> next = line(Math.min(1, lines.all.size() - 1)).numbers();
    boolean likeTheNext = !first.isWords() && first.hasNumbers() && first.numbers().equals(next);
    if (!first.namesTimes() && (likeTheNext || !first.numbers().contains(false))) {
      return -1;
    }
    return IntStream.range(0, lines.all.size())
        .filter(i -> lines.isFull(line(i)) && (i == 0 || line(i).isWords() || line(i).namesTimes()))
        .limit(MOST_LINES_WITHOUT_DATES)
        .filter(i -> lines.isAsWideAsRows(line(i)) && !line(i).isDecoration())
        .findFirst()
        .orElse(0);
  }
}
