package io.stpm.core.values;

import java.util.Comparator;
import java.util.List;

/**
 * Values of one series over ticks, as stretches in the order of time. Only in the layouts of
 * intervals and sequences may stretches overlap, or come in any order.
 */
public sealed interface TickValues extends Piece permits DenseValues, Runs {
  /** The bytes of a run, against those of a tick in {@link DenseValues}. */
  double RUN_COST = 2.5;

  /** The value of each stretch, or NaN if it has no reading. */
  double[] values();

  /** How many stretches there are. */
  default int size() {
    return values().length;
  }

  long start(int stretch);

  int length(int stretch);

  default double value(int stretch) {
    return values()[stretch];
  }

  default long end(int stretch) {
    return start(stretch) + length(stretch);
  }

  /** Relabels the values as those of another series. */
  TickValues as(int otherSeries);

  /**
   * Fills each tick in [firstTick, lastTick] that has no value with 0. The stretches must be in the
   * order of time.
   */
  default TickValues orZero(long firstTick, long lastTick) {
    Runs.Builder runs = new Runs.Builder(series(), 2 * size());
    long next = firstTick;
    for (int i = 0; i <= size(); i++) {
      long start = i < size() ? start(i) : lastTick + 1;
      for (; next < start; next += Math.min(start - next, Integer.MAX_VALUE)) {
        runs.add(next, next + Math.min(start - next, Integer.MAX_VALUE), 0);
      }
      if (i < size()) {
        runs.add(start, end(i), Double.isNaN(value(i)) ? 0 : value(i));
        next = end(i);
      }
    }
    return runs.build();
  }

  /** Values at rising ticks, in whichever form is smaller. A value may be NaN, and so may all. */
  static TickValues of(int series, long[] ticks, double[] values) {
    int from = 0;
    int to = values.length;
    while (from < to && Double.isNaN(values[from])) {
      from++;
    }
    while (from < to && Double.isNaN(values[to - 1])) {
      to--;
    }
    int changes = 0;
    for (int i = from; i < to; i++) {
      changes += i > from && values[i] == values[i - 1] ? 0 : 1;
    }
    long span = from == to ? 0 : ticks[to - 1] - ticks[from] + 1;
    if (from < to && span <= RUN_COST * changes) {
      return DenseValues.of(series, ticks, values, from, to);
    }
    Runs.Builder runs = new Runs.Builder(series, changes);
    for (int i = from; i < to; i++) {
      runs.add(ticks[i], ticks[i] + 1, values[i]);
    }
    return runs.build();
  }

  /** Joins several pieces, in any order, of which no two share a tick. */
  static TickValues concatenate(List<TickValues> apart) {
    List<TickValues> pieces =
        apart.stream().sorted(Comparator.comparingLong(Piece::firstTick)).toList();
    TickValues first = pieces.get(0);
    TickValues last = pieces.get(pieces.size() - 1);
    if (pieces.size() == 1) {
      return first;
    }
    long span = last.end(last.size() - 1) - first.start(0);
    int stretches = pieces.stream().mapToInt(TickValues::size).sum();
    if (span <= RUN_COST * stretches) {
      return DenseValues.of(pieces, Math.toIntExact(span));
    }
    Runs.Builder runs = new Runs.Builder(first.series(), stretches);
    for (TickValues piece : pieces) {
      for (int i = 0; i < piece.size(); i++) {
        runs.add(piece.start(i), piece.end(i), piece.value(i));
      }
    }
    return runs.build();
  }
}
