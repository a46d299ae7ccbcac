package io.stpm.input.plan;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.time.Stamping;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.input.plan.FieldChooser.Choice;
import io.stpm.input.plan.FieldChooser.Screen;
import io.stpm.input.plan.Inference.Inferred;
import io.stpm.input.plan.InputPlan.KeySpans;
import io.stpm.input.plan.InputPlan.ReadingRows;
import io.stpm.input.plan.InputPlan.Rows;
import io.stpm.input.table.Column;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Decides how a table is read. Values say what each column could be, times and layouts are proposed
 * and scored by what they give, and the best {@link Proposal} is taken.
 */
public final class Inference {
  /**
   * The outcome of inference: how a source is read.
   *
   * @param table the table that the plan is for, which may have been rewritten
   * @param settings the given settings with all that was found out, so that they give this plan
   *     again
   */
  public record Inferred(Table table, InputPlan plan, Settings settings) {}

  private Inference() {}

  /**
   * Guesses what the settings leave open, and notes each guess that matters.
   *
   * @param shared whether other inputs share the settings, which may then name their series too
   */
  public static Inferred plan(Table table, Settings settings, Notes notes, boolean shared) {
    table.remarks().forEach(notes::add);
    RewrittenTable input = new RewrittenTable(table, settings, notes, shared, same -> same);
    Optional<Layout> given = settings.find(Options.LAYOUT);
    if (given.map(Layout.SEQUENCES::equals).orElseGet(() -> SequenceLayout.fits(table))) {
      return PlanSettings.of(input, SequenceLayout.plan(table, settings));
    } else if (given.map(Layout.INTERVALS::equals).orElseGet(() -> IntervalLayout.fits(table))) {
      return PlanSettings.of(input, IntervalLayout.plan(input));
    }
    boolean stacked = table.names().containsAll(Origin.STACKED);
    input = stacked ? LongLayout.ofStacked(input) : AcrossLayout.unfold(input);
    input = Sentinels.remove(DecimalMarks.settle(Marks.strip(StackedPeriods.keepFinest(input))));
    StampReader time = new TimeFinder(input).find();
    Cast cast = time.parts().isEmpty() ? ofRows(input, time) : ofTimes(input, time);
    return ofReadings(cast.with(new Aliases(cast.input(), cast.time()).joined(cast.identifying())));
  }

  /** Casts a table with no time column, in which each row is a tick. */
  private static Cast ofRows(RewrittenTable input, StampReader time) {
    if (input.leavesOpen(Options.TIME)) {
      PlanChecks.checkTimeless(input);
    }
    boolean keyed = !input.leavesOpen(Options.KEY) && !input.has(Options.KEY, Options.NO_COLUMN);
    if (keyed || LongLayout.isAsked(input) || input.has(Options.LAYOUT, Layout.EVENTS)) {
      throw Refusal.of(
          "Keys and the long and events layouts need a time column to line the series up, and %s"
              + " has none. Name it with --time.",
          input.table().name());
    }
    // Ready-made symbols need no screening.
    boolean ready = input.settings().isSymbolic();
    return Cast.wide(input, ready ? Sample.none(time) : Sample.of(input.table(), time), List.of());
  }

  /** Finds the keys and the layout: long if that fits, else a log of entries, and else wide. */
  private static Cast ofTimes(RewrittenTable given, StampReader time) {
    RewrittenTable input = Cast.withGivenKeys(StampEnds.find(given, time));
    Sample sample = MiswrittenDates.mended(input, Sample.of(input.table(), time));
    Predicate<Column> isKey = one -> given.isIn(one, List.of(Options.KEY));
    for (Column names : given.columns(isKey.negate().and(Column::isFileName))) {
      long before = input.table().rows();
      input = OverlappingFiles.withoutRepeats(input, sample, names);
      if (input.table().rows() < before) {
        sample = Sample.of(input.table(), sample.time().at(input.table().places()));
      }
    }
    KeyDetection rows = new KeyDetection(input, sample);
    List<Column> keys = rows.keys();
    LongLayout named = new LongLayout(input, sample, rows.known(), keys);
    return named.fits() ? named.cast() : LogLayout.orWide(rows, keys);
  }

  /** Completes the plan for readings whose columns have their roles: the series, and the ticks. */
  private static Inferred ofReadings(Cast cast) {
    Screen screening = new Screening(cast.input(), cast.sample(), cast.key())::reasonToLeaveOut;
    Choice choice = FieldChooser.choose(cast.input(), cast.roles(), cast.time(), screening);
    RewrittenTable input = choice.input();
    Table table = input.table();
    if (cast.roles().isWide()) {
      PlanChecks.checkNames(input, choice.ids().fieldNames());
    }
    Missing missing = Missing.of(input.settings());
    RowDecoder decoder = new RowDecoder(cast.roles(), table.chunks().share(choice.ids()), missing);
    boolean zoned = input.settings().has(Options.ZONE);
    TimeSurvey plain = TimeSurvey.of(table, decoder, cast.time(), zoned);
    Optional<StampReader> moved = TypicalYear.of(input, cast.time(), plain.census());
    TimeSurvey survey = moved.map(one -> TimeSurvey.of(table, decoder, one, zoned)).orElse(plain);
    survey.warn(input.notes());
    TimeCensus census = survey.census();
    boolean isLog = input.has(Options.LAYOUT, Layout.EVENTS);
    Steps steps = new Steps(input, survey, cast.sample());
    Ticks ticks = steps.ticks(steps::usual, !isLog);
    Cast chosen = cast.with(input);
    SeriesIds ids = isLog ? choice.ids() : new Totals(chosen, census.gaps()).in(choice.ids());
    long gaps = isLog ? 0 : new ReadingNotes(chosen, census, ticks).add(ids);
    Stamping stamping = Stamping.of(ticks, survey.typeIn(table), census.extent().outermost());
    long first = survey.extent().first();
    long last = survey.extent().last();
    boolean wholeKeys = cast.hasWholeKeys(ids);
    long spacing = isLog || !survey.time().hasClock() ? 0 : census.gaps().spacing();
    KeySpans spans = census.byKey(ids);
    Rows rows = new ReadingRows(survey.time(), spans, stamping, wholeKeys, first, last, spacing);
    TickRange range = new TickRange(ticks, ticks.tick(first), ticks.tick(last));
    long size = census.extent().rows() * decoder.seriesPerRow();
    return PlanSettings.of(
        input, new InputPlan(cast.roles(), ids, choice.rules(), missing, rows, range, size, gaps));
  }
}
