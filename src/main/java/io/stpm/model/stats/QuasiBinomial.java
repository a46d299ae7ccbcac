package io.stpm.model.stats;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;

/**
 * The one-sided binomial test for counts that come in clusters. All counts are divided by Pearson's
 * dispersion between the clusters, if that is above 1 (Wedderburn, 1974).
 */
public final class QuasiBinomial {
  private QuasiBinomial() {}

  /**
   * The p-value of so many successes or more, if each trial has the given chance. The arrays have
   * an element for each cluster, and the result is 1 unless two clusters have trials.
   */
  public static double pValue(int[] successes, int[] trials, double chance) {
    double hits = Arrays.stream(successes).sum();
    double all = Arrays.stream(trials).sum();
    double share = hits / all;
    double squares = 0;
    int clusters = 0;
    for (int i = 0; i < trials.length; i++) {
      if (trials[i] > 0) {
        squares += Math.pow(successes[i] - share * trials[i], 2) / trials[i];
        clusters++;
      }
    }
    if (clusters < 2 || hits == 0) {
      return 1;
    }
    double pearson = squares / (share * (1 - share)) / (clusters - 1);
    // With no failure there is no scatter to tell, so each cluster counts once.
    double dispersion = hits == all ? all / clusters : Math.max(1, pearson);
    return Beta.regularizedBeta(chance, hits / dispersion, (all - hits) / dispersion + 1);
  }
}
