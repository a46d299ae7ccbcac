package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.drawn;
import static io.stpm.model.fit.Planted.fit;
import static io.stpm.model.fit.Planted.times;
import static io.stpm.model.fit.Planted.weekend;
import static io.stpm.model.fit.Planted.yearly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stpm.core.Hashes;
import io.stpm.model.calendar.Days;
import io.stpm.model.stats.Samples;
import io.stpm.testing.Noise;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LatestLevelTest {
  private static final int DAYS = 1500;

  private static Residuals.Band band(Signal signal, double... ahead) {
    double[] times = Samples.map(ahead, days -> signal.end() + days);
    return new Residuals(fit(signal), signal, 1).band(times);
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 45, 150})
  void aLastingShiftAtTheEndIsFollowedWithinWeeks(int since) {
    Signal signal =
        daily(DAYS, time -> (100 + 25 * yearly(time)) * (time < START + DAYS - since ? 1 : 0.7), 3);

    double usual = 0.7 * (100 + 25 * yearly(signal.end()));

    assertThat(band(signal, 0.5).expected()[0]).isCloseTo(usual, withinPercentage(6));
  }

  @Test
  void aSeasonThatComesAMonthEarlyIsNoNewLevel() {
    IntPredicate usual = day -> day % 365 >= 45 && day % 365 < 135;
    Signal signal =
        daily(
            DAYS, time -> usual.test(Days.of(time) - START) || time > START + 1475 ? 200 : 100, 5);

    assertThat(band(signal, 40).expected()[0]).isCloseTo(200, withinPercentage(10));
  }

  @Test
  void oneWetAutumnIsNoNewLevel() {
    Signal noise = drawn(times(0, DAYS, 1), time -> 0, 1, 0.5, 2);
    Signal rain =
        noise.with(i -> Math.max(0, Math.exp(noise.values()[i]) - 1) * (i > DAYS - 60 ? 1.7 : 1));

    assertThat(fit(rain).latestLevel())
        .isCloseTo(Samples.mean(rain.values()), withinPercentage(20));
  }

  @Test
  void weekdaysShrinkWithALevelThatHasCollapsed() {
    DoubleUnaryOperator usual =
        time -> (700 - 100 * weekend(time)) * (time < START + DAYS - 42 ? 1 : 0.1);
    Signal noise = daily(DAYS, time -> 1, 0.02);
    double[] next = times(DAYS, 7, 1);

    SeriesModel model =
        fit(noise.with(i -> noise.values()[i] * usual.applyAsDouble(noise.times()[i])));

    assertThat(model.expected(next)).containsExactly(Samples.map(next, usual), within(5.0));
  }

  @Test
  void aWalksLevelIsItsLatestReadingsAndItsBandHoldsFourFifthsNearAndFar() {
    double[] ahead = {7.5, 180.5};
    double[] held = new double[ahead.length];
    int runs = 150;
    for (int seed = 0; seed < runs; seed++) {
      double[] walk = Noise.WALK.draw(new Random(Hashes.mix(5, seed)), DAYS + 181);
      Residuals.Band band = band(daily(Arrays.copyOf(walk, DAYS)), ahead);
      for (int i = 0; i < ahead.length; i++) {
        double value = walk[DAYS + (int) ahead[i]];
        held[i] += value >= band.low()[i] && value <= band.high()[i] ? 1.0 / runs : 0;
      }
    }
    assertThat(held).containsExactly(new double[] {0.8, 0.8}, within(0.12));
  }

  @Test
  void theBandOfASteadySeriesHardlyWidens() {
    Residuals.Band band = band(daily(DAYS, time -> 100, 5), 0.5, 360.5);

    assertThat(band.high()[1] - band.low()[1]).isLessThan(1.1 * (band.high()[0] - band.low()[0]));
  }

  @Test
  void aLastMonthThatIsNotOverIsLeftOut() {
    Signal months =
        drawn(
            times(340, 7 * 365.25 + 1, 30.4375),
            time -> Days.month(Days.of(time)) == 11 ? 170 : 100,
            3,
            0,
            1);
    assertThat(fit(months).bookkeeping().endsIncomplete()).isFalse();
    months.values()[months.size() - 1] *= 0.3;

    SeriesModel model = fit(months);

    assertThat(model.bookkeeping().endsIncomplete()).isTrue();
    assertThat(model.expected(new double[] {months.end() + 350})[0]).isCloseTo(170, within(8.0));
  }

  @Test
  void sizesOfASingleYearAreThoseOfTheYearAndNotOfItsLastMonth() {
    SeriesModel model =
        fit(
            daily(
                365,
                time -> 100 - 90 * Math.cos(2 * Math.PI * (time - START) / 365) - 5 * weekend(time),
                1));

    UsualValues usual =
        UsualValues.ofProfile(model, model.components().get(0), new double[0], 0, 0);

    assertThat(usual.outside()).isCloseTo(100, within(8.0));
  }
}
