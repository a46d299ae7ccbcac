package io.stpm.input.layout;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.input.census.Sample;
import io.stpm.input.columns.Proposal;
import io.stpm.input.columns.RewrittenTable;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Column;
import io.stpm.model.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A row has a time, perhaps a key, and a column for each series. Other layouts must beat it. */
final class WideLayout {
  static final double SCORE = 1;

  private WideLayout() {}

  static Optional<Proposal<Supplier<Cast>>> propose(KeyDetection rows, List<Column> keys) {
    Supplier<Cast> cast = () -> Cast.wide(rows.input(), rows.sample(), keys);
    return isRuledOut(rows.input())
        ? Optional.empty()
        : Optional.of(new Proposal<>(cast, SCORE, "each row holds readings", "--layout wide"));
  }

  private static boolean isRuledOut(RewrittenTable input) {
    return LongLayout.isAsked(input) || input.hasLayout(Layout.EVENTS);
  }

  /** With no time, each row is a tick. */
  static Cast ofRows(RewrittenTable input, StampReader time) {
    if (input.leavesOpen(Options.TIME)) {
      PlanChecks.checkTimeless(input);
    }
    String key = input.settings().find(Options.KEY).orElse(Options.NO_COLUMN);
    if (isRuledOut(input) || !key.equals(Options.NO_COLUMN)) {
      throw Refusal.of(
          "Keys and the long and events layouts need a time column to line the series up, and %s"
              + " has none. Name it with --time.",
          input.table().name());
    }
    // Ready-made symbols need no screening.
    boolean screened = !input.settings().isSymbolic();
    return Cast.wide(
        input, screened ? Sample.of(input.table(), time) : Sample.none(time), List.of());
  }
}
