package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.deviation;
import static io.stpm.model.stats.Samples.tabulate;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.core.Gather;
import io.stpm.core.Groups;
import io.stpm.model.stats.Samples;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The residuals of a series from its model, and their scatter. The scatter is told from the
 * quantiles of the latest residuals, apart for times at which the calendar expects little or much,
 * and so is narrow at night and lopsided for rain.
 */
public final class Residuals {
  /** Four fifths of the residuals lie between this percentile and {@link #HIGH}. */
  private static final double LOW = 10;

  private static final double HIGH = 90;

  /** The standard deviations of a normal distribution that lie between those percentiles. */
  private static final double DEVIATIONS_BETWEEN = 2.563;

  /**
   * The fewest residuals in a group of like expected values. They give a spread to within a tenth,
   * and a band's share to a few points.
   */
  static final int FEWEST_IN_A_GROUP = 200;

  private static final int MOST_GROUPS = 8;

  /**
   * A group's spread below this share of the overall one only says that most readings are alike.
   */
  static final double NO_WIDTH = 0.05;

  /** A smaller share of a value is the error of arithmetic. */
  public static final double ROUNDING = 1e-9;

  /**
   * The expected value at each time, with the bounds between which four fifths of the readings lie.
   */
  public record Band(double[] expected, double[] low, double[] high) {}

  private final SeriesModel model;
  private final Signal amounts;
  private final boolean relative;
  private final double[] borders;
  private final double[] lows;
  private final double[] highs;

  /**
   * Measures the scatter. The signal has the series' values as they were read, at least one of them
   * while it was open.
   */
  public Residuals(SeriesModel model, Signal signal, double tick) {
    this.model = model;
    amounts = model.bookkeeping().whileOpen(signal, tick);
    int wanted = Math.max(amounts.size() / 2, MOST_GROUPS * FEWEST_IN_A_GROUP);
    int first = Math.max(0, amounts.size() - wanted);
    Signal latest = amounts.between(amounts.times()[first], Double.POSITIVE_INFINITY);
    double[] expected = model.expected(latest.times());
    double[] level = model.level().interpolated(latest.times());
    Remainder readings = Remainder.of(latest);
    relative =
        Samples.min(level) > 0 && Deviations.scalesWith(expected, readings, latest.span() / 12);
    double[] shapes = scaled(ebeSubtract(expected, level), level);
    double[] residuals = scaled(ebeSubtract(latest.values(), expected), level);
    borders = borders(Samples.sorted(shapes));
    List<double[]> groups =
        grouped(residuals, groupsOf(shapes, borders), borders.length + 1).toList();
    // The default percentile is at Weibull's plotting position, below which a new value falls with
    // just that probability.
    lows = groups.stream().mapToDouble(group -> StatUtils.percentile(group, LOW)).toArray();
    highs = groups.stream().mapToDouble(group -> StatUtils.percentile(group, HIGH)).toArray();
  }

  /** The number of groups in which the spread of so many residuals is measured. */
  static int groups(int residuals) {
    return Math.max(1, Math.min(MOST_GROUPS, residuals / FEWEST_IN_A_GROUP));
  }

  /** The group of each key: where it lies among ascending borders. */
  static int[] groupsOf(double[] keys, double[] borders) {
    int[] groups = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      groups[i] = Samples.below(borders, keys[i]);
    }
    return groups;
  }

  static Stream<double[]> grouped(double[] residuals, int[] groupOf, int groups) {
    return Stream.of(Groups.indexes(groupOf, groups)).map(group -> Gather.of(residuals, group));
  }

  /** The borders that cut ascending values into groups of about equal size. */
  private static double[] borders(double[] sorted) {
    int groups = groups(sorted.length);
    int reach = sorted.length / groups / 4;
    double highest = sorted[sorted.length - 1];
    return IntStream.range(1, groups)
        .map(i -> widestGap(sorted, (int) ((long) i * sorted.length / groups), reach))
        .filter(i -> sorted[i + 1] - sorted[i] > ROUNDING * (highest - sorted[0]))
        .mapToDouble(i -> (sorted[i] + sorted[i + 1]) / 2)
        .filter(border -> border > sorted[0] && border < highest)
        .distinct()
        .toArray();
  }

  /**
   * The start of the widest gap near an index. Groups are cut there, so that no group holds both
   * night and day.
   */
  private static int widestGap(double[] sorted, int index, int reach) {
    int best = index;
    for (int i = index - reach; i < index + reach; i++) {
      best = sorted[i + 1] - sorted[i] > sorted[best + 1] - sorted[best] ? i : best;
    }
    return best;
  }

  /** Differences as shares of the level if the scatter grows with it, and else as they are. */
  private double[] scaled(double[] differences, double[] level) {
    return tabulate(level.length, i -> differences[i] / scale(level[i]));
  }

  private double scale(double level) {
    return relative ? Math.max(level, Double.MIN_NORMAL) : 1;
  }

  /**
   * The band for readings that the model has not seen. After the data's end it widens with the
   * level's own wander, which is taken to be independent of the residuals.
   */
  public Band band(double[] times) {
    Band band = ownBand(times);
    double end = amounts.end();
    double[] wander = model.wander().at(Samples.map(times, time -> time - end));
    double widening = Math.sqrt(1 + model.optimism());
    boolean multiplies = model.multiplies();
    for (int i = 0; i < times.length; i++) {
      double middle = (band.low[i] + band.high[i]) / 2;
      double level = multiplies ? band.expected[i] : model.latestLevel();
      double ofLevel = wander[i] * (model.wander().relative() ? level : 1);
      double reach = Math.hypot(widening * (band.high[i] - middle), ofLevel);
      boolean open = model.bookkeeping().isOpenAt(times[i]);
      band.low[i] = open ? model.bounded(middle - reach) : 0;
      band.high[i] = open ? model.bounded(middle + reach) : 0;
    }
    return band;
  }

  /** The band for the readings that the model was fitted to. */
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

  /** The residuals of the {@link #amounts}, in units of the usual spread at each time. */
  public Signal standardized() {
    Band band = ownBand(amounts.times());
    double[] level = model.level().interpolated(amounts.times());
    double[] residuals = scaled(ebeSubtract(amounts.values(), band.expected), level);
    double overall = deviation(residuals);
    for (int i = 0; i < residuals.length; i++) {
      double own = (band.high[i] - band.low[i]) / DEVIATIONS_BETWEEN / scale(level[i]);
      double spread = own > NO_WIDTH * overall ? own : overall;
      boolean varies = spread * scale(level[i]) > ROUNDING * Math.abs(band.expected[i]);
      residuals[i] = varies ? residuals[i] / spread : 0;
    }
    return amounts.with(residuals);
  }
}
