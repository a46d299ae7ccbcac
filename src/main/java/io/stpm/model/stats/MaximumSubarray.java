package io.stpm.model.stats;

/**
 * The stretch of values with the largest sum, by Kadane's algorithm (Bentley, 1984). If the
 * midpoint of two means is first taken from the values, it is the likeliest stretch to have the
 * upper mean.
 *
 * @param from its first index, and {@code to} the one after its last; equal if no value is positive
 */
public record MaximumSubarray(int from, int to, double sum) {
  public static MaximumSubarray of(double[] values) {
    MaximumSubarray best = new MaximumSubarray(0, 0, 0);
    double sum = 0;
    for (int i = 0, from = 0; i < values.length; i++) {
      from = sum > 0 ? from : i;
      sum = Math.max(0, sum) + values[i];
      best = sum > best.sum ? new MaximumSubarray(from, i + 1, sum) : best;
    }
    return best;
  }
}
