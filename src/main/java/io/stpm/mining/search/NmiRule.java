package io.stpm.mining.search;

import static io.stpm.core.spark.Parcels.summarize;

import io.stpm.core.settings.MinNmi;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Histogram;
import io.stpm.model.series.RankSearch;
import io.stpm.model.series.Scope;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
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
    return switch (minNmi.kind()) {
      case FIXED -> new NmiRule(minNmi.value());
      case TOP -> new NmiRule(pairs == 0 ? 0 : leastOfBest(minNmi.value(), nmis, pairs));
      case BOUND -> new NmiRule(Double.NaN);
    };
  }

  /** How many pairs of series could share a pattern. */
  static long pairs(Catalog catalog) {
    IntStream sizes = catalog.scopes().stream().mapToInt(Scope::series);
    return sizes.mapToLong(series -> series * (series - 1L) / 2).sum();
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
    Histogram all = summarize(nmis, some -> histogram(some, Double::isFinite), Histogram::merge);
    RankSearch search = RankSearch.in(all, new long[] {pairs - best + 1});
    while (!search.isDone()) {
      RankSearch open = search;
      Histogram near = summarize(nmis, some -> histogram(some, open::accepts), Histogram::merge);
      search = open.narrow(near);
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
