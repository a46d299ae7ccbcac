package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.findings.Consistency.Status;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConsistencyTest {
  /** Judges cycles that start every 10 days. */
  private static Optional<Consistency> of(double... contrasts) {
    double[] starts = IntStream.range(0, contrasts.length).mapToDouble(i -> 10.0 * i).toArray();
    return Consistency.of(starts, contrasts, 2).map(Consistency.Judged::consistency);
  }

  /** Twenty cycles with a little scatter, whose contrast is about 1 in some and 0 in the others. */
  private static double[] atWork(int from, int to) {
    return IntStream.range(0, 20)
        .mapToDouble(i -> (i >= from && i < to ? 1 : 0) + 0.05 * (i % 3 - 1))
        .toArray();
  }

  @Test
  void aSteadySeasonIsOnTimeAndCyclesWithNoReadingsDoNotCount() {
    assertThat(of(1, 1.1, Double.NaN, 0.9, 1))
        .contains(new Consistency(4, 4, Double.NaN, 0, Status.ON_TIME, 1));
  }

  @Test
  void oneAbsenceIsAMissAndSeveralAreAStop() {
    Consistency missed = of(atWork(0, 19)).orElseThrow();
    Consistency stopped = of(atWork(0, 15)).orElseThrow();
    assertThat(missed)
        .extracting(Consistency::status, Consistency::held, Consistency::absent)
        .containsExactly(Status.MISSED, 19, 0);
    assertThat(stopped)
        .extracting(Consistency::status, Consistency::held, Consistency::absent)
        .containsExactly(Status.STOPPED, 15, 5);
    assertThat(List.of(missed, stopped)).allMatch(one -> one.statusPValue() < 0.001);
  }

  @Test
  void aSeasonThatBeganLateIsJudgedSinceThen() {
    assertThat(of(atWork(12, 20))).contains(new Consistency(8, 8, 120, 0, Status.ON_TIME, 1));
  }

  @Test
  void contrastsThatScatterWidelyHoldWithNoStatus() {
    assertThat(of(1, 3, 0.4, 2.5, 0.5, 2).map(Consistency::status)).contains(Status.UNKNOWN);
  }

  @Test
  void oneCycleOrOneGreatCycleOrEveryOtherCycleIsNoSeason() {
    assertThat(of(1)).isEmpty();
    assertThat(of(-0.1, 0.1, 50, -0.1, 0.05, -0.05)).isEmpty();
    assertThat(of(1, -0.1, 1, -0.1, 1, -0.1, 1, -0.1)).isEmpty();
  }
}
