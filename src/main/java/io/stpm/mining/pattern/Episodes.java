package io.stpm.mining.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * Finds a pattern among whole runs of its events, with no granules, so that no border cuts or makes
 * an occurrence. Each is sought from the end of the one before (non-overlapped episodes; Laxman,
 * Sastry and Unnikrishnan, 2007).
 *
 * @param limit for the start of the first event, the tick before which all others must start
 */
public record Episodes(Pattern pattern, Tolerance tolerance, LongUnaryOperator limit) {
  /** The runs of one event, ascending and apart, each moved by {@code shift} ticks. */
  public record Spans(long[] starts, long[] ends, long shift) {
    public Spans movedBy(long ticks) {
      return new Spans(starts, ends, ticks);
    }
  }

  /**
   * The starts of the events in each occurrence, given the runs of each of the pattern's events.
   */
  public List<long[]> in(List<Spans> runs) {
    List<long[]> found = new ArrayList<>();
    long[] starts = new long[pattern.length()];
    long[] ends = new long[starts.length];
    long taken = Long.MIN_VALUE;
    Spans first = runs.get(0);
    for (int run = 0; run < first.starts.length; run++) {
      starts[0] = first.starts[run] + first.shift;
      ends[0] = first.ends[run] + first.shift;
      if (starts[0] > taken && completes(runs, 1, starts, ends, limit.applyAsLong(starts[0]))) {
        found.add(starts.clone());
        taken = starts[starts.length - 1];
      }
    }
    return found;
  }

  /**
   * Whether the events from an index on can be placed. If so, the arrays hold their earliest runs.
   */
  private boolean completes(List<Spans> runs, int index, long[] starts, long[] ends, long before) {
    if (index == starts.length) {
      return true;
    }
    Spans own = runs.get(index);
    int found = Arrays.binarySearch(own.starts, starts[index - 1] - own.shift);
    for (int run = found < 0 ? ~found : found;
        run < own.starts.length && own.starts[run] + own.shift < before;
        run++) {
      starts[index] = own.starts[run] + own.shift;
      ends[index] = own.ends[run] + own.shift;
      if (fits(index, starts, ends) && completes(runs, index + 1, starts, ends, before)) {
        return true;
      }
    }
    return false;
  }

  private boolean fits(int index, long[] starts, long[] ends) {
    // Of two runs that start together the longer comes first, and then the lower event.
    boolean inOrder =
        starts[index - 1] < starts[index]
            || ends[index - 1] > ends[index]
            || (ends[index - 1] == ends[index]
                && pattern.events()[index - 1] < pattern.events()[index]);
    for (int left = 0; inOrder && left < index; left++) {
      int relation = tolerance.relation(ends[left], starts[index], ends[index]);
      inOrder = relation == pattern.relation(left, index);
    }
    return inOrder;
  }
}
