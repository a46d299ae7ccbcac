package io.stpm.input.plan;

import io.stpm.core.Notes;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Aggregate;
import io.stpm.input.table.Column;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Says what a plan for readings leaves out, merges or lacks. */
record ReadingNotes(Cast cast, TimeCensus census, Ticks ticks) {
  private static final Map<String, Set<Integer>> PARTS_OF_STEPS =
      Map.of("1y", Set.of(4, 12, 52, 53), "1mo", Set.of(31), "1d", Set.of(24, 25, 48, 50, 96));

  /** Adds the notes, and returns how many gaps the readings have. */
  long add(SeriesIds ids) {
    Notes notes = cast.input().notes();
    if (!cast.roles().isWide()) {
      // These columns of numbers vary within a series, but are not its values.
      Predicate<Column> other = one -> one.index() != cast.roles().value() && one.isNumeric();
      List<Column> unused = Lists.filter(cast.sample().varying(cast.series()), other);
      notes.leftOut("as further columns of values (--value-column)", Column.names(unused));
    }
    // The note of totals says what becomes of repeats and gaps.
    boolean totals = ids.fields().stream().anyMatch(field -> field.aggregate() == Aggregate.TOTAL);
    if (census.gaps().repeats() > 0 && !totals) {
      ofRepeats(census.gaps().repeats(), notes);
    }
    List<String> texts = cast.roles().isWide() ? ids.keys() : ids.fieldNames();
    Optional<Column> last = cast.identifying().stream().reduce((key, names) -> names);
    last.ifPresent(column -> ofParts(column, texts, notes));
    return totals ? 0 : ofGaps(census.gaps(), notes);
  }

  private void ofRepeats(long rows, Notes notes) {
    List<SeriesRule<Aggregate>> rules = cast.input().all(Options.AGGREGATE);
    String aggregate = Words.label(SeriesRule.general(rules).orElse(Aggregate.MEAN));
    String fate = "readings that share a tick become their " + aggregate + " (--aggregate).";
    String repeats = Words.count(rows, "row") + " with the time of another: " + fate;
    if (3 * rows < census.extent().rows()) {
      notes.add(repeats);
    } else {
      boolean ofFiles = cast.input().columns().anyMatch(Column::isFileName);
      String fix = "If they are of different things, name the columns that tell those apart";
      notes.warn("%s %s with --key%s.", repeats, fix, ofFiles ? ", or give --key file" : "");
    }
  }

  /**
   * Warns if the keys or names are as many as the parts of a tick, such as 12 in a year, since they
   * may be those parts.
   */
  private void ofParts(Column column, List<String> texts, Notes notes) {
    Predicate<String> numbered =
        one -> one.length() < 16 && one.chars().anyMatch(Character::isDigit);
    if (PARTS_OF_STEPS.getOrDefault(ticks.step().toString(), Set.of()).contains(texts.size())
        && (texts.size() == 12 || texts.stream().allMatch(numbered))
        && cast.input().leavesOpen(Options.TIME)
        && !cast.input().mayNameThings(column)) {
      String fix = "If they are parts of the time, add the column to --time.";
      notes.warn("The %d values of %s are read as different things. %s", texts.size(), column, fix);
    }
  }

  private long ofGaps(Gaps gaps, Notes notes) {
    boolean hasClock = ticks instanceof Ticks.Clock;
    long step = hasClock ? Math.max(ticks.micros(), gaps.usualStep().micros()) : gaps.commonest();
    long count = gaps.longerThan(step);
    if (count > 0) {
      long gap = Collections.max(gaps.counts().keySet());
      String days = Words.count(Math.round((double) gap / Span.DAY), "day");
      Object longest = !hasClock ? gap : (gap >= 3 * Span.DAY ? days : Span.ofMicros(gap));
      String some = Words.count(count, "gap");
      notes.add("The readings have %s, the longest of %s (--fill).", some, longest);
    }
    return count;
  }
}
