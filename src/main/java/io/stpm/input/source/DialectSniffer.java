package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.input.source.HeaderFinder.Header;
import io.stpm.input.table.Lexicon;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds a text file's encoding, delimiter and header from its first lines. */
final class DialectSniffer {
  /** The delimiters in order of preference: a file of semicolons or tabs often has commas too. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', ' ');

  private static final int GLANCE_BYTES = 1 << 11;
  private static final int GLANCE_LINES = 3;

  private DialectSniffer() {}

  static Dialect sniff(FileStart head, Settings settings, Notes notes) {
    Optional<String> given = settings.find(Options.ENCODING).map(Charset::name);
    String encoding = given.orElseGet(() -> Encodings.of(head));
    FirstLines lines = linesOf(head, head.text(encoding), settings);
    Header header = new HeaderFinder(lines).find(settings, head.name());
    Titles titles = Titles.of(lines, header, settings);
    int headerLine = header.names() < 0 ? 0 : lines.get(header.names()).number();
    int skipped = header.firstRow() == 0 ? 0 : lines.get(header.firstRow() - 1).lastNumber();
    String file = head.name();
    boolean headerGiven = settings.has(Options.HEADER_LINE);
    if (header.names() > 0 && !headerGiven) {
      notes.add(
          "%s: the header is on line %d; what stands above it is no data (--header-line).",
          file, headerLine);
    } else if (headerLine == 0 && !headerGiven && !settings.has(Options.LAYOUT)) {
      notes.add(
          "%s has no header; its columns are named column_1 and so on (--header-line).", file);
    }
    if (header.firstRow() > header.names() + 1 && !settings.has(Options.DATA_LINE)) {
      notes.add(
          "%s: the data starts after line %d; the lines before are units, codes or comments"
              + " (--data-line).",
          file, skipped);
    }
    if (given.isEmpty() && !encoding.matches("UTF-\\w+")) {
      notes.add("%s is read as %s (--encoding).", file, encoding);
    }
    List<String> written = titles.written();
    List<String> names = titles.names();
    int time = timeCell(lines, names, settings.all(Options.TIME));
    int fewest = lines.fewestCells(written, header.firstRow());
    char delimiter = lines.delimiter;
    return new Dialect(
        encoding, delimiter, headerLine, skipped, written, names, titles.units(), time, fewest);
  }

  /**
   * Sniffs one of many files. If an earlier one has just a line of names above its dated rows, and
   * this one starts the same way, a look at a few lines is enough.
   */
  static Dialect sniffLike(Dialect earlier, FileStart head, Settings settings, Notes notes) {
    String text = head.glance(GLANCE_BYTES);
    int time = earlier.timeCell();
    boolean plain = earlier.skippedLines() == 1 && earlier.headerLine() == 1 && time >= 0;
    if (plain && earlier.encoding().equals(UTF_8.name()) && text.indexOf('\uFFFD') < 0) {
      List<Line> lines = Line.of(text, false, earlier.delimiter(), GLANCE_LINES);
      if (lines.size() > 1
          && lines.get(0).lastNumber() == 1
          && lines.get(0).cell(time).equals(earlier.header().get(time))
          && lines.stream().allMatch(line -> line.width() == lines.get(0).width())
          && lines.stream().skip(1).allMatch(row -> row.hasDateAt(time))) {
        return earlier.withNames(lines.get(0).cells());
      }
    }
    return sniff(head, settings, notes);
  }

  private static FirstLines linesOf(FileStart head, String text, Settings settings) {
    if (text.isBlank()) {
      throw Refusal.of("%s is empty. Give a file with a header and rows of readings.", head.name());
    }
    Function<Character, FirstLines> under = one -> new FirstLines(text, head.whole(), one);
    FirstLines lines =
        settings.find(Options.DELIMITER).map(under).orElseGet(() -> best(text, under));
    if (lines.all.isEmpty()) {
      String cause = "its cells are empty, or its first quote is never closed";
      throw Refusal.of("%s has no row to read: %s. Check the first line.", head.name(), cause);
    }
    lines.checkOneKindOfRow(head.name());
    return lines;
  }

  private static FirstLines best(String text, Function<Character, FirstLines> under) {
    FirstLines best = under.apply(',');
    double bestScore = 0;
    for (char delimiter : DELIMITERS) {
      // Spaces are a last resort, since names and stamps hold them too.
      if (text.indexOf(delimiter) >= 0
          && (delimiter != ' ' || best.usualWidth < 2 || lacksHeaderOfTabs(best))) {
        FirstLines other = delimiter == best.delimiter ? best : under.apply(delimiter);
        double score = other.usualWidth < 2 ? 0 : score(other);
        best = score > bestScore ? other : best;
        bestScore = Math.max(score, bestScore);
      }
    }
    return best;
  }

  /**
   * Whether a text of tabs has no header that fits. Its rows may mix tabs with spaces, below names
   * that have only spaces between them.
   */
  private static boolean lacksHeaderOfTabs(FirstLines lines) {
    int names = new HeaderFinder(lines).find().names();
    return lines.delimiter == '\t' && (names < 0 || !lines.isAsWideAsRows(lines.get(names)));
  }

  /**
   * Scores a delimiter as CleverCSV does (van den Burg and others, 2019): by rows of one width,
   * with whole cells. A header of that width decides a tie.
   */
  private static double score(FirstLines lines) {
    int names = new HeaderFinder(lines).find().names();
    boolean fits = names < 0 || lines.isAsWideAsRows(lines.get(names));
    // Numbers with decimal commas in a single column are no rows of two cells.
    boolean alone = names >= 0 && lines.get(names).width() == 1;
    double shape = Math.rint(5 * lines.evenness()) - Math.rint(5 * lines.shareOfCutCells());
    boolean unfit = alone || (lines.delimiter == ' ' && !fits && lines.timeCell < 0);
    return unfit ? -1 : shape + (fits ? 1 : 0) + (fits && names >= 0 ? 0.5 : 0);
  }

  /** The cell that will be the time, among those with dates; -1 if that is not known. */
  private static int timeCell(FirstLines lines, List<String> names, List<String> time) {
    List<String> given = List.of(String.join(",", time).toLowerCase(Locale.ROOT).split(",", -1));
    if (lines.timeCell < 0 || given.contains(Options.NO_COLUMN)) {
      return -1;
    }
    Line row = lines.get(lines.all.size() / 2);
    Predicate<String> isGiven =
        name -> name.isEmpty() || given.contains(name.toLowerCase(Locale.ROOT));
    Comparator<String> byName =
        Comparator.comparing((String name) -> !Lexicon.THE_TIME.names(Words.plainName(name)))
            .thenComparing(name -> !Line.namesTime(name));
    return IntStream.range(0, Math.min(names.size(), Line.MOST_CELLS_TRIED))
        .filter(cell -> cell == lines.timeCell || row.hasDateAt(cell))
        .filter(cell -> time.isEmpty() || isGiven.test(names.get(cell)))
        .boxed()
        .min(Comparator.comparing(cell -> time.isEmpty() ? names.get(cell) : "", byName))
        .orElse(-1);
  }
}
