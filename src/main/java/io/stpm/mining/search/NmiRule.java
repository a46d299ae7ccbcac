package io.stpm.mining.search;

import io.stpm.core.settings.MinNmi;
import io.stpm.core.spark.Parcels;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Histogram;
import io.stpm.model.series.RankSearch;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.function.DoublePredicate;
import org.apache.spark.api.java.JavaRDD;

/**
 * Keeps a pair of series whose NMI reaches the threshold or, if that is NaN, the pair's own bound.
 */
record NmiRule(double threshold) implements Serializable {
  /**
   * The rule that {@code --min-nmi} asks for. The NMIs, with NaN for no pair, are only read for
   * {@code top:P%}, and must then be cached.
   */
  static NmiRule of(MinNmi minNmi, JavaRDD<double[]> nmis, long pairs) {
    return new NmiRule(
        switch (minNmi.kind()) {
          case FIXED -> minNmi.value();
          case TOP -> pairs == 0 ? 0 : leastOfBest(minNmi.value(), nmis, pairs);
          case BOUND -> Double.NaN;
        });
  }

  /** How many pairs of series could share a pattern. */
  static long pairs(Catalog catalog) {
    return catalog.scopes().stream()
        .mapToLong(scope -> scope.series() * (scope.series() - 1L) / 2)
        .sum();
  }

  /** What {@link MutualInformation#boundWith} needs of the thresholds. */
  static double neededShare(SeasonRules rules) {
    return (double) rules.thresholds().minSupport() / rules.timeline().granules();
  }

  /**
   * The NMI of the worst pair among the best share, rounded up; pairs that tie with it are kept
   * too.
   */
  private static double leastOfBest(double percent, JavaRDD<double[]> nmis, long pairs) {
    BigDecimal share = BigDecimal.valueOf(percent).multiply(BigDecimal.valueOf(pairs));
    long best = share.movePointLeft(2).setScale(0, RoundingMode.CEILING).longValueExact();
    Histogram all =
        Parcels.summarize(
            nmis, some -> histogram(some, nmi -> !Double.isNaN(nmi)), Histogram::merge);
    RankSearch search = RankSearch.in(all, new long[] {pairs - best + 1});
    while (!search.isDone()) {
      RankSearch open = search;
      search =
          open.narrow(
              Parcels.summarize(nmis, some -> histogram(some, open::accepts), Histogram::merge));
    }
    return search.values()[0];
  }

  private static Histogram histogram(Iterator<double[]> nmis, DoublePredicate accepted) {
    Histogram.Builder histogram = new Histogram.Builder();
    while (nmis.hasNext()) {
      for (double nmi : nmis.next()) {
        if (accepted.test(nmi)) {
          histogram.add(nmi, 1);
        }
      }
    }
    return histogram.build();
  }

  boolean keeps(double nmi, double bound) {
    return nmi >= (Double.isNaN(threshold) ? bound : threshold);
  }
}
