package io.stpm.model.calendar;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.model.calendar.Holiday.Day;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a user's own holidays: a line for each ISO date, with its name before or after it. */
public final class HolidayFile {
  private static final String FIX = "Write each line as a date and a name: 2024-12-25,Christmas";
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d?:\\d\\d[\\d:.]*( ?([A-Z]{1,4}|[+-][\\d:]+))*)?");
  private static final Pattern LIKE_A_DATE = Pattern.compile("\\d{4}|\\d[-/.]\\d");
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d*)?");

  /** The columns that a header names, if any; they decide where a line has several that fit. */
  private record Header(int date, int name) {
    static final Header NONE = new Header(-1, -1);

    static Header of(List<String> cells) {
      List<String> titles = cells.stream().map(Words::plainName).toList();
      return new Header(
          first(titles, "ds", "date"), first(titles, "holiday name", "name", "holiday", "event"));
    }

    private static int first(List<String> titles, String... wanted) {
      return Stream.of(wanted).map(titles::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
    }

    Optional<String> dateIn(List<String> cells) {
      Stream<String> fitting = date < 0 ? cells.stream() : cells.stream().skip(date).limit(1);
      return fitting.filter(HolidayFile::isDate).findFirst();
    }

    /**
     * The holiday's name in a line. A number in a column with no title is no name, but an index or
     * one of Prophet's windows.
     */
    String nameIn(List<String> cells) {
      Stream<String> words = cells.stream().filter(cell -> !NUMBER.matcher(cell).matches());
      Stream<String> fitting = name < 0 ? words : cells.stream().skip(name).limit(1);
      String found = fitting.filter(cell -> !isDate(cell)).findFirst().orElse("");
      return found.isEmpty() ? Holiday.UNNAMED : Words.composed(Words.printable(found));
    }
  }

  private HolidayFile() {}

  /** Reads one holiday for each name, in the order of their first days. */
  public static List<Holiday> parse(List<String> lines, String fileName) {
    List<Day> days = new ArrayList<>();
    Header header = Header.NONE;
    boolean first = true;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replace("\uFEFF", "");
      // A spreadsheet saves an empty row as its delimiters.
      if (line.matches("[\\s,;]*")) {
        continue;
      }
      String place = "Line " + Words.count(i + 1) + " of " + fileName + " (--holidays)";
      List<String> cells = cells(line);
      if (cells.isEmpty()) {
        throw Refusal.of(
            "%s leaves a quote open: %s. Close it on that line.", place, Words.quote(line));
      }
      if (first && isHeader(cells)) {
        header = Header.of(cells);
      } else {
        String date = header.dateIn(cells).orElseThrow(() -> noDate(line, place));
        days.add(new Day(header.nameIn(cells), date(date, place)));
      }
      first = false;
    }
    if (days.isEmpty()) {
      throw new Refusal(fileName + " (--holidays) has no dates. " + FIX);
    }
    return Holiday.listOf(days);
  }

  private static Refusal noDate(String line, String place) {
    return Refusal.of("%s has no ISO date: %s. %s", place, Words.quote(line), FIX);
  }

  private static boolean isDate(String cell) {
    return DATE.matcher(cell).matches();
  }

  /**
   * Whether the first line is a header. One with a badly written date must be refused, and not lost
   * as a header.
   */
  private static boolean isHeader(List<String> cells) {
    return Header.of(cells).date() >= 0
        || cells.stream().noneMatch(cell -> LIKE_A_DATE.matcher(cell).find());
  }

  private static LocalDate date(String cell, String place) {
    try {
      return LocalDate.parse(cell.substring(0, "yyyy-mm-dd".length()));
    } catch (DateTimeParseException e) {
      String fault = place + " has " + Words.quote(cell) + ", which is no day.";
      throw new Refusal(fault + " Write it as year-month-day.", e);
    }
  }

  /**
   * The cells of a line. A name may hold the other delimiters, so the right one is that which sets
   * a date apart.
   */
  private static List<String> cells(String line) {
    List<List<String>> ways = Stream.of('\t', ';', ',').map(mark -> split(line, mark)).toList();
    return ways.stream()
        .filter(cells -> cells.size() > 1 && cells.stream().anyMatch(HolidayFile::isDate))
        .findFirst()
        .orElse(ways.stream().filter(cells -> cells.size() != 1).findFirst().orElse(ways.get(0)));
  }

  /** Splits a line at one delimiter, as CSV. The result is empty if a quote stays open. */
  private static List<String> split(String line, char delimiter) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (quoted && line.startsWith("\"\"", i)) {
        cell.append(line.charAt(++i));
      } else if (c == '"' && (quoted || cell.toString().isBlank())) {
        quoted = !quoted;
      } else if (c == delimiter && !quoted) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      } else {
        cell.append(c);
      }
    }
    cells.add(cell.toString().strip());
    return quoted ? List.of() : cells;
  }
}
