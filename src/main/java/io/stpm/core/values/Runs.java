package io.stpm.core.values;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Values over runs of ticks: 20 bytes a run, for states, intervals and sparse readings. */
public record Runs(int series, long[] starts, int[] lengths, double[] values)
    implements TickValues {
  @Override
  public Runs as(int otherSeries) {
    return new Runs(otherSeries, starts, lengths, values);
  }

  @Override
  public long start(int stretch) {
    return starts[stretch];
  }

  @Override
  public int length(int stretch) {
    return lengths[stretch];
  }

  @Override
  public long firstTick() {
    return starts[0];
  }

  /** Builds runs in the order given. */
  public static final class Builder {
    private final int series;
    private final LongArrayList starts;
    private final IntArrayList lengths;
    private final DoubleArrayList values;

    public Builder(int series, int expected) {
      this.series = series;
      starts = new LongArrayList(expected);
      lengths = new IntArrayList(expected);
      values = new DoubleArrayList(expected);
    }

    /** Joins a run to the one before if it continues it, and skips one whose value is NaN. */
    public void add(long from, long to, double value) {
      int last = starts.size() - 1;
      boolean alike = last >= 0 && values.getDouble(last) == value;
      long start = alike ? starts.getLong(last) : 0;
      if (alike && start + lengths.getInt(last) == from && to - start <= Integer.MAX_VALUE) {
        lengths.set(last, (int) (to - start));
      } else if (!Double.isNaN(value)) {
        addApart(from, to, value);
      }
    }

    /** Adds a run that stays one of its own. */
    public void addApart(long from, long to, double value) {
      starts.add(from);
      lengths.add(Math.toIntExact(to - from));
      values.add(value);
    }

    /** Hands over the lists' own arrays, so nothing may be added afterwards. */
    public Runs build() {
      starts.trim();
      lengths.trim();
      values.trim();
      return new Runs(series, starts.elements(), lengths.elements(), values.elements());
    }
  }
}
