package io.stpm.findings.season;

import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.fit.Deviations;
import io.stpm.model.fit.Term;
import io.stpm.model.stats.BuysBallotTable;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.SeasonalityTest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;

/**
 * The deviations of one term on the days of a condition, each with its bin in the cycle.
 *
 * @param bins -1 for a reading on another day
 * @param covered the bins that have readings, or lie in a small hole between such
 */
record PhaseIndex(PhaseBins phases, Deviations deviations, int[] bins, boolean[] covered) {
  /** Enough for the 24 harmonics that are tested, and rows enough for each one's variance. */
  private static final int MOST_COLUMNS = 52;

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
    boolean[] empty = new boolean[counts.length];
    for (int bin = 0; bin < empty.length; bin++) {
      empty[bin] = counts[bin] < least;
    }
    // Holidays and weekends leave holes in a year, and so do readings further apart than its bins.
    double hole = Math.max(counts.length / 24.0, deviations.signal().spacing() / phases.width());
    boolean[] covered = new boolean[empty.length];
    Arrays.fill(covered, Samples.max(counts) > 0);
    for (Stretches.Stretch gap : Stretches.runs(empty)) {
      for (int i = gap.first(); gap.length() >= hole - 0.1 && i < gap.first() + gap.length(); i++) {
        covered[i % covered.length] = false;
      }
    }
    return new PhaseIndex(phases, deviations, bins, covered);
  }

  /** When the cycle that holds the first reading starts, if cycles start at this bin. */
  double origin(int bin) {
    return phases.cycleStart(deviations.signal().times()[0], bin);
  }

  /** That of the {@link SeasonalityTest}; 1 if too few cycles are covered. */
  double pValue() {
    // Data that always lacks a stretch, such as the nights, is judged on the rest.
    Optional<Stretches.Stretch> gap =
        Stretches.runs(Stretches.complement(covered)).stream()
            .max(Comparator.comparingInt(Stretches.Stretch::length));
    int first =
        gap.map(one -> (one.first() + one.length()) % covered.length)
            .orElse(phases.binAt(deviations.signal().times()[0]));
    int width = covered.length - gap.map(Stretches.Stretch::length).orElse(0);
    double readings = width * phases.width() / deviations.signal().spacing();
    int columns = (int) Math.max(1, Math.min(Math.min(width, MOST_COLUMNS), readings + 0.2));
    Function<Deviations, BuysBallotTable> folded =
        some ->
            BuysBallotTable.of(cells(some.signal().values(), first, width, columns), gap.isEmpty());
    BuysBallotTable table = folded.apply(deviations);
    boolean twice =
        gap.isPresent() || deviations.signal().span() >= FEWEST_CYCLES * phases.cycle().length();
    return twice && table.covered() >= Math.max(3, columns / 2)
        ? SeasonalityTest.pValue(
            table, () -> folded.apply(deviations.ranked(phases.cycle().length())))
        : 1;
  }

  /** Long series have several cycles in a row. */
  private double[][] cells(double[] values, int first, int width, int columns) {
    double[] times = deviations.signal().times();
    double origin = origin(first);
    double cycles = Math.floor((times[times.length - 1] - origin) / phases.cycle().length()) + 1;
    double rowLength = phases.cycle().length() * Math.ceil(cycles / MOST_ROWS);
    double[][] sums =
        new double[(int) ((times[times.length - 1] - origin) / rowLength) + 1][columns];
    double[][] weights = new double[sums.length][columns];
    int[] columnOf = new int[covered.length];
    Arrays.setAll(columnOf, bin -> Math.floorMod(bin - first, covered.length) * columns / width);
    for (int i = 0, row = 0; i < times.length; i++) {
      while (row < sums.length - 1 && times[i] >= origin + (row + 1) * rowLength) {
        row++;
      }
      if (bins[i] >= 0 && columnOf[bins[i]] < columns) {
        sums[row][columnOf[bins[i]]] += deviations.weights()[i] * values[i];
        weights[row][columnOf[bins[i]]] += deviations.weights()[i];
      }
    }
    for (int row = 0; row < sums.length; row++) {
      for (int column = 0; column < columns; column++) {
        sums[row][column] /= weights[row][column];
      }
    }
    return sums;
  }
}
