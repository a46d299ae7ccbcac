package io.stpm.seasonal;

import java.util.Arrays;

/**
 * Marks the stretches in which a series of numbers is unusually high or low. A spell begins past an
 * outer threshold and lasts while it is past an inner one, as in a Schmitt trigger (1938), so noise
 * at either threshold does not cut it to pieces.
 */
public final class Spells {
  /** In robust standard deviations. Normal noise passes it once in a hundred times, each way. */
  private static final double OUTER = 2.3;

  /** And this once in fifteen times. */
  private static final double INNER = 1.5;

  private Spells() {}

  /** For each of the values that the model speaks of: 1 if high, -1 if low, and else 0. */
  public static Signal of(SeriesModel model, Signal amounts) {
    int zeros = 0;
    for (double value : amounts.values()) {
      zeros += value == 0 ? 1 : 0;
    }
    return amounts.with(
        2 * zeros > amounts.size()
            ? Arrays.stream(amounts.values()).map(value -> Math.signum(value) + 0.0).toArray()
            : marks(StandardScores.BY_QUARTILES.of(model, amounts).values()));
  }

  static double[] marks(double[] scores) {
    double[] marks = new double[scores.length];
    double mark = 0;
    for (int i = 0; i < marks.length; i++) {
      if (Math.abs(scores[i]) > OUTER) {
        mark = Math.signum(scores[i]);
      } else if (mark * scores[i] <= INNER) {
        mark = 0;
      }
      marks[i] = mark;
    }
    return marks;
  }
}
