package io.stpm.mining.kernel;

import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The occurrences of one pattern in one granule of a {@link ScanBlock} at a time.
 *
 * <p>A flickering series gives a pattern of k events up to n^k occurrences. But two of them have
 * the same future if they share the last instance and each other instance ends either at the same
 * tick or before that last one starts. Only one of each kind is kept, which without a tolerance
 * leaves at most one occurrence for each instance.
 */
final class Occurrences {
  private final ScanBlock block;
  private final Relations relations;
  private final SearchSpec search;
  private final Pattern pattern;

  /** The instances of each event of the pattern, and the first not before the current granule. */
  private final int[][] instancesOf;

  private final int[] cursor;
  private final boolean[] followsAll;

  /** The occurrences found so far, as rows of {@code width} instances. */
  private int[] rows = new int[0];

  private int[] longerRows = new int[0];
  private int width;
  private int count;

  /**
   * Linked lists of the longer rows that share a last instance: the latest row of each instance,
   * and for each row the one before it.
   */
  private int[] latestRowOf = new int[0];

  private final IntArrayList earlierRow = new IntArrayList();

  Occurrences(ScanBlock block, Relations relations, SearchSpec search, Pattern pattern) {
    this.block = block;
    this.relations = relations;
    this.search = search;
    this.pattern = pattern;
    instancesOf = new int[pattern.length()][];
    cursor = new int[pattern.length()];
    followsAll = new boolean[pattern.length()];
    for (int i = 0; i < pattern.length(); i++) {
      instancesOf[i] = block.instancesOf()[block.marginals().indexOf(pattern.events()[i])];
      followsAll[i] = true;
      for (int before = 0; before < i; before++) {
        followsAll[i] &= pattern.relation(before, i) == Relation.FOLLOWED_BY.code();
      }
    }
  }

  /**
   * Finds the occurrences in a granule after the last, and counts them; the empty pattern has one.
   */
  int find(int granule) {
    int from = block.firstInstance()[granule];
    int to = block.firstInstance()[granule + 1];
    width = 0;
    count = 1;
    while (width < cursor.length && count > 0) {
      extend(from, to);
    }
    return count;
  }

  private void extend(int from, int to) {
    int[] instances = instancesOf[width];
    while (cursor[width] < instances.length && instances[cursor[width]] < from) {
      cursor[width]++;
    }
    int size = 0;
    earlierRow.clear();
    if (count > 1) {
      latestRowOf = latestRowOf.length < to - from ? new int[2 * (to - from)] : latestRowOf;
      Arrays.fill(latestRowOf, 0, to - from, -1);
    }
    // Instances beyond its horizon follow a whole row, so one row stands for all there.
    int earliest = followsAll[width] ? endingFirst() : -1;
    for (int row = 0; row < count; row++) {
      int horizon = row == earliest ? Integer.MAX_VALUE : horizon(row);
      int last = width == 0 ? -1 : last(row);
      for (int at = cursor[width]; at < instances.length && instances[at] < to; at++) {
        int next = instances[at];
        if (block.start(next) >= horizon) {
          break;
        }
        if (next > last && matches(row, next) && (count == 1 || isNew(row, next, from))) {
          if (size + width >= longerRows.length) {
            longerRows = Arrays.copyOf(longerRows, 2 * (size + width + 1));
          }
          for (int i = 0; i < width; i++) {
            longerRows[size++] = instance(row, i);
          }
          longerRows[size++] = next;
        }
      }
    }
    int[] spare = rows;
    rows = longerRows;
    longerRows = spare;
    count = size / ++width;
    search.checkOccurrences(count, width);
  }

  private boolean matches(int row, int next) {
    for (int i = 0; i < width; i++) {
      if (relations.code(end(row, i), block.slot()[next]) != pattern.relation(i, width)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the row followed by the instance is of a new kind, which is then noted. */
  private boolean isNew(int row, int next, int firstInstance) {
    int start = block.start(next);
    for (int known = latestRowOf[next - firstInstance];
        known >= 0;
        known = earlierRow.getInt(known)) {
      if (endAlike(longerRows, known * (width + 1), row, start)) {
        return false;
      }
    }
    earlierRow.add(latestRowOf[next - firstInstance]);
    latestRowOf[next - firstInstance] = earlierRow.size() - 1;
    return true;
  }

  /** Whether two rows look the same to every instance that starts at this tick or later. */
  boolean alikeFrom(int row, int other, int start) {
    return endAlike(rows, other * width, row, start);
  }

  private boolean endAlike(int[] instances, int offset, int row, int start) {
    for (int i = 0; i < width; i++) {
      if (Math.max(start, block.end(instances[offset + i])) != Math.max(start, end(row, i))) {
        return false;
      }
    }
    return true;
  }

  /** The row with the earliest horizon. */
  int endingFirst() {
    int first = 0;
    for (int row = 1; row < count; row++) {
      if (horizon(row) < horizon(first)) {
        first = row;
      }
    }
    return first;
  }

  /** The tick by which every instance of the row has ended. */
  int horizon(int row) {
    int horizon = 0;
    for (int i = 0; i < width; i++) {
      horizon = Math.max(horizon, end(row, i));
    }
    return horizon;
  }

  int instance(int row, int index) {
    return rows[row * width + index];
  }

  int last(int row) {
    return instance(row, width - 1);
  }

  int end(int row, int index) {
    return block.end(instance(row, index));
  }
}
