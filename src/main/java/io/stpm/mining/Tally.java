package io.stpm.mining;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The counts of some part of a level.
 *
 * @param patterns the seasonal patterns under each set of thresholds
 * @param bestStrength the highest strength under the first set, or -1 with no pattern
 */
public record Tally(long candidates, long[] patterns, double bestStrength) implements Serializable {
  public static Tally none(Search search) {
    return new Tally(0, new long[search.thresholds().size()], -1);
  }

  public Tally plus(Tally other) {
    long[] sum = new long[patterns.length];
    Arrays.setAll(sum, i -> patterns[i] + other.patterns[i]);
    return new Tally(
        candidates + other.candidates, sum, Math.max(bestStrength, other.bestStrength));
  }
}
