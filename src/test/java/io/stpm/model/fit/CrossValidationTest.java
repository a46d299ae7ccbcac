package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.drawn;
import static io.stpm.model.fit.Planted.times;
import static io.stpm.model.fit.Planted.weekend;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.PhaseByContext;
import io.stpm.model.calendar.PhaseByContext.Context;
import io.stpm.model.fit.CrossValidation.Smoothings;
import io.stpm.model.stats.Samples;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
  private static final PhaseByContext WEEKDAYS =
      new PhaseByContext(new PhaseBins(Cycle.WEEK, 7), Context.NONE);
  private static final int DAYS = 7 * 48;
  private static final double[] EQUAL_WEIGHTS = Samples.tabulate(DAYS, day -> 1);

  private static Optional<CalendarEffect> steady(Signal signal) {
    return new CrossValidation(WEEKDAYS, 7, signal)
        .steady(signal.values(), EQUAL_WEIGHTS, Smoothings.NONE);
  }

  private static Optional<CalendarEffect> drift(Signal signal) {
    return new CrossValidation(WEEKDAYS, 7, signal)
        .drift(signal.values(), EQUAL_WEIGHTS, Smoothings.NONE);
  }

  @Test
  void aSteadyEffectComesWithItsStandardErrorAndFreedom() {
    CalendarEffect effect = steady(daily(DAYS, time -> 5 * weekend(time), 1)).orElseThrow();
    assertThat(effect.isDrift()).isFalse();
    assertThat(effect.latest()).containsExactly(new double[] {0, 0, 0, 0, 0, 5, 5}, within(0.5));
    assertThat(effect.standardError()).isCloseTo(1 / Math.sqrt(48), withinPercentage(25));
    assertThat(effect.freedom()).isCloseTo(7, within(1e-6));
  }

  @Test
  void noiseSeldomHasAnEffectOrADrift() {
    List<Signal> noise =
        IntStream.range(0, 100)
            .mapToObj(seed -> drawn(times(0, DAYS, 1), time -> 0, 1, 0, seed))
            .toList();
    assertThat(noise.stream().filter(one -> steady(one).isPresent()).count()).isLessThan(15);
    assertThat(noise.stream().filter(one -> drift(one).isPresent()).count()).isLessThan(10);
  }

  @Test
  void whatHappensInOneRowPredictsNoOther() {
    assertThat(steady(daily(DAYS, time -> time < START + 21 ? 50 * weekend(time) : 0, 0)))
        .isEmpty();
  }

  @Test
  void aDriftEndsAsTheLatestCyclesAre() {
    Signal turning = daily(DAYS, time -> (time < START + DAYS / 2.0 ? -5 : 5) * weekend(time), 1);
    CalendarEffect effect = drift(turning).orElseThrow();
    assertThat(effect.rows()[0][6]).isCloseTo(-5, within(1.5));
    assertThat(effect.latest()[6]).isCloseTo(5, within(1.5));
  }

  @Test
  void aCycleNeedsOneAndAHalfOfItself() {
    PhaseByContext year = new PhaseByContext(new PhaseBins(Cycle.YEAR, 365), Context.NONE);
    assertThat(CrossValidation.covers(daily(new double[530]), year)).isFalse();
    assertThat(CrossValidation.covers(daily(new double[560]), year)).isTrue();
  }
}
