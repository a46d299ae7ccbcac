package io.stpm.app.pipeline;

import io.stpm.core.Notes;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.Findings;
import io.stpm.findings.SeriesRelations;
import io.stpm.findings.season.Survey;
import io.stpm.findings.wording.Sentences;
import io.stpm.input.plan.InputPlan;
import io.stpm.mining.search.Checkpoint;
import io.stpm.mining.search.Involved;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.Holiday;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.SeriesValues;
import io.stpm.model.symbol.SpellCensus;
import io.stpm.model.symbol.Symbolizer;
import io.stpm.model.symbol.Symbols;
import io.stpm.result.ExpectedRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The stages in their order. Each takes what earlier ones returned, and nothing else. */
public final class Pipeline {
  private Pipeline() {}

  /** From a source to symbols: all that does not depend on granules or thresholds. */
  public static ReadInput read(Workspace workspace, Request request) {
    request
        .settings()
        .find(Options.CHECKPOINT)
        .ifPresent(path -> Checkpoint.check(workspace, path));
    Notes notes = new Notes();

    Settings given = request.settings();
    Inputs inputs =
        workspace.stage(
            "read",
            () -> Inputs.plan(request.source().open(workspace, given, notes), given, notes));
    InputPlan plan = inputs.plan();
    Settings settings = inputs.settings();
    workspace.report("read", "Read " + Words.count(inputs.rows(), "row"));
    List<Holiday> holidays = NamedHolidays.of(workspace.storage(), plan, given);
    SeriesValues values = workspace.stage("symbolize", () -> inputs.values(workspace));
    Symbols symbols =
        workspace.stage(
            "symbolize",
            () -> Symbolizer.symbolize(workspace, plan, values, settings, SpellCensus.NONE));
    inputs.parts().forEach(part -> workspace.release(part.table().chunks()));
    workspace.report("symbolize", "Symbolized " + symbols.catalog().inWords());

    SharedSurvey survey = new SharedSurvey(workspace, plan, values, symbols, holidays, settings);
    return new ReadInput(
        request.source().inputs(),
        inputs.parts(),
        plan,
        settings,
        notes,
        values,
        Adjustments.of(plan, settings).needsModels()
            ? SearchSymbols.anew(workspace, plan, values, survey, settings)
            : symbols,
        survey);
  }

  /** From symbols to patterns and findings. The settings are the input's, with one granule. */
  public static Run mine(Workspace workspace, ReadInput input, Settings given) {
    Optional<ExpectedRows> horizon =
        given.find(Options.EXPECTED).map(asked -> ExpectedRows.of(input.plan(), asked));
    Optional<Survey> early = surveyIfNeeded(input, given);
    List<Settings> planned = SearchPlanner.searches(input, given, early);
    // A small search is one task at a time, which leaves a core for the links and the spells.
    Optional<CompletableFuture<SeriesRelations>> earlyRelations =
        early.map(some -> workspace.beside("links", () -> SeriesRelations.of(workspace, some)));
    CompletableFuture<Optional<Search>> spells =
        workspace.beside("spells", () -> Searches.ofSpells(workspace, input, given, planned));
    List<Search> searches = new ArrayList<>();
    try {
      planned.stream()
          .filter(settings -> !settings.choices().ofSpells())
          .forEach(settings -> searches.add(Searches.ofCycle(workspace, input, settings)));
    } finally {
      earlyRelations.ifPresent(Workspace::await);
      Workspace.await(spells);
    }
    spells.join().ifPresent(searches::add);
    Survey survey = input.survey().of(given);
    SeriesRelations relations =
        earlyRelations
            .map(CompletableFuture::join)
            .orElseGet(() -> workspace.stage("links", () -> SeriesRelations.of(workspace, survey)));
    List<Patterns> patterns = searches.stream().map(Search::patterns).toList();
    Involved wanted = searches.get(0).filter().involved();
    Findings findings =
        workspace.stage(
            "highlights", () -> Findings.of(workspace, survey, relations, patterns, wanted));
    return new Run(
        searches,
        findings,
        Sentences.of(survey.axis(), input.plan(), given),
        horizon,
        RunRecords.of(workspace, input, searches, survey));
  }

  /** The settings of the main search, which a run would start with. */
  public static Settings plan(ReadInput input) {
    return SearchPlanner.searches(input, input.settings(), surveyIfNeeded(input, input.settings()))
        .get(0);
  }

  private static Optional<Survey> surveyIfNeeded(ReadInput input, Settings given) {
    return SearchPlanner.needsSurvey(input, given)
        ? Optional.of(input.survey().of(given))
        : Optional.empty();
  }
}
