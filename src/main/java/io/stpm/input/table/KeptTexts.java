package io.stpm.input.table;

import io.stpm.core.PairCodes;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongFunction;

/**
 * Counts cells that are each encoded as a long, and makes texts only of the few that a {@link
 * Profile} keeps.
 */
final class KeptTexts {
  private final ProfileBuilder profile;
  private final PairCodes distinct = new PairCodes();
  private final int[] counts;
  private final NavigableMap<Long, Long> firstOdd = new TreeMap<>();
  private long lastOdd = Long.MAX_VALUE;

  /** Makes room for at most so many cells. */
  KeptTexts(ProfileBuilder profile, int cells) {
    this.profile = profile;
    counts = new int[Math.min(cells, profile.textsWanted())];
  }

  /** Whether the profile has all the distinct texts that it wants; only odd cells still matter. */
  boolean isFull() {
    return distinct.size() == counts.length;
  }

  void add(long cell) {
    if (!isFull()) {
      counts[distinct.code(cell, 0)]++;
    }
  }

  /** Adds a cell that is no number. The texts of such cells must sort as their longs do. */
  void addOdd(long cell) {
    add(cell);
    if (cell <= lastOdd) {
      firstOdd.merge(cell, 1L, Long::sum);
      // One odd cell more than the profile keeps tells it that there are more.
      if (firstOdd.size() > Profile.MOST_ODD + 1) {
        firstOdd.pollLastEntry();
        lastOdd = firstOdd.lastKey();
      }
    }
  }

  void finish(LongFunction<String> text) {
    for (int code = 0; code < distinct.size(); code++) {
      profile.addText(text.apply(distinct.first(code)), counts[code]);
    }
    firstOdd.forEach((cell, count) -> profile.addOdd(text.apply(cell), count));
  }
}
