package io.stpm.model.fit;

import io.stpm.core.Hashes;
import io.stpm.model.calendar.Days;
import io.stpm.model.stats.Samples;
import io.stpm.testing.Fits;
import io.stpm.testing.Noise;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Invented series with planted values, and their models. */
final class Planted {
  /** The day on which every series starts: 26 January 2011. */
  static final int START = 15_000;

  private Planted() {}

  /** The middles of the ticks in a stretch of days, which is counted from {@link #START}. */
  static double[] times(double from, double days, double step) {
    return IntStream.range(0, (int) (days / step))
        .mapToDouble(i -> START + from + (i + 0.5) * step)
        .toArray();
  }

  /** A signal with one of these values on each day. */
  static Signal daily(double... values) {
    return new Signal(times(0, values.length, 1), values);
  }

  /** A daily signal of a function of time, plus white noise with the given spread. */
  static Signal daily(int days, DoubleUnaryOperator usual, double spread) {
    return drawn(times(0, days, 1), usual, spread, 0, 1);
  }

  static Signal drawn(
      double[] times, DoubleUnaryOperator usual, double spread, double persistence, int seed) {
    double[] values = Noise.remembering(new Random(Hashes.mix(3, seed)), times.length, persistence);
    Arrays.setAll(values, i -> usual.applyAsDouble(times[i]) + spread * values[i]);
    return new Signal(times, values);
  }

  static Bookkeeping bookkeeping(Signal signal) {
    return Bookkeeping.of(signal, Fits.context(signal));
  }

  static SeriesModel fit(Signal signal) {
    FitContext context = Fits.context(signal);
    return ModelFit.of(signal, Bookkeeping.of(signal, context), context).orElseThrow().model();
  }

  static double yearly(double time) {
    return Math.cos(2 * Math.PI * time / 365.25);
  }

  static double weekend(double time) {
    return Days.isBusinessDay(Days.of(time)) ? 0 : 1;
  }

  /** The mean distance of a signal's values from a function of time. */
  static double distance(Signal signal, DoubleUnaryOperator usual) {
    return Samples.mean(
        signal
            .with(i -> Math.abs(signal.values()[i] - usual.applyAsDouble(signal.times()[i])))
            .values());
  }
}
