package io.stpm.model.fit;

import io.stpm.model.stats.Samples;

/**
 * Marks the stretches in which a series of numbers is unusually high or low. A spell begins past an
 * outer threshold and lasts while it is past an inner one, as in a Schmitt trigger (1938), so noise
 * at either threshold does not cut it to pieces.
 */
public final class Spells {
  /**
   * The threshold at which a spell begins, in robust standard deviations. Normal noise passes it
   * once in a hundred times, each way.
   */
  private static final double OUTER = 2.3;

  /** The threshold at which a spell ends. Normal noise passes it once in fifteen times. */
  private static final double INNER = 1.5;

  private Spells() {}

  /**
   * Marks each of the values that the model speaks of with 1 if high, -1 if low, and else 0. A
   * series that mostly has one value, as rain has 0, has a spell wherever it has another.
   */
  static Signal of(SeriesModel model, Signal amounts) {
    double commonest = majority(amounts.values());

    // Adding 0.0 turns -0.0 into 0.0.
    return 2 * Samples.count(amounts.values(), commonest) > amounts.size()
        ? amounts.with(i -> Math.signum(amounts.values()[i] - commonest) + 0.0)
        : amounts.with(marks(RobustScores.of(model, amounts)));
  }

  /** The value that more than half have, if there is one, by Boyer and Moore's vote (1981). */
  private static double majority(double[] values) {
    double leader = 0;
    for (int i = 0, lead = 0; i < values.length; i++) {
      leader = lead == 0 ? values[i] : leader;
      lead += values[i] == leader ? 1 : -1;
    }
    return leader;
  }

  /** Marks each score with 1 in a high spell, -1 in a low one, and else 0. */
  public static double[] marks(double[] scores) {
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
