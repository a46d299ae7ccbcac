package io.stpm.findings.link;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.series.Axis;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Even steps of time that all series of a run share, and how a series is laid out on them: one row
 * for each step, after {@link #MARGIN} empty rows from which lags can be read. A panel of several
 * keys is their rows in turn.
 *
 * @param origin the time of the middle of step 0
 * @param length in days or, with no clock, in ticks
 * @param months the month of each step; 0 for all unless they cover two years
 * @param calendars for each of the month, the weekday and the time of day that recurs often, each
 *     step's
 * @param bands the bands of lags, the first of which is the lag 0
 */
public record LagGrid(
    double origin,
    double length,
    boolean hasClock,
    int[] months,
    List<int[]> calendars,
    List<Band> bands)
    implements Serializable {
  /** The last lag of each band. They widen as a response does, by about half each time. */
  private static final int[] LAST_LAGS = {0, 1, 2, 3, 4, 6, 9, 14, 22, 35};

  /** The empty rows before each key: the longest lag, the one beyond it, and an autoregression. */
  static final int MARGIN = 40;

  /** A gap of so many steps is not bridged. A weekend with a holiday on each side still is. */
  static final int LONG_GAP = 5;

  /** The number of steps from which the normal approximation of a correlation holds. */
  static final int FEWEST = 40;

  /** No lag is longer than this part of the data, since the level would take it up. */
  private static final int PART_FOR_LAGS = 8;

  /** No lag is longer than half a year, so that it is not mistaken for one of the other sign. */
  private static final double LONGEST_LAG_DAYS = 185;

  /**
   * A bin of the calendar with so many steps gives up a twentieth of their freedom for its mean.
   */
  private static final int FEWEST_IN_A_BIN = 20;

  /** The most bins of a day: half hours. */
  static final int MOST_IN_A_DAY = 48;

  /** The steps in a day of the scales between a run's own and days: ten minutes, and hours. */
  private static final int[] COARSER = {144, 24};

  /** Such a scale is tried where the run's own step is at most this share of it. */
  private static final double FINER = 0.25;

  /** The scales on which links are sought, the finest first. A slow response needs a coarse one. */
  public static List<LagGrid> of(Axis axis) {
    double[] times = axis.times();
    double end = times[times.length - 1];
    // Months are uneven, so the step is their mean length.
    double own = axis.step() > 7 ? (end - times[0]) / (times.length - 1) : axis.step();
    List<LagGrid> scales = new ArrayList<>();
    scales.add(of(times[0], end, own, axis.hasClock()));
    for (int inADay : axis.hasClock() ? COARSER : new int[0]) {
      if (own * inADay <= FINER * (1 + 1e-6)) {
        scales.add(of((Math.floor(inADay * times[0]) + 0.5) / inADay, end, 1.0 / inADay, true));
      }
    }
    if (axis.isFinerThanDays()) {
      scales.add(of(Math.floor(times[0]) + 0.5, end, 1, true));
    }
    scales.removeIf(one -> one.count() < FEWEST);
    return scales;
  }

  static LagGrid of(double origin, double end, double length, boolean hasClock) {
    int count = (int) Math.floor((end - origin) / length + 0.5) + 1;
    double[] times = Samples.tabulate(count, step -> origin + step * length);
    List<int[]> calendars = new ArrayList<>();
    int[] months = new int[count];
    if (hasClock && count * length >= 2 * 365) {
      Arrays.setAll(months, step -> Days.month(Days.of(times[step])));
      calendars.addAll(count >= 12 * FEWEST_IN_A_BIN ? List.of(months) : List.of());
    }
    if (hasClock && 2 * length <= 7 && count >= 7 * FEWEST_IN_A_BIN) {
      calendars.add(new PhaseBins(Cycle.WEEK, 7).binsOf(times));
    }
    int inADay = hasClock ? (int) Math.min(MOST_IN_A_DAY, Math.rint(1 / length)) : 0;
    if (inADay > 1 && count >= inADay * FEWEST_IN_A_BIN) {
      // The shape of the day moves with the sun and the clock, so each month has its own.
      int[] bins = new PhaseBins(Cycle.DAY, inADay).binsOf(times);
      Arrays.setAll(bins, step -> bins[step] + inADay * months[step]);
      calendars.add(bins);
    }
    double longest =
        Math.min((double) count / PART_FOR_LAGS, hasClock ? LONGEST_LAG_DAYS / length : count);
    List<Band> bands = new ArrayList<>(List.of(new Band(0, 0), new Band(1, 1)));
    for (int i = 2; i < LAST_LAGS.length && LAST_LAGS[i] <= longest; i++) {
      bands.add(new Band(LAST_LAGS[i - 1] + 1, LAST_LAGS[i]));
    }
    return new LagGrid(origin, length, hasClock, months, calendars, bands);
  }

  public int count() {
    return months.length;
  }

  /** The rows of one key. */
  int rows() {
    return MARGIN + count();
  }

  /** Whether a step lies in a set of months. */
  boolean isIn(int step, int within) {
    return (within >> months[step] & 1) == 1;
  }

  boolean isSeasonal() {
    return hasClock && count() * length >= 2 * 365;
  }

  /** The longest lag in days or, with no clock, in ticks. */
  public double longestLag() {
    return bands.get(bands.size() - 1).to() * length;
  }

  List<Band> lagged() {
    return bands.subList(1, bands.size());
  }

  double timeOf(int row) {
    return origin + (row % rows() - MARGIN) * length;
  }

  /** The mean of the known values in each step, by row; NaN where there is none. */
  double[] means(double[] times, double[] values) {
    double[] means = new double[rows()];
    Arrays.fill(means, Double.NaN);
    double perTime = 1 / length;
    for (int i = 0; i < times.length; ) {
      int step = (int) ((times[i] - origin) * perTime + 0.5);
      double end = origin + (step + 0.5) * length;
      double sum = 0;
      int count = 0;
      do {
        sum += Double.isNaN(values[i]) ? 0 : values[i];
        count += Double.isNaN(values[i]) ? 0 : 1;
      } while (++i < times.length && times[i] < end);
      if (step >= 0 && step < count() && count > 0) {
        means[MARGIN + step] = count == 1 ? sum : sum / count;
      }
    }
    return means;
  }

  /**
   * For each row, 1 if it lies in a set of months and has a score, and else 0. The first score
   * after a long gap does not count, since all that it has inherited would look new.
   */
  double[] weights(float[] scores, int within) {
    double[] weights = new double[scores.length];
    for (int first = MARGIN; first < scores.length; first += rows()) {
      for (int step = 0, gap = LONG_GAP; step < months.length; step++) {
        boolean known = !Float.isNaN(scores[first + step]);
        weights[first + step] = known && gap < LONG_GAP ? within >> months[step] & 1 : 0;
        gap = known ? 0 : gap + 1;
      }
    }
    return weights;
  }

  /** The sum over the keys of a panel in each step. */
  double[] sumsByStep(double[] values) {
    double[] sums = Arrays.copyOfRange(values, MARGIN, rows());
    for (int first = MARGIN + rows(); first < values.length; first += rows()) {
      for (int step = 0; step < sums.length; step++) {
        sums[step] += values[first + step];
      }
    }
    return sums;
  }
}
