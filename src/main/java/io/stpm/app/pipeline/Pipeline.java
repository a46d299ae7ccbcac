package io.stpm.app.pipeline;

import io.stpm.app.pipeline.Searches.Search;
import io.stpm.core.Lazily;
import io.stpm.core.Notes;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.FieldTests;
import io.stpm.findings.Findings;
import io.stpm.findings.Links;
import io.stpm.findings.Survey;
import io.stpm.findings.wording.Sentences;
import io.stpm.input.source.OldRows;
import io.stpm.input.source.OpenTable;
import io.stpm.mining.search.Checkpoint;
import io.stpm.mining.search.Involved;
import io.stpm.mining.search.Patterns;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.SeriesValues;
import io.stpm.model.series.Symbols;
import io.stpm.result.RunRecord;
import io.stpm.result.watch.Calibration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * The stages in their order. Each takes what earlier ones returned, and nothing else.
 *
 * <pre>
 * inputs → tables → read plan → series by key → models ┬→ seasons, links, expected values ┬→ findings
 *                                                      └→ symbols, spells → patterns ─────┘
 * </pre>
 */
public final class Pipeline {
  private Pipeline() {}

  /** A whole run, for a request with one granule. */
  public static Run run(Workspace workspace, Request request) {
    ReadInput input = read(workspace, request);
    Optional<Survey> survey = modelsForRun(workspace, input);
    return mine(workspace, input, survey, input.settings());
  }

  /** Reads the inputs into series by key. */
  public static ReadInput read(Workspace workspace, Request request) {
    return read(workspace, request, OldRows.NONE, false);
  }

  /**
   * Reads the inputs. If they only continue an earlier run's, they need not have all of its series.
   */
  static ReadInput read(Workspace workspace, Request request, OldRows old, boolean continues) {
    Settings given = request.settings();
    given.find(Options.CHECKPOINT).ifPresent(path -> Checkpoint.check(workspace, path));
    Notes notes = new Notes();
    List<OpenTable> tables =
        workspace.stage("read", () -> request.source().open(workspace, given, notes, old));
    Inputs plan =
        workspace.stage("read", () -> Inputs.plan(tables, request.reading(), notes, continues));
    SeriesValues series = workspace.stage("read", () -> plan.series(workspace));
    workspace.report("read", "Read " + Words.count(plan.rows(), "row"));
    return new ReadInput(request, plan, notes, series);
  }

  /**
   * Fits the models of the series, unless the run can do without them. Its settings are checked
   * first, since fitting takes long.
   */
  static Optional<Survey> modelsForRun(Workspace workspace, ReadInput input) {
    Settings settings = input.settings();
    boolean expects = input.horizon().isPresent();
    settings.perGranule().stream()
        .filter(Settings::hasThreshold)
        .forEach(one -> input.rules(one).checkPossible());
    boolean wanted = settings.tellsFindings() || expects || SearchPlanner.needsModels(input);
    return models(workspace, input, input.mainSearch(settings), wanted);
  }

  /** The models, if they are wanted or a search's symbols need them. */
  private static Optional<Survey> models(
      Workspace workspace, ReadInput input, SearchSettings search, boolean wanted) {
    if (!Adjustments.of(input.plan(), search).needsModels() && !wanted) {
      return Optional.empty();
    }
    Survey survey =
        workspace.stage("cycles", () -> Survey.of(workspace, input.series(), input.settings()));
    workspace.report(
        "cycles", "Fitted the models of " + Words.count(survey.count(FieldTests::keys), "series"));
    return Optional.of(survey);
  }

  /**
   * Mines the patterns and selects the findings. The settings are the input's, with one granule.
   */
  static Run mine(
      Workspace workspace, ReadInput input, Optional<Survey> survey, Settings settings) {
    Optional<Survey> told = survey.filter(any -> settings.tellsFindings());
    Optional<CompletableFuture<Links>> links =
        told.map(seasons -> links(workspace, input, seasons, settings));
    List<Search> searches;
    try {
      DoubleSupplier reach = () -> links.map(found -> found.join().reach()).orElse(0.0);
      searches = new Searches(workspace, input, survey, settings).run(reach);
    } finally {
      links.ifPresent(Workspace::await);
    }
    Optional<Findings> findings =
        told.map(seasons -> findings(workspace, seasons, links.orElseThrow().join(), searches));
    Optional<Findings> watchable =
        findings.filter(any -> !input.plan().layout().isAlwaysObserved());
    Optional<Supplier<Calibration>> calibration =
        watchable.map(all -> Lazily.once(() -> calibration(workspace, input, all, settings)));
    RunRecord record = new RunRecords(workspace, input).of(searches, survey, findings);
    return new Run(searches, survey, findings, calibration, input.horizon(), record);
  }

  /**
   * Starts the search for links. Those of a small input are one task, which leaves a core for the
   * patterns.
   */
  private static CompletableFuture<Links> links(
      Workspace workspace, ReadInput input, Survey survey, Settings settings) {
    CompletableFuture<Links> links =
        workspace
            .beside("links", () -> Links.of(workspace, survey, settings))
            .thenApply(
                found -> {
                  workspace.report("links", "Found " + Words.count(found.count(), "link"));
                  return found;
                });
    if (workspace.partitions(input.plan().size()) > 1) {
      links.join();
    }
    return links;
  }

  private static Findings findings(
      Workspace workspace, Survey survey, Links links, List<Search> searches) {

    List<Patterns> patterns = searches.stream().map(Search::patterns).toList();
    Involved involved = searches.get(0).filter().involved();
    return workspace.stage(
        "highlights", () -> Findings.of(workspace, survey, links, patterns, involved));
  }

  private static Calibration calibration(
      Workspace workspace, ReadInput input, Findings findings, Settings settings) {
    Sentences words = Sentences.of(findings.survey().axis(), input.plan(), settings);
    return workspace.stage(
        "alarms", () -> new Calibration(workspace, findings, words, input.inputs().spacings()));
  }

  /** The main search as a run would start it, for a command that does not mine. */
  public static Searches.Prepared prepare(Workspace workspace, ReadInput input) {
    SearchSettings main = input.mainSearch(input.settings());
    Optional<Survey> survey = models(workspace, input, main, SearchPlanner.needsModels(input));
    return new Searches(workspace, input, survey, input.settings()).main();
  }

  /** The symbols of a search for which nothing is left to choose. */
  public static Symbols symbols(Workspace workspace, ReadInput input, SearchSettings search) {
    return new Searches(workspace, input, models(workspace, input, search, false), search.options())
        .symbols(search);
  }
}
