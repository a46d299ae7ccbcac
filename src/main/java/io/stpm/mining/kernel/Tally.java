package io.stpm.mining.kernel;

import io.stpm.core.Counts;
import java.io.Serializable;

/**
 * The counts of some part of a round.
 *
 * @param patterns the seasonal patterns under each set of thresholds
 * @param bestStrength the highest strength under the first set, or -1 with no pattern
 */
public record Tally(long candidates, long[] patterns, double bestStrength) implements Serializable {
  public static Tally none(SearchSpec search) {
    return new Tally(0, new long[search.thresholds().size()], -1);
  }

  public Tally plus(Tally other) {

    return new Tally(
        candidates + other.candidates,
        Counts.sum(patterns, other.patterns),
        Math.max(bestStrength, other.bestStrength));
  }
}
