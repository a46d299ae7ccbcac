package io.stpm.input.infer;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.input.table.Notes;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import java.util.List;
import java.util.Optional;

/** Decides how a table is read. */
public final class Inference {
  private Inference() {}

  /** What the settings leave open is guessed, and each guess that matters is noted. */
  public static Inferred plan(Table table, Settings settings, Notes notes) {
    table.remarks().forEach(notes::add);
    RewrittenTable input = new RewrittenTable(table, settings, notes, planned -> planned);
    Optional<Layout> given = settings.find(Options.LAYOUT);
    if (given.map(Layout.SEQUENCES::equals).orElseGet(() -> SequenceLayout.fits(table))) {
      return Inferred.of(input, SequenceLayout.plan(table, settings));
    }
    if (given.map(Layout.INTERVALS::equals).orElseGet(() -> IntervalLayout.fits(table))) {
      return Inferred.of(input, IntervalLayout.plan(table, settings, notes));
    }
    input = table.columns().containsAll(Origin.STACKED) ? asLong(input) : TimeAcross.unfold(input);
    input = StackedPeriods.keepFinest(input);
    input = Marks.strip(input);
    input = Sentinels.remove(input);
    input = JoinedKeys.joinGiven(input);
    return ReadingLayout.plan(input);
  }

  /** To its user, a table that the source has stacked stays wide. */
  private static RewrittenTable asLong(RewrittenTable input) {
    return input
        .with(
            input
                .settings()
                .with(Options.LAYOUT, Layout.LONG)
                .with(Options.NAME_COLUMN, Origin.STACKED.get(0))
                .with(Options.VALUE_COLUMN, Origin.STACKED.get(1)))
        .recording(
            planned ->
                planned
                    .with(Options.LAYOUT, Layout.WIDE)
                    .withAll(Options.NAME_COLUMN, List.of())
                    .withAll(Options.VALUE_COLUMN, List.of()));
  }
}
