package io.stpm.mining.search;

import io.stpm.core.Words;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.Chains;
import io.stpm.mining.kernel.DenseRuns;
import io.stpm.mining.kernel.Marginals;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.model.series.Catalog;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/** How near single events come to the thresholds, which tells why nothing was found. */
public record EmptyResultHint(
    Thresholds thresholds, int densestPiece, int mostDenseRuns, int longestChain)
    implements Serializable {
  public static EmptyResultHint of(
      Workspace workspace, SequenceDatabase database, Thresholds thresholds) {
    Shared<Catalog> catalog = database.shared();
    JavaRDD<EventSupports> all = EventSupports.of(workspace, database, false);
    return Parcels.merged(
        all.map(own -> of(own.marginals(), catalog.value(), thresholds)), EmptyResultHint::max);
  }

  /** Which threshold removed every pattern. */
  public String cause() {
    if (densestPiece < thresholds.minDensity()) {
      return "--min-density %s removed every pattern: no event occurs more than %s in a row at --max-period %s."
          .formatted(
              thresholds.minDensity(), Words.count(densestPiece, "time"), thresholds.maxPeriod());
    }
    String runs = Words.count(mostDenseRuns, "dense run");
    if (mostDenseRuns < thresholds.minSeasons()) {
      return "--min-seasons %s removed every pattern: no event has more than %s."
          .formatted(thresholds.minSeasons(), runs);
    }
    return "--distance %s..%s removed every pattern: events have up to %s, but at most %s at that distance from each other."
        .formatted(thresholds.minDistance(), thresholds.maxDistance(), runs, longestChain);
  }

  /**
   * The advice that would let a true season through. One season alone is no return, so {@code
   * --min-seasons 1} is never advised.
   */
  public String remedy() {
    if (densestPiece < thresholds.minDensity()) {
      return "Lower the density to " + densestPiece + " or less, or raise the period.";
    }
    if (mostDenseRuns < 2) {
      return "If events are nearly always present, lower --max-period or use a shorter --granule;"
          + " if they are brief, lower --min-density.";
    }
    if (mostDenseRuns < thresholds.minSeasons()) {
      return "Lower --min-seasons to " + mostDenseRuns + ", or lower --min-density.";
    }
    String fewer = longestChain > 1 ? ", or lower --min-seasons to " + longestChain : "";
    return "Widen --distance" + fewer + ".";
  }

  private static EmptyResultHint of(Marginals events, Catalog catalog, Thresholds thresholds) {
    DenseRuns pieces = new DenseRuns(new Thresholds(thresholds.maxPeriod(), 1, 0, 0, 1));
    DenseRuns runs = new DenseRuns(thresholds);
    Chains chains = new Chains(thresholds);
    EmptyResultHint best = new EmptyResultHint(thresholds, 0, 0, 0);
    for (int event : Arrays.stream(events.events()).filter(catalog::mines).toArray()) {
      long[] support = events.supportOf(event);
      pieces.split(support, 0, support.length);
      runs.split(support, 0, support.length);
      int densest = IntStream.range(0, pieces.count()).map(pieces::size).max().orElse(0);
      best = best.max(new EmptyResultHint(thresholds, densest, runs.count(), chains.longest(runs)));
    }
    return best;
  }

  private EmptyResultHint max(EmptyResultHint other) {
    return new EmptyResultHint(
        thresholds,
        Math.max(densestPiece, other.densestPiece),
        Math.max(mostDenseRuns, other.mostDenseRuns),
        Math.max(longestChain, other.longestChain));
  }
}
