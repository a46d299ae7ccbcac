package io.stpm.mining.baseline;

import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.search.PatternSearch;
import io.stpm.mining.search.SeasonRules;
import io.stpm.mining.search.SequenceDatabase;
import io.stpm.model.series.Symbols;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** Runs APS-growth on the sequences that the product reads from an input. */
public final class ApsGrowthRun {
  private ApsGrowthRun() {}

  /** Returns the number of patterns; only the mining is the stage of this name. */
  public static long count(Workspace workspace, Symbols symbols, Settings settings, String stage) {
    SeasonRules rules = SeasonRules.of(settings, symbols.range());
    List<Sequences> pieces =
        Parcels.collect(SequenceDatabase.of(workspace, symbols, rules.timeline()).pieces());
    AtomicLong count = new AtomicLong();
    return workspace.stage(
        stage,
        () -> {
          pieces.stream()
              .collect(Collectors.groupingBy(piece -> piece.scope().id()))
              .values()
              .forEach(
                  scope ->
                      new ApsGrowth(scope, PatternSearch.spec(settings, rules, symbols.layout()))
                          .mine(found -> count.incrementAndGet()));
          return count.get();
        });
  }
}
