package io.stpm.mining.search;

import io.stpm.core.Bits;
import io.stpm.core.values.EventRuns;
import io.stpm.core.values.EventTicks;
import io.stpm.core.values.Events;
import java.io.Serializable;

/**
 * The ticks of each event of some neighbouring series within one page: a bit for each event and
 * tick.
 *
 * @param firstEvents where each series' events start among the bitmaps, and at last where they end
 * @param ticks how long the page is
 */
record TickBitmaps(int[] firstEvents, long[][] bitmaps, int ticks) implements Serializable {
  static final int NONE = -1;

  /** Sets the bits of some events in bitmaps that start at this event and this tick. */
  static void mark(Events events, int firstEvent, long firstTick, long[][] bitmaps) {
    if (events instanceof EventTicks dense) {
      char[] codes = dense.codes();
      int offset = (int) (dense.firstTick() - firstTick);
      for (int tick = 0; tick < codes.length; tick++) {
        if (codes[tick] != 0) {
          Bits.set(bitmaps[dense.firstEvent() - firstEvent + codes[tick] - 1], offset + tick);
        }
      }
      return;
    }
    EventRuns runs = events.runs();
    for (int run = 0; run < runs.size(); run++) {
      int start = (int) (runs.starts()[run] - firstTick);
      Bits.fill(bitmaps[runs.events()[run] - firstEvent], start, start + runs.lengths()[run]);
    }
  }

  /**
   * A series' commonest event if it has exactly one event on every tick, and else {@link #NONE}.
   */
  int derivable(int series) {
    int commonest = firstEvents[series];
    long[] any = new long[Bits.words(ticks)];
    long sum = 0;
    for (int event = firstEvents[series]; event < firstEvents[series + 1]; event++) {
      Bits.or(any, bitmaps[event]);
      sum += count(event);
      commonest = count(event) > count(commonest) ? event : commonest;
    }
    return sum == ticks && Bits.count(any) == ticks ? commonest : NONE;
  }

  /** Writes an event's ticks into an array, and returns how many there are. */
  int ticksOf(int event, int[] all) {
    long[] bits = bitmaps[event];
    int found = 0;
    for (int word = 0; word < bits.length; word++) {
      for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
        all[found++] = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
      }
    }
    return found;
  }

  int count(int event) {
    return Bits.count(bitmaps[event]);
  }
}
