package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.drawn;
import static io.stpm.model.fit.Planted.fit;
import static io.stpm.model.fit.Planted.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.model.calendar.Cycle;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodCandidatesTest {
  private static double wave(double time, double period) {
    return 3 * Math.sin(2 * Math.PI * time / period);
  }

  /** The lengths of the candidates in 1,000 days, if the calendar's effects explain nothing. */
  private static double[] periods(DoubleUnaryOperator usual, double longest, boolean hasClock) {
    Remainder readings = Remainder.of(daily(1000, usual, 1));
    return PeriodCandidates.in(readings, () -> readings, longest, hasClock, List.of()).stream()
        .mapToDouble(candidate -> candidate.cycle().length())
        .toArray();
  }

  @Test
  void periodsComeStrongestFirst() {
    assertThat(periods(time -> wave(time, 17.3) + 2 * wave(time, 10.6), 100, true))
        .containsExactly(new double[] {10.6, 17.3}, within(0.05));
  }

  @Test
  void aSawToothHasOneWholePeriodAndNoHarmonics() {
    assertThat(periods(time -> time % 20, 100, true)).containsExactly(20);
  }

  @ParameterizedTest
  @CsvSource({"6, 4", "4, 3", "3, 6", "4, 6"})
  void aCycleIsToldByItsFundamentalHoweverWeakThatIs(double strong, double weak) {
    DoubleUnaryOperator usual =
        time -> wave(time, strong) + 0.4 * wave(time, weak) + 0.1 * wave(time, 12);
    assertThat(periods(usual, 100, false)).containsExactly(12);
  }

  @Test
  void theWeekIsACandidateOnlyWithNoClock() {
    assertThat(periods(time -> wave(time, 7), 100, true)).isEmpty();
    assertThat(periods(time -> wave(time, 7), 100, false)).containsExactly(7);
  }

  @Test
  void noiseAndPeriodsBeyondTheLongestGiveNone() {
    assertThat(periods(time -> 0, 100, true)).isEmpty();
    assertThat(periods(time -> wave(time, 17.3), 10, true)).isEmpty();
  }

  @Test
  void aTideJoinsTheModelBesideTheDay() {
    Signal signal =
        drawn(times(0, 60, 1.0 / 24), time -> wave(time, 1) + wave(time, 12.42 / 24), 0.5, 0, 1);
    assertThat(fit(signal).cycles()).contains(Cycle.DAY).anyMatch(Cycle.ofDays(12.42 / 24)::isLike);
  }
}
