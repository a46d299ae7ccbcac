package io.stpm.model.stats;

/**
 * The rank product test (Breitling et al., 2004), with Koziol's gamma approximation (2010): whether
 * some values all rank high in a reference sample. It assumes no distribution, and no single value
 * can make it significant.
 */
public final class RankProduct {
  private RankProduct() {}

  /** The p-value of ranks so high. The reference must ascend, and hold the values too. */
  public static double pValue(double[] values, double[] reference) {
    double sumOfLogs = 0;
    for (double value : values) {
      int rank = Math.max(1, reference.length - Samples.below(reference, value));
      // Half a rank less is the usual correction for continuity.
      sumOfLogs += Math.log((rank - 0.5) / reference.length);
    }
    return Tails.fisher(sumOfLogs, values.length);
  }
}
