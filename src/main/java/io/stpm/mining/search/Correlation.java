package io.stpm.mining.search;

import io.stpm.core.Lazily;
import io.stpm.core.settings.MinNmi;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.model.series.Symbols;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * The mutual information of every pair of series that may share a pattern, and the rule that keeps
 * some.
 */
public record Correlation(Iterator<Pair> bestFirst, NmiRule rule) {
  private static final int NMIS_AT_ONCE = 1 << 16;

  /**
   * Two series by their indexes in the catalog.
   *
   * @param bound the paper's threshold for this pair
   */
  public record Pair(int first, int second, MutualInformation.Nmi nmi, double bound)
      implements Comparable<Pair>, Serializable {

    /** Orders the most related pair first. */
    @Override
    public int compareTo(Pair other) {
      int order = Double.compare(other.nmi.least(), nmi.least());
      order = order != 0 ? order : Integer.compare(first, other.first);
      return order != 0 ? order : Integer.compare(second, other.second);
    }
  }

  /** Whether approximate mining keeps a pair. */
  public boolean keeps(Pair pair) {
    return rule.keeps(pair.nmi.least(), pair.bound);
  }

  /** Measures every pair. The pairs are fetched a partition at a time. */
  public static Correlation of(
      Workspace workspace, Symbols symbols, MinNmi minNmi, SeasonRules rules) {
    double share = NmiRule.neededShare(rules);
    JavaRDD<Pair> all = TickCounts.of(workspace, symbols).flatMap(tiles -> pairs(tiles, share));
    JavaRDD<Pair> pairs = workspace.keep(all, "mutual information");
    JavaRDD<List<Pair>> batches = pairs.mapPartitions(some -> Lazily.batches(some, NMIS_AT_ONCE));
    JavaRDD<double[]> nmis =
        batches.map(batch -> batch.stream().mapToDouble(pair -> pair.nmi.least()).toArray());
    long count = NmiRule.pairs(symbols.catalog());
    NmiRule rule = NmiRule.of(minNmi, nmis, count);
    return new Correlation(
        Parcels.sorted(pairs, Pair::compareTo, workspace.partitions(16 * count)), rule);
  }

  private static Iterator<Pair> pairs(TilePair tiles, double neededShare) {
    List<Pair> pairs = new ArrayList<>();
    tiles.forEach(
        (series, firstPartner, information) -> {
          for (int other = firstPartner; other < tiles.second().series(); other++) {
            int first = tiles.first().firstSeries() + series;
            int second = tiles.second().firstSeries() + other;
            double bound = information.boundWith(other, neededShare);
            pairs.add(new Pair(first, second, information.with(other), bound));
          }
        });
    return pairs.iterator();
  }
}
