package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.drawn;
import static io.stpm.model.fit.Planted.fit;
import static io.stpm.model.fit.Planted.times;
import static io.stpm.model.fit.Planted.yearly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResidualsTest {
  /** Over many series, since the readings of one year are alike. */
  @ParameterizedTest
  @CsvSource({
    "1, 1100, 0, normal",
    "1, 1100, 0.8, normal",
    "1, 2600, 0.3, skewed",
    "1, 1500, 0, proportional",
    "7, 2200, 0.3, normal",
    "30.4375, 4400, 0, normal",
    "0.041666666666666664, 100, 0.7, proportional"
  })
  void theBandHoldsFourFifthsOfUnseenReadings(
      double step, int days, double persistence, String noise) {
    double ahead = Math.min(365, days / 4.0);
    double[] times = times(0, days + ahead, step);
    double[] shares = new double[40];
    for (int seed = 0; seed < shares.length; seed++) {
      double[] values = drawn(times, time -> 0, 1, persistence, seed).values();
      Arrays.setAll(
          values,
          i -> {
            double usual =
                step < 1
                    ? 100 + 70 * Math.cos(2 * Math.PI * times[i])
                    : 100 + 50 * yearly(times[i]);
            return switch (noise) {
              case "skewed" -> usual + 10 * Math.exp(values[i]);
              case "proportional" -> usual * (1 + 0.1 * values[i]);
              default -> usual + 10 * values[i];
            };
          });
      Signal seen = new Signal(times, values).between(0, START + days);
      Signal unseen = new Signal(times, values).between(START + days, Double.MAX_VALUE);
      Residuals.Band band = new Residuals(fit(seen), seen, step).band(unseen.times());
      shares[seed] =
          IntStream.range(0, unseen.size())
              .map(
                  i ->
                      unseen.values()[i] >= band.low()[i] && unseen.values()[i] <= band.high()[i]
                          ? 1
                          : 0)
              .average()
              .orElseThrow();
    }

    System.out.printf(
        "The band holds %.3f at a step of %.2f days, in %s noise%n",
        Samples.mean(shares), step, noise);
    assertThat(Samples.mean(shares)).isBetween(0.75, 0.85);
  }

  @Test
  void residualsHaveTheSameSpreadByDayAndByNight() {
    Signal signal = drawn(times(0, 200, 1.0 / 24), time -> 0, 1, 0, 6);
    Arrays.setAll(signal.values(), i -> (i % 24 < 12 ? 10 : 100) * (1 + 0.1 * signal.values()[i]));
    double[] scores = new Residuals(fit(signal), signal, 1.0 / 24).standardized().values();

    for (int half = 0; half < 2; half++) {
      int own = half;
      double[] some =
          IntStream.range(0, scores.length)
              .filter(i -> i % 24 / 12 == own)
              .mapToDouble(i -> scores[i])
              .toArray();
      assertThat(Samples.deviation(some)).isCloseTo(1, within(0.15));
    }
  }

  @Test
  void theBandOfSkewedNoiseIsLopsidedAndNeverNegative() {
    Signal rain = daily(Samples.map(daily(2000, time -> 0, 1).values(), Math::exp));
    Residuals.Band band = new Residuals(fit(rain), rain, 1).band(times(2000, 1, 1));
    assertThat(band.low()[0]).isNotNegative();
    assertThat(band.high()[0] - band.expected()[0])
        .isGreaterThan(1.4 * (band.expected()[0] - band.low()[0]));
  }

  @Test
  void aConstantSeriesHasNoResidual() {
    Signal constant = daily(100, time -> 0.1, 0);
    assertThat(new Residuals(fit(constant), constant, 1).standardized().values()).containsOnly(0);
  }
}
