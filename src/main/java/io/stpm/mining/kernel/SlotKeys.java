package io.stpm.mining.kernel;

import io.stpm.core.IntList;
import io.stpm.core.LongList;
import java.util.Arrays;

/**
 * Gives each interval a key while instances are collected, and then turns the keys into {@link
 * Slots}.
 */
final class SlotKeys {
  /** Up to this many ticks a granule, slots are found in a table and not by sorting. */
  private static final int TABLE_TICKS = 512;

  private final int ticks;
  private final LongList intervals = new LongList();

  /** No interval ends later than this. */
  SlotKeys(long longest) {
    ticks = longest <= TABLE_TICKS ? (int) longest : 0;
  }

  /** Whether {@link #cell} is a key, which can then be computed for nothing. */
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
    IntList starts = new IntList();
    IntList ends = new IntList();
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
    return new Slots(starts.toArray(), ends.toArray());
  }

  private Slots bySorting(int[] keys) {
    long[] sorted = intervals.toArray();
    Arrays.sort(sorted);
    IntList starts = new IntList();
    IntList ends = new IntList();
    for (long interval : sorted) {
      if (starts.size() == 0 || interval != sorted[starts.size() - 1]) {
        sorted[starts.size()] = interval;
        starts.add((int) (interval >>> Integer.SIZE));
        ends.add(Integer.MAX_VALUE - (int) interval);
      }
    }
    Arrays.setAll(keys, i -> Arrays.binarySearch(sorted, 0, starts.size(), intervals.get(keys[i])));
    return new Slots(starts.toArray(), ends.toArray());
  }
}
