package io.stpm.input.layout;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.input.census.Sample;
import io.stpm.input.columns.DecimalMarks;
import io.stpm.input.columns.Marks;
import io.stpm.input.columns.Proposal;
import io.stpm.input.columns.RewrittenTable;
import io.stpm.input.columns.Sentinels;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Column;
import io.stpm.input.table.Notes;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import io.stpm.input.time.MiswrittenDates;
import io.stpm.input.time.StackedPeriods;
import io.stpm.input.time.StampEnds;
import io.stpm.input.time.TimeFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Decides how a table is read. Values say what each column could be, times and layouts are proposed
 * and scored by what they give, and the best {@link Proposal} is taken.
 */
public final class Inference {
  private Inference() {}

  /** What the settings leave open is guessed, and each guess that matters is noted. */
  public static Inferred plan(Table table, Settings settings, Notes notes) {
    return plan(table, settings, notes, false);
  }

  /** The same; settings that are shared with other inputs may name their series too. */
  public static Inferred plan(Table table, Settings settings, Notes notes, boolean shared) {
    table.remarks().forEach(notes::add);
    RewrittenTable input =
        new RewrittenTable(table, settings, notes, shared, UnaryOperator.identity());
    Optional<Layout> given = settings.find(Options.LAYOUT);
    if (given.map(Layout.SEQUENCES::equals).orElseGet(() -> SequenceLayout.fits(table))) {
      return Inferred.of(input, SequenceLayout.plan(table, settings));
    } else if (given.map(Layout.INTERVALS::equals).orElseGet(() -> IntervalLayout.fits(table))) {
      return Inferred.of(input, IntervalLayout.plan(input));
    }
    boolean stacked = table.names().containsAll(Origin.STACKED);
    input = stacked ? LongLayout.ofStacked(input) : AcrossLayout.unfold(input);
    input = Sentinels.remove(DecimalMarks.settle(Marks.strip(StackedPeriods.keepFinest(input))));
    StampReader time = new TimeFinder(input).find();
    return ReadingPlans.of(guess(input, time));
  }

  private static Cast guess(RewrittenTable given, StampReader time) {
    if (time.parts().isEmpty()) {
      return WideLayout.ofRows(given, time);
    }
    RewrittenTable input = Cast.withGivenKeys(StampEnds.find(given, time));
    Sample sample = MiswrittenDates.mended(input, Sample.of(input.table(), time));
    for (Column names : given.columns().filter(Column::isFileName).toList()) {
      long before = input.table().rows();
      if (!given.isIn(names, List.of(Options.KEY))) {
        input = OverlappingFiles.withoutRepeats(input, sample, names);
      }
      if (input.table().rows() < before) {
        sample = Sample.of(input.table(), sample.time().at(input.table().places()));
      }
    }
    KeyDetection rows = new KeyDetection(input, sample);
    List<Column> keys = rows.keys();
    List<Proposal<Supplier<Cast>>> proposals = new ArrayList<>();
    WideLayout.propose(rows, keys).ifPresent(proposals::add);
    new LongLayout(rows, keys).propose().ifPresent(proposals::add);
    EventLayout.propose(rows, keys).ifPresent(proposals::add);
    return Proposal.best(proposals, input.notes()).orElseThrow().get();
  }
}
