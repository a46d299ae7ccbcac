package io.stpm.input.source;

import static io.stpm.input.table.Numbers.isDigit;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Words;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.MarkedNumber;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Numbers;
import io.stpm.input.table.TextCellsBuilder;
import io.stpm.input.table.TimeText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts the records of delimited text into chunks, and skips those that are no rows. */
final class TextChunker {
  private static final int MOST_BYTES = 1 << 24;
  private static final int FIRST_ROWS = 1 << 6;
  private static final int MOST_CLOSING_LINES = 60;
  private static final String NO_ROW =
      " is no row, and more rows follow it. If it starts another table, save each as a file of its"
          + " own; or else remove it";

  private final Tokenizer tokenizer;
  private final Dialect dialect;
  private final int width;
  private final int mostRows;
  private final boolean atEnd;
  private final Set<String> remarks = new TreeSet<>();

  /** The header's cells that every row must have. */
  private final byte[][] names;

  private int linesToSkip;
  private int expectedRows = FIRST_ROWS;
  private long rowsBefore;
  private boolean ended;
  private int faultyLine;

  /**
   * Reads rows of a file into chunks of at most so many.
   *
   * @param atStart whether the text begins where the file does, with its header
   * @param atEnd whether it ends where the file does, perhaps with totals and footnotes
   */
  TextChunker(Tokenizer tokenizer, Dialect dialect, int mostRows, boolean atStart, boolean atEnd) {
    this.tokenizer = tokenizer;
    this.dialect = dialect;
    this.mostRows = mostRows;
    width = dialect.names().size();
    this.atEnd = atEnd;
    Stream<String> needed = dialect.header().stream().limit(dialect.fewestCells());
    names = needed.map(name -> name.getBytes(UTF_8)).toArray(byte[][]::new);
    linesToSkip = atStart ? dialect.skippedLines() : 0;
  }

  boolean hasEnded() {
    return ended;
  }

  /** The line last read, or the one at fault. */
  int line() {
    return faultyLine > 0 ? faultyLine : tokenizer.line();
  }

  Chunk next(int part) throws IOException {
    for (; linesToSkip > 0; linesToSkip--) {
      tokenizer.skipLine();
    }
    TextCellsBuilder[] builders = new TextCellsBuilder[width];
    Arrays.setAll(builders, cell -> new TextCellsBuilder(expectedRows));
    IntArrayList lines = new IntArrayList();

    for (long bytes = 0; lines.size() < mostRows && bytes < MOST_BYTES && nextRow(); ) {
      bytes += addRow(builders);
      lines.add(tokenizer.line());
    }
    int rows = lines.size();
    Cells[] cells = new Cells[width];
    for (int cell = 0; cell < builders.length; cell++) {
      cells[cell] = builders[cell].build();
    }
    expectedRows = rows;
    rowsBefore += rows;
    int read = tokenizer.linesRead();
    boolean gaps = rows > 0 && (lines.getInt(0) != read - rows + 1 || lines.topInt() != read);
    int[] places = gaps ? lines.toIntArray() : new int[0];
    return new Chunk(part, rowsBefore - rows, places, read, cells, List.copyOf(remarks));
  }

  private boolean nextRow() throws IOException {
    while (tokenizer.next()) {
      boolean fits = fits();
      boolean aside = !fits && (tokenizer.filledCells() == 0 || tokenizer.text(0).startsWith("#"));
      if (aside || (fits && repeatsHeader())) {
        continue;
      } else if (fits && !hasWordsForTime()) {
        return true;
      }
      String first = tokenizer.text(fits ? dialect.timeCell() : 0);
      if (fits && Lexicon.TOTAL.names(Words.plainName(first))) {
        remarks.add("Rows with " + Words.quote(first) + " for their time are skipped.");
      } else {
        skipClosingLines(Words.quote(first), fits ? StampReader.noTime(first) : wrongWidth());
      }
    }
    ended = true;
    return false;
  }

  private boolean fits() {
    int cells = tokenizer.cells();
    return cells >= names.length
        && (cells <= width || tokenizer.filledCells() <= width || hasWordsBeyond());
  }

  /**
   * Whether a row's surplus cells are only words, which are ignored. A number in the last column
   * shows that no stray delimiter has shifted the cells.
   */
  private boolean hasWordsBeyond() {
    String last = tokenizer.text(width - 1);
    boolean plain = Numbers.isNumber(last) || Missing.USUAL.isPlaceholder(last);
    boolean number = plain || MarkedNumber.parse(last).isPresent();
    Predicate<String> isWord = text -> text.isEmpty() || Character.isLetter(text.charAt(0));
    boolean beyond = dialect.timeCell() >= 0 && number && texts(width).allMatch(isWord);
    if (beyond && remarks.isEmpty()) {
      String words = Words.quote(tokenizer.text(tokenizer.filledCells() - 1));
      remarks.add("Words beyond the last column are ignored, such as " + words + ".");
    }
    return beyond;
  }

  private boolean hasWordsForTime() {
    int cell = dialect.timeCell();
    if (cell < 0 || cell >= tokenizer.cells() || tokenizer.from(cell) == tokenizer.to(cell)) {
      return false;
    }
    byte[] bytes = tokenizer.bytes();
    int from = tokenizer.from(cell);
    int to = tokenizer.to(cell);
    // Most times start with a digit, and most others end with one.
    boolean digits = isDigit(bytes[from]) || (to - from < 9 && isDigit(bytes[to - 1]));
    return !digits && TimeText.isWords(tokenizer.text(cell));
  }

  /**
   * Skips the totals and footnotes at a file's end. A line that is no row is a fault if rows follow
   * it.
   *
   * @param first the quoted cell by which messages name the current line
   */
  private void skipClosingLines(String first, String fault) throws IOException {
    boolean title = tokenizer.filledCells() == 1 && names.length > 2 && hasWordsForTime();
    int line = tokenizer.line();
    do {
      if (!atEnd || tokenizer.line() - line > MOST_CLOSING_LINES || !mayClose()) {
        faultyLine = line;
        throw new Tokenizer.Malformed(title ? first + NO_ROW : fault);
      }
    } while (tokenizer.next());
    remarks.add("The last lines, from " + first + " on, are skipped as totals or notes.");
  }

  private String wrongWidth() {
    String cells = Words.count(tokenizer.cells(), "cell");
    return "the row has %s where %s are expected. Mend or remove it, and quote any cell that holds %s"
        .formatted(cells, names.length, Words.quote("" + dialect.delimiter()));
  }

  /**
   * Whether the current line may be a total or a footnote. A row that was cut short still has its
   * time, and is neither.
   */
  private boolean mayClose() {
    int cell = dialect.timeCell();
    boolean timeless = cell >= 0 && cell < tokenizer.cells() && tokenizer.text(cell).isEmpty();
    boolean prose = !fits() && tokenizer.text(0).matches("(?s).*\\p{L}{3}.* .*") && !hasTimeAt(0);
    return tokenizer.filledCells() == 0
        || hasWordsForTime()
        || (timeless && texts(0).noneMatch(Numbers::isNumber))
        || (prose && !hasTimeAt(Math.max(0, cell)));
  }

  private Stream<String> texts(int first) {
    return IntStream.range(first, tokenizer.cells()).mapToObj(tokenizer::text);
  }

  private boolean hasTimeAt(int cell) {
    return cell < tokenizer.cells() && TimeText.TIME.describes(tokenizer.text(cell));
  }

  /** Adds the current row, and returns about how many bytes it has. */
  private int addRow(TextCellsBuilder[] builders) {
    byte[] bytes = tokenizer.bytes();
    int cells = Math.min(tokenizer.cells(), builders.length);
    for (int cell = 0; cell < cells; cell++) {
      builders[cell].add(bytes, tokenizer.from(cell), tokenizer.to(cell));
    }
    for (int cell = cells; cell < builders.length; cell++) {
      builders[cell].add(bytes, 0, 0);
    }
    return tokenizer.to(cells - 1) - tokenizer.from(0);
  }

  /** Whether the current row repeats the header, as in exports that were pasted together. */
  private boolean repeatsHeader() {
    for (int cell = names.length - 1; cell >= 0; cell--) {
      int from = tokenizer.from(cell);
      int to = tokenizer.to(cell);
      if (to - from != names[cell].length
          || !Arrays.equals(tokenizer.bytes(), from, to, names[cell], 0, to - from)) {
        return false;
      }
    }
    return names.length > 1 && tokenizer.filledCells() > 0;
  }
}
