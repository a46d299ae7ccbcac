package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.mining.pattern.Pattern;
import java.util.Arrays;

/**
 * Computes the exact supports of a group's probes over a {@link ScanBlock}. It holds one word for
 * each left sibling, right sibling and relation, and lists no longer than a granule's instances.
 *
 * <p>For each occurrence of the parent it lists the later instances that make it a sibling, and
 * then needs one relation for each pair on that short list. The instances that follow the whole
 * parent are the same for every occurrence, so they are listed once, as the <em>tail</em>; those
 * that start before an occurrence ends are its <em>near</em> list.
 *
 * <p>Say a granule holds A [0,5), B [2,4), C [6,8) and D [7,9), and the parent is A. Then B is near
 * and the tail is C, D. The pairs (B, C), (B, D) and (C, D) each set this granule's bit in one
 * probe: the first two with followed_by, and the last with overlaps.
 */
final class ScanJoin {
  /** Instances that are siblings, in sequence order. */
  private static final class Listed {
    int[] instance = new int[0];
    int[] slot = new int[0];
    int[] leaf = new int[0];
    int[] row = new int[0];
    int[] column = new int[0];
    int size;

    void reset(int capacity) {
      size = 0;
      if (capacity >= slot.length) {
        instance = new int[2 * capacity + 1];
        slot = new int[instance.length];
        leaf = new int[instance.length];
        row = new int[instance.length];
        column = new int[instance.length];
      }
    }
  }

  private final ScanBlock block;
  private final Probes probes;
  private final Relations relations;
  private final SiblingTrie trie;
  private final Occurrences parent;
  private final int[] parentEnds;
  private final Listed near = new Listed();
  private final Listed tail = new Listed();

  /** The current word of each probe's support, by row, column and relation. */
  private final long[] cells;

  /** The place in the tail from which each row is known to be followed by every instance. */
  private final int[] followedFrom;

  /** The occurrence with which each instance of the granule was last a left sibling. */
  private int[] pairedWith = new int[0];

  private long granuleBit;

  ScanJoin(ScanBlock block, Relations relations, SearchSpec search, Probes probes) {
    this.block = block;
    this.probes = probes;
    this.relations = relations;
    trie = new SiblingTrie(probes, block.marginals());
    Pattern pattern = probes.group.family().parent();
    parent = new Occurrences(block, relations, search, pattern);
    parentEnds = new int[pattern.length()];
    cells = new long[trie.rows * trie.rowWidth];
    followedFrom = new int[trie.rows];
  }

  /** Writes probe i's support at {@code out[offset + i * stride]}. */
  void run(long[] out, int offset, int stride) {
    long[] possible = possibleGranules();
    int[] cellOf = trie.cellOf;
    for (int w = 0; w < possible.length; w++) {
      for (long rest = possible[w]; rest != 0; rest &= rest - 1) {
        granuleBit = Long.lowestOneBit(rest);
        scan((w << 6) + Long.numberOfTrailingZeros(rest));
      }
      for (int probe = 0; probe < cellOf.length; probe++) {
        out[offset + probe * stride + w] = cells[cellOf[probe]];
        cells[cellOf[probe]] = 0;
      }
    }
  }

  /** The granules with every event of the parent and that of some left sibling. */
  private long[] possibleGranules() {
    Marginals marginals = block.marginals();
    Group group = probes.group;
    long[] possible = new long[marginals.words()];
    for (int left = group.leftFrom(); left < group.leftTo(); left++) {
      Bits.or(possible, marginals.supportOf(group.family().events()[left]));
    }
    Bits.and(possible, marginals.together(group.family().parent().events()));
    return possible;
  }

  private void scan(int granule) {
    int count = parent.find(granule);
    if (count == 0) {
      return;
    }
    int from = block.firstInstance()[granule];
    int to = block.firstInstance()[granule + 1];
    listTail(from, to, parent.horizon(parent.endingFirst()));
    Arrays.fill(followedFrom, tail.size);
    for (int i = 0; i < tail.size - 1; i++) {
      if (tail.row[i] != 0) {
        pairWithTail(tail.row[i], block.slots().end()[tail.slot[i]], i + 1);
      }
    }
    if (parentEnds.length == 0) {
      return;
    }
    if (count > 1) {
      pairedWith = pairedWith.length < to - from ? new int[2 * (to - from)] : pairedWith;
      Arrays.fill(pairedWith, 0, to - from, -1);
    }
    for (int occurrence = 0; occurrence < count; occurrence++) {
      int tailFrom = placeInTail(listNear(occurrence, to));
      for (int i = 0; i < near.size; i++) {
        if (near.row[i] != 0 && (count == 1 || isNew(occurrence, near.instance[i], from))) {
          int end = block.slots().end()[near.slot[i]];
          pairWithNear(near.row[i], end, i + 1);
          pairWithTail(near.row[i], end, tailFrom);
        }
      }
    }
  }

  private void listTail(int from, int to, int horizon) {
    int first = to;
    while (first > from && block.start(first - 1) >= horizon) {
      first--;
    }
    tail.reset(to - first);
    int size = 0;
    for (int next = first; next < to; next++) {
      size = list(tail, size, next, trie.followingLeaf[block.event()[next]]);
    }
    finish(tail, size);
  }

  /** Lists the siblings that start before an occurrence ends; returns the instance after them. */
  private int listNear(int occurrence, int to) {
    int horizon = parent.horizon(occurrence);
    for (int i = 0; i < parentEnds.length; i++) {
      parentEnds[i] = parent.end(occurrence, i);
    }
    int next = parent.last(occurrence) + 1;
    near.reset(to - next);
    int size = 0;
    for (; next < to && block.start(next) < horizon; next++) {
      int node = trie.root[block.event()[next]];
      int slot = block.slot()[next];
      // Parents of one or two events are by far the commonest, and a loop this short is slow.
      node = trie.nodes[node + relations.code(parentEnds[0], slot)];
      if (parentEnds.length > 1) {
        node = trie.nodes[node + relations.code(parentEnds[1], slot)];
        for (int i = 2; i < parentEnds.length; i++) {
          node = trie.nodes[node + relations.code(parentEnds[i], slot)];
        }
      }
      size = list(near, size, next, node);
    }
    finish(near, size);
    return next;
  }

  /**
   * Lists an instance if its leaf is a sibling. The entry is always written, and only a real leaf
   * moves the size on, since a branch here could not be predicted.
   */
  private static int list(Listed listed, int size, int instance, int leaf) {
    listed.instance[size] = instance;
    listed.leaf[size] = leaf;
    return size + (-leaf >>> 31);
  }

  private void finish(Listed listed, int size) {
    listed.size = size;
    for (int i = 0; i < size; i++) {
      listed.slot[i] = block.slot()[listed.instance[i]];
      listed.row[i] = trie.nodes[listed.leaf[i] + SiblingTrie.ROW];
      listed.column[i] = trie.nodes[listed.leaf[i] + SiblingTrie.COLUMN];
    }
  }

  private int placeInTail(int instance) {
    int found = Arrays.binarySearch(tail.instance, 0, tail.size, instance);
    return found < 0 ? ~found : found;
  }

  private boolean isNew(int occurrence, int instance, int firstInstance) {
    int known = pairedWith[instance - firstInstance];
    pairedWith[instance - firstInstance] = occurrence;
    return known < 0 || !parent.alikeFrom(occurrence, known, block.start(instance));
  }

  private void pairWithNear(int row, int end, int from) {
    int base = row * trie.rowWidth;
    for (int i = from; i < near.size; i++) {
      cells[base + near.column[i] + relations.code(end, near.slot[i])] |= granuleBit;
    }
  }

  /** Skips what an earlier instance of the sibling has shown, which keeps flicker near linear. */
  private void pairWithTail(int row, int end, int from) {
    int base = row * trie.rowWidth;
    int[] start = block.slots().start();
    int i = from;
    for (; i < tail.size && start[tail.slot[i]] < end; i++) {
      cells[base + tail.column[i] + relations.code(end, tail.slot[i])] |= granuleBit;
    }
    int known = followedFrom[row];
    followedFrom[row] = Math.min(known, i);
    for (; i < known; i++) {
      cells[base + tail.column[i]] |= granuleBit;
    }
  }
}
