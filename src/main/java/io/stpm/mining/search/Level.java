package io.stpm.mining.search;

import io.stpm.core.Words;
import io.stpm.mining.kernel.Tally;

/**
 * The counts of one pattern length.
 *
 * @param resumed whether it was read from a checkpoint
 */
public record Level(int length, Tally tally, double seconds, boolean resumed) {
  public long patterns() {
    return tally.patterns()[0];
  }

  @Override
  public String toString() {
    return "Level "
        + length
        + ": "
        + Words.count(tally.candidates(), "candidate")
        + ", "
        + Words.count(patterns(), "pattern")
        + (resumed ? " (from the checkpoint)" : " (" + Words.decimal(seconds, 1) + " s)");
  }
}
