package io.stpm.model.fit;

import io.stpm.model.calendar.Binning;
import java.io.Serializable;
import java.util.List;

/**
 * A calendar effect: a value for each bin. A steady one has one row of them, and a drift has a row
 * for each block of cycles, of which the last holds for the future.
 *
 * @param end the time at which the last row ends
 * @param standardError the standard error of a bin's value
 * @param freedom the effective number of parameters
 * @param optimism the amount by which the mean squared error is larger on held-out rows than on
 *     those that were fitted (Efron, 1983)
 */
public record CalendarEffect(
    Binning binning,
    double end,
    double rowLength,
    double[][] rows,
    double standardError,
    double freedom,
    double optimism)
    implements Serializable {

  /** An effect whose values are given, and the same in all cycles. */
  public static CalendarEffect steady(Binning binning, double[] values) {
    return new CalendarEffect(binning, 0, 0, new double[][] {values}, 0, values.length, 0);
  }

  /** The effects with no past: each has only the values that hold for the future. */
  static List<CalendarEffect> latestOf(List<CalendarEffect> effects) {
    return effects.stream().map(effect -> steady(effect.binning, effect.latest())).toList();
  }

  public boolean isDrift() {
    return rows.length > 1;
  }

  public double[] latest() {
    return rows[rows.length - 1];
  }

  /**
   * Adds a multiple of the effect's value at each of these ascending times, whose bins are given.
   */
  void addTo(double[] sums, double[] times, int[] bins, double factor) {
    int row = 0;
    for (int i = 0; i < times.length; i++) {
      while (row < rows.length - 1 && times[i] >= end - (rows.length - 1 - row) * rowLength) {
        row++;
      }
      if (bins[i] >= 0) {
        sums[i] += factor * rows[row][bins[i]];
      }
    }
  }
}
