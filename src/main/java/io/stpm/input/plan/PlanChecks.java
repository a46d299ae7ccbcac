package io.stpm.input.plan;

import static io.stpm.input.table.Lexicon.CALENDAR_UNIT;
import static io.stpm.input.table.Lexicon.DAY_OR_WEEKDAY;
import static io.stpm.input.table.Lexicon.TIME;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Places;
import io.stpm.input.table.Profile;
import io.stpm.input.table.Profile.Kind;
import io.stpm.input.table.Table;
import io.stpm.input.table.TimeText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Stops a run whose guesses would likely give nonsense, and shows what was understood. */
final class PlanChecks {
  /** A header with more names than this is not taken for a sentence. */
  private static final int LONGEST_SENTENCE = 59;

  private static final int ROWS_SHOWN = 3;
  private static final int COLUMNS_SHOWN = 6;

  private PlanChecks() {}

  /** The table's names and first rows, as indented lines. */
  private static String firstRows(Table table) {
    Places places = table.places();
    Map<Long, String> rows = table.chunks().foldByKey(one -> lines(one, places), String::concat);
    return line(table.names().stream()) + String.join("", new TreeMap<>(rows).values());
  }

  private static Map<Long, String> lines(Chunk chunk, Places places) {
    Map<Long, String> lines = new HashMap<>();
    for (int row = 0; row < chunk.rows() && places.row(chunk, row) < ROWS_SHOWN; row++) {
      int at = row;
      lines.put(places.row(chunk, row), line(Stream.of(chunk.columns()).map(one -> one.text(at))));
    }
    return lines;
  }

  private static String line(Stream<String> cells) {
    return "  " + String.join(" | ", cells.limit(COLUMNS_SHOWN).map(Words::quote).toList()) + "\n";
  }

  /**
   * Refuses a table with no time if a column looks like one, and else notes that rows are ticks.
   */
  static void checkTimeless(RewrittenTable input) {
    Optional<Column> like = input.columns().filter(PlanChecks::looksLikeTime).findFirst();
    if (like.isPresent()) {
      throw Refusal.of(
          "%s looks like the time of %s, but cannot be read as one. It was understood as:\n"
              + "%sName the time with --time, and how it is written with --time-format; or give"
              + " --time none to take each row as a tick.",
          like.get(), input.table().name(), firstRows(input.table()));
    }
    input.notes().add("No time column was found, so each row is a tick (--time).");
    String fix = "If it is, give --time and --time-format.";
    for (Column one : input.columns().filter(TimeFinder::couldBeTime).limit(1).toList()) {
      input.notes().warn("%s could be the time, and is not read as one. %s", one, fix);
    }
  }

  /**
   * Whether a column looks like the time. A "response time" does not, since it goes up and down.
   */
  private static boolean looksLikeTime(Column column) {
    Profile cells = column.profile();
    if (column.isEmpty() || column.isLabel()) {
      return false;
    } else if (column.isNamed(TIME, CALENDAR_UNIT) && !column.isNamed(DAY_OR_WEEKDAY)) {
      return !column.isNumeric() || column.isOrdered();
    }
    boolean alike = cells.odd().keySet().stream().noneMatch(TimeText.NONE::describes);
    return !column.isNumeric() && cells.oddVary() && (alike || cells.isMostly(Kind.TIME_OF_DAY));
  }

  /** Refuses series whose names are mostly dates, or the words of a sentence. */
  static void checkNames(RewrittenTable input, List<String> names) {
    if (!input.leavesOpen(Options.LAYOUT, Options.SERIES, Options.HEADER_LINE)) {
      return;
    }
    boolean words = names.size() <= LONGEST_SENTENCE && !String.join("", names).contains(" ");
    boolean prose = words && Lexicon.isProse(String.join(" ", names));
    long dates = names.stream().map(TimeText::of).filter(TimeText::isRead).count();
    if (prose || 2 * dates > names.size()) {
      String what = prose ? "the words of a sentence" : "dates";
      throw Refusal.of(
          "The series of %s would be named by %s. It was understood as:\n"
              + "%sGive the line of the names with --header-line, and the first of data with"
              + " --data-line; or give --layout wide if this is right.",
          input.table().name(), what, firstRows(input.table()));
    }
  }
}
