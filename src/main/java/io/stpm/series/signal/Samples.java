package io.stpm.series.signal;

import java.util.Arrays;

/** Small statistics of arrays. None changes its arguments. */
public final class Samples {
  /** The standard deviation of normal values, over the median of their sizes. */
  private static final double DEVIATION_PER_MEDIAN = 1.4826;

  private static final double GOLDEN = 0.6180339887498949;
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

  /** Up to this many of the values, ascending and without those that are NaN. */
  public static double[] sorted(double[] values, int most) {
    return sorted(some(values, most));
  }

  /** The median of a sample of the first so many values. */
  public static double roughMedian(double[] values, int first) {
    return median(some(values, first, FOR_ROUGH_MEDIAN));
  }

  /** The values that are not NaN, ascending. */
  public static double[] sorted(double[] values) {
    double[] known = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        known[count++] = value;
      }
    }
    Arrays.sort(known, 0, count);
    return count == known.length ? known : Arrays.copyOf(known, count);
  }

  /** Of the values that are not NaN; NaN if there is none. */
  public static double median(double[] values) {
    double[] sorted = sorted(values);
    return sorted.length == 0
        ? Double.NaN
        : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** The standard deviation around 0, as the middle of the values suggests it. */
  public static double robustDeviation(double[] values) {
    double[] sizes = new double[values.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(values[i]);
    }
    return DEVIATION_PER_MEDIAN * median(sizes);
  }

  /** Of the values that are not NaN; NaN if there is none. */
  public static double mean(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  /** Of ascending values, without about a fifth at each end. */
  public static double trimmedMean(double[] sorted) {
    int trimmed = (sorted.length + 1) / 5;
    return mean(Arrays.copyOfRange(sorted, trimmed, sorted.length - trimmed));
  }

  public static double deviation(double[] values) {
    double mean = mean(values);
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return Math.sqrt(squares / values.length);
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
      int below = Double.isNaN(values[i]) ? -1 : below(sorted, values[i]);
      boolean tied = below >= 0 && below < sorted.length && sorted[below] == values[i];
      int above = tied ? above(sorted, values[i]) : sorted.length - below;
      ranks[i] = below < 0 ? Double.NaN : (double) (below - above) / sorted.length;
    }
    return ranks;
  }
}
