package io.stpm.findings;

import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.pattern.Pattern;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The ticks at which each series of a piece has readings. A series that is moved meets the others
 * less often if they all have the same gaps, and a count must allow for that.
 */
final class Coverage {
  /** The most bits for a series. In a longer piece, one cell stands for several ticks. */
  private static final long MOST_CELLS = 1 << 22;

  private final Sequences piece;
  private final long firstTick;
  private final long width;
  private final int cells;
  private final boolean alwaysObserved;
  private final Map<Integer, BitSet> bySeries = new HashMap<>();

  /** Takes a piece that covers the ticks [from, to). */
  Coverage(Sequences piece, long from, long to, boolean alwaysObserved) {
    this.piece = piece;
    this.alwaysObserved = alwaysObserved;
    firstTick = from;
    width = (to - from) / MOST_CELLS + 1;
    cells = (int) ((to - from + width - 1) / width);
  }

  /**
   * The number of ticks on which all series of a pattern have readings, once the series of its
   * event at the index {@code moved} is shifted by so many ticks.
   */
  long together(Pattern pattern, int moved, long shift) {
    int by = (int) Math.min(cells, Math.abs(shift) / width);
    BitSet all = new BitSet();
    all.set(0, cells - by);
    for (int i = 0; i < pattern.length(); i++) {
      int from = (i == moved) == (shift < 0) ? by : 0;
      int series = piece.scope().seriesOf(pattern.events()[i]);
      all.and(bySeries.computeIfAbsent(series, this::observed).get(from, cells));
    }
    return width * all.cardinality();
  }

  private BitSet observed(int series) {
    BitSet observed = new BitSet(cells);
    observed.set(0, cells, alwaysObserved);
    for (int event : piece.eventsOf(series)) {
      for (int i = piece.from(event); i < piece.to(event); i++) {
        int first = (int) ((piece.start(i) - firstTick) / width);
        observed.set(first, (int) ((piece.end(i) - 1 - firstTick) / width) + 1);
      }
    }
    return observed;
  }
}
