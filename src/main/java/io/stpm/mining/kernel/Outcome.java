package io.stpm.mining.kernel;

import io.stpm.core.Counts;
import io.stpm.mining.kernel.Outcome.Tally;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What a group yields: counts, the candidates to extend further, and the seasonal patterns. */
public record Outcome(Tally tally, List<Family> families, PatternBatch found)
    implements Serializable {
  /**
   * The counts of some part of a round.
   *
   * @param patterns the seasonal patterns under each set of thresholds
   * @param seasons the number of seasons that the patterns under the first set have in all
   * @param bestStrength the highest strength under the first set, or -1 with no pattern
   */
  public record Tally(long candidates, long[] patterns, long seasons, double bestStrength)
      implements Serializable {
    public static Tally none(SearchSpec search) {
      return new Tally(0, new long[search.thresholds().size()], 0, -1);
    }

    public Tally plus(Tally other) {

      double best = Math.max(bestStrength, other.bestStrength);
      long[] both = Counts.sum(patterns, other.patterns);
      return new Tally(candidates + other.candidates, both, seasons + other.seasons, best);
    }
  }

  /**
   * What the driver learns of some outcomes: their counts, perhaps their families, and no pattern.
   */
  public static Outcome summary(
      Iterator<Outcome> outcomes, SearchSpec search, boolean withFamilies) {
    Tally tally = Tally.none(search);
    List<Family> families = new ArrayList<>();
    while (outcomes.hasNext()) {
      Outcome outcome = outcomes.next();
      tally = tally.plus(outcome.tally);
      families.addAll(withFamilies ? outcome.families : List.of());
    }
    return new Outcome(tally, families, new PatternBatch(new int[0]));
  }
}
