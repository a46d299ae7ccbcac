package io.stpm.app.pipeline;

import io.stpm.core.Version;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.Transform;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.TickRange;
import io.stpm.findings.season.Survey;
import io.stpm.findings.wording.BookkeepingNotes;
import io.stpm.input.plan.InputPlan;
import io.stpm.mining.search.Patterns;
import io.stpm.mining.search.RelatedSeries;
import io.stpm.mining.search.SearchResult;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.series.Adjustments;
import io.stpm.model.symbol.Alphabet;
import io.stpm.model.symbol.Catalog;
import io.stpm.model.symbol.Symbols;
import io.stpm.result.JoinColumns;
import io.stpm.result.RunJson;
import io.stpm.result.RunRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Fills a {@link RunRecord} from what the stages returned. */
public final class RunRecords {
  private RunRecords() {}

  /** The record of the first search, which holds those of the others. */
  static RunRecord of(Workspace workspace, ReadInput input, List<Search> searches, Survey survey) {
    Function<Search, RunRecord> read =
        search ->
            ofInput(
                workspace, input, search.symbols(), search.settings(), search.patterns().rules());
    List<RunRecord> further =
        searches.stream()
            .skip(1)
            .map(
                search ->
                    read.apply(search)
                        .with(ofSearch(workspace, search, survey), List.of(), List.of()))
            .toList();
    return read.apply(searches.get(0))
        .with(
            ofSearch(workspace, searches.get(0), survey),
            further,
            Stream.concat(
                    BookkeepingNotes.of(survey).stream(),
                    searches.stream().flatMap(RunRecords::ifUnpaired))
                .toList());
  }

  private static Stream<String> ifUnpaired(Search search) {
    SearchResult found = search.patterns().found();
    return found.cutShort() && found.rounds().size() == 1
        ? Stream.of(
            "There are too many spells to pair them all, so no pattern is told. Name fewer"
                + " --series, or give --max-length 2.")
        : Stream.empty();
  }

  /** How the input was understood, which is also what {@code inspect} shows. */
  public static RunRecord ofInput(
      Workspace workspace, ReadInput input, Symbols symbols, Settings resolved, SeasonRules rules) {
    InputPlan plan = input.plan();
    TickRange range = plan.range();
    Catalog catalog = symbols.catalog();
    Adjustments adjustments = Adjustments.of(plan, resolved);
    Map<String, String> units = plan.series().units();
    return new RunRecord(
        RunJson.FORMAT_VERSION,
        Version.current(),
        workspace.spark().version(),
        new RunRecord.Input(
            input.paths().stream().map(path -> Secrets.hide(path, resolved)).toList(),
            input.parts().size() == 1
                ? input.parts().get(0).source().table().name()
                : Words.some(input.parts().stream().map(Inputs.Part::name).toList()),
            input.parts().stream().mapToLong(part -> part.source().table().rows()).sum(),
            keys(input.symbols().catalog()),
            range.ticks().label(range.first()),
            range.ticks().label(range.last()),
            plan.gaps(),
            rules.timeline().granules(),
            catalog.minedEvents(),
            input.parts().stream()
                .flatMap(part -> part.source().dialects().stream())
                .map(
                    one ->
                        new RunRecord.Text(
                            one.encoding(),
                            String.valueOf(one.delimiter()),
                            one.headerLine(),
                            one.skippedLines() + 1))
                .distinct()
                .toList(),
            input.parts().size() > 1
                ? input.parts().stream().map(RunRecords::joined).toList()
                : List.of(),
            JoinColumns.of(plan).map(JoinColumns::types).orElse(null)),
        resolved,
        input.notes().assumptions(),
        warnings(input, rules),
        catalog.series().stream()
            .map(
                series ->
                    series(
                        series,
                        units.getOrDefault(series.field(), ""),
                        adjustments.transformOf(series),
                        plan))
            .toList(),
        null,
        List.of());
  }

  /** How many keys have readings, as a footnote in their column does not. */
  private static int keys(Catalog catalog) {
    return (int)
        catalog.series().stream()
            .map(Catalog.Series::key)
            .filter(key -> !key.isEmpty())
            .distinct()
            .count();
  }

  private static RunRecord.Joined joined(Inputs.Part part) {
    InputPlan plan = part.inferred().plan();
    TickRange range = plan.range();
    return new RunRecord.Joined(
        part.name(),
        part.source().table().rows(),
        plan.series().hasKeys() ? plan.series().keys().size() : 0,
        range.ticks().label(range.first()),
        range.ticks().label(range.last()));
  }

  private static List<String> warnings(ReadInput input, SeasonRules rules) {
    Settings given = input.settings();
    List<String> warnings = new ArrayList<>(input.notes().warnings());
    if (given.has(Options.MIN_NMI) && !given.isApproximate()) {
      warnings.add("--min-nmi has no effect without --algorithm approximate.");
    }
    rules.impossibility().ifPresent(warnings::add);
    if (rules.cycleGuessed()
        && !Stream.of(Options.MAX_PERIOD, Options.MIN_DENSITY, Options.DISTANCE)
            .allMatch(given::has)) {
      warnings.add(
          "The data does not tell its cycle, so the thresholds assume a quarter of its length. Give"
              + " --cycle, and perhaps --granule.");
    }
    return warnings;
  }

  private static RunRecord.Series series(
      Catalog.Series series, String unit, Transform transform, InputPlan plan) {
    Alphabet alphabet = series.alphabet();
    Double missingShare =
        plan.roles().layout().isAlwaysObserved()
            ? null
            : 1 - (double) series.ticks() / (double) plan.range().count();
    return new RunRecord.Series(
        series.name(),
        series.text() ? "text" : "number",
        unit,
        transform.changesValues() ? transform : Transform.NONE,
        alphabet.method(),
        missingShare,
        alphabet.binned() && !alphabet.isOfSpells() ? alphabet.cuts() : null,
        alphabet.mined());
  }

  private static RunRecord.Search ofSearch(Workspace workspace, Search search, Survey survey) {
    Patterns patterns = search.patterns();
    Optional<RelatedSeries> related = search.related();
    SearchResult found = patterns.found();
    long[] reported = search.filter().counts(found, patterns.reported());
    long total = Arrays.stream(reported).sum();
    String whyNone = total > 0 ? null : NoPatterns.why(workspace, search, survey);
    return new RunRecord.Search(
        found.plan(),
        new RunRecord.Index(found.size().instances(), found.size().bytes()),
        related.map(RunRecords::approximation).orElse(null),
        found.rounds().stream()
            .map(
                level ->
                    new RunRecord.Level(
                        level.length(),
                        level.tally().candidates(),
                        level.patterns(),
                        reported[level.length() - 1],
                        level.seconds()))
            .toList(),
        total,
        whyNone,
        patterns.chance().bestStrengths().length > 0 ? patterns.chance() : null,
        workspace.secondsByStage());
  }

  private static RunRecord.Approximation approximation(RelatedSeries related) {
    return new RunRecord.Approximation(
        related.pairs(),
        related.pairs() - related.keptPairs(),
        related.prunedSeries(),
        related.prunedEvents(),
        related.bestNmi(),
        Double.isNaN(related.threshold()) ? null : related.threshold());
  }
}
