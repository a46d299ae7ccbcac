package io.stpm.mining.search;

import io.stpm.core.Bits;
import io.stpm.core.Words;
import io.stpm.core.settings.MinNmi;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Scope;
import io.stpm.model.series.Symbols;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;

/**
 * The pairs of series that approximate mining keeps, and what that prunes.
 *
 * @param kept for each scope and series, a bitmap of the series kept with it
 * @param threshold the least NMI kept, or NaN where each pair has its own bound
 */
public record RelatedSeries(
    long[][][] kept,
    long pairs,
    long keptPairs,
    int prunedSeries,
    int prunedEvents,
    double threshold,
    double bestNmi) {
  private static final String STAGE = "mutual information";

  /**
   * The NMIs of two tiles, row by row and NaN where there is no pair; {@code bounds} may be empty.
   */
  record Nmis(SeriesTiles.Tile first, SeriesTiles.Tile second, double[] nmis, double[] bounds)
      implements Serializable {
    static Nmis of(TilePair tiles, boolean bounded, double neededShare) {
      SeriesTiles.Tile first = tiles.first();
      SeriesTiles.Tile second = tiles.second();
      double[] nmis = new double[first.series() * second.series()];
      double[] bounds = new double[bounded ? nmis.length : 0];
      tiles.forEach(
          (series, firstPartner, information) -> {
            int row = series * second.series();
            Arrays.fill(nmis, row, row + firstPartner, Double.NaN);
            for (int other = firstPartner; other < second.series(); other++) {
              nmis[row + other] = information.with(other).least();
            }
            for (int other = firstPartner; bounded && other < second.series(); other++) {
              bounds[row + other] = information.boundWith(other, neededShare);
            }
          });
      return new Nmis(first, second, nmis, bounds);
    }

    Kept kept(NmiRule rule) {
      long[] bits = new long[Bits.words(nmis.length)];
      double best = 0;
      for (int i = 0; i < nmis.length; i++) {
        boolean kept = rule.keeps(nmis[i], bounds.length == 0 ? 0 : bounds[i]);
        bits[i >>> 6] |= (kept ? 1L : 0L) << i;
        best = nmis[i] > best ? nmis[i] : best;
      }
      return new Kept(first.firstSeries(), second.firstSeries(), second.series(), bits, best);
    }
  }

  /** Which pairs of two tiles are kept, row by row. */
  record Kept(int firstRow, int firstColumn, int width, long[] bits, double bestNmi)
      implements Serializable {
    void addTo(long[][][] kept, Catalog catalog) {
      Scope scope = catalog.scopes().get(catalog.series().get(firstRow).scope());
      int firstSeries = catalog.seriesOfEvent()[scope.firstEvent()];
      BitSet pairs = BitSet.valueOf(bits);
      for (int bit = pairs.nextSetBit(0); bit >= 0; bit = pairs.nextSetBit(bit + 1)) {
        int one = firstRow + bit / width - firstSeries;
        int other = firstColumn + bit % width - firstSeries;
        Bits.set(kept[scope.id()][one], other);
        Bits.set(kept[scope.id()][other], one);
      }
    }
  }

  /** Finds the related series and reports their number; empty for exact mining. */
  public static Optional<RelatedSeries> ifApproximate(
      Workspace workspace, Symbols symbols, Settings settings, SeasonRules rules) {
    if (!settings.isApproximate()) {
      return Optional.empty();
    }
    double neededShare = NmiRule.neededShare(rules);
    RelatedSeries related =
        workspace.stage(STAGE, () -> find(workspace, symbols, settings.minNmi(), neededShare));
    String all = Words.count(related.pairs, "pair");
    workspace.report(STAGE, "Kept " + Words.count(related.keptPairs) + " of " + all + " of series");
    return Optional.of(related);
  }

  /** The joins that the search may make: any for exact mining. */
  public static AllowedJoins joins(Optional<RelatedSeries> related) {
    return related.map(some -> AllowedJoins.ANY.withRelated(some.kept)).orElse(AllowedJoins.ANY);
  }

  /** Measures the pairs on the executors, and brings only one bit for each to the driver. */
  private static RelatedSeries find(
      Workspace workspace, Symbols symbols, MinNmi minNmi, double neededShare) {
    Catalog catalog = symbols.catalog();
    boolean bounded = minNmi.kind() == MinNmi.Kind.BOUND;
    JavaRDD<TilePair> counts = TickCounts.of(workspace, symbols);
    JavaRDD<Nmis> all =
        workspace.keep(counts.map(two -> Nmis.of(two, bounded, neededShare)), STAGE);
    long pairs = NmiRule.pairs(catalog);
    workspace.nextJobDoes(0.8);
    NmiRule rule = NmiRule.of(minNmi, all.map(Nmis::nmis), pairs);
    List<Kept> tiles = Parcels.collect(all.map(some -> some.kept(rule)));
    workspace.release(all);
    long[][][] kept =
        catalog.scopes().stream()
            .map(scope -> new long[scope.series()][Bits.words(scope.series())])
            .toArray(long[][][]::new);
    tiles.forEach(tile -> tile.addTo(kept, catalog));
    double bestNmi = tiles.stream().mapToDouble(Kept::bestNmi).max().orElse(0);
    long partners = 0;
    int prunedSeries = 0;
    int prunedEvents = 0;
    for (Catalog.Series series : catalog.series()) {
      long[] row =
          kept[series.scope()][catalog.scopes().get(series.scope()).seriesOf(series.firstEvent())];
      partners += Bits.count(row);
      prunedSeries += Bits.isEmpty(row) ? 1 : 0;
      prunedEvents += Bits.isEmpty(row) ? series.events() : 0;
    }
    return new RelatedSeries(
        kept, pairs, partners / 2, prunedSeries, prunedEvents, rule.threshold(), bestNmi);
  }

  /** Why nothing could be found, if no pair is kept. */
  public Optional<String> whyNone(MinNmi minNmi) {
    if (pairs == 0) {
      return Optional.of(
          "Approximate mining keeps pairs of related series, and there is no pair. Use --algorithm"
              + " exact.");
    }
    String cause = "No pair of series is kept by --min-nmi " + minNmi + ": the best NMI is ";
    String fix = ". Lower --min-nmi, or give it as top:50%.";
    return keptPairs > 0 ? Optional.empty() : Optional.of(cause + Words.decimal(bestNmi, 4) + fix);
  }
}
