package io.stpm.result.watch;

import io.stpm.core.Gather;
import io.stpm.model.stats.Samples;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How often the run's own history would have raised an alert of each surprise, in any of its
 * series. Since that is counted, it holds however many series there are, and however they move
 * together.
 *
 * @param levels descending: the surprise at which the history has one alert, two, and so on
 * @param slots the length of the history
 */
record AlarmRates(double[] levels, int slots) implements Serializable {
  /** So many alerts give a rate to within a third. Rarer ones follow an exponential tail. */
  private static final int FEWEST_COUNTED = 8;

  /** The tail's slope is taken between those and so many. */
  private static final int FOR_THE_SLOPE = 40;

  /** The least scale of the tail, against the 1 of a surprise that is exact. */
  private static final double LEAST_SCALE = 0.3;

  private static final int MOST_LEVELS = 2000;

  /** Counts the runs above each level, given the largest surprise under way in each slot, or 0. */
  static AlarmRates of(double[] largest) {
    double[] before = Samples.tabulate(largest.length, i -> i == 0 ? 0 : largest[i - 1]);
    int[] rises = IntStream.range(0, largest.length).filter(i -> largest[i] > before[i]).toArray();
    double[] tops = Samples.sorted(Gather.of(largest, rises));
    double[] feet = Samples.sorted(Gather.of(before, rises));
    DoubleArrayList levels = new DoubleArrayList();
    for (int i = tops.length - 1; i >= 0 && levels.size() < MOST_LEVELS; i--) {
      // A run begins wherever a rise passes the level, which those that start above it do not.
      if (Samples.below(feet, tops[i]) - i > levels.size()) {
        levels.add(tops[i]);
      }
    }
    double[] ofNoAlert = {Math.log(largest.length)};
    return new AlarmRates(levels.isEmpty() ? ofNoAlert : levels.toDoubleArray(), largest.length);
  }

  /** Raises the largest surprises to that of a stretch, while it lasts. */
  static void cover(double[] largest, Surprising one) {
    for (int slot = one.stretch().from(); slot < one.stretch().to(); slot++) {
      largest[slot] = Math.max(largest[slot], one.surprise());
    }
  }

  private int counted() {
    return Math.min(FEWEST_COUNTED, levels.length);
  }

  private double scale() {
    int lower = Math.min(FOR_THE_SLOPE, levels.length);
    double rise = levels[counted() - 1] - levels[lower - 1];
    double scale = rise / Math.log((double) lower / counted());
    return lower < 2 * FEWEST_COUNTED ? 1 : Math.max(LEAST_SCALE, scale);
  }

  /** The surprise from which alerts come once in so many slots. */
  double threshold(double between) {
    double alerts = slots / between;
    return alerts >= counted()
        ? levels[(int) Math.min(levels.length, alerts) - 1]
        : levels[counted() - 1] + scale() * Math.log(counted() / alerts);
  }

  /** The chance that a slot begins an alert of this surprise or more. */
  double pValue(double surprise) {
    double beyond = surprise - levels[counted() - 1];
    long asHigh = DoubleStream.of(levels).filter(level -> level >= surprise).count();
    double alerts = beyond > 0 ? counted() * Math.exp(-beyond / scale()) : (double) asHigh;
    return -Math.expm1(-alerts / slots);
  }
}
