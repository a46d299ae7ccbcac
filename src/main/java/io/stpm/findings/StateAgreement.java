package io.stpm.findings;

import io.stpm.mining.kernel.Sequences;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;

/**
 * How far the symbols of one series of a piece decide those of another, on a sample of its ticks.
 */
final class StateAgreement {
  private static final int SAMPLED = 1 << 14;

  private final Sequences piece;
  private final long firstTick;
  private final long stride;
  private final Map<Integer, int[]> bySeries = new HashMap<>();

  /** Takes a piece that covers the ticks [from, to). */
  StateAgreement(Sequences piece, long from, long to) {
    this.piece = piece;
    firstTick = from;
    stride = (to - from) / SAMPLED + 1;
  }

  /**
   * The larger of Theil's two uncertainty coefficients (1970) for the series of two events, from 0
   * to 1.
   */
  double between(int event, int other) {
    int[] one = bySeries.computeIfAbsent(piece.scope().seriesOf(event), this::events);
    int[] two = bySeries.computeIfAbsent(piece.scope().seriesOf(other), this::events);
    int[] both = IntStream.range(0, SAMPLED).filter(i -> one[i] > 0 && two[i] > 0).toArray();
    double first = entropy(both, i -> one[i]);
    double second = entropy(both, i -> two[i]);
    double shared = first + second - entropy(both, i -> ((long) one[i] << Integer.SIZE) + two[i]);
    return shared > 0 ? shared / Math.min(first, second) : 0;
  }

  private static double entropy(int[] ticks, IntToLongFunction symbol) {
    Map<Long, Integer> counts = new HashMap<>();
    Arrays.stream(ticks).forEach(tick -> counts.merge(symbol.applyAsLong(tick), 1, Integer::sum));
    return counts.values().stream()
        .mapToDouble(count -> (double) count / ticks.length)
        .map(share -> -share * Math.log(share))
        .sum();
  }

  /** A series' event plus 1 at each sampled tick, or 0 where it has none. */
  private int[] events(int series) {
    int[] events = new int[SAMPLED];
    LongToIntFunction next = tick -> (int) ((tick - firstTick + stride - 1) / stride);
    for (int event : piece.eventsOf(series)) {
      for (int i = piece.from(event); i < piece.to(event); i++) {
        Arrays.fill(
            events, next.applyAsInt(piece.start(i)), next.applyAsInt(piece.end(i)), event + 1);
      }
    }
    return events;
  }
}
