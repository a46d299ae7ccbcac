package io.stpm.model.stats;

import io.stpm.core.Hashes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Descriptive statistics of arrays. None changes its arguments. */
public final class Samples {
  /** The standard deviation of a normal distribution, over its median absolute deviation. */
  private static final double DEVIATION_PER_MEDIAN = 1.4826;

  private static final double GOLDEN = 0.6180339887498949;

  /** A rough median is that of so many values; an odd count makes it one of them. */
  private static final int FOR_ROUGH_MEDIAN = 61;

  private Samples() {}

  /** The i-th of a count of indexes below a total: evenly spread, but in step with no cycle. */
  public static int index(int i, int count, int total) {
    if (count == total) {
      return i;
    }
    // Multiples of the golden ratio never fall into step.
    double within = i * GOLDEN - Math.floor(i * GOLDEN);
    int from = (int) ((double) i * total / count);
    return from + (int) (within * ((int) ((i + 1.0) * total / count) - from));
  }

  /** Up to so many of the items, evenly spread. */
  public static <T> List<T> some(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get(index(i, count, items.size())))
        .toList();
  }

  /** Up to so many of the first values, evenly spread. */
  private static double[] some(double[] values, int first, int most) {
    double[] some = new double[Math.min(most, first)];
    for (int i = 0; i < some.length; i++) {
      some[i] = values[index(i, some.length, first)];
    }
    return some;
  }

  public static double[] some(double[] values, int most) {
    return some(values, values.length, most);
  }

  /** The median of a sample of the first so many values. */
  public static double roughMedian(double[] values, int first) {
    return median(some(values, first, FOR_ROUGH_MEDIAN));
  }

  /** The values that are not NaN, ascending. */
  public static double[] sorted(double[] values) {
    double[] known = known(values);
    Arrays.sort(known);
    return known;
  }

  private static double[] known(double[] values) {
    double[] known = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        known[count++] = value;
      }
    }
    return count == known.length ? known : Arrays.copyOf(known, count);
  }

  /** Of the values that are not NaN; NaN if there is none. */
  public static double median(double[] values) {
    double[] known = known(values);
    if (known.length == 0) {
      return Double.NaN;
    }
    double upper = select(known, known.length / 2);
    return known.length % 2 == 1
        ? upper
        : (upper + max(Arrays.copyOf(known, known.length / 2))) / 2;
  }

  /** The value nearest to this share of the way up, among those that are not NaN; or NaN. */
  public static double quantile(double[] values, double share) {
    double[] known = known(values);
    return known.length == 0
        ? Double.NaN
        : select(known, (int) Math.round(share * (known.length - 1)));
  }

  /**
   * Hoare's quickselect (1961), which leaves all lesser values in front. Lomuto's partition needs
   * no branch, and so is the faster on values in no order. The pivot is drawn by a hash, since the
   * middle of a season's smooth hill is its top, which would take quadratic time.
   */
  private static double select(double[] values, int rank) {
    for (int from = 0, to = values.length; ; ) {
      double pivot = values[from + (int) (((Hashes.mix(from, to) >>> 32) * (to - from)) >>> 32)];
      int below = moveToFront(values, from, to, pivot);
      if (rank < below) {
        to = below;
      } else if (below > from) {
        from = below;
      } else {
        from = moveToFront(values, from, to, Math.nextUp(pivot));
        if (rank < from || pivot == Double.POSITIVE_INFINITY) {
          return pivot;
        }
      }
    }
  }

  /** Those of a range that lie below a bound; it returns where they end. */
  private static int moveToFront(double[] values, int from, int to, double bound) {
    int end = from;
    for (int i = from; i < to; i++) {
      double value = values[i];
      values[i] = values[end];
      values[end] = value;
      end += value < bound ? 1 : 0;
    }
    return end;
  }

  /** The standard deviation around 0, from the median absolute deviation. */
  public static double robustDeviation(double[] values) {
    double[] sizes = new double[values.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(values[i]);
    }
    return DEVIATION_PER_MEDIAN * median(sizes);
  }

  /** Of the values that are not NaN; NaN if there is none. */
  public static double mean(double[] values) {
    return mean(values, 0, values.length);
  }

  /** The same from one index up to another. */
  public static double mean(double[] values, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int i = from; i < to; i++) {
      if (!Double.isNaN(values[i])) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }

  /** The sample standard deviation of the values that are not NaN; 0 of fewer than two. */
  public static double deviation(double[] values) {
    double mean = mean(values);
    double squares = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        squares += (value - mean) * (value - mean);
        count++;
      }
    }
    return count < 2 ? 0 : Math.sqrt(squares / (count - 1));
  }

  /** Infinite if there is no value but NaN, and so is {@link #max}. */
  public static double min(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = value < least ? value : least;
    }
    return least;
  }

  public static double max(double[] values) {
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      most = value > most ? value : most;
    }
    return most;
  }

  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  /** Pearson's, over the indexes at which both are known; 0 if either is constant there. */
  public static double correlation(double[] values, double[] others) {
    double count = 0;
    double mean = 0;
    double otherMean = 0;
    double squares = 0;
    double otherSquares = 0;
    double products = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i] + others[i])) {
        double step = values[i] - mean;
        double otherStep = others[i] - otherMean;
        mean += step / ++count;
        otherMean += otherStep / count;
        squares += step * (values[i] - mean);
        otherSquares += otherStep * (others[i] - otherMean);
        products += step * (others[i] - otherMean);
      }
    }
    return squares > 0 && otherSquares > 0 ? products / Math.sqrt(squares * otherSquares) : 0;
  }

  /** How many of these ascending values lie below a bound. */
  public static int below(double[] sorted, double bound) {
    int from = 0;
    // Halving without a branch is several times faster on values in no order.
    for (int left = sorted.length; left > 1; left -= left >>> 1) {
      from += (left >>> 1) & isBelow(sorted[from + (left >>> 1) - 1], bound);
    }
    return sorted.length == 0 ? 0 : from - isBelow(sorted[from], bound);
  }

  /** All bits set or none. Neither may be NaN. */
  private static int isBelow(double value, double bound) {
    return (int) (Double.doubleToRawLongBits(value - bound + 0.0) >> 63);
  }

  public static int above(double[] sorted, double bound) {
    return sorted.length - below(sorted, Math.nextUp(bound));
  }

  /** Each value's rank among these ascending ones, from -1 to 1. NaN stays. */
  public static double[] ranks(double[] values, double[] sorted) {
    double[] ranks = new double[values.length];
    for (int i = 0; i < ranks.length; i++) {
      int below = Double.isNaN(values[i]) ? 0 : below(sorted, values[i]);
      // Ties are rare, and only they need a second search.
      int above =
          (below < sorted.length && sorted[below] == values[i])
              ? above(sorted, values[i])
              : sorted.length - below;
      ranks[i] = Double.isNaN(values[i]) ? Double.NaN : (double) (below - above) / sorted.length;
    }
    return ranks;
  }

  /** Without the lowest and the highest fifth, as Wilcox (2012) advises. */
  public static double trimmedMean(double[] values) {
    double[] sorted = sorted(values);
    return mean(sorted, sorted.length / 5, sorted.length - sorted.length / 5);
  }
}
