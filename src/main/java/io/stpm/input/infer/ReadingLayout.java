package io.stpm.input.infer;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.input.cell.Missing;
import io.stpm.input.decode.RowDecoder;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.Roles;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Notes;
import io.stpm.input.table.Table;
import io.stpm.time.TickRange;
import io.stpm.time.Ticks;
import java.util.List;
import java.util.Optional;

/** Plans the layouts whose rows are readings at a time: wide and long. */
final class ReadingLayout {
  private ReadingLayout() {}

  static Inferred plan(RewrittenTable given) {
    RewrittenTable input = given;
    List<StampReader.Part> parts =
        new TimeColumns(input.table(), input.settings(), input.notes()).find();
    if (parts.isEmpty() && !input.settings().has(Options.TIME)) {
      PlanChecks.checkTimeless(input);
    }
    StampReader time = new TimeForms(input.table(), input.settings(), input.notes()).of(parts);
    // With no time there are no keys, and ready-made symbols need no screening.
    Sample sample =
        parts.isEmpty() && input.settings().isSymbolic()
            ? Sample.none()
            : Sample.of(input.table(), time);
    RoleFinder.Cast cast = RoleFinder.find(input, sample, time);
    Roles roles = cast.roles();
    if (cast.keys().size() > 1) {
      input = JoinedKeys.join(input, cast.keys());
      roles =
          new Roles(
              roles.layout(), input.table().columns().size() - 1, roles.name(), roles.value());
      sample = Sample.of(input.table(), time);
    }
    Optional<RewrittenTable> counted =
        roles.layout() == Layout.WIDE
            ? new EventLog(input, time, sample, roles.key()).rewrite(roles.key())
            : Optional.empty();
    if (counted.isPresent()) {
      input = counted.get();
      roles = new Roles(Layout.WIDE, RoleFinder.given(input, Options.KEY), Roles.NONE, Roles.NONE);
    }
    input = StampEnds.find(input, time);
    return Inferred.of(input, plan(input, time, sample, roles));
  }

  private static InputPlan plan(
      RewrittenTable input, StampReader found, Sample sample, Roles roles) {
    Table table = input.table();
    Settings settings = input.settings();
    Notes notes = input.notes();
    Missing missing = Missing.of(settings);
    FieldChooser chooser =
        new FieldChooser(new CellCensus(table, roles, missing), found.columns(), settings, notes);
    Screening screening = new Screening(input, sample, found, roles.key());
    SeriesIds ids =
        chooser.choose(
            column ->
                roles.layout() == Layout.WIDE
                    ? screening.reasonToLeaveOut(column)
                    : Optional.empty());
    PlanChecks.checkNames(input, ids, roles.layout());
    ReadingNotes remarks = new ReadingNotes(input);
    remarks.ofUnused(sample, roles);
    RowDecoder decoder = new RowDecoder(roles, table.chunks().share(ids), missing);

    TimeSurvey survey = TimeSurvey.of(table, decoder, found, settings.has(Options.ZONE));
    survey.warn(notes);
    StampReader time = survey.time();
    Gaps gaps = survey.census().gaps();
    boolean events = input.hasLayout(Layout.EVENTS);
    Steps steps = new Steps(input, gaps, sample, time.zone());
    Ticks ticks = survey.ticks(settings, steps::usual, step -> events ? 0 : steps.jitter(step));
    if (!events) {
      remarks.ofRepeats(gaps, survey.extent().rows());
    }
    return new InputPlan(
        roles,
        ids,
        chooser.rules(),
        missing,
        new InputPlan.ReadingRows(
            time, survey.census().byKey(ids), survey.extent().usualOffset(ticks), events),
        new TickRange(
            ticks, ticks.tick(survey.extent().first()), ticks.tick(survey.extent().last())),
        survey.extent().rows() * decoder.seriesPerRow(),
        events ? 0 : remarks.ofGaps(gaps, ticks));
  }
}
