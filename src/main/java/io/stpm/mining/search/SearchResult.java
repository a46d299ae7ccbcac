package io.stpm.mining.search;

import io.stpm.core.Words;
import io.stpm.core.settings.Choices.Plan;
import io.stpm.mining.kernel.Block;
import io.stpm.mining.kernel.Outcome.Tally;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.SearchResult.IndexSize;
import io.stpm.mining.search.SearchResult.Round;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * A finished search.
 *
 * @param patterns cached on the executors; none if the search only counted
 * @param eventStrengths the strength of each event on its own; 0 if it is not seasonal
 * @param cutShort whether the search ends below its longest length, since more would be too much
 * @param tooLarge the length that would have put its table out of proportion; else 0
 */
public record SearchResult(
    List<Round> rounds,
    JavaRDD<SeasonalPattern> patterns,
    Plan plan,
    IndexSize size,
    double[] eventStrengths,
    boolean cutShort,
    int tooLarge) {
  /**
   * The measured size of the sequence database, once packed for the kernel.
   *
   * @param fingerprint a hash of every instance, by which a checkpoint knows its input
   */
  public record IndexSize(long instances, long bytes, long largestBlock, long fingerprint)
      implements Serializable {
    static final IndexSize NONE = new IndexSize(0, 0, 0, 0);

    static IndexSize of(Sequences piece) {
      long bytes = Block.bytes(piece);
      return new IndexSize(piece.instances(), bytes, bytes, piece.fingerprint());
    }

    String inWords() {
      String megabytes = Words.decimal((double) bytes / 1e6, 1);
      return Words.count(instances, "instance") + " in " + megabytes + " MB";
    }

    IndexSize plus(IndexSize other) {
      return new IndexSize(
          instances + other.instances,
          bytes + other.bytes,
          Math.max(largestBlock, other.largestBlock),
          fingerprint + other.fingerprint);
    }
  }

  /**
   * The counts of one round of a search, which finds the patterns of one length.
   *
   * @param resumed whether the round was read from a checkpoint
   */
  public record Round(int length, Tally tally, double seconds, boolean resumed) {
    public long patterns() {
      return tally.patterns()[0];
    }

    @Override
    public String toString() {
      String candidates = Words.count(tally.candidates(), "candidate");
      String time = resumed ? "from the checkpoint" : Words.decimal(seconds, 1) + " s";
      return "Level %s: %s, %s (%s)"
          .formatted(length, candidates, Words.count(patterns(), "pattern"), time);
    }
  }

  public long count() {
    return rounds.stream().mapToLong(Round::patterns).sum();
  }
}
