package io.stpm.result.watch;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * How rare a stretch is for one series, by a Pareto tail for each side, fitted to the peaks over a
 * threshold in its own past (Siffer and others, 2017). It only puts series with light and with
 * heavy tails on one footing; {@link AlarmRates} turns it into a rate.
 */
record Rarity(Tail high, Tail low) implements Serializable {
  /**
   * Stretches beyond a severity come at a rate a slot, which falls as a power of 1 / {@code index}.
   */
  record Tail(double severity, double rate, double index) implements Serializable {}

  // The threshold leaves one peak for so many slots, within these bounds.
  private static final int SLOTS_FOR_A_PEAK = 40;
  private static final int FEWEST_PEAKS = 5;
  private static final int MOST_PEAKS = 100;

  /** The index of a tail between the normal's and that of Student's t with 3 degrees of freedom. */
  private static final double USUAL_INDEX = 0.22;

  /**
   * That index weighs as much as so many of a series' highest peaks, and so decides with little
   * history.
   */
  private static final int WEIGHT_OF_USUAL = 12;

  /** The threshold of a side on which the past has hardly a stretch. */
  private static final double UNSEEN = 3;

  static Rarity of(List<Stretch> stretches, int slots) {
    return new Rarity(tail(stretches, 1, slots), tail(stretches, -1, slots));
  }

  /** The index comes from two ranks, on which the size of the worst stretches has no bearing. */
  private static Tail tail(List<Stretch> stretches, int sign, int slots) {
    Stream<Stretch> ofSide = stretches.stream().filter(one -> one.sign() == sign);
    double[] peaks = ofSide.mapToDouble(Stretch::severity).sorted().toArray();
    if (peaks.length < FEWEST_PEAKS) {
      return new Tail(UNSEEN, (peaks.length + 1.0) / (slots + 1), USUAL_INDEX);
    }
    int wanted = Math.max(FEWEST_PEAKS, Math.min(MOST_PEAKS, slots / SLOTS_FOR_A_PEAK));
    int rank = Math.min(peaks.length, wanted);
    int upper = rank / FEWEST_PEAKS + 1;
    double threshold = peaks[peaks.length - rank];
    double own =
        Math.log(peaks[peaks.length - upper] / threshold) / Math.log((double) rank / upper);
    double index = (upper * own + WEIGHT_OF_USUAL * USUAL_INDEX) / (upper + WEIGHT_OF_USUAL);
    return new Tail(threshold, (double) rank / slots, index);
  }

  /** Minus the logarithm of the rate at which so severe a stretch comes. */
  double surprise(Stretch stretch) {
    Tail tail = stretch.sign() > 0 ? high : low;
    return Math.log(stretch.severity() / tail.severity) / tail.index - Math.log(tail.rate);
  }

  /** Some stretches, each with its surprise. */
  List<Surprising> rated(List<Stretch> stretches) {
    return stretches.stream().map(one -> new Surprising(one, surprise(one))).toList();
  }
}
