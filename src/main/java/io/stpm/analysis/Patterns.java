package io.stpm.analysis;

import io.stpm.config.SeasonRules;
import io.stpm.kernel.SearchSpec;
import io.stpm.model.SeasonalPattern;
import io.stpm.search.SearchResult;
import io.stpm.search.SequenceDatabase;
import io.stpm.series.Catalog;
import io.stpm.time.Timeline;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * The patterns that a run reports, cached on the executors, with what it takes to read them.
 *
 * @param found the search that they were filtered from
 * @param ofSpells whether that is the search of spells that the run has added
 */
public record Patterns(
    JavaRDD<SeasonalPattern> reported,
    SearchResult found,
    SequenceDatabase database,
    SearchSpec search,
    SeasonRules rules,
    PermutationTest chance,
    boolean ofSpells) {
  public Broadcast<Catalog> shared() {
    return database.shared();
  }

  public Catalog catalog() {
    return database.catalog();
  }

  public Timeline timeline() {
    return rules.timeline();
  }
}
