package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.findings.PatternFinding.Excess;
import io.stpm.findings.ShiftCounts.Onsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShiftCountsTest {
  private static final int TICKS = 1000;
  private static final Shifts SHIFTS = new Shifts(List.of(), 1, 2, 1);

  /** Onsets spread evenly over 400 granules, with readings for so many times the data's length. */
  private static Onsets onsets(int count, double exposure) {
    return new Onsets(
        IntStream.range(0, count).map(i -> i * 400 / count).toArray(), (long) (exposure * TICKS));
  }

  /** The counts of a pair of events, with those of each event in each kind of shift. */
  private static ShiftCounts pair(int seen, Onsets... shifted) {
    return new ShiftCounts(onsets(seen, 1), List.of(shifted));
  }

  @Test
  void theExcessIsOverTheEventWhoseShiftsLeaveTheMost() {
    Excess excess = pair(40, onsets(8, 4), onsets(20, 4)).excess(2, SHIFTS).orElseThrow();
    assertThat(excess.seen()).isEqualTo(40);
    assertThat(excess.expected()).isEqualTo(5);
    Excess easier = pair(40, onsets(8, 4), onsets(8, 4)).excess(2, SHIFTS).orElseThrow();
    assertThat(excess.pValue()).isLessThan(1e-6).isGreaterThan(easier.pValue());
  }

  @Test
  void aBystanderOrTooFewOnsetsLeaveNoExcess() {
    assertThat(pair(40, onsets(8, 4), onsets(120, 4)).excess(2, SHIFTS)).isEmpty();
    assertThat(pair(5, onsets(0, 4), onsets(0, 4)).excess(2, SHIFTS)).isEmpty();
    assertThat(pair(6, onsets(0, 4), onsets(0, 4)).excess(2, SHIFTS)).isPresent();
  }

  @Test
  void onsetsOfOneClusterAreNoEvidence() {
    Onsets burst = new Onsets(IntStream.range(0, 40).toArray(), TICKS);
    ShiftCounts counts = new ShiftCounts(burst, List.of(onsets(8, 4), onsets(8, 4)));
    assertThat(counts.excess(2, SHIFTS)).isPresent();
    assertThat(counts.excess(2, new Shifts(List.of(), 1, 400, 1))).isEmpty();
  }

  @Test
  void aShiftByAYearExplainsWhatADateDoes() {
    ShiftCounts byWeeks = pair(40, onsets(8, 4), onsets(8, 4));
    assertThat(byWeeks.and(List.of(onsets(60, 1.5), onsets(60, 1.5))).excess(2, SHIFTS)).isEmpty();
  }

  @Test
  void shiftsThatLeaveTooLittleDataAreIgnoredUnlessTheyAreNeeded() {
    ShiftCounts counts = pair(40, onsets(8, 4), onsets(8, 4), onsets(16, 0.4), onsets(16, 0.4));
    assertThat(counts.excess(2, SHIFTS)).isPresent();
    assertThat(counts.excess(2, new Shifts(List.of(), 2, 2, 1))).isEmpty();
  }

  @Test
  void piecesAddUp() {
    ShiftCounts piece = pair(4, onsets(1, 4), onsets(0, 4));
    Excess excess = piece.merge(piece).merge(piece).excess(2, SHIFTS).orElseThrow();
    assertThat(excess.seen()).isEqualTo(12);
    assertThat(excess.expected()).isEqualTo(0.75);
  }
}
