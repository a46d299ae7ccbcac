package io.stpm.input.layout;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.config.SymbolRules;
import io.stpm.input.cell.Missing;
import io.stpm.input.census.Extent;
import io.stpm.input.census.TimeSurvey;
import io.stpm.input.columns.FieldChooser;
import io.stpm.input.columns.FieldChooser.Choice;
import io.stpm.input.columns.RewrittenTable;
import io.stpm.input.columns.Screening;
import io.stpm.input.decode.RowDecoder;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.InputPlan.ReadingRows;
import io.stpm.input.plan.InputPlan.Rows;
import io.stpm.input.plan.KeySpans;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Table;
import io.stpm.input.time.Steps;
import io.stpm.input.time.TypicalYear;
import io.stpm.time.Stamping;
import io.stpm.time.TickRange;
import io.stpm.time.Ticks;
import java.util.function.Function;

/** Completes the plan for readings whose columns have their roles: the series, and the ticks. */
final class ReadingPlans {
  private ReadingPlans() {}

  static Inferred of(Cast cast) {
    StampReader time = cast.sample().time();
    RewrittenTable input = new Aliases(cast.input(), time).joined(cast.identifying());
    Screening screening =
        new Screening(input, cast.sample(), input.table().find(cast.roles().key()));
    Choice choice = new FieldChooser(input, cast.roles(), time).choose(screening::reasonToLeaveOut);
    if (cast.roles().isWide()) {
      PlanChecks.checkNames(input, choice.ids().fieldNames());
    }
    Cast chosen = new Cast(choice.input(), cast.roles(), cast.sample());
    return Inferred.of(choice.input(), plan(chosen, choice.ids(), choice.rules()));
  }

  private static InputPlan plan(Cast cast, SeriesIds ids, SymbolRules rules) {
    RewrittenTable input = cast.input();
    Table table = input.table();
    Missing missing = Missing.of(input.settings());
    RowDecoder decoder = new RowDecoder(cast.roles(), table.chunks().share(ids), missing);
    Function<StampReader, TimeSurvey> surveyOf =
        time -> TimeSurvey.of(table, decoder, time, input.settings().has(Options.ZONE));
    TimeSurvey asWritten = surveyOf.apply(cast.sample().time());
    TimeSurvey survey =
        TypicalYear.of(input, cast.sample().time(), asWritten.census())
            .map(surveyOf)
            .orElse(asWritten);
    survey.warn(input.notes());
    Extent extent = survey.extent();
    boolean events = input.hasLayout(Layout.EVENTS);
    Steps steps = new Steps(input, survey, cast.sample());
    Ticks ticks = steps.ticks(steps::usual, !events);
    SeriesIds series = events ? ids : new Totals(cast, survey.census().gaps()).in(ids);
    long gaps = events ? 0 : new ReadingNotes(cast, survey.census(), ticks).add(series);
    KeySpans keys = survey.census().byKey(ids);
    Stamping stamping = Stamping.of(ticks, WrittenTypes.ofTime(table, survey), extent.outermost());
    boolean wholeKeys = WrittenTypes.hasWholeKeys(table, cast.roles().key(), ids);
    Rows rows =
        new ReadingRows(survey.time(), keys, stamping, wholeKeys, extent.first(), extent.last());
    TickRange range = new TickRange(ticks, ticks.tick(extent.first()), ticks.tick(extent.last()));
    long size = extent.rows() * decoder.seriesPerRow();
    return new InputPlan(cast.roles(), series, rules, missing, rows, range, size, gaps);
  }
}
