package io.stpm.model.fit;

import static io.stpm.model.fit.FitParameters.SPREAD;

import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a model leaves of its series, and how widely that scatters. The scatter is told from the
 * quantiles of the latest residuals, apart for times at which the calendar expects little or much,
 * and so is narrow at night and lopsided for rain.
 */
public final class Residuals {
  /** Four fifths lie between these quantiles. */
  private static final double LOW = 0.1;

  private static final double HIGH = 0.9;

  /** So many standard deviations of a normal distribution lie between them. */
  private static final double DEVIATIONS_BETWEEN = 2.563;

  /** For each time, from below and from above: four fifths of the readings lie between them. */
  public record Band(double[] expected, double[] low, double[] high) {}

  private final SeriesModel model;
  private final Signal amounts;
  private final boolean relative;
  private final double[] borders;
  private final double[] lows;
  private final double[] highs;

  /**
   * The signal has the series' values as they were read, at least one of them while it was open.
   */
  public Residuals(SeriesModel model, Signal signal, double tick) {
    this.model = model;
    amounts = model.bookkeeping().whileOpen(signal, tick);
    int first =
        amounts.size()
            - Math.min(
                amounts.size(),
                Math.max(amounts.size() / 2, SPREAD.mostGroups() * SPREAD.fewestInAGroup()));
    Signal latest = amounts.between(amounts.times()[first], Double.POSITIVE_INFINITY);
    double[] expected = model.expected(latest.times());
    double[] level = model.level().interpolated(latest.times());
    Remainder readings = Remainder.of(latest);
    relative =
        Samples.min(level) > 0 && Deviations.scalesWith(expected, readings, latest.span() / 12);
    double[] shapes = new double[level.length];
    double[] residuals = new double[level.length];
    for (int i = 0; i < level.length; i++) {
      shapes[i] = (expected[i] - level[i]) / scale(level[i]);
      residuals[i] = (latest.values()[i] - expected[i]) / scale(level[i]);
    }
    double[] sorted = Samples.sorted(shapes);
    int groups =
        Math.max(1, Math.min(SPREAD.mostGroups(), sorted.length / SPREAD.fewestInAGroup()));
    borders =
        IntStream.range(1, groups)
            .map(
                i ->
                    widestGap(
                        sorted,
                        (int) ((long) i * sorted.length / groups),
                        sorted.length / groups / 4))
            .filter(
                i ->
                    sorted[i + 1] - sorted[i]
                        > SPREAD.rounding() * (sorted[sorted.length - 1] - sorted[0]))
            .mapToDouble(i -> (sorted[i] + sorted[i + 1]) / 2)
            .filter(border -> border > sorted[0] && border < sorted[sorted.length - 1])
            .distinct()
            .toArray();
    lows = new double[borders.length + 1];
    highs = new double[lows.length];
    for (int group = 0; group < lows.length; group++) {
      int own = group;
      double[] some =
          IntStream.range(0, shapes.length)
              .filter(i -> Samples.below(borders, shapes[i]) == own)
              .mapToDouble(i -> residuals[i])
              .sorted()
              .toArray();
      lows[group] = plottingQuantile(some, LOW);
      highs[group] = plottingQuantile(some, HIGH);
    }
  }

  /** Where the widest gap near an index starts, so that no group holds both night and day. */
  private static int widestGap(double[] sorted, int index, int reach) {
    int best = index;
    for (int i = index - reach; i < index + reach; i++) {
      best = sorted[i + 1] - sorted[i] > sorted[best + 1] - sorted[best] ? i : best;
    }
    return best;
  }

  /** Weibull's plotting position, below which a new value falls with just this probability. */
  private static double plottingQuantile(double[] sorted, double share) {
    double position = Math.max(0, Math.min(sorted.length - 1, share * (sorted.length + 1) - 1));
    int below = (int) position;
    int above = Math.min(sorted.length - 1, below + 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  private double scale(double level) {
    return relative ? Math.max(level, Double.MIN_NORMAL) : 1;
  }

  /** For readings that the model has not seen, given its level. */
  public Band band(double[] times) {
    Band band = ownBand(times);
    double widening = Math.sqrt(1 + model.optimism());
    for (int i = 0; i < times.length; i++) {
      double middle = (band.low[i] + band.high[i]) / 2;
      boolean open = model.bookkeeping().isOpenAt(times[i]);
      band.low[i] = open ? model.bounded(middle + widening * (band.low[i] - middle)) : 0;
      band.high[i] = open ? model.bounded(middle + widening * (band.high[i] - middle)) : 0;
    }
    return band;
  }

  private Band ownBand(double[] times) {
    double[] expected = model.expected(times);
    double[] level = model.level().interpolated(times);
    Band band = new Band(expected, new double[times.length], new double[times.length]);
    for (int i = 0; i < times.length; i++) {
      double scale = scale(level[i]);
      int group = Samples.below(borders, (expected[i] - level[i]) / scale);
      band.low[i] = expected[i] + scale * lows[group];
      band.high[i] = expected[i] + scale * highs[group];
    }
    return band;
  }

  /** The values that the model speaks of, while the series was open. */
  public Signal amounts() {
    return amounts;
  }

  /** Their residuals, in units of the usual spread at each time. */
  public Signal standardized() {
    Band band = ownBand(amounts.times());
    double[] residuals = new double[amounts.size()];
    Arrays.setAll(residuals, i -> amounts.values()[i] - band.expected[i]);
    double[] level = model.level().interpolated(amounts.times());
    double[] scaled = new double[residuals.length];
    Arrays.setAll(scaled, i -> residuals[i] / scale(level[i]));
    double overall = Samples.deviation(scaled);
    for (int i = 0; i < residuals.length; i++) {
      double own = (band.high[i] - band.low[i]) / DEVIATIONS_BETWEEN / scale(level[i]);
      double spread = own > SPREAD.noWidth() * overall ? own : overall;
      residuals[i] =
          spread * scale(level[i]) > SPREAD.rounding() * Math.abs(band.expected[i])
              ? scaled[i] / spread
              : 0;
    }
    return amounts.with(residuals);
  }
}
