package io.stpm.input.infer;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.config.SeriesRule;
import io.stpm.input.plan.Roles;
import io.stpm.input.table.Origin;
import io.stpm.series.values.Aggregate;
import io.stpm.time.Span;
import io.stpm.time.Ticks;
import io.stpm.util.Words;
import java.util.List;
import java.util.stream.IntStream;

/** Says what a plan for readings leaves out, merges or lacks. */
record ReadingNotes(RewrittenTable input) {
  /** In a long table, any further column of numbers that varies within a series. */
  void ofUnused(Sample sample, Roles roles) {
    List<Integer> keyColumns =
        IntStream.of(roles.key(), roles.name()).filter(sample::has).boxed().toList();
    if (roles.layout() == Layout.LONG) {
      input
          .notes()
          .leftOut(
              "as further columns of values (--value-column)",
              sample.columns().stream()
                  .filter(
                      column ->
                          column != roles.value()
                              && input.table().profile(column).isNumeric()
                              && !input.table().isLabel(column))
                  .filter(column -> !sample.cells(keyColumns).determine(sample.cells(column)))
                  .map(input::name)
                  .toList());
    }
  }

  void ofRepeats(Gaps gaps, long rows) {
    if (gaps.repeats() == 0) {
      return;
    }
    Aggregate aggregate =
        SeriesRule.general(input.settings().all(Options.AGGREGATE)).orElse(Aggregate.MEAN);
    String repeats =
        Words.count(gaps.repeats(), "row")
            + " with the time of another: readings that share a tick become their "
            + Words.label(aggregate)
            + " (--aggregate).";
    if (3 * gaps.repeats() < rows) {
      input.notes().add(repeats);
    } else {
      input
          .notes()
          .warn(
              repeats
                  + " If they are of different things, name the columns that tell those apart with"
                  + " --key"
                  + (input.table().origin().labels().contains(Origin.FILE)
                      ? ", or give --key file."
                      : "."));
    }
  }

  /** Returns how many gaps there are. */
  long ofGaps(Gaps gaps, Ticks ticks) {
    boolean hasClock = ticks instanceof Ticks.Clock;
    long count =
        gaps.longerThan(
            hasClock ? Math.max(ticks.micros(), gaps.usualStep().micros()) : gaps.commonest());
    if (count > 0) {
      String longest = hasClock ? duration(gaps.longest()) : Long.toString(gaps.longest());
      input
          .notes()
          .add(
              "The readings have "
                  + Words.count(count, "gap")
                  + ", the longest of "
                  + longest
                  + " (--fill).");
    }
    return count;
  }

  private static String duration(long micros) {
    return micros >= 3 * Span.DAY
        ? Words.count(Math.round((double) micros / Span.DAY), "day")
        : Span.ofMicros(micros).toString();
  }
}
