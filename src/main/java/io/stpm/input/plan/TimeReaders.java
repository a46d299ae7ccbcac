package io.stpm.input.plan;

import static io.stpm.core.settings.TimeFormat.Form.EPI_WEEKS;
import static io.stpm.core.settings.TimeFormat.Form.ISO_WEEKS;
import static io.stpm.core.settings.TimeFormat.Form.NUMBER;
import static io.stpm.core.settings.TimeFormat.Form.PATTERN;
import static io.stpm.core.settings.TimeFormat.Form.ROWS;
import static io.stpm.core.settings.TimeFormat.Form.TEXT;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.TimeFormat;
import io.stpm.core.time.Span;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Column;
import io.stpm.input.table.Profile;
import io.stpm.input.table.TimePatterns;
import io.stpm.input.table.TimeText;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Settles how a chain is read: the order of dates, the kind of weeks and the year. */
record TimeReaders(RewrittenTable input) {
  /**
   * The year of dates that have none, and of a typical year whose months come from many. It has no
   * leap day, as such data has none.
   */
  static final int PLAIN_YEAR = 2001;

  private static final TimeFormat EPIDEMIOLOGICAL = TimeFormat.of(EPI_WEEKS);

  StampReader ofRows() {
    return reader(new Chain(List.of()), TimeFormat.of(ROWS));
  }

  /** The reader for a trial, in which a doubtful order of dates does not matter. */
  StampReader of(Chain chain, Profile cells) {
    Optional<TimeFormat> given = input.settings().find(Options.TIME_FORMAT);
    if (chain.has(Role.WEEK)) {
      return reader(
          chain, given.filter(one -> one.form().isOfWeeks()).orElseGet(() -> weeks(chain)));
    }
    TimeFormat found = TimeForms.format(chain.form(), cells).orElse(TimeFormat.of(TEXT));
    Predicate<String> isWeek = text -> TimeText.isOf(EPI_WEEKS, text) && text.matches("(?i).*w.*");
    boolean ofWeeks = given.isEmpty() && cells.odd().keySet().stream().anyMatch(isWeek);
    if (ofWeeks && unreadable(chain, found) > 0 && unreadable(chain, EPIDEMIOLOGICAL) == 0) {
      found = EPIDEMIOLOGICAL;
    }
    return reader(chain, chain.has(Role.DATE) ? given.orElse(found) : found);
  }

  private StampReader reader(Chain chain, TimeFormat format) {
    if (format.form() == PATTERN) {
      TimePatterns.formatter(format.pattern());
    }
    boolean yearless = chain.has(Role.MONTH) && !chain.has(Role.DATE, Role.YEAR);
    int year = input.settings().find(Options.YEAR).orElse(yearless ? PLAIN_YEAR : 0);
    ZoneId zone = input.settings().find(Options.ZONE).orElse(ZoneOffset.UTC);
    boolean padded = chain.has(Role.DATE) || input.isUnfolded();
    return new StampReader(
        chain.parts(), format, year, padded, zone, input.table().places(), DateMend.NONE);
  }

  /**
   * The kind of weeks: ISO weeks, unless some year has a week 53 that only epidemiological weeks
   * give it.
   */
  private TimeFormat weeks(Chain chain) {
    TimeFormat iso = TimeFormat.of(ISO_WEEKS);
    Predicate<Clue> has53 = one -> one.role() == Role.WEEK && one.column().max() >= 53;
    boolean epidemiological = chain.clues().stream().anyMatch(has53) && unreadable(chain, iso) > 0;
    return epidemiological ? EPIDEMIOLOGICAL : iso;
  }

  private long unreadable(Chain chain, TimeFormat format) {
    return Schedule.of(input.table(), reader(chain, format)).unreadable();
  }

  /** The reader for the starts of intervals; their ends are written in the same way. */
  StampReader forIntervals(Column start, Column end) {
    Profile both = start.profile().merge(end.profile());
    return noted(Chain.ofDates(start, TimeForms.plain(start, both)), both);
  }

  /** The final reader of a chain, with a note of each assumption. */
  StampReader noted(Chain chain, Profile cells) {
    StampReader reader = of(chain, cells);
    Notes notes = input.notes();
    if (input.leavesOpen(Options.TIME_FORMAT) && chain.has(Role.DATE)) {
      noteDates(reader.format(), chain.column(), cells);
    } else if (input.leavesOpen(Options.TIME_FORMAT) && chain.has(Role.WEEK)) {
      boolean iso = reader.form() == ISO_WEEKS;
      String weeks = iso ? "ISO weeks" : "epidemiological (MMWR) weeks, each dated by its Monday";
      notes.assume(
          "Weeks are read as " + weeks, "--time-format " + (iso ? "epi" : "iso") + "-weeks");
    }
    if (input.leavesOpen(Options.YEAR) && reader.year() > 0) {
      notes.add("The dates have no year, and are put in %d (--year).", reader.year());
    }
    String caveat = " On days when the clocks change, they are exact only with --zone.";
    for (Clue clue : chain.clues().stream().filter(one -> one.role() == Role.PERIOD).toList()) {
      Span length = Span.ofMicros(clue.part().micros());
      String more = input.leavesOpen(Options.ZONE) ? caveat : "";
      notes.add("%s counts periods of %s from midnight.%s", clue.column(), length, more);
    }
    return reader;
  }

  private void noteDates(TimeFormat format, Column column, Profile cells) {
    if (cells.isNumeric() || format.form() != TEXT) {
      String other = format.form() == NUMBER ? "plain ticks, with no calendar" : format + " times";
      String meaning = format.form() == TEXT ? "yyyymmdd" : other;
      input.notes().add("The numbers in %s are read as %s (--time-format).", column, meaning);
    } else if (TimeForms.format(TEXT, cells).isEmpty()) {
      throw Refusal.of(
          "The dates in %s of %s, such as %s, can be read in more than one order. Give"
              + " --time-format day-first, month-first or year-first.",
          column, input.table().name(), Words.quote(Collections.max(cells.odd().keySet())));
    } else if (!cells.unorderedDates().isEmpty()) {
      input.notes().add("Dates are read %s (--time-format).", format);
    }
  }
}
