package io.stpm.mining.search;

import io.stpm.core.Lazily;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.Family;
import io.stpm.mining.kernel.Miner;
import io.stpm.mining.kernel.Outcome;
import io.stpm.mining.kernel.Outcome.Tally;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.SearchResult.IndexSize;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Scope;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** An outcome of the first round, with the size of the pieces behind it. */
record SingleEvents(Outcome outcome, IndexSize size) implements Serializable {
  /** What the driver learns of the first round: no seasons, but each seasonal event's strength. */
  record Summary(
      Tally tally, List<Family> families, IndexSize size, int[] events, double[] strengths)
      implements Serializable {}

  static JavaRDD<SingleEvents> mine(
      Workspace workspace,
      SequenceDatabase database,
      SearchSpec search,
      Shared<AllowedJoins> joins) {
    Shared<Catalog> catalog = database.shared();
    JavaRDD<EventSupports> all = EventSupports.of(workspace, database, search.alwaysObserved());
    return all.mapPartitions(
        parts -> {
          Miner miner = new Miner(search, joins.value());
          return Lazily.map(parts, part -> of(part, miner, catalog.value()));
        });
  }

  private static SingleEvents of(EventSupports part, Miner miner, Catalog catalog) {
    Scope scope = catalog.scopes().get(part.scope());
    return new SingleEvents(miner.singleEvents(scope, part.marginals()), part.size());
  }

  Summary summary() {
    List<SeasonalPattern> found = Lazily.stream(outcome.found().iterator()).toList();
    int[] events = found.stream().mapToInt(one -> one.pattern().events()[0]).toArray();
    double[] strengths = found.stream().mapToDouble(SeasonalPattern::strength).toArray();
    return new Summary(outcome.tally(), outcome.families(), size, events, strengths);
  }
}
