package io.stpm.mining.pattern;

import java.io.Serializable;

/** How loosely relations are read, in ticks: the tolerance buffer and the minimum overlap. */
public record Tolerance(int epsilon, int minOverlap) implements Serializable {
  /**
   * The code of the {@link Relation} in which an earlier interval stands to one from start to end.
   */
  int relation(long earlierEnd, long start, long end) {
    if (earlierEnd - epsilon <= start && earlierEnd < end) {
      return Relation.FOLLOWED_BY.code();
    } else if (end <= earlierEnd + epsilon) {
      return Relation.CONTAINS.code();
    }
    return earlierEnd - start >= minOverlap - epsilon ? Relation.OVERLAPS.code() : Relation.NONE;
  }
}
