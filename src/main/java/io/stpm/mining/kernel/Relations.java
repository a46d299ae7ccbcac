package io.stpm.mining.kernel;

import io.stpm.mining.kernel.Sequences.Slots;
import io.stpm.mining.pattern.Tolerance;
import java.util.Arrays;

/**
 * The relation of an earlier instance to one in a given slot. It depends only on where the earlier
 * one ends: as that end grows, the relation goes from followed_by over none and overlaps to
 * contains. So the code is the number of limits passed, which takes no branch.
 */
final class Relations {
  /**
   * The most bytes of a table of all codes, which is quicker still while it fits a core's nearest
   * cache.
   */
  private static final int LARGEST_TABLE = 1 << 15;

  private final int[] lastFollowed;
  private final int[] lastUnrelated;
  private final int[] lastOverlapping;
  private final byte[] table;

  Relations(Slots slots, Tolerance tolerance) {
    lastFollowed = new int[slots.count()];
    lastUnrelated = new int[slots.count()];
    lastOverlapping = new int[slots.count()];
    long epsilon = tolerance.epsilon();
    for (int slot = 0; slot < slots.count(); slot++) {
      long start = slots.start()[slot];
      long end = slots.end()[slot];
      long followed = Math.min(start + epsilon, end - 1);
      long overlapping = Math.max(followed, end - epsilon - 1);
      long unrelated = start + tolerance.minOverlap() - epsilon - 1;
      lastFollowed[slot] = (int) followed;
      lastUnrelated[slot] = (int) Math.max(followed, Math.min(unrelated, overlapping));
      lastOverlapping[slot] = (int) overlapping;
    }
    long cells = (Arrays.stream(slots.end()).max().orElse(0) + 1L) * slots.count();
    table = new byte[cells <= LARGEST_TABLE ? (int) cells : 0];
    for (int cell = 0; cell < table.length; cell++) {
      table[cell] = (byte) limitsPassed(cell / slots.count(), cell % slots.count());
    }
  }

  int code(int earlierEnd, int slot) {
    return table.length > 0
        ? table[earlierEnd * lastFollowed.length + slot]
        : limitsPassed(earlierEnd, slot);
  }

  private int limitsPassed(int earlierEnd, int slot) {
    return ((lastFollowed[slot] - earlierEnd) >>> 31)
        + ((lastUnrelated[slot] - earlierEnd) >>> 31)
        + ((lastOverlapping[slot] - earlierEnd) >>> 31);
  }
}
