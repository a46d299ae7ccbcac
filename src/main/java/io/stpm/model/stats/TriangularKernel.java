package io.stpm.model.stats;

/**
 * Smooths around a circle with Bartlett's triangular kernel. The value itself has the weight 1, and
 * those at the half-width have 0, so a half-width of 1 changes nothing.
 *
 * <p>The constructor takes the running sums of the values' running sums. The result for any
 * half-width is then a second difference of those sums (Heckbert, 1986), which costs the same
 * however wide it is.
 */
public final class TriangularKernel {
  private final double[] values;
  private final int block;
  private final int stride;

  /** The distance by which the sums of a block go on round the circle, on each side. */
  private final int margin;

  private final double[] sums;

  /**
   * Prepares to smooth each of the circles that an array holds.
   *
   * @param length how many values a circle has
   * @param stride how far apart they lie: 1 along the rows of a table, or its width down a column
   * @param widest the largest half-width that will be asked for, up to the length
   */
  public TriangularKernel(double[] values, int length, int stride, int widest) {
    this.values = values;
    this.stride = stride;
    block = length * stride;
    margin = widest * stride;
    int padded = block + 2 * margin;
    sums = new double[widest == 1 ? 0 : values.length / block * padded];
    for (int from = 0, to = 0; to < sums.length; from += block, to += padded) {
      System.arraycopy(values, from + block - margin, sums, to, margin);
      System.arraycopy(values, from, sums, to + margin, block);
      System.arraycopy(values, from, sums, to + margin + block, margin);
      for (int first = to; first < to + stride; first++) {
        sumTwice(first, to + padded);
      }
    }
  }

  private void sumTwice(int first, int end) {
    double once = 0;
    double twice = 0;
    for (int i = first; i < end; i += stride) {
      once += sums[i];
      sums[i] = twice;
      twice += once;
    }
  }

  /**
   * Smooths into a given array as long as the values, which a fit reuses for the many half-widths
   * that it tries. A half-width of 1 returns the values themselves.
   */
  public double[] smooth(int halfWidth, double[] smooth) {
    if (halfWidth == 1) {
      return values;
    }

    double share = 1.0 / halfWidth;
    int reach = halfWidth * stride;
    for (int from = 0, ahead = margin; from < smooth.length; from += block, ahead += 2 * margin) {
      for (int i = from; i < from + block; i++) {
        int at = i + ahead;
        smooth[i] = share * (sums[at + reach] - 2 * sums[at] + sums[at - reach]);
      }
    }
    return smooth;
  }
}
