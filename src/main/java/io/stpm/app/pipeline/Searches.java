package io.stpm.app.pipeline;

import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.SearchSpec;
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
import io.stpm.model.symbol.Symbols;
import java.util.List;
import java.util.Optional;

/** Runs one search, from its symbols to its patterns. */
final class Searches {
  private Searches() {}

  static Search ofCycle(Workspace workspace, ReadInput input, Settings planned) {
    return search(workspace, input, planned, SearchSymbols.of(workspace, input, planned), false);
  }

  /**
   * That which a record names, or that of an automatic run of readings, unless none of the series
   * asked about can have spells.
   */
  static Optional<Search> ofSpells(
      Workspace workspace, ReadInput input, Settings given, List<Settings> planned) {
    boolean chosen =
        !given.hasThreshold()
            && !input.plan().roles().layout().isAlwaysObserved()
            && !input.survey().own().tests().isEmpty();
    Optional<Settings> wanted =
        chosen
            ? Optional.of(SearchPlanner.asFurther(SpellTuner.ofSpells(given)))
            : planned.stream().filter(settings -> settings.choices().ofSpells()).findAny();
    return wanted.flatMap(
        spells -> {
          Symbols symbols = SearchSymbols.of(workspace, input, spells);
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
    SearchSpec spec = PatternSearch.spec(settings, rules, symbols.layout());
    Checkpoint checkpoint = Checkpoint.of(workspace, settings, database);
    PatternSearch levels = new PatternSearch(workspace, database, spec, settings).frugal(frugal);
    SearchResult found =
        (planned.choices().ofSpells() ? levels.aside("spells") : levels)
            .run(filter.pushedInto(joins), checkpoint);
    Settings done =
        found.cutShort() ? settings.with(Options.MAX_LENGTH, found.rounds().size()) : settings;
    SearchSpec searched = PatternSearch.spec(done, rules, symbols.layout());
    PermutationTest chance = PermutationTest.of(workspace, database, searched, joins, done);
    Patterns patterns =
        new Patterns(
            filter.apply(found.patterns(), found.rounds().size(), found.count()),
            found,
            database,
            searched,
            rules,
            chance,
            planned.choices().ofSpells());
    return new Search(done, symbols, patterns, filter, related, checkpoint);
  }
}
