package io.stpm.model.stats;

import static io.stpm.model.stats.Samples.mean;

import java.util.Optional;

/**
 * The likeliest single change in the mean of a sequence (Hinkley, 1970).
 *
 * @param index the index of the first value after the change
 * @param before the mean before the change, as {@code after} is the mean from it on
 * @param pValue the p-value of Student's t-test of that split, times the number of splits
 */
public record ChangePoint(int index, double before, double after, double pValue) {
  /** Finds the change. There is none if no split leaves {@code fewest} values on each side. */
  public static Optional<ChangePoint> in(double[] values, int fewest) {
    int count = values.length;
    double mean = mean(values);
    double squares = 0;
    double sum = 0;
    double bestSum = 0;
    double mostExplained = 0;
    int best = 0;
    for (int i = 1; i <= count; i++) {
      squares += (values[i - 1] - mean) * (values[i - 1] - mean);
      sum += values[i - 1] - mean;
      double explained = i < fewest || count - i < fewest ? 0 : sum * sum * count / i / (count - i);
      if (explained > mostExplained) {
        mostExplained = explained;
        bestSum = sum;
        best = i;
      }
    }
    if (best == 0) {
      return Optional.empty();
    }
    double variance = Math.max(0, squares - mostExplained) / (count - 2);
    double ofOneSplit = Tails.student(Math.min(1e12, mostExplained / variance), count - 2);
    double pValue = Math.min(1, (count - 2 * fewest + 1) * ofOneSplit);
    double after = mean - bestSum / (count - best);
    return Optional.of(new ChangePoint(best, mean + bestSum / best, after, pValue));
  }
}
