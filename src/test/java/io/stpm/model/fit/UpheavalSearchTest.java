package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.distance;
import static io.stpm.model.fit.Planted.fit;
import static io.stpm.model.fit.Planted.times;
import static io.stpm.model.fit.Planted.yearly;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.model.calendar.UsualTime.Window;
import io.stpm.testing.Noise;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpheavalSearchTest {
  private static final int DAYS = 5 * 365;

  private static Signal noisy(DoubleUnaryOperator usual) {
    Signal noise = daily(DAYS, time -> 0, 0.05);
    return noise.with(
        i -> usual.applyAsDouble(noise.times()[i] - START) * Math.exp(noise.values()[i]));
  }

  private static double season(double day) {
    return 100 * (1 + 0.1 * yearly(START + day));
  }

  private static List<Window> found(DoubleUnaryOperator usual) {
    return UpheavalSearch.in(Remainder.of(noisy(usual)), true).stretches();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1.8})
  void aSurgeOrACollapseIsFoundToTheMonthAndMovesNoSeason(double factor) {
    DoubleUnaryOperator usual = day -> season(day) * (day > 1200 && day < 1290 ? factor : 1);

    List<Window> found = found(usual);

    assertThat(found).hasSize(1);
    assertThat(found.get(0).start() - START).isBetween(1165.0, 1215.0);
    assertThat(found.get(0).end() - START).isBetween(1275.0, 1325.0);
    double[] next = times(DAYS, 365, 1);
    Signal expected = new Signal(next, fit(noisy(usual)).expected(next));
    assertThat(distance(expected, time -> season(time - START))).isLessThan(1);
  }

  @Test
  void aCollapseWithASlowRecoveryLeavesTheSeasonAndTheLevelAsTheyAre() {
    DoubleUnaryOperator usual =
        day -> season(day) * (day < 800 ? 1 : Math.min(0.7, 0.1 + (day - 800) / 700));
    double[] next = times(DAYS, 365, 1);

    Signal expected = new Signal(next, fit(noisy(usual)).expected(next));

    assertThat(distance(expected, time -> 0.7 * season(time - START))).isLessThan(2);
  }

  @Test
  void growthAndASeasonThatIsMissedOrNewAreNone() {
    assertThat(found(day -> season(day) * Math.exp(day / 1500))).isEmpty();
    assertThat(found(day -> day % 365 > 150 && day % 365 < 240 && day < 1460 ? 200 : 100))
        .isEmpty();
    assertThat(found(day -> day % 365 > 150 && day % 365 < 240 && day > 1095 ? 200 : 100))
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"WHITE", "PERSISTENT", "WALK", "STUDENT"})
  void ordinaryNoiseSeldomHasAny(Noise noise) {
    assertThat(IntStream.range(0, 40).mapToObj(seed -> daily(noise.draw(new Random(seed), DAYS))))
        .filteredOn(one -> !UpheavalSearch.in(Remainder.of(one), false).stretches().isEmpty())
        .hasSizeLessThanOrEqualTo(2);
  }
}
