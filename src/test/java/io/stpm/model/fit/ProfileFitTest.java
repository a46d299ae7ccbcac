package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.drawn;
import static io.stpm.model.fit.Planted.times;
import static io.stpm.model.fit.Planted.weekend;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.PhaseByContext;
import io.stpm.model.calendar.PhaseByContext.Context;
import io.stpm.model.stats.Samples;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProfileFitTest {
  /** The daily profile of twelve weeks of hourly readings. */
  private static Term profile(DoubleUnaryOperator usual) {
    Remainder rest = Remainder.of(drawn(times(0, 84, 1.0 / 24), usual, 1, 0, 1));
    Deviations fromZero = Deviations.of(rest, new double[rest.signal().size()], false);
    return ProfileFit.of(rest, fromZero, ProfileFit.phases(Cycle.DAY, rest.signal()).orElseThrow());
  }

  private static Stream<Context> contexts(Term term) {
    return term.effects().stream().map(effect -> ((PhaseByContext) effect.binning()).context());
  }

  private static double morning(double time) {
    return Days.of(24 * time) % 24 == 8 ? 10 : 0;
  }

  @Test
  void oneShapeServesDaysThatAreAlike() {
    Term term = profile(ProfileFitTest::morning);
    assertThat(contexts(term)).containsExactly(Context.NONE);
    assertThat(term.effects().get(0).latest())
        .containsExactly(Samples.tabulate(24, hour -> hour == 8 ? 10 : 0), within(0.4));
    assertThat(Samples.deviation(term.residuals())).isCloseTo(1, within(0.05));
  }

  @Test
  void weekendsGetAShapeOfTheirOwnAndNotOneForEachWeekday() {
    assertThat(contexts(profile(time -> morning(time) * (1 - weekend(time)))))
        .containsExactly(Context.NONE, Context.KIND_OF_DAY);
  }

  @Test
  void oneOddWeekdayGetsItsOwnShape() {
    assertThat(contexts(profile(time -> Days.weekday(Days.of(time)) == 2 ? morning(time) : 0)))
        .contains(Context.WEEKDAY);
  }

  @Test
  void noiseHasNoProfile() {
    assertThat(profile(time -> 0).effects()).isEmpty();
  }

  @Test
  void dailyReadingsHaveNoPhasesWithinADay() {
    assertThat(ProfileFit.phases(Cycle.DAY, daily(new double[100]))).isEmpty();
    assertThat(ProfileFit.phases(Cycle.WEEK, daily(new double[100])))
        .contains(new PhaseBins(Cycle.WEEK, 7));
  }

  @Test
  void effectsMultiplyIfTheSwingGrowsWithTheLevel() {
    Signal growing = daily(700, time -> (100 + time - START) * (1 + 0.1 * weekend(time)), 1);
    Signal steady = daily(700, time -> 100 + time - START + 40 * weekend(time), 1);
    assertThat(Deviations.of(Remainder.of(growing), 7).relative()).isTrue();
    assertThat(Deviations.of(Remainder.of(steady), 7).relative()).isFalse();
  }
}
