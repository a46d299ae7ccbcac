package io.stpm.pipeline;

import io.stpm.analysis.EventIndex;
import io.stpm.analysis.Involved;
import io.stpm.analysis.PatternFilter;
import io.stpm.analysis.Patterns;
import io.stpm.analysis.PermutationTest;
import io.stpm.analysis.RelatedSeries;
import io.stpm.calendar.Holiday;
import io.stpm.config.Options;
import io.stpm.config.SeasonRules;
import io.stpm.config.Settings;
import io.stpm.findings.Findings;
import io.stpm.findings.SeriesRelations;
import io.stpm.findings.model.ModelledValues;
import io.stpm.findings.model.Survey;
import io.stpm.findings.wording.Sentences;
import io.stpm.input.infer.Inference;
import io.stpm.input.infer.Inferred;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.source.OpenTable;
import io.stpm.input.table.Notes;
import io.stpm.input.table.Table;
import io.stpm.kernel.AllowedJoins;
import io.stpm.kernel.SearchSpec;
import io.stpm.result.ExpectedRows;
import io.stpm.search.Checkpoint;
import io.stpm.search.LevelSearch;
import io.stpm.search.SearchResult;
import io.stpm.search.SequenceDatabase;
import io.stpm.series.Adjustments;
import io.stpm.series.SeriesReader;
import io.stpm.series.SeriesValues;
import io.stpm.series.SpellCensus;
import io.stpm.series.Symbolizer;
import io.stpm.series.Symbols;
import io.stpm.spark.Workspace;
import io.stpm.util.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The stages in their order. Each takes what earlier ones returned, and nothing else. */
public final class Pipeline {
  private Pipeline() {}

  /** From a source to symbols: all that does not depend on granules or thresholds. */
  public static ReadInput read(Workspace workspace, Request request) {
    Settings given = request.settings();
    Notes notes = new Notes();

    OpenTable opened =
        workspace.stage("read", () -> request.source().open(workspace, given, notes));
    Inferred inferred = workspace.stage("read", () -> Inference.plan(opened.table(), given, notes));
    OpenTable source = opened.as(inferred.table());
    Table table = opened.table();
    InputPlan plan = inferred.plan();
    workspace.report("read", "Read " + Words.count(table.rows(), "row"));

    List<Holiday> holidays = NamedHolidays.of(workspace.storage(), plan, given);

    SeriesValues values =
        workspace.stage("symbolize", () -> SeriesReader.read(workspace, source, plan));
    Symbols symbols =
        workspace.stage(
            "symbolize",
            () -> Symbolizer.symbolize(workspace, plan, values, given, SpellCensus.NONE));
    workspace.release(source.chunks());
    workspace.report("symbolize", "Symbolized " + symbols.catalog().inWords());

    Settings settings =
        inferred
            .settings()
            .withChoices(inferred.settings().choices().withSeriesChosen(!given.isSeriesGiven()));
    SharedSurvey survey = new SharedSurvey(workspace, plan, values, symbols, holidays);
    return new ReadInput(
        request.source().inputs(),
        table.name(),
        table.rows(),
        plan,
        source.dialects(),
        settings,
        notes,
        values,
        Adjustments.of(plan, settings).needsModels()
            ? symbolize(workspace, plan, values, survey, settings)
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
        workspace.beside("spells", () -> searchOfSpells(workspace, input, given, planned));
    List<Search> searches = new ArrayList<>();
    try {
      planned.stream()
          .filter(settings -> !settings.choices().ofSpells())
          .forEach(
              settings ->
                  searches.add(
                      search(
                          workspace, input, settings, symbols(workspace, input, settings), false)));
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

  /** The symbols for a search's settings, which are the input's own unless it has chosen others. */
  public static Symbols symbols(Workspace workspace, ReadInput input, Settings settings) {
    return SearchPlanner.keepsSymbols(input, settings)
        ? input.symbols()
        : symbolize(workspace, input.plan(), input.values(), input.survey(), settings);
  }

  /** Of a search's own fields, with residuals where those are asked for. */
  private static Symbols symbolize(
      Workspace workspace,
      InputPlan plan,
      SeriesValues read,
      SharedSurvey survey,
      Settings settings) {
    Adjustments adjustments = Adjustments.of(plan, settings);
    Optional<Survey> models =
        adjustments.needsModels() && !plan.roles().layout().isAlwaysObserved()
            ? Optional.of(survey.first(settings))
            : Optional.empty();
    return workspace.stage(
        settings.choices().ofSpells() ? "spells symbolize" : "symbolize",
        () -> {
          SeriesValues values =
              SearchPlanner.own(
                  models
                      .map(some -> ModelledValues.of(workspace, some.models(), adjustments))
                      .orElse(read),
                  plan,
                  settings);
          SpellCensus spells =
              models
                  .filter(some -> adjustments.hasSpells())
                  .map(some -> ModelledValues.census(workspace, values, some, adjustments))
                  .orElse(SpellCensus.NONE);
          return Symbolizer.symbolize(workspace, plan, values, settings, spells);
        });
  }

  /**
   * That which a record names, or that of an automatic run of readings, unless none of the series
   * asked about can have spells.
   */
  private static Optional<Search> searchOfSpells(
      Workspace workspace, ReadInput input, Settings given, List<Settings> planned) {
    boolean chosen =
        !given.isPinned()
            && !input.plan().roles().layout().isAlwaysObserved()
            && !input.survey().first(given).tests().isEmpty();
    Optional<Settings> wanted =
        chosen
            ? Optional.of(SearchPlanner.asFurther(SpellTuner.ofSpells(given)))
            : planned.stream().filter(settings -> settings.choices().ofSpells()).findAny();
    return wanted.flatMap(
        spells -> {
          Symbols symbols = symbols(workspace, input, spells);
          Settings asked =
              spells.withAll(
                  Options.INVOLVING,
                  Involved.within(EventIndex.of(symbols.catalog()), spells.all(Options.INVOLVING)));
          return Optional.of(
                  chosen
                      ? SpellTuner.tuned(
                          asked, planned.get(0), symbols.spells(), input.plan().range())
                      : asked)
              .filter(
                  tuned ->
                      SearchPlanner.isPossible(input, tuned)
                          && tuned.has(Options.INVOLVING) == spells.has(Options.INVOLVING))
              .map(
                  tuned ->
                      search(workspace, input, tuned, symbols, !spells.has(Options.MAX_LENGTH)));
        });
  }

  /** A frugal search chooses its own longest length. */
  private static Search search(
      Workspace workspace, ReadInput input, Settings planned, Symbols symbols, boolean frugal) {
    SeasonRules rules = SeasonRules.of(planned, input.plan().range());
    rules.checkPossible();
    Settings settings = rules.into(planned).withDefaults();

    workspace.report(
        "Mining "
            + Words.count(rules.timeline().granules(), "granule")
            + (planned.choices().ofSpells() ? " of spells with " : " with ")
            + rules.asFlags());

    PatternFilter filter = new PatternFilter(workspace, EventIndex.of(symbols.catalog()), settings);
    Optional<RelatedSeries> related =
        RelatedSeries.ifApproximate(workspace, symbols, settings, rules);
    AllowedJoins joins = RelatedSeries.joins(related);
    SequenceDatabase database = SequenceDatabase.of(workspace, symbols, rules.timeline());
    SearchSpec spec = LevelSearch.spec(settings, rules, symbols.layout());
    Checkpoint checkpoint = Checkpoint.of(workspace, settings, database);
    LevelSearch levels = new LevelSearch(workspace, database, spec, settings).frugal(frugal);
    SearchResult found =
        (planned.choices().ofSpells() ? levels.aside("spells") : levels)
            .run(filter.pushedInto(joins), checkpoint);
    Settings done =
        found.cutShort() ? settings.with(Options.MAX_LENGTH, found.levels().size()) : settings;
    SearchSpec searched = LevelSearch.spec(done, rules, symbols.layout());
    PermutationTest chance = PermutationTest.of(workspace, database, searched, joins, done);
    Patterns patterns =
        new Patterns(
            filter.apply(found.patterns(), found.levels().size(), found.count()),
            found,
            database,
            searched,
            rules,
            chance,
            planned.choices().ofSpells());
    return new Search(done, symbols, patterns, filter, related, checkpoint);
  }
}
