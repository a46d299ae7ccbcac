package io.stpm.mining.search;

import io.stpm.core.Words;
import io.stpm.mining.kernel.Tally;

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
