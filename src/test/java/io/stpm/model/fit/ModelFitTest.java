package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.drawn;
import static io.stpm.model.fit.Planted.fit;
import static io.stpm.model.fit.Planted.times;
import static io.stpm.model.fit.Planted.weekend;
import static io.stpm.model.fit.Planted.yearly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.core.Hashes;
import io.stpm.model.calendar.Days;
import io.stpm.model.stats.Samples;
import io.stpm.testing.Fits;
import io.stpm.testing.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Models of invented series, held against the values that were planted. */
class ModelFitTest {
  /** Short, gappy, flat and sparse series at each step, with every kind of noise. */
  @Test
  void anyOddSeriesHasAFiniteModelAndBand() {
    double[] steps = {1 / 24.0, 1, 1, 7, 14, 30.4375, 91.3125, 365.25};
    for (int seed = 0; seed < Integer.getInteger("stpm.oddSeries", 400); seed++) {
      Random random = new Random(Hashes.mix(9, seed));
      double step = steps[random.nextInt(steps.length)];
      int count = 1 + (int) Math.pow(step > 30 ? 150 : 1500, random.nextDouble());
      double[] values = List.of(Noise.values()).get(seed % 16).draw(random, count + 10);
      for (int damage = random.nextInt(4); damage > 0; damage--) {
        int from = 1 + random.nextInt(count);
        double[] fills = {0, Double.NaN, Double.NaN, 1e6};
        Arrays.fill(
            values, from, from + random.nextInt(count + 2 - from), fills[random.nextInt(4)]);
      }
      Signal signal =
          Signal.ofKnown(Samples.tabulate(count, i -> 14_975 + (i + 0.5) * step), values);
      FitContext context = Fits.context(signal);
      Optional<Decomposition> fit = ModelFit.of(signal, Bookkeeping.of(signal, context), context);
      Fits.tests("", "x", signal, context);
      if (fit.isPresent()) {
        double[] next = {signal.times()[0], signal.end() + step, signal.end() + 400};
        Residuals.Band band = new Residuals(fit.get().model(), signal, context.tick()).band(next);
        assertThat(
                Stream.of(band.low(), band.expected(), band.high()).flatMapToDouble(Arrays::stream))
            .as("seed %d", seed)
            .allMatch(Double::isFinite);
      }
    }
  }

  /** The mean absolute error of the next year's expected values. */
  private static double error(SeriesModel model, Signal signal, DoubleUnaryOperator usual) {
    double[] next = times(signal.end() - START, 365, signal.spacing());
    double[] errors = model.expected(next);
    Arrays.setAll(errors, i -> Math.abs(errors[i] - usual.applyAsDouble(next[i])));
    return Samples.mean(errors);
  }

  @Test
  void effectsThatAddAreRecoveredWithinATenthOfTheNoise() {
    DoubleUnaryOperator usual = time -> 8 * yearly(time) - 5 * weekend(time);
    Signal signal = drawn(times(0, 2200, 1), usual, 1, 0, 1);

    assertThat(fit(signal).multiplies()).isFalse();
    assertThat(error(fit(signal), signal, usual)).isLessThan(0.2);
  }

  @Test
  void effectsThatMultiplyGrowWithTheLevel() {
    DoubleUnaryOperator shape = time -> (1 + 0.3 * yearly(time)) * (1 - 0.5 * weekend(time));
    Signal signal =
        drawn(
            times(0, 2200, 1),
            time -> 100 * Math.pow(1.4, (time - START) / 365.25) * shape.applyAsDouble(time),
            2,
            0,
            2);
    SeriesModel model = fit(signal);
    double level = 100 * Math.pow(1.4, 2200 / 365.25);

    assertThat(model.multiplies()).isTrue();
    assertThat(error(model, signal, time -> level * shape.applyAsDouble(time)))
        .isLessThan(0.03 * level);
  }

  @Test
  void aShapeThatChangesIsExpectedAsItIsLately() {
    DoubleUnaryOperator usual =
        time -> 50 + 10 * Math.cos(2 * Math.PI * (time / 365.25 + (time - START) / 365.25 / 80));
    Signal signal = drawn(times(0, 40 * 365.25, 30.4375), usual, 0.3, 0, 3);

    assertThat(error(fit(signal), signal, usual)).isLessThan(1);
  }

  @Test
  void wildReadingsMoveNothing() {
    DoubleUnaryOperator usual = time -> 10 + yearly(time);
    Signal signal = drawn(times(0, 2200, 1), usual, 0.5, 0, 4);
    new Random(4).ints(8, 0, 2200).forEach(i -> signal.values()[i] += 500);

    assertThat(error(fit(signal), signal, usual)).isLessThan(0.15);
  }

  /** Short, constant, huge and ragged series have a model too, with finite values. */
  @Test
  void anySeriesHasAModel() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(Hashes.mix(7, seed));
      double step = new double[] {1.0 / 288, 1.0 / 24, 0.5, 1, 7, 30.4375, 365.25}[seed % 7];
      double kept = random.nextBoolean() ? 1 : random.nextDouble();
      int size = 1 + (int) Math.pow(3000, random.nextDouble());
      double[] times =
          Arrays.stream(times(0, (size + 0.5) * step, step))
              .filter(time -> time < START + step || random.nextDouble() < kept)
              .toArray();
      double[] values =
          List.of(Noise.values())
              .get(seed % Noise.values().length)
              .draw(random, Math.max(40, times.length));
      double scale = new double[] {0, 1e-30, 1, 1, 1, -1e30}[random.nextInt(6)];
      double cycle = random.nextInt(3) * random.nextInt(9);
      Signal signal =
          new Signal(
              times,
              IntStream.range(0, times.length)
                  .mapToDouble(i -> scale * values[i] * (1 + cycle * weekend(times[i])))
                  .toArray());
      FitContext context = Fits.context(signal);
      ModelFit.of(signal, Bookkeeping.of(signal, context), context)
          .ifPresent(
              fit -> {
                Residuals residuals = new Residuals(fit.model(), signal, step);
                Residuals.Band band = residuals.band(times(signal.end() - START, 30 * step, step));
                assertThat(
                        Stream.of(
                                band.low(),
                                band.expected(),
                                band.high(),
                                residuals.standardized().values())
                            .flatMapToDouble(Arrays::stream)
                            .allMatch(Double::isFinite))
                    .isTrue();
                assertThat(Fits.tests("", "x", signal, context).orElseThrow().seasons())
                    .allMatch(season -> Double.isFinite(season.size().explained()));
              });
    }
  }

  @Test
  void aSeriesThatEndsInItsClosedSeasonIsExpectedToOpenAgain() {
    Random random = new Random(1);
    double[] times = times(0, 1461, 1);
    DoubleUnaryOperator usual = time -> (time - START) % 365.25 < 73 ? 0.9 : 0;
    Signal signal =
        new Signal(
            times,
            Arrays.stream(times)
                .map(time -> random.nextDouble() < usual.applyAsDouble(time) ? 1 : 0)
                .toArray());

    assertThat(Samples.mean(fit(signal).expected(times(1461, 60, 1)))).isCloseTo(0.9, within(0.1));
  }

  @Test
  void spellsAmongZerosAreExpectedAlikeAtAllHours() {
    double[] times = times(0, 1461, 0.125);
    double[] slow = Noise.remembering(new Random(1), times.length, 0.8);
    Signal signal =
        new Signal(
            times, Arrays.stream(slow).map(value -> Math.max(0, Math.rint(value + 0.5))).toArray());
    double[] next = fit(signal).expected(times(1461, 1, 0.125));

    assertThat(Samples.max(next) / Samples.min(next)).isLessThan(1.08);
  }

  @Test
  void aColumnThatHoldsTheYearIsAllLevel() {
    Signal signal = drawn(times(0, 3650, 7), time -> Days.year(Days.of(time)), 0, 0, 1);

    assertThat(fit(signal).components()).isEmpty();
    assertThat(fit(signal).latestLevel()).isCloseTo(2021, within(1.0));
  }
}
