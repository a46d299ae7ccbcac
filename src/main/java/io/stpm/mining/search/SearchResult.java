package io.stpm.mining.search;

import io.stpm.core.settings.Plan;
import io.stpm.mining.pattern.SeasonalPattern;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * A finished search.
 *
 * @param patterns cached on the executors; none if the search only counted
 * @param eventStrengths the strength of each event on its own; 0 if it is not seasonal
 * @param cutShort whether a frugal search has stopped below its longest length
 */
public record SearchResult(
    List<Round> rounds,
    JavaRDD<SeasonalPattern> patterns,
    Plan plan,
    IndexSize size,
    double[] eventStrengths,
    boolean cutShort) {
  public long count() {
    return rounds.stream().mapToLong(Round::patterns).sum();
  }
}
