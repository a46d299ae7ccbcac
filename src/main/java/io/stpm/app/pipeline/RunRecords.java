package io.stpm.app.pipeline;

import static io.stpm.core.settings.Options.DISTANCE;
import static io.stpm.core.settings.Options.MAX_PERIOD;
import static io.stpm.core.settings.Options.MIN_DENSITY;
import static java.util.Objects.requireNonNull;

import io.stpm.app.pipeline.Searches.Search;
import io.stpm.core.Version;
import io.stpm.core.Words;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.Transform;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.TickRange;
import io.stpm.findings.Findings;
import io.stpm.findings.Survey;
import io.stpm.findings.wording.BookkeepingNotes;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.source.Dialect;
import io.stpm.mining.search.Patterns;
import io.stpm.mining.search.RelatedSeries;
import io.stpm.mining.search.SearchResult;
import io.stpm.mining.search.SearchResult.Round;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.Alphabet;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Symbols;
import io.stpm.result.JoinColumns;
import io.stpm.result.RunJson;
import io.stpm.result.RunRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Fills a {@link RunRecord} from what the stages returned. */
public record RunRecords(Workspace workspace, ReadInput input) {

  /** The record of the first search, which holds those of the others. */
  RunRecord of(List<Search> searches, Optional<Survey> survey, Optional<Findings> findings) {
    List<RunRecord> each = new ArrayList<>();
    for (Search search : searches) {
      Catalog catalog = search.symbols().catalog();
      RunRecord read = of(catalog, search.resolved(), search.patterns().rules());
      each.add(read.with(ofSearch(search, survey), List.of(), List.of()));
    }
    List<String> notes = new ArrayList<>(survey.map(BookkeepingNotes::of).orElse(List.of()));
    findings.ifPresent(found -> notes.addAll(found.notes()));
    for (Search search : searches) {
      SearchResult found = search.patterns().found();
      boolean ofSpells = search.resolved().ofSpells();
      if (ofSpells && found.cutShort() && found.rounds().size() == 1) {
        notes.add(
            "There are too many spells to pair them all, so no pattern is told. Name fewer"
                + " --series, or give --max-length 2.");
      } else if (found.tooLarge() > 0) {
        String which =
            ofSpells ? "spells" : "--cycle " + search.patterns().rules().cycle().asAmount();
        notes.add(
            "The search of %s stops before patterns of %d events, whose table would be out of proportion. Give --max-length %2$d for them."
                .formatted(which, found.tooLarge()));
      }
    }
    RunRecord main = each.get(0);
    return main.with(requireNonNull(main.search()), each.subList(1, each.size()), notes);
  }

  /** The record of how the input was understood, for a search that has not been mined. */
  public RunRecord ofInput(SearchSettings search, Symbols symbols) {
    SeasonRules rules = input.rules(search.options());
    return of(symbols.catalog(), search.with(rules.into(search.options())), rules);
  }

  private RunRecord of(Catalog catalog, SearchSettings own, SeasonRules rules) {
    Adjustments how = Adjustments.of(input.plan(), own);

    return new RunRecord(
        RunJson.FORMAT_VERSION,
        Version.current(),
        workspace.spark().version(),
        ofRows(catalog, rules),
        own.options(),
        input.reading().byInput(),
        own.ofSpells(),
        input.notes().assumptions(),
        warnings(rules),
        catalog.series().stream().map(one -> series(one, how)).toList(),
        null,
        List.of());
  }

  private RunRecord.Input ofRows(Catalog catalog, SeasonRules rules) {
    List<Inputs.Part> parts = input.inputs().parts();
    TickRange range = input.plan().range();
    List<String> names = parts.stream().map(Inputs.Part::name).toList();
    Stream<String> paths = input.request().source().inputs().stream();
    Stream<Dialect> dialects = parts.stream().flatMap(part -> part.source().dialects().stream());
    return new RunRecord.Input(
        paths.map(path -> Secrets.hide(path, input.settings())).toList(),
        parts.size() == 1 ? parts.get(0).source().table().name() : Words.some(names),
        input.inputs().rows(),
        keys(catalog),
        range.ticks().label(range.first()),
        range.ticks().label(range.last()),
        input.plan().gaps(),
        rules.timeline().granules(),
        catalog.minedEvents(),
        dialects.map(RunRecords::text).distinct().toList(),
        parts.size() > 1 ? parts.stream().map(RunRecords::joined).toList() : List.of(),
        JoinColumns.of(input.plan()).map(JoinColumns::types).orElse(null));
  }

  private static RunRecord.Text text(Dialect one) {
    return new RunRecord.Text(
        one.encoding(), String.valueOf(one.delimiter()), one.headerLine(), one.skippedLines() + 1);
  }

  /** How many keys have readings, as a footnote in their column does not. */
  private static int keys(Catalog catalog) {
    Stream<String> keys = catalog.series().stream().map(Catalog.Series::key);
    return (int) keys.filter(key -> !key.isEmpty()).distinct().count();
  }

  private static RunRecord.Joined joined(Inputs.Part part) {
    InputPlan plan = part.inferred().plan();
    TickRange range = plan.range();
    int keys = plan.series().hasKeys() ? plan.series().keys().size() : 0;
    String first = range.ticks().label(range.first());
    String last = range.ticks().label(range.last());
    return new RunRecord.Joined(part.name(), part.source().table().rows(), keys, first, last);
  }

  private List<String> warnings(SeasonRules rules) {
    Settings given = input.settings();
    List<String> warnings = new ArrayList<>(input.notes().warnings());
    if (given.has(Options.MIN_NMI) && !given.isApproximate()) {
      warnings.add("--min-nmi has no effect without --algorithm approximate.");
    }
    rules.impossibility().ifPresent(warnings::add);
    Stream<Option<?>> ofCycle = Stream.of(MAX_PERIOD, MIN_DENSITY, DISTANCE);
    if (rules.cycleGuessed() && !ofCycle.allMatch(given::has)) {
      warnings.add(
          "The data does not tell its cycle, so the thresholds assume a quarter of its length. Give"
              + " --cycle, and perhaps --granule.");
    }
    return warnings;
  }

  private RunRecord.Series series(Catalog.Series series, Adjustments how) {
    InputPlan plan = input.plan();
    Transform transform = how.transformOf(series.id());
    Alphabet alphabet = series.alphabet();
    double missing = 1 - (double) series.ticks() / (double) plan.range().count();
    return new RunRecord.Series(
        series.name(),
        series.text() ? "text" : "number",
        plan.series().units().getOrDefault(series.field(), ""),
        transform.changesValues() ? transform : Transform.NONE,
        alphabet.method(),
        plan.layout().isAlwaysObserved() ? null : missing,
        alphabet.binned() && !alphabet.isOfSpells() ? alphabet.cuts() : null,
        alphabet.mined());
  }

  private RunRecord.Search ofSearch(Search search, Optional<Survey> survey) {
    Patterns patterns = search.patterns();

    SearchResult found = patterns.found();
    long[] reported = search.filter().counts(found, patterns.reported());
    long total = Arrays.stream(reported).sum();

    return new RunRecord.Search(
        found.plan(),
        new RunRecord.Index(found.size().instances(), found.size().bytes()),
        search.related().map(RunRecords::approximation).orElse(null),
        found.rounds().stream().map(one -> round(one, reported[one.length() - 1])).toList(),
        total,
        total > 0 ? null : NoPatterns.why(workspace, search, survey),
        patterns.chance().bestStrengths().length > 0 ? patterns.chance() : null,
        workspace.secondsByStage());
  }

  private static RunRecord.Level round(Round one, long reported) {
    return new RunRecord.Level(
        one.length(), one.tally().candidates(), one.patterns(), reported, one.seconds());
  }

  private static RunRecord.Approximation approximation(RelatedSeries related) {
    long pairs = related.pairs();
    long pruned = pairs - related.keptPairs();
    Double minNmi = Double.isNaN(related.threshold()) ? null : related.threshold();
    return new RunRecord.Approximation(
        pairs, pruned, related.prunedSeries(), related.prunedEvents(), related.bestNmi(), minNmi);
  }
}
