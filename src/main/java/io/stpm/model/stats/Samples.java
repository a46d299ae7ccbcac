package io.stpm.model.stats;

import io.stpm.core.Gather;
import io.stpm.core.Hashes;
import io.stpm.core.Spread;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Descriptive statistics of arrays. No method changes its arguments.
 *
 * <p>NaN marks a gap, which the statistics skip. The loops for means and deviations are our own,
 * since commons-math cannot skip gaps without a copy, and takes twice as long with one. Every fit
 * calls them many times.
 */
public final class Samples {
  /** The standard deviation of a normal distribution, over its median absolute deviation. */
  private static final double DEVIATION_PER_MEDIAN = 1.4826;

  /** A rough median is that of so many values; an odd count makes it one of them. */
  private static final int FOR_ROUGH_MEDIAN = 61;

  private Samples() {}

  /**
   * An array of a function's values at the indexes below a count. The call for each element is
   * seldom inlined, so what every fit does for every reading keeps a loop of its own.
   */
  public static double[] tabulate(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = value.applyAsDouble(i);
    }
    return values;
  }

  /** An array of a function's values at each of these. */
  public static double[] map(double[] values, DoubleUnaryOperator function) {
    double[] mapped = new double[values.length];
    for (int i = 0; i < mapped.length; i++) {
      mapped[i] = function.applyAsDouble(values[i]);
    }
    return mapped;
  }

  /** The values less a centre, none of them further from 0 than a bound. NaN stays. */
  public static double[] clipped(double[] values, double centre, double bound) {
    double[] clipped = new double[values.length];
    for (int i = 0; i < clipped.length; i++) {
      double own = values[i] - centre;
      clipped[i] = own > bound ? bound : own < -bound ? -bound : own;
    }
    return clipped;
  }

  /** The distance of each value from a centre. */
  public static double[] distances(double[] values, double centre) {
    double[] distances = new double[values.length];
    for (int i = 0; i < distances.length; i++) {
      distances[i] = Math.abs(values[i] - centre);
    }
    return distances;
  }

  /** The change of each value from the one before; NaN for the first. */
  public static double[] steps(double[] values) {
    double[] steps = new double[values.length];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = i == 0 ? Double.NaN : values[i] - values[i - 1];
    }
    return steps;
  }

  /**
   * The sum of the values before each index, and last the sum of all. Values count from an origin,
   * which keeps the sums precise.
   */
  public static double[] runningSums(double[] values, double origin) {
    double[] sums = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      sums[i + 1] = sums[i] + values[i] - origin;
    }
    return sums;
  }

  /** Up to so many of the values, evenly spread. */
  public static double[] some(double[] values, int most) {
    return Gather.of(values, Spread.indexes(values.length, most));
  }

  /** The median of an evenly spread sample of the first values. */
  public static double roughMedian(double[] values, int first) {
    return median(Gather.of(values, Spread.indexes(first, FOR_ROUGH_MEDIAN)));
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

  /** The median, or NaN if there is no value. */
  public static double median(double[] values) {
    double[] known = known(values);
    if (known.length == 0) {
      return Double.NaN;
    }
    double upper = select(known, known.length / 2);
    // Selection leaves all lesser values in front.
    return known.length % 2 == 1
        ? upper
        : (upper + max(Arrays.copyOf(known, known.length / 2))) / 2;
  }

  /** The median of the values within {@code reach} places of each; of fewer at the ends. */
  public static double[] runningMedians(double[] values, int reach) {
    double[] medians = new double[values.length];
    double[] window = new double[2 * reach + 2];
    // The known values of the window stay sorted, as one leaves and one enters.
    for (int i = -reach, size = 0; i < values.length; i++) {
      if (i > reach && !Double.isNaN(values[i - reach - 1])) {
        int at = 0;
        while (window[at] != values[i - reach - 1]) {
          at++;
        }
        System.arraycopy(window, at + 1, window, at, --size - at);
      }
      if (i + reach < values.length && !Double.isNaN(values[i + reach])) {
        int at = size++;
        for (; at > 0 && window[at - 1] > values[i + reach]; at--) {
          window[at] = window[at - 1];
        }
        window[at] = values[i + reach];
      }
      if (i >= 0) {
        medians[i] = size == 0 ? Double.NaN : (window[(size - 1) / 2] + window[size / 2]) / 2;
      }
    }
    return medians;
  }

  /** The value whose rank is nearest to a share of the way up, or NaN if there is no value. */
  public static double quantile(double[] values, double share) {
    double[] known = known(values);
    int rank = (int) Math.round(share * (known.length - 1));
    return known.length == 0 ? Double.NaN : select(known, rank);
  }

  /**
   * Hoare's quickselect (1961), which leaves all lesser values in front. Lomuto's partition needs
   * no branch, and so is the faster on values in no order. The pivot is drawn by a hash, since the
   * middle of a season's smooth hill is its top, which would take quadratic time. The {@code
   * KthSelector} of commons-math takes three times as long, and every fit selects dozens of times.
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

  /**
   * Moves the values of a range that lie below a bound to its front, and returns where they end.
   */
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
    return DEVIATION_PER_MEDIAN * median(distances(values, 0));
  }

  /** The mean, or NaN if there is no value. */
  public static double mean(double[] values) {
    return mean(values, 0, values.length);
  }

  /** The mean of the values from one index up to another. */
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

  /** The sample standard deviation, or 0 for fewer than two values. */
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

  /** How many values equal one; with NaN, how many gaps there are. */
  public static int count(double[] values, double wanted) {
    int count = 0;
    for (double value : values) {
      count += value == wanted || (Double.isNaN(value) && Double.isNaN(wanted)) ? 1 : 0;
    }
    return count;
  }

  /** The least value, or infinity if there is none. */
  public static double min(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = value < least ? value : least;
    }
    return least;
  }

  /** The greatest value, or minus infinity if there is none. */
  public static double max(double[] values) {
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      most = value > most ? value : most;
    }
    return most;
  }

  /** Adds a multiple of some values to sums. */
  public static void addTimes(double[] sums, double factor, double[] values) {
    for (int i = 0; factor != 0 && i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  /** The sum of the products of two arrays, which must have no gap. */
  public static double dot(double[] one, double[] other) {
    // Four sums, since one would wait for each addition before the next.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < one.length - 3; i += 4) {
      first += one[i] * other[i];
      second += one[i + 1] * other[i + 1];
      third += one[i + 2] * other[i + 2];
      fourth += one[i + 3] * other[i + 3];
    }
    for (; i < one.length; i++) {
      first += one[i] * other[i];
    }
    return first + second + third + fourth;
  }

  /**
   * Pearson's correlation over the indexes at which both values are known, or 0 if either array is
   * constant there.
   */
  public static double correlation(double[] values, double[] others) {
    SimpleRegression regression = new SimpleRegression();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i] + others[i])) {
        regression.addData(values[i], others[i]);
      }
    }
    double squares = regression.getXSumSquares() * regression.getTotalSumSquares();
    return squares > 0 ? regression.getSumOfCrossProducts() / Math.sqrt(squares) : 0;
  }

  /** The number of ascending values that lie below a bound. */
  public static int below(double[] sorted, double bound) {
    int from = 0;
    // Halving without a branch is several times faster on values in no order.
    for (int left = sorted.length; left > 1; left -= left >>> 1) {
      from += (left >>> 1) & isBelow(sorted[from + (left >>> 1) - 1], bound);
    }
    return sorted.length == 0 ? 0 : from - isBelow(sorted[from], bound);
  }

  /** A mask with all bits set if a value is below a bound, and else none. Neither may be NaN. */
  private static int isBelow(double value, double bound) {
    return (int) (Double.doubleToRawLongBits(value - bound + 0.0) >> 63);
  }

  /** Each value's rank among ascending reference values, from -1 to 1. NaN stays. */
  public static double[] ranks(double[] values, double[] sorted) {
    double[] ranks = new double[values.length];
    for (int i = 0; i < ranks.length; i++) {
      int below = Double.isNaN(values[i]) ? 0 : below(sorted, values[i]);
      // Ties are rare, and only they need a second search.
      boolean tied = below < sorted.length && sorted[below] == values[i];
      int above = sorted.length - (tied ? below(sorted, Math.nextUp(values[i])) : below);
      ranks[i] = Double.isNaN(values[i]) ? Double.NaN : (double) (below - above) / sorted.length;
    }
    return ranks;
  }

  /** The mean without the lowest and the highest fifth, as Wilcox (2012) advises. */
  public static double trimmedMean(double[] values) {
    double[] sorted = sorted(values);
    return mean(sorted, sorted.length / 5, sorted.length - sorted.length / 5);
  }

  /** The differences from the mean, with 0 for NaN. */
  public static double[] centred(double[] values) {
    double mean = mean(values);
    return map(values, value -> Double.isNaN(value) ? 0 : value - mean);
  }
}
