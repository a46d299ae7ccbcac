package io.stpm.findings;

import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.Stretches.Stretch;
import io.stpm.model.fit.Deviations;
import io.stpm.model.fit.Signal;
import io.stpm.model.fit.Term;
import io.stpm.model.stats.BuysBallotTable;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.SeasonalityTest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;

/**
 * The deviations of one term on the days of a condition, each with its bin in the cycle.
 *
 * @param bins the bin of each reading; -1 for a reading on a day outside the condition
 * @param covered the bins that have readings, or lie in a small hole between bins that have
 */
record PhaseIndex(PhaseBins phases, Deviations deviations, int[] bins, boolean[] covered) {
  /** The columns of the table that is tested: enough for its 24 harmonics. */
  private static final int MOST_COLUMNS = 52;

  /** The rows of that table: enough to estimate the variance of each harmonic. */
  private static final int MOST_ROWS = 32;

  /** A cycle must be covered twice, but for a few readings at the ends. */
  private static final double FEWEST_CYCLES = 1.9;

  static PhaseIndex of(Term term, Condition condition) {
    Deviations deviations = term.deviations();
    double[] times = deviations.signal().times();
    PhaseBins phases = term.phases();
    int[] bins = phases.binsOf(times);
    double[] counts = new double[phases.bins()];
    boolean always = condition.isAlways();
    for (int i = 0; i < bins.length; i++) {
      if (always || condition.holdsAt(times[i])) {
        counts[bins[i]] += deviations.weights()[i] > 0 ? 1 : 0;
      } else {
        bins[i] = -1;
      }
    }
    double least = Math.max(1, Samples.mean(counts) / 4);
    // Holidays and weekends leave holes in a year, and so do readings further apart than its bins.
    double hole = Math.max(counts.length / 24.0, deviations.signal().spacing() / phases.width());
    boolean[] covered = new boolean[counts.length];
    Arrays.fill(covered, Samples.max(counts) > 0);
    for (Stretch gap : Stretches.runs(Bins.where(counts.length, bin -> counts[bin] < least))) {
      Bins.fill(covered, gap, gap.length() < hole - 0.1);
    }
    return new PhaseIndex(phases, deviations, bins, covered);
  }

  Signal signal() {
    return deviations.signal();
  }

  /**
   * The times at which the cycles with readings start, if cycles start at this bin.
   *
   * @param step 1 for each cycle, 2 for every second one, and so on
   */
  double[] cycleStarts(int bin, double step) {
    double origin = phases.cycleStart(signal().times()[0], bin);
    double length = phases.cycle().length() * step;
    int count = (int) ((signal().times()[bins.length - 1] - origin) / length) + 1;
    return Samples.tabulate(count, cycle -> origin + cycle * length);
  }

  /** The p-value of the {@link SeasonalityTest}; 1 if too few cycles are covered. */
  double pValue() {
    // Data that always lacks a stretch, such as the nights, is judged on the rest.
    Stretch gap =
        Stretches.runs(Stretches.complement(covered)).stream()
            .max(Comparator.comparingInt(Stretch::length))
            .orElse(new Stretch(phases.binAt(signal().times()[0]), 0));
    boolean whole = gap.length() == 0;
    int first = (gap.first() + gap.length()) % covered.length;
    int width = covered.length - gap.length();
    double readings = width * phases.width() / signal().spacing();
    int columns = (int) Math.max(1, Math.min(Math.min(width, MOST_COLUMNS), readings + 0.2));
    Function<Deviations, BuysBallotTable> folded =
        some -> BuysBallotTable.of(cells(some.signal().values(), first, width, columns), whole);
    BuysBallotTable table = folded.apply(deviations);
    double cycle = phases.cycle().length();
    boolean twice = !whole || signal().span() >= FEWEST_CYCLES * cycle;
    return twice && table.covered() >= Math.max(3, columns / 2)
        ? SeasonalityTest.pValue(table, () -> folded.apply(deviations.ranked(cycle)))
        : 1;
  }

  /**
   * Folds values into weighted means, with a row for each cycle and columns that share out {@code
   * width} bins from {@code first} on. A long series has several cycles in each row.
   */
  private double[][] cells(double[] values, int first, int width, int columns) {
    double[] times = signal().times();
    double cycles = cycleStarts(first, 1).length;
    double[] starts = cycleStarts(first, Math.ceil(cycles / MOST_ROWS));
    double[][] sums = new double[starts.length][columns];
    double[][] weights = new double[starts.length][columns];
    int[] columnOf = new int[covered.length];
    Arrays.setAll(columnOf, bin -> Math.floorMod(bin - first, covered.length) * columns / width);
    for (int i = 0, row = 0; i < times.length; i++) {
      while (row < starts.length - 1 && times[i] >= starts[row + 1]) {
        row++;
      }
      if (bins[i] >= 0 && columnOf[bins[i]] < columns) {
        sums[row][columnOf[bins[i]]] += deviations.weights()[i] * values[i];
        weights[row][columnOf[bins[i]]] += deviations.weights()[i];
      }
    }
    Arrays.setAll(sums, row -> MathArrays.ebeDivide(sums[row], weights[row]));
    return sums;
  }
}
