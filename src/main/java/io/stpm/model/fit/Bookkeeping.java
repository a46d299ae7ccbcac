package io.stpm.model.fit;

import java.io.Serializable;
import java.util.Optional;

/**
 * What a series owes to the way that it is kept, and not to a season. It is taken out before the
 * fit.
 *
 * @param counter whether it is a running total, and so is judged by its rise
 * @param resets whether that total starts again or drops out
 * @param opens the time before which it has only zeros, or minus infinity
 * @param closes the time from which it has only zeros, or infinity
 */
public record Bookkeeping(
    boolean counter, boolean resets, double opens, double closes, Exposure exposure)
    implements Serializable {
  public static final Bookkeeping NONE =
      new Bookkeeping(
          false, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Exposure.NONE);

  /**
   * Zeros at an end must outlast the longest stretch within the series this many times over. If
   * such stretches are geometric, that is all but impossible by chance.
   */
  private static final int LONGER_THAN_WITHIN = 3;

  /** And they must outlast a holiday of a week. */
  private static final int FEWEST_ZEROS = 10;

  /** For a series of amounts. With {@code counter}, it is one whatever its values do. */
  public static Bookkeeping of(Signal signal, FitContext context, boolean counter) {
    Optional<Counter> asCounter =
        counter
            ? Optional.of(Counter.of(signal, context.tick()))
            : Counter.ifPlausible(signal, context.tick());
    Signal amounts =
        asCounter.map(one -> Signal.ofKnown(signal.times(), one.rises())).orElse(signal);
    double[] values = amounts.values();
    int first = 0;
    int end = values.length;
    while (first < end && values[first] == 0) {
      first++;
    }
    while (first < end && values[end - 1] == 0) {
      end--;
    }
    int least = Math.max(FEWEST_ZEROS, LONGER_THAN_WITHIN * longestZeros(values, first, end));
    double opens = first >= least && first < end ? amounts.times()[first] : NONE.opens;
    double closes = values.length - end >= least ? amounts.times()[end] : NONE.closes;
    return new Bookkeeping(
        asCounter.isPresent(),
        asCounter.filter(one -> one.resets() + one.dropOuts() > 0).isPresent(),
        opens,
        closes,
        context.hasClock() ? Exposure.of(amounts.between(opens, closes)) : Exposure.NONE);
  }

  private static int longestZeros(double[] values, int from, int to) {
    int longest = 0;
    for (int i = from, run = 0; i < to; i++) {
      run = values[i] == 0 ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** The values as findings speak of them: a counter's are its rises. It may be empty. */
  public Signal amounts(Signal signal, double tick) {
    return counter ? Signal.ofKnown(signal.times(), Counter.of(signal, tick).rises()) : signal;
  }

  /** Those of them while the series is open. */
  public Signal whileOpen(Signal signal, double tick) {
    return amounts(signal, tick).between(opens, closes);
  }

  public boolean isOpenAt(double time) {
    return time >= opens && time < closes;
  }

  public boolean opensLate() {
    return opens != NONE.opens;
  }

  public boolean hasClosed() {
    return closes != NONE.closes;
  }
}
