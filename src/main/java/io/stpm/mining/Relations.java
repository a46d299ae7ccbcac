package io.stpm.mining;

import io.stpm.model.Tolerance;

/**
 * The relation of an earlier instance to one in a given slot. It depends only on where the earlier
 * one ends: as that end grows, the relation goes from followed_by over none and overlaps to
 * contains. So the code is the number of limits passed, which takes no branch.
 */
final class Relations {
  final int[] lastFollowed;
  final int[] lastUnrelated;
  final int[] lastOverlapping;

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
  }

  int code(int earlierEnd, int slot) {
    return ((lastFollowed[slot] - earlierEnd) >>> 31)
        + ((lastUnrelated[slot] - earlierEnd) >>> 31)
        + ((lastOverlapping[slot] - earlierEnd) >>> 31);
  }
}
