package io.stpm.model.fit;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * Holds a model against the last readings, from which every forecast starts. They have little say
 * in a fit, and so may show it wrong in two ways: the last tick is not over, or the level has moved
 * so far that effects which were added no longer fit it.
 */
final class DataEnd {
  /** A tick with a larger share of what is expected is as good as complete. */
  private static final double COMPLETE = 0.85;

  /**
   * An incomplete tick lies this many times as far below the expected value as the band's low end.
   * For normal noise, that is five standard deviations.
   */
  private static final double FAR_BELOW = 4;

  /** The fewest readings from whose scatter a shortfall can be told. */
  private static final int FEWEST_READINGS = 12;

  /** A level that has moved by this factor makes an added effect wrong by as much. */
  private static final double FAR_LEVEL = 1.5;

  /** The last readings by which two models are compared span at most this part of the data. */
  private static final int PART_COMPARED = 50;

  /** The most days that they span: what a few weeks after a collapse still lies wholly after it. */
  private static final int DAYS_COMPARED = 21;

  private DataEnd() {}

  /**
   * Whether the last reading is low enough to be worth a fit without it. One week or month has so
   * much say in a yearly effect that it is also held against that of the year before. Shares are no
   * sums.
   *
   * @param rest what the model's effects leave of the amounts
   */
  static boolean mayBeShort(SeriesModel model, Signal amounts, Remainder rest, FitContext context) {
    int last = amounts.size() - 1;
    if (!context.hasClock()
        || context.isFinerThanDays(amounts)
        || !model.nonNegative()
        || Samples.max(amounts.values()) <= 1
        || model.bookkeeping().endsIncomplete()
        || model.bookkeeping().hasClosed()
        || last < FEWEST_READINGS) {
      return false;
    }
    double[] left = rest.signal().values();

    double[] yearAgo = {amounts.lastTime() - Cycle.YEAR.length()};
    boolean coarse = !Signal.isDailyOrFiner(amounts.spacing());
    return (left[last] < COMPLETE * left[last - 1]
            && left[last - 1] - left[last] > rest.bound(Samples.steps(left)))
        || (coarse && amounts.values()[last] < COMPLETE * amounts.interpolated(yearAgo)[0]);
  }

  /** Whether the last reading, and it alone, lies far below a model that has not seen it. */
  static boolean isShort(SeriesModel model, Signal signal, double tick) {
    Signal all = model.bookkeeping().amounts(signal, tick);
    int last = all.size() - 1;
    double[] times = Arrays.copyOfRange(all.times(), last - 1, last + 1);
    Residuals.Band band = new Residuals(model, signal, tick).band(times);
    return isFarBelow(all.values()[last], band, 1) && !isFarBelow(all.values()[last - 1], band, 0);
  }

  private static boolean isFarBelow(double value, Residuals.Band band, int i) {
    double expected = band.expected()[i];
    return value < COMPLETE * expected && expected - value > FAR_BELOW * (expected - band.low()[i]);
  }

  /**
   * Whether a model adds some effect to a level that has lately moved far from its usual height.
   */
  static boolean hasLeftItsLevel(SeriesModel model) {
    double ratio = model.latestLevel() / model.lastYearsLevel();
    return model.nonNegative()
        && model.components().stream().anyMatch(one -> !one.multiplies() && !one.isEmpty())
        && (ratio > FAR_LEVEL || ratio < 1 / FAR_LEVEL);
  }

  /** The sum of the absolute errors of a model on the last readings. */
  static double error(SeriesModel model, Signal signal, double tick) {
    Signal all = model.bookkeeping().whileOpen(signal, tick);
    double span = Math.max(2 * all.spacing(), Math.min(DAYS_COMPARED, all.span() / PART_COMPARED));
    Signal last = all.between(all.end() - span, all.end());
    return MathArrays.distance1(last.values(), model.expected(last.times()));
  }
}
