package io.stpm.mining.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Counts the ticks on which each event of one series coincides with each event of many others. It
 * is exact, and holds half a byte for each tick and event of the others.
 *
 * <p>Their bitmaps are turned on their side: a row for each tick, in which each event's bit has a
 * lane of four to itself. Adding up the rows of one event's ticks then counts the bits of 16 others
 * in each word, in loops that the JIT compiler vectorises. If x is on the ticks 0 and 2, whose rows
 * for a, b and c are (1,0,1) and (1,1,0), then x meets them (2,1,1) times.
 *
 * <p>A series with a symbol on every tick needs no count for its commonest event, which has
 * whatever its others leave.
 */
final class Coincidences {
  private static final int LANE_BITS = 4;
  private static final int LANES = Long.SIZE / LANE_BITS;
  private static final long EVEN_LANES = 0x0F0F0F0F0F0F0F0FL;

  /** The ticks of one pass: a lane of four bits counts up to 15, which are added five at a time. */
  private static final int TICKS_A_PASS = 15;

  /** The passes that a byte can count: 17 times 15 is 255. */
  private static final int MOST_PASSES = 17;

  private final int width;
  private final long[] totals;

  /** A row for each tick, and then an empty row that fills up the last pass. */
  private final long[][] rows;

  private final long[] lanes;
  private final long[] evenBytes;
  private final long[] oddBytes;
  private final int[] ticks;

  Coincidences(TickBitmaps others) {
    width = others.bitmaps().length;
    totals = IntStream.range(0, width).mapToLong(others::count).toArray();
    int words = (width + LANES - 1) / LANES;
    rows = new long[others.ticks() + 1][words];
    ticks = new int[others.ticks() + TICKS_A_PASS];
    // A word of every row at a time, which stays in the cache for all its lanes.
    for (int word = 0; word < words; word++) {
      for (int lane = 0, event = word; event < width; lane++, event += words) {
        for (int i = others.ticksOf(event, ticks) - 1; i >= 0; i--) {
          rows[ticks[i]][word] |= 1L << (lane * LANE_BITS);
        }
      }
    }
    lanes = new long[words];
    evenBytes = new long[words];
    oddBytes = new long[words];
  }

  /**
   * Writes a row for each event of one series of the same page, with a count for each event of the
   * others. Returns the number of ticks of each event of that series.
   */
  long[] fill(TickBitmaps own, int series, long[] table) {
    int first = own.firstEvents()[series];
    int rest = own.derivable(series);
    for (int event = first; event < own.firstEvents()[series + 1]; event++) {
      if (event != rest) {
        count(own.ticksOf(event, ticks), table, (event - first) * width);
      }
    }
    if (rest != TickBitmaps.NONE) {
      derive(rest - first, own.firstEvents()[series + 1] - first, table);
    }
    return IntStream.range(first, own.firstEvents()[series + 1]).mapToLong(own::count).toArray();
  }

  private void count(int ticksOfEvent, long[] table, int offset) {
    Arrays.fill(ticks, ticksOfEvent, ticksOfEvent + TICKS_A_PASS, rows.length - 1);
    Arrays.fill(table, offset, offset + width, 0);
    for (int from = 0, passes = 1; from < ticksOfEvent; from += TICKS_A_PASS, passes++) {
      addFive(from);
      addFive(from + 5);
      addFive(from + 10);
      widenLanes(lanes, evenBytes, oddBytes);
      if (passes % MOST_PASSES == 0 || from + TICKS_A_PASS >= ticksOfEvent) {
        widenBytes(evenBytes, 0, table, offset);
        widenBytes(oddBytes, 1, table, offset);
      }
    }
  }

  private void addFive(int from) {
    long[] sum = lanes;
    long[] a = rows[ticks[from]];
    long[] b = rows[ticks[from + 1]];
    long[] c = rows[ticks[from + 2]];
    long[] d = rows[ticks[from + 3]];
    long[] e = rows[ticks[from + 4]];
    for (int w = 0; w < sum.length; w++) {
      sum[w] += a[w] + b[w] + c[w] + d[w] + e[w];
    }
  }

  private static void widenLanes(long[] lanes, long[] even, long[] odd) {
    for (int w = 0; w < lanes.length; w++) {
      long word = lanes[w];
      even[w] += word & EVEN_LANES;
      odd[w] += (word >>> LANE_BITS) & EVEN_LANES;
      lanes[w] = 0;
    }
  }

  private void widenBytes(long[] bytes, int firstLane, long[] table, int offset) {
    for (int lane = firstLane; lane < LANES; lane += 2) {
      int shift = lane / 2 * Byte.SIZE;
      int first = offset + lane * bytes.length;
      for (int w = 0, end = Math.min(bytes.length, offset + width - first); w < end; w++) {
        table[first + w] += (bytes[w] >>> shift) & 0xFF;
      }
    }
    Arrays.fill(bytes, 0);
  }

  private void derive(int rest, int events, long[] table) {
    int offset = rest * width;
    System.arraycopy(totals, 0, table, offset, width);
    for (int row = 0; row < events; row++) {
      if (row != rest) {
        for (int column = 0, other = row * width; column < width; column++) {
          table[offset + column] -= table[other + column];
        }
      }
    }
  }
}
