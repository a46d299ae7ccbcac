package io.stpm.stats;

/**
 * Smooths around a circle with Bartlett's triangular kernel, in linear time. The value itself has
 * the weight 1, and those at the half-width have 0, so a half-width of 1 changes nothing.
 */
public final class TriangularKernel {
  private TriangularKernel() {}

  /**
   * Smooths each of the circles that an array holds.
   *
   * @param length how many values a circle has; at least the half-width
   * @param stride how far apart they lie: 1 along the rows of a table, or its width down a column
   */
  public static double[] smooth(double[] values, int length, int stride, int halfWidth) {
    if (halfWidth == 1) {
      return values;
    }
    double[] smooth = new double[values.length];
    double[] behind = new double[length];
    for (int block = 0; block < values.length; block += length * stride) {
      for (int first = block; first < block + stride; first++) {
        // A triangle is a running sum that looks back, of which another looks ahead.
        double sum = 0;
        for (int i = length - halfWidth; i < length; i++) {
          sum += values[first + i * stride];
        }
        for (int i = 0, leaving = length - halfWidth; i < length; i++) {
          sum += values[first + i * stride] - values[first + leaving * stride];
          behind[i] = sum;
          leaving = leaving + 1 == length ? 0 : leaving + 1;
        }
        sum = 0;
        for (int i = 0; i < halfWidth; i++) {
          sum += behind[i];
        }
        double share = 1.0 / halfWidth;
        for (int i = 0, entering = halfWidth % length; i < length; i++) {
          smooth[first + i * stride] = sum * share;
          sum += behind[entering] - behind[i];
          entering = entering + 1 == length ? 0 : entering + 1;
        }
      }
    }
    return smooth;
  }
}
