package io.stpm.mining.baseline;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Granules, summarised as stretches with no step longer than the period: first, last and count of
 * each in turn. Summaries of disjoint sets merge exactly into that of their union.
 */
record PeriodSummary(int[] stretches) {
  static final PeriodSummary EMPTY = new PeriodSummary(new int[0]);

  static PeriodSummary of(int granule) {
    return new PeriodSummary(new int[] {granule, granule, 1});
  }

  PeriodSummary merge(PeriodSummary other, int maxPeriod) {
    int[] merged = new int[stretches.length + other.stretches.length];
    int size = 0;
    for (int i = 0, j = 0; i + j < merged.length; ) {
      boolean mine =
          j == other.stretches.length
              || (i < stretches.length && stretches[i] < other.stretches[j]);
      int[] from = mine ? stretches : other.stretches;
      int at = mine ? i : j;
      if (size > 0 && from[at] - merged[size - 2] <= maxPeriod) {
        merged[size - 2] = Math.max(merged[size - 2], from[at + 1]);
        merged[size - 1] += from[at + 2];
      } else {
        System.arraycopy(from, at, merged, size, 3);
        size += 3;
      }
      i += mine ? 3 : 0;
      j += mine ? 0 : 3;
    }
    return new PeriodSummary(Arrays.copyOf(merged, size));
  }

  /** The most seasons that any subset of these granules could have. */
  int mostSeasons(int minDensity) {
    return IntStream.range(0, stretches.length / 3)
        .map(stretch -> stretches[3 * stretch + 2] / minDensity)
        .sum();
  }
}
