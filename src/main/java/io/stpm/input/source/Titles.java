package io.stpm.input.source;

import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Numbers;
import io.stpm.input.table.TimeText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a header says of each column.
 *
 * @param written the cells of the line of names
 * @param names those cells, told apart or filled in by the header's other lines
 */
record Titles(List<String> written, List<String> names, List<String> units) {
  private static final int LONGEST_UNIT = 20;

  /** A description has several words, of which one has three small letters in a row. */
  private static final String PHRASE = "(?s).*\\p{Ll}{3}.* .*|.* .*\\p{Ll}{3}.*";

  /** Whether a line has no number, and a good part of its words are plainly units. */
  static boolean areUnits(List<String> cells) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    return filled.stream().noneMatch(cell -> Numbers.isNumber(cell) || cell.length() > LONGEST_UNIT)
        && 4 * filled.stream().filter(Lexicon::isUnit).count() >= Math.max(1, filled.size());
  }

  static Titles of(FirstLines lines, HeaderFinder.Header header, Settings settings) {
    if (header.names() < 0) {
      List<String> none = Collections.nCopies(lines.usualWidth, "");
      return new Titles(none, none, none);
    }
    Line row = lines.get(Math.min(header.firstRow(), lines.all.size() - 1));
    Line ofNames = lines.get(header.names());
    Optional<List<String>> fitting = cells(lines, ofNames, row);
    List<String> written = fitting.orElseGet(() -> widened(lines, lines.titles(ofNames), row));
    List<List<String>> all = new ArrayList<>();
    List<String> units = Collections.nCopies(written.size(), "");
    for (int i = header.top(); i < header.firstRow(); i++) {
      Line line = lines.get(i);
      List<String> cells = cells(lines, line, row).orElse(List.of());
      if (i == header.names()) {
        all.add(written);
      } else if (cells.size() == written.size() && !line.isDecoration() && !line.isTitle()) {
        boolean labelled = Lexicon.UNIT_LINE.names(Words.plainName(cells.get(0)));
        if (labelled || (i == header.names() + 1 && areUnits(cells))) {
          units = cells.stream().map(Titles::bareUnit).toList();
        } else {
          all.add(i < header.names() ? spread(cells) : cells);
        }
      }
    }
    boolean wrapped = fitting.isPresent() && !lines.isAsWideAsRows(ofNames);
    List<String> names = all.size() == 1 ? written : names(all, written, wrapped);
    Stream<String> series = new Names(names, "column").known(settings.all(Options.SERIES)).stream();
    boolean chosen = settings.has(Options.HEADER_LINE) || series.anyMatch(Titles::isCode);
    return new Titles(written, chosen ? names : described(names, all), units);
  }

  /** Replaces names by their descriptions, where most are codes and another line describes each. */
  private static List<String> described(List<String> names, List<List<String>> lines) {
    IntStream columns = IntStream.range(0, names.size());
    List<Integer> coded = columns.filter(column -> isCode(names.get(column))).boxed().toList();
    for (List<String> line : 2 * coded.size() >= names.size() ? lines : List.<List<String>>of()) {
      List<String> texts = coded.stream().map(line::get).distinct().toList();
      long phrases = texts.stream().filter(text -> text.matches(PHRASE)).count();
      if (texts.size() == coded.size() && !texts.contains("") && 2 * phrases >= texts.size()) {
        IntFunction<String> name = column -> (coded.contains(column) ? line : names).get(column);
        return IntStream.range(0, names.size()).mapToObj(name).toList();
      }
    }
    return names;
  }

  /**
   * Whether a name is a code: capitals, digits and marks that name no time or thing, such as ABMI
   * or B01001_001E.
   */
  private static boolean isCode(String name) {
    boolean capitals = name.matches("[A-Z][A-Z\\d_.:-]{2,}");
    return capitals && !Line.namesTime(name) && !Lexicon.namesAThing(Words.plainName(name));
  }

  private static Optional<List<String>> cells(FirstLines lines, Line line, Line row) {
    return lines.isAsWideAsRows(line) ? Optional.of(lines.titles(line)) : lines.aligned(line, row);
  }

  private static String bareUnit(String cell) {
    return cell.replaceAll("^[(\\[]|[)\\]]$", "").replaceFirst("^-+$", "");
  }

  /**
   * Fills blank cells from the left, since a name above several columns is written once, as merged
   * cells are.
   */
  private static List<String> spread(List<String> cells) {
    List<String> spread = new ArrayList<>(cells);
    for (int i = 1; i < spread.size(); i++) {
      spread.set(i, spread.get(i).isEmpty() ? spread.get(i - 1) : spread.get(i));
    }
    return spread;
  }

  /**
   * The names of the columns. One that is blank or repeated is joined by the lines that tell its
   * columns apart.
   */
  private static List<String> names(
      List<List<String>> lines, List<String> written, boolean wrapped) {
    String[] names = new String[written.size()];
    List<Integer> columns = IntStream.range(0, names.length).boxed().toList();
    for (List<Integer> alike : Groups.by(columns, written::get)) {
      List<List<String>> telling = new ArrayList<>(lines);
      if (!wrapped && !written.get(alike.get(0)).isEmpty()) {
        telling.removeIf(line -> !line.equals(written) && !tellsApart(line, alike));
      }
      for (int column : alike) {
        Stream<String> cells = telling.stream().map(line -> line.get(column)).distinct();
        names[column] = cells.filter(cell -> !cell.isEmpty()).collect(Collectors.joining(" "));
      }
    }
    return List.of(names);
  }

  /**
   * Whether a line differs among some columns. "Region, North" in a preamble does not count, once
   * it has been spread over all columns.
   */
  private static boolean tellsApart(List<String> line, List<Integer> columns) {
    boolean labelledValue = line.size() > 2 && line.stream().skip(1).distinct().count() == 1;
    return !labelledValue && columns.stream().map(line::get).distinct().count() > 1;
  }

  /**
   * Adds blank names for rows that have more cells than the header, unless those may be halves of
   * numbers with a comma.
   */
  private static List<String> widened(FirstLines lines, List<String> names, Line row) {
    int width = lines.usualWidth;
    int lacking = width - names.size();
    List<String> widened = new ArrayList<>(names);
    // What stands beyond a blank, above no column of the rows, begins a note.
    if (lacking < -1 && names.get(width).isEmpty()) {
      Collections.fill(widened.subList(width, widened.size()), "");
    }
    if (lacking <= 0 || row.width() != width || row.cell(width - 1).isEmpty()) {
      return widened;
    }
    int time = lines.timeCell;
    boolean clock =
        time >= 0 && time < names.size() && TimeText.CLOCK.describes(row.cell(time + 1));
    boolean points = row.cells().stream().anyMatch(cell -> cell.matches("-?\\d*\\.\\d+"));
    if (lacking == 1
        && (time == 1 ? Line.namesTime(names.get(0)) : time < 0 && countsRows(lines, row))) {
      widened.add(0, "");
    } else if (lacking == 1 && clock) {
      widened.add(time + 1, "");
    } else if (time >= 0 && (lines.delimiter != ',' || points)) {
      widened.addAll(Collections.nCopies(lacking, ""));
    }
    return widened;
  }

  /** Whether the first cells number the rows. R writes those numbers, and gives them no name. */
  private static boolean countsRows(FirstLines lines, Line firstRow) {
    List<Line> rows = lines.all.subList(lines.all.indexOf(firstRow), lines.all.size());
    IntPredicate counts = i -> rows.get(i).cell(0).equals("" + (i + 1));
    return rows.size() > 2 && IntStream.range(0, rows.size()).allMatch(counts);
  }
}
