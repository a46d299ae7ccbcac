package io.stpm.result.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.model.stats.Samples;
import io.stpm.testing.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The methods by which readings are scored, each on data whose answer is known. */
class ScoringTest {
  private static final int LASTING = 14;

  private final Random random = new Random(1);

  private static Expectation flat(int slots) {
    return new Expectation(
        Samples.tabulate(slots, any -> 1), new double[slots], new double[slots], true);
  }

  private static LevelFilter filter(double[] values) {
    return new LevelFilter(
        flat(values.length),
        values,
        new Smoothing(56, 0, 0, 1),
        new LevelFilter.State(100, 1, 1, 56),
        LASTING);
  }

  @Test
  void threePoorDaysCountAsOneVeryPoorDayAndMildOnesBesideAStormAreNoPartOfIt() {
    assertThat(Stretch.in(new double[] {0, -2, Double.NaN, -2, -2, -2, 0.5, 1.2, 9, 1.1, 0}))
        .containsExactly(new Stretch(1, 6, -1, 4), new Stretch(8, 9, 1, 9));
  }

  @Test
  void aWildDayMovesNeitherTheLevelNorTheScatter() {
    LevelFilter readings =
        filter(Samples.tabulate(300, day -> day == 200 ? 5000 : 100 + random.nextGaussian()));
    assertThat(readings.before(201).level()).isCloseTo(100, within(0.4));
    assertThat(readings.before(201).spread()).isCloseTo(1, within(0.25));
    assertThat(readings.shifts).isEmpty();
  }

  @Test
  void aLastingDepartureSetsTheLevelAnew() {
    LevelFilter readings =
        filter(Samples.tabulate(300, day -> (day < 200 ? 100 : 70) + random.nextGaussian()));
    assertThat(readings.shifts)
        .singleElement()
        .matches(shift -> shift.sign() == -1 && shift.slot() <= 200 + LASTING);
    assertThat(Arrays.copyOfRange(readings.scores, 200 + LASTING, 300))
        .satisfies(
            scores -> assertThat(Samples.max(Samples.map(scores, Math::abs))).isLessThan(3.5));
  }

  @Test
  void aWanderingLevelGetsAShortMemoryAndASteadyOneALong() {
    double[] walk = Noise.WALK.draw(random, 2000);
    assertThat(Smoothing.of(flat(2000), walk, 500, LASTING).memory()).isLessThan(LASTING);
    assertThat(
            Smoothing.of(
                    flat(2000),
                    Samples.tabulate(2000, any -> 500 + random.nextGaussian()),
                    500,
                    LASTING)
                .memory())
        .isGreaterThan(10 * LASTING);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void theScatterGrowsWithItsPowerOfTheExpectedValue(double power) {
    double[] factors = Samples.tabulate(2000, day -> day % 7 < 2 ? 4 : 1);
    double[] values =
        Samples.map(
            factors, factor -> 100 * factor + 3 * Math.pow(factor, power) * random.nextGaussian());
    assertThat(
            Smoothing.of(
                    new Expectation(factors, new double[2000], new double[2000], true),
                    values,
                    100,
                    LASTING)
                .power())
        .isEqualTo(power);
  }

  @Test
  void aParetoTailIsRecovered() {
    List<Stretch> peaks =
        random
            .doubles(4000)
            .mapToObj(share -> new Stretch(0, 1, 1, 2 * Math.pow(share, -0.3)))
            .toList();
    // One peak in a thousand lies beyond this, and every tenth slot has a peak.
    Stretch rare = new Stretch(0, 1, 1, 2 * Math.pow(1e-3, -0.3));
    assertThat(Rarity.of(peaks, 40_000).surprise(rare)).isCloseTo(Math.log(1e4), within(0.7));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 200, 20_000})
  void theThresholdIsThatOfTheRateAlsoBeyondTheHistory(int between) {
    // An exact surprise passes log(n) once in n slots.
    AlarmRates rates = AlarmRates.of(random.doubles(5000).map(share -> -Math.log(share)).toArray());
    assertThat(rates.threshold(between))
        .isCloseTo(Math.log(between), within(between < 5000 ? 0.3 : 1.2));
    assertThat(rates.pValue(rates.threshold(between)) * between).isCloseTo(1, within(0.05));
  }

  @Test
  void aKeyDepartsOnlyAsFarAsItDoesFromItsModelAndFromItsPeers() {
    CommonMove move = CommonMove.learnt(new double[] {0, -5, -5, -5});
    assertThat(move.leftOf(new double[] {4, -5.5, 0, -1})).containsExactly(4, -0.5, 0, 0);
  }

  @Test
  void twoOutagesDoNotMakeASilenceUsual() {
    double[] weekdays =
        Samples.tabulate(
            400, day -> day % 7 >= 5 || day / 20 == 5 || day / 20 == 9 ? Double.NaN : 1);
    assertThat(Monitor.silence(weekdays)).isEqualTo(6);
  }
}
