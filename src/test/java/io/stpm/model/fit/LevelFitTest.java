package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.distance;
import static io.stpm.model.fit.Planted.weekend;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.model.calendar.Days;
import io.stpm.testing.Noise;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class LevelFitTest {
  private static Signal average(Signal signal, double cycle) {
    return signal.with(Remainder.of(signal).average(cycle).values(false));
  }

  private static Signal level(Signal signal) {
    return signal.with(
        LevelFit.of(new CalendarFit(Remainder.of(signal)), 365)
            .corners()
            .interpolated(signal.times()));
  }

  @Test
  void aMovingAverageFollowsATrendToBothEndsAndIgnoresItsCycle() {
    DoubleUnaryOperator trend = time -> 0.1 * (time - START);
    Signal signal = daily(140, time -> trend.applyAsDouble(time) + 7 * weekend(time) - 2, 0);
    assertThat(distance(average(signal, 7), trend)).isLessThan(1e-9);
  }

  @Test
  void aLastingJumpIsFollowedAtOnce() {
    Signal signal = daily(1500, time -> time < START + 700 ? 10 : 30, 1);
    assertThat(Remainder.of(signal).average(365).jumpsAt()).containsExactly(700);
    assertThat(Arrays.copyOfRange(level(signal).values(), 699, 701))
        .containsExactly(new double[] {10, 30}, within(1.0));
  }

  @Test
  void theStartOfASeasonIsNoJump() {
    Signal signal = daily(1500, time -> Days.month(Days.of(time)) < 6 ? 10 : 30, 1);
    assertThat(Remainder.of(signal).average(365).jumpsAt()).isEmpty();
  }

  @Test
  void noiseAndSpikesLeaveTheLevelFlat() {
    Signal signal = daily(1500, time -> 10, 1);
    signal.values()[400] = 5000;
    assertThat(distance(level(signal), time -> 10)).isLessThan(0.1);
  }

  @Test
  void aWanderingSeriesGetsAShorterWindow() {
    Signal walk = daily(Noise.WALK.draw(new Random(1), 3000));
    DoubleUnaryOperator reading = time -> walk.values()[Days.of(time) - START];
    assertThat(distance(level(walk), reading))
        .isLessThan(0.7 * distance(average(walk, 365), reading));
  }
}
