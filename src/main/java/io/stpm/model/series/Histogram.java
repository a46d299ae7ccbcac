package io.stpm.model.series;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.values.TickValues;
import io.stpm.core.wire.RecordSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * Counts of numbers in bounded memory: at most a megabyte.
 *
 * <p>A number is held as a long that sorts the same way. Up to 65,536 distinct ones are counted
 * exactly; beyond that, low bits are dropped until they fit, and {@link RankSearch} finds exact
 * quantiles in further passes. So quantiles never depend on the order of counting or merging.
 *
 * @param shift how many low bits the keys have lost
 * @param keys ascending
 */
@DefaultSerializer(RecordSerializer.class)
public record Histogram(int shift, long[] keys, long[] counts) implements Serializable {
  private static final int MOST_KEYS = 1 << 16;

  /**
   * The bits dropped at once are so many that it is rare, and so few that a search for 999 ranks
   * gains in every pass.
   */
  private static final int BITS_DROPPED_AT_ONCE = 6;

  /** Counts in a hash table, so that only the distinct keys are ever sorted. */
  public static final class Builder {
    /** A key and its count at each even place; a count of 0 is a free place. */
    private long[] table = new long[64];

    private int size;
    private int shift;

    /** The weight must be positive, and the value not NaN. */
    public void add(double value, long weight) {
      addKey(key(value), weight);
    }

    private void addKey(long key, long weight) {
      put(key >> shift, weight);
      if (size > MOST_KEYS) {
        coarsen();
      } else if (4 * size > table.length) {
        rebuild(Math.min(4 * table.length, 4 * MOST_KEYS), 0);
      }
    }

    private void put(long key, long weight) {
      int place = placeOf(key);
      size += table[place + 1] == 0 ? 1 : 0;
      table[place] = key;
      table[place + 1] += weight;
    }

    private int placeOf(long key) {
      int mask = table.length - 2;
      int place = (int) (((key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L) >>> 40) & mask;
      while (table[place] != key && table[place + 1] != 0) {
        place = (place + 2) & mask;
      }
      return place;
    }

    private void coarsen() {
      while (size > MOST_KEYS) {
        rebuild(table.length, BITS_DROPPED_AT_ONCE);
      }
    }

    private void rebuild(int length, int dropped) {
      long[] old = table;
      table = new long[length];
      size = 0;
      shift += dropped;
      for (int place = 0; place < old.length; place += 2) {
        if (old[place + 1] != 0) {
          put(old[place] >> dropped, old[place + 1]);
        }
      }
    }

    public Histogram build() {
      long[] keys = new long[size];
      for (int place = 0, found = 0; found < size; place += 2) {
        keys[found] = table[place];
        found += table[place + 1] != 0 ? 1 : 0;
      }
      Arrays.sort(keys);
      long[] counts = new long[size];
      for (int i = 0; i < size; i++) {
        counts[i] = table[placeOf(keys[i]) + 1];
      }
      return new Histogram(shift, keys, counts);
    }
  }

  /** Counts the ticks whose values are accepted. NaN must not be. */
  public static Histogram of(TickValues values, DoublePredicate accepted) {
    Builder histogram = new Builder();
    for (int i = 0; i < values.size(); i++) {
      if (accepted.test(values.value(i))) {
        histogram.add(values.value(i), values.length(i));
      }
    }
    return histogram.build();
  }

  static long key(double value) {
    long bits = Double.doubleToRawLongBits(value + 0.0);
    return bits ^ ((bits >> 63) >>> 1);
  }

  static double value(long key) {
    return Double.longBitsToDouble(key ^ ((key >> 63) >>> 1));
  }

  public Histogram merge(Histogram other) {
    Builder both = new Builder();
    both.shift = Math.max(shift, other.shift);
    for (Histogram part : List.of(this, other)) {
      for (int i = 0; i < part.keys.length; i++) {
        both.addKey(part.keys[i] << part.shift, part.counts[i]);
      }
    }
    return both.build();
  }

  public long total() {
    return Arrays.stream(counts).sum();
  }

  /** The distinct values, ascending, if there are no more than this many. */
  Optional<double[]> values(int most) {
    return shift == 0 && keys.length <= most
        ? Optional.of(Arrays.stream(keys).mapToDouble(Histogram::value).toArray())
        : Optional.empty();
  }
}
