package io.stpm.mining.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How much one series X and each of some others, Y, tell of each other, over the ticks where both
 * have a symbol. Values are rounded to twelve places, so that 0 and 1 are not missed by a last bit.
 * It takes 16 bytes for each symbol of the others, and serves one thread.
 *
 * <p>For the counts (1,1) and (0,2), H(X) is 1 bit, H(Y) 0.811 and their joint entropy 1.5. They
 * share 0.311 bits, which is 0.311 of X and 0.384 of Y.
 */
public final class MutualInformation {
  private static final double LN_2 = Math.log(2);
  private static final double[] SMALL_TERMS =
      IntStream.range(0, 1 << 12).mapToDouble(n -> n == 0 ? 0 : n * StrictMath.log(n)).toArray();

  /**
   * The normalised mutual information of a pair.
   *
   * @param ofFirst I(X;Y) / H(X), or 0 where H(X) is 0
   * @param ofSecond the same over H(Y)
   */
  public record Nmi(double ofFirst, double ofSecond) implements Serializable {
    /** The smaller of the two ratios, which decides whether a pair is kept. */
    double least() {
      return ofFirst < ofSecond ? ofFirst : ofSecond;
    }
  }

  private final int[] firstColumns;
  private final long[] columnSums;

  /** The terms of each column's cells, summed in long loops that no series' end breaks. */
  private final double[] jointTerms;

  private long[] table = new long[0];
  private int rows;

  /**
   * The terms of X's own counts, which are the same for every Y that has a symbol whenever X does.
   */
  private double ownTerms;

  private long ownTicks;

  /** Takes the first column of each Y, followed by the number of all columns. */
  MutualInformation(int[] firstColumns) {
    this.firstColumns = firstColumns;
    columnSums = new long[firstColumns[firstColumns.length - 1]];
    jointTerms = new double[columnSums.length];
  }

  /**
   * Makes another series the current X.
   *
   * @param counts row by row, how many ticks it has the row's symbol while a Y has the column's
   * @param ownCounts on how many ticks it has each symbol in all
   */
  void turnTo(long[] counts, long[] ownCounts) {
    table = counts;
    rows = ownCounts.length;
    Arrays.fill(columnSums, 0);
    Arrays.fill(jointTerms, 0);
    ownTerms = 0;
    ownTicks = 0;
    for (int row = 0; row < rows; row++) {
      addRow(row * columnSums.length);
      ownTerms += term(ownCounts[row]);
      ownTicks += ownCounts[row];
    }
  }

  private void addRow(int offset) {
    long[] counts = table;
    for (int column = 0; column < columnSums.length; column++) {
      columnSums[column] += counts[offset + column];
      jointTerms[column] += term(counts[offset + column]);
    }
  }

  private long rowSum(int row, int other) {
    long sum = 0;
    for (int column = firstColumns[other]; column < firstColumns[other + 1]; column++) {
      sum += table[row * columnSums.length + column];
    }
    return sum;
  }

  Nmi with(int other) {
    double joint = 0;
    double ofColumns = 0;
    long total = 0;
    for (int column = firstColumns[other], end = firstColumns[other + 1]; column < end; column++) {
      joint += jointTerms[column];
      ofColumns += term(columnSums[column]);
      total += columnSums[column];
    }
    // All three are entropies times the total.
    double ofAll = term(total);
    double firstEntropy = ofAll - (total == ownTicks ? ownTerms : rowTerms(other));
    double secondEntropy = ofAll - ofColumns;
    double shared = firstEntropy + secondEntropy - (ofAll - joint);
    return new Nmi(ratio(shared, firstEntropy), ratio(shared, secondEntropy));
  }

  private double rowTerms(int other) {
    double terms = 0;
    for (int row = 0; row < rows; row++) {
      terms += term(rowSum(row, other));
    }
    return terms;
  }

  /**
   * The paper's threshold μ (its Corollary 1): the smallest over both directions and all symbols.
   * It is infinite where a series is constant, and so says nothing of the other.
   *
   * @param neededShare minSeasons times minDensity, over the number of granules
   */
  double boundWith(int other, double neededShare) {
    double[] first =
        probabilities(IntStream.range(0, rows).mapToLong(row -> rowSum(row, other)).toArray());
    double[] second =
        probabilities(Arrays.copyOfRange(columnSums, firstColumns[other], firstColumns[other + 1]));
    return first.length < 2 || second.length < 2
        ? Double.POSITIVE_INFINITY
        : Math.min(bound(first, second, neededShare), bound(second, first, neededShare));
  }

  private static double bound(double[] x, double[] y, double neededShare) {
    double logRarest = log2(Arrays.stream(x).min().orElseThrow());
    double least = Double.POSITIVE_INFINITY;
    for (double probability : y) {
      double rho = neededShare / probability;
      double mu =
          rho <= 1 / Math.E
              ? 1 + probability / (Math.E * LN_2 * logRarest)
              : 1 - rho * probability * log2(rho) / (LN_2 * logRarest);
      least = Math.min(least, mu);
    }
    return least;
  }

  private static double[] probabilities(long[] counts) {
    double total = (double) Arrays.stream(counts).sum();
    LongStream present = Arrays.stream(counts).filter(count -> count > 0);
    return present.mapToDouble(count -> (double) count / total).toArray();
  }

  private static double ratio(double shared, double entropy) {
    if (entropy == 0 || shared <= 0) {
      return 0;
    }
    return shared >= entropy ? 1 : Math.rint(shared / entropy * 1e12) / 1e12;
  }

  private static double term(long count) {
    return count < SMALL_TERMS.length
        ? SMALL_TERMS[(int) count]
        : (double) count * StrictMath.log((double) count);
  }

  private static double log2(double value) {
    return StrictMath.log(value) / LN_2;
  }
}
