package io.stpm.mining.search;

import static io.stpm.core.settings.Options.SEED;
import static io.stpm.core.settings.Options.SHUFFLES;

import io.stpm.core.Hashes;
import io.stpm.core.Words;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.Outcome.Tally;
import io.stpm.mining.kernel.SearchSpec;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What chance alone achieves: the best strength of any pattern in each shuffle of the granules.
 * This is a block permutation test with the maximum statistic (Westfall and Young, 1993).
 *
 * @param block how many neighbouring granules each shuffle kept together
 */
public record PermutationTest(int block, double[] bestStrengths) implements Serializable {

  public static PermutationTest of(
      Workspace workspace,
      SequenceDatabase database,
      SearchSpec search,
      AllowedJoins joins,
      Settings settings) {
    // A stretch of one period cannot make a season, and keeps the usual persistence of a few
    // granules.
    int block = Math.max(2, search.thresholds().get(0).maxPeriod());
    double[] best = new double[settings.find(SHUFFLES).orElse(0)];
    if (best.length == 0) {
      return new PermutationTest(block, best);
    }
    SearchSpec counting = search.counting(search.thresholds());
    Shuffles shuffles = Shuffles.of(workspace, database, block);
    for (int i = 0; i < best.length; i++) {
      SequenceDatabase shuffled = shuffles.draw(Hashes.mix(settings.find(SEED).orElse(1), i));
      List<Tally> rounds = new PatternSearch(workspace, shuffled, counting, settings).count(joins);
      best[i] = rounds.stream().mapToDouble(Tally::bestStrength).max().orElseThrow();
      String outcome = best[i] < 0 ? "no pattern" : "best strength " + Words.decimal(best[i], 2);
      workspace.report("Shuffle " + (i + 1) + " of " + best.length + ": " + outcome);
    }
    return new PermutationTest(block, best);
  }

  /** The family-wise p-value of a strength; null if there were no shuffles. */
  public @Nullable Double pValue(double strength) {
    long asStrong = Arrays.stream(bestStrengths).filter(best -> best >= strength).count();
    return bestStrengths.length == 0 ? null : (double) (1 + asStrong) / (bestStrengths.length + 1);
  }
}
