package io.stpm.result.watch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A run of slots whose scores all lie beyond one standard deviation on one side (Yevjevich, 1967).
 *
 * @param severity the largest sum of its first scores over the root of their number, so that three
 *     poor days count as much as one very poor day
 */
record Stretch(int from, int to, int sign, double severity) implements Serializable {
  /** A milder stretch comes every few weeks in any noise, and is not kept. */
  private static final double LEAST = 1.8;

  /**
   * A score ends a stretch if it differs from its mean by this factor, so that the mild days around
   * a storm are no part of it.
   */
  private static final double OTHER_SCALE = 3;

  /** The stretches in some scores. A slot with no score ends none. */
  static List<Stretch> in(double[] scores) {
    List<Stretch> all = new ArrayList<>();
    for (int i = 0; i < scores.length; ) {
      int from = i;
      int sign = scores[i] > 1 ? 1 : scores[i] < -1 ? -1 : 0;
      int to = from;
      double severity = 0;
      double sum = 0;
      for (int count = 0; sign != 0 && i < scores.length && !(sign * scores[i] <= 1); i++) {
        double ratio = count == 0 ? 1 : sign * scores[i] * count / sum;
        if (ratio > OTHER_SCALE || ratio < 1 / OTHER_SCALE) {
          break;
        } else if (!Double.isNaN(scores[i])) {
          sum += sign * scores[i];
          severity = Math.max(severity, sum / Math.sqrt(++count));
          to = i + 1;
        }
      }
      i = Math.max(i, from + 1);
      if (severity >= LEAST) {
        all.add(new Stretch(from, to, sign, severity));
      }
    }
    return all;
  }
}
