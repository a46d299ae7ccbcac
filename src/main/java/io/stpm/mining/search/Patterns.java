package io.stpm.mining.search;

import io.stpm.core.spark.Shared;
import io.stpm.core.time.Timeline;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.model.series.Catalog;
import org.apache.spark.api.java.JavaRDD;

/**
 * The patterns that a run reports, cached on the executors, with what it takes to read them.
 *
 * @param found the search that they were filtered from
 * @param ofSpells whether the search is the one of spells, which the run adds by itself
 */
public record Patterns(
    JavaRDD<SeasonalPattern> reported,
    SearchResult found,
    SequenceDatabase database,
    SearchSpec search,
    SeasonRules rules,
    PermutationTest chance,
    boolean ofSpells) {
  public Shared<Catalog> shared() {
    return database.shared();
  }

  public Catalog catalog() {
    return database.catalog();
  }

  public Timeline timeline() {
    return rules.timeline();
  }
}
