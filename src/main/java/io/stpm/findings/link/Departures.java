package io.stpm.findings.link;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.fit.RuleEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Takes a subject's readings and its model to its {@link Anomalies}. */
final class Departures {
  /**
   * Before logarithms are taken, a series is raised so that its least is this share of its mean.
   */
  private static final double LEAST_OF_MEAN = 0.25;

  /** Below this coefficient of variation, logarithms are all but linear. */
  private static final double LEAST_VARIATION = 0.12;

  /** A move of the level is a leap from this many times the median: four deviations, if normal. */
  private static final double LEAP = 6;

  /** The share of a level's move that is left after each step: two thirds after the longest lag. */
  private static final double KEPT_A_STEP = 0.99;

  /**
   * Of a series that changes in a smaller share of its steps, clipping would cut a fifth of the
   * changes.
   */
  private static final double IDLE = 0.05;

  /** How a series moves, which decides what counts as its departures. */
  private enum Form {
    AMOUNT,
    /**
     * A state, or an amount that mostly rests at one value. To clip it would leave only its model.
     */
    RARE,
    /** A price or a capacity, which stays as it was set. All that a model adds to it is false. */
    SETTING;

    static Form of(double[] values) {
      double median = Samples.roughMedian(values, values.length);
      int changes = 0;
      int resting = 0;
      for (int i = 1; i < values.length; i++) {
        changes += values[i] == values[i - 1] ? 0 : 1;
        resting += values[i] == median ? 1 : 0;
      }
      Form ifIdle = 2 * resting > values.length ? RARE : SETTING;
      return changes >= IDLE * values.length ? AMOUNT : ifIdle;
    }
  }

  private Departures() {}

  /** A subject's anomalies on each scale; null on those on which it has too few readings. */
  static List<@Nullable Anomalies> of(
      SeriesModel model, Signal amounts, boolean ofState, List<LagGrid> scales) {
    double[] times = amounts.times();
    Form form = ofState ? Form.RARE : Form.of(amounts.values());
    double mean = Samples.mean(amounts.values());
    double[] expected =
        ofState
            ? Samples.map(model.expected(times), share -> Math.min(1, share))
            : form == Form.SETTING ? Samples.map(times, any -> mean) : expected(model, amounts);
    double[] plain = MathArrays.ebeSubtract(amounts.values(), expected);
    boolean mayBeLogs = model.nonNegative() && !ofState;
    double[] logs = mayBeLogs ? ofLogarithms(amounts.values(), expected, plain) : null;
    double[] departures = logs == null ? plain : logs;
    for (RuleEffect rule : model.rules()) {
      if (rule.rule().cycle().equals(Cycle.YEAR)) {
        int[] bins = rule.rule().binsOf(times);
        Arrays.setAll(departures, i -> bins[i] < 0 ? departures[i] : Double.NaN);
      }
    }
    List<@Nullable Anomalies> all = new ArrayList<>();
    for (LagGrid grid : scales) {
      double[] values = grid.means(times, amounts.values());
      double[] usual = grid.means(times, expected);
      double[] departed = grid.means(times, departures);
      all.add(Anomalies.of(grid, values, usual, departed, logs != null, form == Form.AMOUNT));
    }
    return all;
  }

  /**
   * What the model expects. Where its level follows the series closely, as that of a lake does, the
   * level would take up a response and even run ahead of it. Its steady moves are then left in the
   * departures, where they fade slowly; its leaps, which are shifts, are not.
   */
  private static double[] expected(SeriesModel model, Signal amounts) {
    double[] expected = model.expected(amounts.times());
    double[] level = model.level().interpolated(amounts.times());
    double[] moves = Samples.steps(level);
    moves[0] = 0;
    double drift = Samples.roughMedian(moves, moves.length);
    double[] sizes = Samples.map(Samples.some(moves, 128), move -> Math.abs(move - drift));
    double leap = LEAP * Samples.median(sizes);
    double[] wander = new double[level.length];
    double squares = 0;
    for (int i = 1; i < wander.length; i++) {
      wander[i] = KEPT_A_STEP * wander[i - 1] + Math.max(-leap, Math.min(leap, moves[i] - drift));
      squares += Math.pow(amounts.values()[i] - expected[i], 2);
    }
    return Samples.dot(wander, wander) > squares
        ? Samples.tabulate(level.length, i -> model.bounded(expected[i] - wander[i]))
        : expected;
  }

  /**
   * The departures of the logarithms, if those are the likelier to be normal (Box and Cox, 1964);
   * else null.
   */
  private static double @Nullable [] ofLogarithms(
      double[] values, double[] expected, double[] plain) {
    double mean = Samples.mean(values);
    double spread = Samples.deviation(plain);
    if (!(Samples.deviation(values) > LEAST_VARIATION * mean && spread > 0)) {
      return null;
    }
    double shift =
        Math.max(0, LEAST_OF_MEAN * mean - Math.min(Samples.min(values), Samples.min(expected)));
    double[] logs =
        Samples.tabulate(values.length, i -> Math.log((values[i] + shift) / (expected[i] + shift)));
    double jacobian =
        Samples.mean(Samples.map(Samples.some(values, 256), one -> Math.log(one + shift)));
    return Math.log(spread / Samples.deviation(logs)) > jacobian ? logs : null;
  }
}
