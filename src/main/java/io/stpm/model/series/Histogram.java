package io.stpm.model.series;

import io.stpm.core.PairCodes;
import io.stpm.core.values.TickValues;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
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
public record Histogram(int shift, long[] keys, long[] counts) implements Serializable {
  private static final int MOST_KEYS = 1 << 16;

  /**
   * The bits dropped at once are so many that it is rare, and so few that a search for 999 ranks
   * gains in every pass.
   */
  private static final int BITS_DROPPED_AT_ONCE = 6;

  /** Counts in a hash table, so that only the distinct keys are ever sorted. */
  public static final class Builder {
    private PairCodes keys = new PairCodes();
    private final LongArrayList counts = new LongArrayList();
    private int shift;

    /** The weight must be positive, and the value not NaN. */
    public void add(double value, long weight) {
      addKey(key(value), weight);
    }

    private void addKey(long key, long weight) {
      int code = keys.code(key >> shift, 0);
      if (code == counts.size()) {
        counts.add(0);
      }
      counts.elements()[code] += weight;
      if (code == MOST_KEYS) {
        Histogram finer = build();
        keys = new PairCodes();
        counts.clear();
        shift += BITS_DROPPED_AT_ONCE;
        addAll(finer);
      }
    }

    private void addAll(Histogram part) {
      for (int i = 0; i < part.keys.length; i++) {
        addKey(part.keys[i] << part.shift, part.counts[i]);
      }
    }

    public Histogram build() {
      long[] sorted = new long[keys.size()];
      Arrays.setAll(sorted, keys::first);
      Arrays.sort(sorted);
      long[] own = new long[sorted.length];
      Arrays.setAll(own, i -> counts.getLong(keys.code(sorted[i], 0)));
      return new Histogram(shift, sorted, own);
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
    both.addAll(this);
    both.addAll(other);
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
