package io.stpm.model.fit;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.io.Serializable;
import java.util.Optional;

/**
 * The traits that a series owes to the way that it is recorded, and not to the calendar. They are
 * taken out before the fit.
 *
 * @param counter whether the series is a running total, and so is judged by its rise
 * @param resets whether that total starts again or drops out
 * @param opens the time before which the series has only zeros, or minus infinity
 * @param closes the time from which the series has only zeros, or infinity
 * @param incomplete the time of a last tick that may not be over, and is left out; or infinity
 */
public record Bookkeeping(
    boolean counter,
    boolean resets,
    double opens,
    double closes,
    double incomplete,
    Exposure exposure)
    implements Serializable {
  public static final Bookkeeping NONE =
      new Bookkeeping(
          false, false, NEGATIVE_INFINITY, POSITIVE_INFINITY, POSITIVE_INFINITY, Exposure.NONE);

  /**
   * Zeros at an end must outlast the longest stretch within the series this many times over. If
   * such stretches are geometric, that is all but impossible by chance.
   */
  private static final int LONGER_THAN_WITHIN = 3;

  /** The fewest zeros at an end that count as a closure. They must outlast a holiday of a week. */
  private static final int FEWEST_ZEROS = 10;

  /** Finds the bookkeeping of a series of amounts. */
  public static Bookkeeping of(Signal signal, FitContext context) {
    Optional<Counter> asCounter = Counter.ifPlausible(signal, context.tick());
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
    boolean resets = asCounter.filter(one -> one.collapses() > 0).isPresent();
    Exposure exposure =
        context.hasClock() ? Exposure.of(amounts.between(opens, closes)) : Exposure.NONE;
    return new Bookkeeping(asCounter.isPresent(), resets, opens, closes, NONE.incomplete, exposure);
  }

  Bookkeeping withIncomplete(double time) {
    return new Bookkeeping(counter, resets, opens, closes, time, exposure);
  }

  private static int longestZeros(double[] values, int from, int to) {
    int longest = 0;
    for (int i = from, run = 0; i < to; i++) {
      run = values[i] == 0 ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** The values as findings speak of them: a counter's are its rises. The result may be empty. */
  public Signal amounts(Signal signal, double tick) {
    return counter ? Signal.ofKnown(signal.times(), Counter.of(signal, tick).rises()) : signal;
  }

  /** The {@link #amounts} of the complete ticks in which the series is open. */
  public Signal whileOpen(Signal signal, double tick) {
    return amounts(signal, tick).between(opens, Math.min(closes, incomplete));
  }

  /**
   * The values that a model is fitted to: those {@link #whileOpen}, for ticks of equal exposure.
   */
  public Signal adjusted(Signal signal, double tick) {
    return exposure.takenOutOf(whileOpen(signal, tick));
  }

  boolean isOpenAt(double time) {
    return time >= opens && time < closes;
  }

  public boolean opensLate() {
    return opens != NONE.opens;
  }

  public boolean endsIncomplete() {
    return incomplete != NONE.incomplete;
  }

  public boolean hasClosed() {
    return closes != NONE.closes;
  }
}
