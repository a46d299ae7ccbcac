package io.stpm.mining.kernel;

import io.stpm.mining.kernel.Sequences.Slots;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Gives each interval a key while instances are collected, and then turns the keys into {@link
 * Slots}.
 */
final class SlotKeys {
  /**
   * The most ticks in a granule for which slots are found in a table (of 1 MB) and not by sorting.
   */
  private static final int TABLE_TICKS = 512;

  private final int ticks;
  private final LongArrayList intervals = new LongArrayList();

  /** Makes keys for intervals that end at most {@code longest} ticks into their granule. */
  SlotKeys(long longest) {
    ticks = longest <= TABLE_TICKS ? (int) longest : 0;
  }

  /**
   * Whether an interval's key is its {@link #cell} in the table, which needs nothing to be stored.
   */
  boolean haveTable() {
    return ticks > 0;
  }

  int cell(int start, int end) {
    return start * ticks + (ticks - end);
  }

  int key(int start, int end) {
    if (haveTable()) {
      return cell(start, end);
    }
    intervals.add(((long) start << Integer.SIZE) | (Integer.MAX_VALUE - end));
    return intervals.size() - 1;
  }

  /** Replaces each key by its slot. */
  Slots number(int[] keys) {
    return haveTable() ? byTable(keys) : bySorting(keys);
  }

  private Slots byTable(int[] keys) {
    int[] table = new int[ticks * ticks];
    for (int key : keys) {
      table[key] = 1;
    }
    IntArrayList starts = new IntArrayList();
    IntArrayList ends = new IntArrayList();
    for (int cell = 0; cell < table.length; cell++) {
      if (table[cell] != 0) {
        table[cell] = starts.size();
        starts.add(cell / ticks);
        ends.add(ticks - cell % ticks);
      }
    }
    for (int i = 0; i < keys.length; i++) {
      keys[i] = table[keys[i]];
    }
    return new Slots(starts.toIntArray(), ends.toIntArray());
  }

  private Slots bySorting(int[] keys) {
    long[] sorted = intervals.longStream().sorted().distinct().toArray();
    Arrays.setAll(keys, i -> Arrays.binarySearch(sorted, intervals.getLong(keys[i])));
    return new Slots(
        Arrays.stream(sorted).mapToInt(interval -> (int) (interval >>> Integer.SIZE)).toArray(),
        Arrays.stream(sorted).mapToInt(interval -> Integer.MAX_VALUE - (int) interval).toArray());
  }
}
