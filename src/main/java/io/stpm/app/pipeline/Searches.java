package io.stpm.app.pipeline;

import io.stpm.app.pipeline.Searches.Search;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.Survey;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.Checkpoint;
import io.stpm.mining.search.EventIndex;
import io.stpm.mining.search.Involved;
import io.stpm.mining.search.PatternFilter;
import io.stpm.mining.search.PatternSearch;
import io.stpm.mining.search.Patterns;
import io.stpm.mining.search.PermutationTest;
import io.stpm.mining.search.RelatedSeries;
import io.stpm.mining.search.SearchResult;
import io.stpm.mining.search.SeasonRules;
import io.stpm.mining.search.SequenceDatabase;
import io.stpm.mining.search.TableBudget;
import io.stpm.model.series.Symbolizer;
import io.stpm.model.series.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Takes each of a run's searches from its settings through its symbols to its patterns.
 *
 * @param given the input's settings, with one granule
 */
public record Searches(
    Workspace workspace, ReadInput input, Optional<Survey> survey, Settings given) {
  /** The most times that a search of spells is repeated with a higher density. */
  private static final int MOST_TIGHTENINGS = 3;

  /** One search that has been mined, with all its settings as they were resolved. */
  public record Search(
      SearchSettings resolved,
      Symbols symbols,
      Patterns patterns,
      PatternFilter filter,
      Optional<RelatedSeries> related,
      Checkpoint checkpoint) {
    public Settings settings() {
      return resolved.options();
    }
  }

  /** A search that is ready to be mined. */
  public record Prepared(SearchSettings settings, Symbols symbols) {}

  /**
   * Mines all searches. The list has the main cycle's first, and the search of spells, if any,
   * last. Its granules are to hold the time {@code reach}, in days or ticks.
   */
  List<Search> run(DoubleSupplier reach) {
    List<SearchSettings> planned = new SearchPlanner(input, survey, given).searches();
    // A small search is one task at a time, which leaves a core for the spells.
    Stream<SearchSettings> aside = planned.stream().filter(SearchSettings::ofSpells);
    List<CompletableFuture<Optional<Search>>> spells =
        aside.map(one -> workspace.beside("spells", () -> ofSpells(one, planned, reach))).toList();
    List<Search> searches = new ArrayList<>();
    try {
      Stream<SearchSettings> ofCycles = planned.stream().filter(one -> !one.ofSpells());
      ofCycles.forEach(one -> searches.add(mine(ofCycle(one, searches.isEmpty()), planned)));
    } finally {
      spells.forEach(Workspace::await);
    }
    spells.forEach(one -> one.join().ifPresent(searches::add));
    return searches;
  }

  Prepared main() {
    return ofCycle(new SearchPlanner(input, survey, given).searches().get(0), true);
  }

  Symbols symbols(SearchSettings search) {
    String stage = search.ofSpells() ? "spells symbolize" : "symbolize";
    return workspace.stage(
        stage,
        () -> Symbolizer.symbolize(workspace, input.series(), survey.map(Survey::models), search));
  }

  private Prepared ofCycle(SearchSettings planned, boolean main) {
    Symbols symbols = symbols(planned);
    if (main) {
      workspace.report("symbolize", "Symbolized " + symbols.catalog().inWords());
    }
    if (given.hasThreshold() || given.has(Options.MAX_LENGTH)) {
      return new Prepared(planned, symbols);
    }
    int most = SearchTuner.maxLength(input, planned.options(), symbols.catalog(), main);
    return new Prepared(planned.with(planned.options().with(Options.MAX_LENGTH, most)), symbols);
  }

  /**
   * The mined search of spells; empty if none of the series that are asked about can have spells,
   * or the data is too short for their seasons.
   */
  private Optional<Search> ofSpells(
      SearchSettings planned, List<SearchSettings> all, DoubleSupplier reach) {
    Symbols symbols = symbols(planned);
    List<String> asked = planned.options().all(Options.INVOLVING);
    List<String> known = Involved.within(EventIndex.of(symbols.catalog()), asked);
    Settings options = planned.options().withAll(Options.INVOLVING, known);
    if (!given.hasThreshold()) {
      Settings main = all.get(0).options();
      options =
          SpellTuner.tuned(
              options, main, symbols.spells(), input.plan().range(), reach.getAsDouble());
    }
    if (input.rules(options).impossibility().isPresent() || known.isEmpty() != asked.isEmpty()) {
      return Optional.empty();
    }
    Search search = mine(new Prepared(planned.with(options), symbols), all);
    // Where chance alone makes too many pairs of spells, denser seasons leave those that matter.
    for (int i = 0; i < MOST_TIGHTENINGS && search.patterns.found().tooLarge() == 2; i++) {
      options = SpellTuner.denser(options, input.rules(options));
      if (input.rules(options).impossibility().isEmpty()) {
        search = mine(new Prepared(planned.with(options), symbols), all);
      }
    }
    return Optional.of(search);
  }

  private Search mine(Prepared prepared, List<SearchSettings> all) {
    Symbols symbols = prepared.symbols;
    boolean ofSpells = prepared.settings.ofSpells();
    SeasonRules rules = input.rules(prepared.settings.options());
    rules.checkPossible();
    Settings settings = rules.into(prepared.settings.options()).withDefaults();
    String granules = Words.count(rules.timeline().granules(), "granule");
    workspace.report(
        "Mining " + granules + (ofSpells ? " of spells with " : " with ") + rules.asFlags());
    PatternFilter filter = new PatternFilter(workspace, EventIndex.of(symbols.catalog()), settings);
    Optional<RelatedSeries> related =
        RelatedSeries.ifApproximate(workspace, symbols, settings, rules);
    AllowedJoins joins = RelatedSeries.joins(related);
    SequenceDatabase database = SequenceDatabase.of(workspace, symbols, rules.timeline());
    SearchSpec spec = PatternSearch.spec(settings, rules, symbols.layout());
    Checkpoint checkpoint = Checkpoint.of(workspace, settings, database);
    // A search stops at the length that it can afford, unless one is given.
    boolean open = !given.has(Options.MAX_LENGTH);
    TableBudget budget =
        open && !given.hasThreshold()
            ? TableBudget.of(input.plan().size(), all, prepared.settings)
            : TableBudget.UNLIMITED;
    PatternSearch rounds =
        new PatternSearch(workspace, database, spec, settings).within(budget, open && ofSpells);
    SearchResult found =
        (ofSpells ? rounds.aside("spells") : rounds).run(filter.pushedInto(joins), checkpoint);
    JavaRDD<SeasonalPattern> reported = filter.apply(found);
    Settings done =
        found.cutShort() ? settings.with(Options.MAX_LENGTH, found.rounds().size()) : settings;
    SearchSpec searched = PatternSearch.spec(done, rules, symbols.layout());
    PermutationTest chance = PermutationTest.of(workspace, database, searched, joins, done);
    Patterns patterns = new Patterns(reported, found, database, searched, rules, chance, ofSpells);
    return new Search(prepared.settings.with(done), symbols, patterns, filter, related, checkpoint);
  }
}
