package io.stpm.input.layout;

import io.stpm.config.Options;
import io.stpm.input.cell.Lexicon;
import io.stpm.input.cell.Profile;
import io.stpm.input.cell.Profile.Kind;
import io.stpm.input.cell.TimeText;
import io.stpm.input.columns.RewrittenTable;
import io.stpm.input.table.Column;
import io.stpm.input.table.FirstRows;
import io.stpm.input.table.Notes;
import io.stpm.input.time.TimeFinder;
import io.stpm.model.Refusal;
import java.util.List;
import java.util.Optional;

/** Stops a run whose guesses would likely give nonsense, and shows what was understood. */
final class PlanChecks {
  /** No sentence has more words. */
  private static final int LONGEST_SENTENCE = 59;

  private PlanChecks() {}

  /** For a table in which no time was found. */
  static void checkTimeless(RewrittenTable input) {
    Optional<Column> like = input.columns().filter(PlanChecks::looksLikeTime).findFirst();
    if (like.isPresent()) {
      throw Refusal.of(
          "%s looks like the time of %s, but cannot be read as one. It was understood as:\n"
              + "%sName the time with --time, and how it is written with --time-format; or give"
              + " --time none to take each row as a tick.",
          like.get(), input.table().name(), FirstRows.shown(input.table()));
    }
    Notes notes = input.notes();
    notes.add("No time column was found, so each row is a tick (--time).");
    String fix = "If it is, give --time and --time-format";
    input
        .columns()
        .filter(TimeFinder::couldBeTime)
        .findFirst()
        .ifPresent(
            one -> notes.warn("%s could be the time, and is not read as one. %s.", one, fix));
  }

  /** A "response time" is a measurement, which goes up and down. */
  private static boolean looksLikeTime(Column column) {
    Profile cells = column.profile();
    if (column.isEmpty() || column.isLabel()) {
      return false;
    } else if (column.isNamed(Lexicon.TIME, Lexicon.CALENDAR_UNIT)
        && !column.isNamed(Lexicon.DAY_OR_WEEKDAY)) {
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
    if (prose
        || 2 * names.stream().map(TimeText::of).filter(TimeText::isRead).count() > names.size()) {
      throw Refusal.of(
          "The series of %s would be named by %s. It was understood as:\n"
              + "%sGive the line of the names with --header-line, and the first of data with"
              + " --data-line; or give --layout wide if this is right.",
          input.table().name(),
          prose ? "the words of a sentence" : "dates",
          FirstRows.shown(input.table()));
    }
  }
}
