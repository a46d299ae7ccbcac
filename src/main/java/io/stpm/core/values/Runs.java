package io.stpm.core.values;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.wire.RecordSerializer;
import java.util.Arrays;

/** Values over runs of ticks: 20 bytes a run, for states, intervals and sparse readings. */
@DefaultSerializer(RecordSerializer.class)
public record Runs(int series, long[] starts, int[] lengths, double[] values)
    implements TickValues {
  @Override
  public Runs as(int otherSeries) {
    return new Runs(otherSeries, starts, lengths, values);
  }

  @Override
  public int size() {
    return starts.length;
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
  public double value(int stretch) {
    return values[stretch];
  }

  @Override
  public long firstTick() {
    return starts[0];
  }

  /** Builds runs in the order given. */
  public static final class Builder {
    private final int series;
    private long[] starts;
    private int[] lengths;
    private double[] values;
    private int size;

    public Builder(int series, int expected) {
      this.series = series;
      starts = new long[expected];
      lengths = new int[expected];
      values = new double[expected];
    }

    /** Joins a run to the one before if it continues it, and skips one whose value is NaN. */
    public void add(long from, long to, double value) {
      int last = size - 1;
      if (size > 0
          && values[last] == value
          && starts[last] + lengths[last] == from
          && to - starts[last] <= Integer.MAX_VALUE) {
        lengths[last] = (int) (to - starts[last]);
      } else if (!Double.isNaN(value)) {
        addApart(from, to, value);
      }
    }

    /** Adds a run that stays one of its own. */
    public void addApart(long from, long to, double value) {
      if (size == starts.length) {
        resize(2 * size + 1);
      }
      starts[size] = from;
      lengths[size] = Math.toIntExact(to - from);
      values[size++] = value;
    }

    private void resize(int capacity) {
      starts = Arrays.copyOf(starts, capacity);
      lengths = Arrays.copyOf(lengths, capacity);
      values = Arrays.copyOf(values, capacity);
    }

    public Runs build() {
      if (size < starts.length) {
        resize(size);
      }
      return new Runs(series, starts, lengths, values);
    }
  }
}
