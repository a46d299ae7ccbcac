package io.stpm.findings;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The data of a heat map: a signal cycle by cycle, in at most 30 rows of 73 columns, whatever its
 * length.
 *
 * @param starts the time at which each row's first cycle starts
 * @param cells the mean of each cell, row by row; NaN where there is no value
 */
public record HeatMap(int columns, int cyclesPerRow, double[] starts, double[] cells)
    implements Serializable {
  private static final int MOST_ROWS = 30;
  private static final int MOST_COLUMNS = 73;

  public static HeatMap of(Signal signal, Cycle cycle) {
    PhaseBins phases = PhaseBins.fitting(cycle, signal.spacing()).orElse(new PhaseBins(cycle, 1));
    int bins = phases.bins();
    long first = Math.floorDiv(phases.cell(signal.times()[0]), bins);
    long cycles = Math.floorDiv(phases.cell(Samples.max(signal.times())), bins) - first + 1;
    int perRow = (int) ((cycles + MOST_ROWS - 1) / MOST_ROWS);
    double readings = cycle.length() / signal.spacing();
    int columns = (int) Math.max(1, Math.min(Math.min(MOST_COLUMNS, bins), readings + 0.5));
    double[] starts = new double[(int) ((cycles + perRow - 1) / perRow)];
    Arrays.setAll(starts, row -> phases.start((first + (long) row * perRow) * bins));
    double[] sums = new double[starts.length * columns];
    int[] counts = new int[sums.length];
    for (int i = 0; i < signal.size(); i++) {
      long own = phases.cell(signal.times()[i]);
      int row = (int) (Math.max(0, Math.floorDiv(own, bins) - first) / perRow);
      int cell = row * columns + phases.bin(own) * columns / bins;
      sums[cell] += signal.values()[i];
      counts[cell]++;
    }
    Arrays.setAll(sums, cell -> sums[cell] / counts[cell]);
    return new HeatMap(columns, perRow, starts, sums);
  }
}
