package io.stpm.result.watch;

import io.stpm.core.Lazily;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.model.fit.Residuals;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;

/**
 * What a group of {@link Peers} does together: the median of their scores in each slot. It is
 * tested once, and each series against what it leaves.
 */
record CommonMove(double[] medians, Norm norm) implements Serializable {

  /** The scatter and the tails of a field's median in the past. */
  record Norm(double spread, Rarity rarity) implements Serializable {}

  /** The medians of each group, given the scores of its sampled series. */
  static Map<String, double[]> medians(Workspace workspace, JavaPairRDD<String, double[]> scores) {
    JavaPairRDD<String, double[]> medians =
        ByKey.group(scores, workspace.capacity().cores())
            .mapValues(own -> medians(Lazily.stream(own.iterator()).toList()));
    return Parcels.reduce(medians, (one, other) -> one);
  }

  private static double[] medians(List<double[]> keys) {
    return Samples.tabulate(
        keys.get(0).length,
        slot -> {
          double[] known =
              Samples.sorted(Samples.tabulate(keys.size(), key -> keys.get(key)[slot]));
          return known.length < Peers.FEWEST ? Double.NaN : Samples.median(known);
        });
  }

  /** The common move of a history, with the norm that it shows. */
  static CommonMove learnt(double[] medians) {
    double spread =
        Math.max(
            Residuals.ROUNDING,
            Smoothing.DEVIATION * Samples.mean(Samples.map(medians, Math::abs)));
    return new CommonMove(
        medians, new Norm(spread, Rarity.of(stretches(medians, spread), medians.length)));
  }

  private static List<Stretch> stretches(double[] medians, double spread) {
    return Stretch.in(Samples.map(medians, median -> median / spread));
  }

  List<Stretch> stretches() {
    return stretches(medians, norm.spread);
  }

  /** A stretch's surprise, by which the common move gets as many alarms as all of so many keys. */
  double surprise(Stretch stretch, int keys) {
    return norm.rarity.surprise(stretch) + Math.log(keys);
  }

  /**
   * What is left of a key's scores. It departs only as far as it does both from its model and from
   * the others.
   */
  double[] leftOf(double[] scores) {
    return Samples.tabulate(
        scores.length,
        slot -> {
          double own = scores[slot];
          double apart = own - medians[slot];
          // The median of 0 and the two, found with no branch that noise would mislead.
          return Double.isNaN(apart)
              ? own
              : Math.max(Math.min(own, apart), Math.min(0, Math.max(own, apart)));
        });
  }

  /**
   * Whether a key takes part in a stretch, given its mean score then: it is nearer the median than
   * 0.
   */
  boolean includes(Stretch stretch, double score) {
    return stretch.sign() * score
            >= Math.abs(Samples.mean(medians, stretch.from(), stretch.to())) / 2
        && stretch.sign() * score >= Math.min(1, norm.spread);
  }
}
