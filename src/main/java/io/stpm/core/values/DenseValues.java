package io.stpm.core.values;

import java.util.Arrays;
import java.util.List;

/**
 * A value or NaN for every tick from the first on: 8 bytes a tick, for readings that keep changing.
 */
public record DenseValues(int series, long firstTick, double[] values) implements TickValues {
  /**
   * The values [from, to) at their ticks. The array of values is taken over if it fits as it is.
   */
  static DenseValues of(int series, long[] ticks, double[] values, int from, int to) {
    int span = (int) (ticks[to - 1] - ticks[from] + 1);
    if (span == values.length && to - from == span) {
      return new DenseValues(series, ticks[0], values);
    }
    DenseValues dense = empty(series, ticks[from], span);
    for (int i = from; i < to; i++) {
      dense.values[(int) (ticks[i] - ticks[from])] = values[i];
    }
    return dense;
  }

  static DenseValues of(List<TickValues> pieces, int span) {
    DenseValues dense = empty(pieces.get(0).series(), pieces.get(0).start(0), span);
    for (TickValues piece : pieces) {
      if (piece instanceof DenseValues part) {
        int at = (int) (part.firstTick - dense.firstTick);
        System.arraycopy(part.values, 0, dense.values, at, part.size());
        continue;
      }
      for (int i = 0; i < piece.size(); i++) {
        int from = (int) (piece.start(i) - dense.firstTick);
        Arrays.fill(dense.values, from, from + piece.length(i), piece.value(i));
      }
    }
    return dense;
  }

  private static DenseValues empty(int series, long firstTick, int span) {
    double[] values = new double[span];
    Arrays.fill(values, Double.NaN);
    return new DenseValues(series, firstTick, values);
  }

  @Override
  public DenseValues as(int otherSeries) {
    return new DenseValues(otherSeries, firstTick, values);
  }

  @Override
  public long start(int stretch) {
    return firstTick + stretch;
  }

  @Override
  public int length(int stretch) {
    return 1;
  }
}
