package io.stpm.mining.kernel;

import io.stpm.mining.pattern.SeasonalPattern.Season;
import io.stpm.mining.pattern.Thresholds;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the best chain of seasons among dense runs, in time linear in their number: the longest,
 * then the one with the most positions, then the one that ends earliest. It holds 20 bytes for each
 * run.
 *
 * <p>With the runs {1,2,3}, {6,7,8,9} and {30,31,32}, density 3 and distance 4..10, the second run
 * loses 6, which is only 3 after the first one's end, and follows it as {7,8,9}. The third is 21
 * away, so the best chain has two seasons.
 */
public final class Chains {
  /** A chain's score is its length times this, plus its positions. */
  private static final long ONE_SEASON = 1L << 32;

  private final Thresholds thresholds;
  private long[] score = new long[0];
  private int[] previous = new int[0];
  private int[] start = new int[0];
  private int[] window = new int[0];
  private int best;

  public Chains(Thresholds thresholds) {
    this.thresholds = thresholds;
  }

  /** Scores the best chain that ends in each run, and returns the length of the best of all. */
  public int longest(DenseRuns runs) {
    int count = runs.count();
    reserve(count);
    best = 0;
    // The window is a monotonic queue (Lemire, 2006) of the runs that may precede the whole current
    // run, best score first.
    int head = 0;
    int tail = 0;
    int admitted = 0;
    for (int run = 0; run < count; run++) {
      int first = runs.first(run);
      while (admitted < run && first - runs.last(admitted) >= thresholds.minDistance()) {
        while (tail > head && score[window[tail - 1]] < score[admitted]) {
          tail--;
        }
        window[tail++] = admitted++;
      }
      while (head < tail && first - runs.last(window[head]) > thresholds.maxDistance()) {
        head++;
      }
      previous[run] = head < tail ? window[head] : -1;
      score[run] = (head < tail ? score[window[head]] : 0) + ONE_SEASON + runs.size(run);
      start[run] = first;
      // Checked here, since the call costs more than the test and mostly finds nothing.
      if (admitted < run && runs.last(admitted) + thresholds.minDistance() <= runs.last(run)) {
        tryTrimmed(runs, run, admitted);
      }
      best = score[run] > score[best] ? run : best;
    }
    return count == 0 ? 0 : (int) (score[best] / ONE_SEASON);
  }

  /** Tries the predecessors that end so late that the run must drop its first positions. */
  private void tryTrimmed(DenseRuns runs, int run, int firstTooClose) {
    for (int before = firstTooClose; before < run; before++) {
      int earliest = runs.last(before) + thresholds.minDistance();
      int size = earliest > runs.last(run) ? 0 : runs.sizeFrom(run, earliest);
      if (size < thresholds.minDensity()) {
        return;
      }
      int first = runs.select(run, earliest, 1);
      long offered = score[before] + ONE_SEASON + size;
      if (first - runs.last(before) <= thresholds.maxDistance() && offered > score[run]) {
        score[run] = offered;
        previous[run] = before;
        start[run] = first;
      }
    }
  }

  /** The chain that {@link #longest} last found among these runs, of which there must be some. */
  public List<Season> seasons(DenseRuns runs) {
    Season[] seasons = new Season[(int) (score[best] / ONE_SEASON)];
    int run = best;
    for (int i = seasons.length - 1; i >= 0; i--) {
      long before = i == 0 ? 0 : score[previous[run]];
      int density = (int) (score[run] - before - ONE_SEASON);
      seasons[i] = new Season(start[run] + 1, runs.last(run) + 1, density);
      run = previous[run];
    }
    return Arrays.asList(seasons);
  }

  private void reserve(int count) {
    if (count > score.length) {
      score = new long[count * 2];
      previous = new int[count * 2];
      start = new int[count * 2];
      window = new int[count * 2];
    }
  }
}
