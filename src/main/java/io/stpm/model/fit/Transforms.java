package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.median;
import static io.stpm.model.stats.Samples.tabulate;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Transform;
import io.stpm.model.stats.Samples;
import java.util.function.UnaryOperator;

/**
 * Reads the transforms and the spells of a series off its model.
 *
 * <p>Every method takes readings on the model's clock, with the length of a tick on that clock. It
 * returns a signal with exactly the readings' times, and NaN where a value is lost.
 */
public final class Transforms {
  private Transforms() {}

  /**
   * Transforms a series that has a model.
   *
   * <p>The level holds no calendar effect, so the seasons stay in a detrended series. It is 0
   * before the series opens and after it closes. A counter's level is that of its rise a tick, so
   * it is the rise that is detrended or divided.
   *
   * @param series the name by which a refusal calls the series
   */
  public static Signal of(
      Transform transform, SeriesModel model, Signal readings, double tick, String series) {
    boolean counter = model.bookkeeping().counter();
    Signal amounts = counter ? readings.with(Counter.of(readings, tick).rises()) : readings;
    return switch (transform) {
      case AUTO, NONE -> readings;
      case DETREND -> detrended(amounts, level(model, readings.times()));
      case RATIO -> ratio(readings, amounts, level(model, readings.times()), series);
      case DIFFERENCE -> counter ? amounts : differences(readings, tick);
      case RESIDUAL ->
          whileOpen(
              model, readings, tick, open -> new Residuals(model, readings, tick).standardized());
    };
  }

  /**
   * Transforms a series that is too short or too flat to have a model. Its level is its median, and
   * it has no residual.
   */
  public static Signal withoutModel(
      Transform transform, Signal readings, double tick, String series) {
    double median = median(readings.values());
    double[] level = tabulate(readings.size(), i -> median);
    return switch (transform) {
      case AUTO, NONE -> readings;
      case DETREND -> detrended(readings, level);
      case RATIO -> ratio(readings, readings, level, series);
      case DIFFERENCE ->
          Counter.ifPlausible(readings, tick)
              .map(counter -> readings.with(counter.rises()))
              .orElseGet(() -> differences(readings, tick));
      case RESIDUAL -> readings.with(i -> Double.NaN);
    };
  }

  /** Marks each reading with 1 in a high spell, -1 in a low one, and else 0. */
  public static Signal spells(SeriesModel model, Signal readings, double tick) {
    return whileOpen(model, readings, tick, open -> Spells.of(model, open));
  }

  private static double[] level(SeriesModel model, double[] times) {
    double[] level = model.level().interpolated(times);
    return tabulate(times.length, i -> model.bookkeeping().isOpenAt(times[i]) ? level[i] : 0);
  }

  private static Signal detrended(Signal amounts, double[] level) {
    return amounts.with(i -> amounts.values()[i] - level[i]);
  }

  private static Signal ratio(Signal readings, Signal amounts, double[] level, String series) {
    if (Samples.min(readings.values()) < 0) {
      throw Refusal.of(
          "%s has negative values, so a ratio to its level means nothing. Give it --transform"
              + " detrend.",
          Words.quote(series));
    }
    return amounts.with(i -> level[i] > 0 ? amounts.values()[i] / level[i] : Double.NaN);
  }

  /** The change since the reading before, shared out over the ticks between the two. */
  private static Signal differences(Signal readings, double tick) {
    double[] values = readings.values();
    return readings.with(
        i -> i == 0 ? Double.NaN : (values[i] - values[i - 1]) / readings.ticksBefore(i, tick));
  }

  /** Maps the amounts that the model describes, and puts each result at its reading's place. */
  private static Signal whileOpen(
      SeriesModel model, Signal readings, double tick, UnaryOperator<Signal> mapping) {
    Signal open = model.bookkeeping().whileOpen(readings, tick);
    Signal mapped = open.size() == 0 ? open : mapping.apply(open);
    double[] aligned = new double[readings.size()];
    for (int i = 0, next = 0; i < aligned.length; i++) {
      boolean kept = next < mapped.size() && mapped.times()[next] == readings.times()[i];
      aligned[i] = kept ? mapped.values()[next++] : Double.NaN;
    }
    return readings.with(aligned);
  }
}
