package io.stpm.result.watch;

import io.stpm.model.fit.Residuals;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a group of {@link Peers} does together: the median of their scores in each slot. It is
 * tested once, and each series against what it leaves.
 */
record CommonMove(double[] medians, Norm norm) implements Serializable {

  /** The scatter and the tails of a field's median in the past. */
  record Norm(double spread, Rarity rarity) implements Serializable {}

  /** The median in each slot, given the scores of a group's sampled series. */
  static double[] medians(List<double[]> keys) {
    return Samples.tabulate(keys.get(0).length, slot -> median(keys, slot));
  }

  private static double median(List<double[]> keys, int slot) {
    double[] known = Samples.sorted(Samples.tabulate(keys.size(), key -> keys.get(key)[slot]));
    return known.length < Peers.FEWEST ? Double.NaN : Samples.median(known);
  }

  /** The common move of a history, with the norm that it shows. */
  static CommonMove learnt(double[] medians) {
    double deviation = Smoothing.DEVIATION * Samples.mean(Samples.map(medians, Math::abs));
    double spread = Math.max(Residuals.ROUNDING, deviation);
    Rarity rarity = Rarity.of(stretches(medians, spread), medians.length);
    return new CommonMove(medians, new Norm(spread, rarity));
  }

  private static List<Stretch> stretches(double[] medians, double spread) {
    return Stretch.in(Samples.map(medians, median -> median / spread));
  }

  /** The stretches, with surprises by which the move gets as many alarms as all of so many keys. */
  Stream<Surprising> stretches(int keys) {
    return stretches(medians, norm.spread).stream()
        .map(one -> new Surprising(one, norm.rarity.surprise(one) + Math.log(keys)));
  }

  /**
   * What is left of a key's scores. It departs only as far as it does both from its model and from
   * the others.
   */
  double[] leftOf(double[] scores) {
    double[] left = scores.clone();
    for (int slot = 0; slot < left.length; slot++) {
      double own = scores[slot];
      double apart = own - medians[slot];
      if (!Double.isNaN(apart)) {
        // The median of 0 and the two, found with no branch that noise would mislead.
        left[slot] = Math.max(Math.min(own, apart), Math.min(0, Math.max(own, apart)));
      }
    }
    return left;
  }

  /**
   * Whether a key takes part in a stretch, given its mean score then: it is nearer the median than
   * 0.
   */
  boolean includes(Stretch stretch, double score) {
    double median = Math.abs(Samples.mean(medians, stretch.from(), stretch.to()));
    return stretch.sign() * score >= Math.max(median / 2, Math.min(1, norm.spread));
  }
}
