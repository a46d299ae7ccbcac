package io.stpm.result.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.PhaseBins;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A stored usual time as bins of its cycle, so that the windows of different weeks compare.
 *
 * @param words the usual time in words, which a moving holiday keeps though its dates change
 * @param cycle the length in days, or with no clock in ticks; NaN for a finding that has no cycle
 * @param bits the covered bins; none where the cycle is not the calendar's, and so has no fixed
 *     phase
 */
record FoldedTime(String words, double cycle, long[] bits, int bins) {
  private static final Map<Cycle, Integer> BINS =
      Map.of(
          Cycle.HOUR, 60,
          Cycle.DAY, 288,
          Cycle.WEEK, 7,
          Cycle.MONTH, 31,
          Cycle.QUARTER, 93,
          Cycle.YEAR, 365);

  static final FoldedTime ALWAYS = new FoldedTime("any time", Double.NaN, new long[0], 0);

  static FoldedTime of(JsonNode row) {
    double days = Claim.number(row, "cycle_days");
    String ticks = Claim.text(row, "cycle");
    String words = Claim.text(row, "usual_time");
    if (Double.isNaN(days)) {
      double length = ticks.matches("\\d+") ? Double.parseDouble(ticks) : Double.NaN;
      return new FoldedTime(words, length, new long[0], 0);
    }
    Cycle cycle = Cycle.ofDays(days);
    int bins = BINS.getOrDefault(cycle, 0);
    BitSet covered = new BitSet();
    for (JsonNode window : bins == 0 ? List.<JsonNode>of() : row.path("windows")) {
      PhaseBins phases = new PhaseBins(cycle, bins);
      // The end is exclusive.
      long last = phases.cell(Days.ofStamp(Claim.text(window, "end")) - phases.width() / 2);
      for (long cell = phases.cell(Days.ofStamp(Claim.text(window, "start")));
          cell <= last;
          cell++) {
        covered.set(phases.bin(cell));
      }
    }
    return new FoldedTime(words, days, covered.toLongArray(), bins);
  }

  boolean hasCycleOf(FoldedTime other) {
    return Math.abs(cycle - other.cycle) <= Cycle.TOLERANCE * cycle;
  }

  /** The share of the cycle that this time covers. */
  double share() {
    return bins == 0 ? 1 : (double) BitSet.valueOf(bits).cardinality() / bins;
  }

  /** The share of this time that lies in another of its cycle; 1 where that cannot be told. */
  double shareIn(FoldedTime other) {
    BitSet common = BitSet.valueOf(bits);
    int own = common.cardinality();
    common.and(BitSet.valueOf(other.bits));
    boolean isTakenAsWhole = words.equals(other.words) || own == 0 || other.bits.length == 0;
    return isTakenAsWhole ? 1 : (double) common.cardinality() / own;
  }
}
