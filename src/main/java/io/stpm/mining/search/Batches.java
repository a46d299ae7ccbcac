package io.stpm.mining.search;

import io.stpm.core.Hashes;
import io.stpm.mining.kernel.Group;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Cuts the groups of a round into batches that are small enough to broadcast, and that end near its
 * limit, on candidates or on the size of the table, if the round is going to pass that.
 *
 * <p>If the round could pass the limit, the groups are taken in a scrambled order. Those mined so
 * far are then a fair sample, whose yield tells how many more the limit has room for.
 */
final class Batches {

  /** The most possible patterns of one job, for each core. */
  private static final long MOST_PATTERNS_PER_CORE = 1L << 27;

  /** The most siblings of a batch, which bounds the size of its broadcast. */
  private static final int MOST_SIBLINGS = 1 << 22;

  /** What a group weighs in a broadcast besides its siblings, counted in siblings. */
  private static final int SIBLINGS_OF_OVERHEAD = 32;

  /** A sample is trusted for at most this many times its own size. */
  private static final int MOST_GROWTH = 32;

  /** A batch aims this far past the limit, so as not to creep up to it in ever smaller ones. */
  private static final double AIM = 1.05;

  private final List<Group> groups;
  private final int[] order;
  private final long limit;
  private final int cores;
  private int taken;
  private long patternsTaken;
  private double costLeft;

  Batches(List<Group> groups, long limit, int cores) {
    this.groups = groups;
    this.limit = limit;
    this.cores = cores;
    Batch all = new Batch(groups);
    int count = groups.size();
    boolean mayPassLimit = all.mostPatterns() > limit;
    order = mayPassLimit ? Hashes.permutation(count, 0) : IntStream.range(0, count).toArray();
    costLeft = all.cost();
  }

  boolean hasNext() {
    return taken < order.length;
  }

  /** The estimated cost of the groups that no batch has taken yet. */
  double costLeft() {
    return costLeft;
  }

  /** The next batch, given the share of the limit that all earlier ones have used. */
  Batch next(double used) {
    double room = (AIM - used) * (patternsTaken + 1.0) / (used + 1.0 / (double) limit);
    double trusted = Math.max((double) limit, MOST_GROWTH * (double) patternsTaken);
    double mostPatterns =
        Math.min(Math.min(room, trusted), (double) MOST_PATTERNS_PER_CORE * cores);
    SortedMap<Integer, Group> batch = new TreeMap<>();
    long patterns = 0;
    long siblings = 0;
    for (; hasNext() && patterns < mostPatterns && siblings < MOST_SIBLINGS; taken++) {
      Group group = groups.get(order[taken]).trimmed();
      batch.put(order[taken], group);
      patterns += group.mostPatterns();
      siblings += group.family().size() + SIBLINGS_OF_OVERHEAD;
      costLeft -= group.cost();
    }
    patternsTaken += patterns;
    return new Batch(List.copyOf(batch.values()));
  }
}
