package io.stpm.input.inference;

import io.stpm.core.Notes;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Aggregate;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.table.Column;
import java.util.List;
import java.util.Map;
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
      notes.leftOut("as further columns of values (--value-column)", unusedValues(cast.sample()));
    }
    // The note of totals says what becomes of repeats and gaps.
    boolean totals = ids.fields().stream().anyMatch(field -> field.aggregate() == Aggregate.TOTAL);
    if (census.gaps().repeats() > 0 && !totals) {
      ofRepeats(census.gaps().repeats(), notes);
    }
    List<String> texts = cast.roles().isWide() ? ids.keys() : ids.fieldNames();
    cast.identifying().stream()
        .reduce((key, names) -> names)
        .ifPresent(last -> ofParts(last, texts, notes));
    return totals ? 0 : ofGaps(census.gaps(), notes);
  }

  /** The columns of numbers in a long table that vary within a series, but are not its values. */
  private List<String> unusedValues(Sample sample) {
    RowPartitions series = sample.cells(cast.identifying().stream().filter(sample::has).toList());
    return sample.columns().stream()
        .filter(one -> one.index() != cast.roles().value() && one.isNumeric() && !one.isLabel())
        .filter(one -> !series.determine(sample.cells(one)))
        .map(Column::name)
        .toList();
  }

  private void ofRepeats(long rows, Notes notes) {
    List<SeriesRule<Aggregate>> rules = cast.input().settings().all(Options.AGGREGATE);
    String aggregate = Words.label(SeriesRule.general(rules).orElse(Aggregate.MEAN));
    String repeats =
        "%s with the time of another: readings that share a tick become their %s (--aggregate)."
            .formatted(Words.count(rows, "row"), aggregate);
    if (3 * rows < census.extent().rows()) {
      notes.add(repeats);
    } else {
      boolean ofFiles = cast.input().columns().anyMatch(Column::isFileName);
      notes.warn(
          "%s If they are of different things, name the columns that tell those apart with"
              + " --key%s.",
          repeats, ofFiles ? ", or give --key file" : "");
    }
  }

  /**
   * Warns if the keys or names are as many as the parts of a tick, such as 12 in a year, since they
   * may be those parts.
   */
  private void ofParts(Column column, List<String> texts, Notes notes) {
    Predicate<String> numbered =
        text -> text.length() < 16 && text.chars().anyMatch(Character::isDigit);
    if (PARTS_OF_STEPS.getOrDefault(ticks.step().toString(), Set.of()).contains(texts.size())
        && (texts.size() == 12 || texts.stream().allMatch(numbered))
        && cast.input().leavesOpen(Options.TIME)
        && !cast.input().mayNameThings(column)) {
      notes.warn(
          "The %d values of %s are read as different things. If they are parts of the time, add the"
              + " column to --time.",
          texts.size(), column);
    }
  }

  private long ofGaps(Gaps gaps, Notes notes) {
    boolean hasClock = ticks instanceof Ticks.Clock;
    long step = hasClock ? Math.max(ticks.micros(), gaps.usualStep().micros()) : gaps.commonest();
    long count = gaps.longerThan(step);
    if (count > 0) {
      String longest = hasClock ? duration(gaps.longest()) : Long.toString(gaps.longest());
      notes.add(
          "The readings have %s, the longest of %s (--fill).", Words.count(count, "gap"), longest);
    }
    return count;
  }

  private static String duration(long micros) {
    long days = Math.round((double) micros / Span.DAY);
    return micros >= 3 * Span.DAY ? Words.count(days, "day") : Span.ofMicros(micros).toString();
  }
}
