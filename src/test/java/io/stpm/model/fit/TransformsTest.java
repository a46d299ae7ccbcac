package io.stpm.model.fit;

import static io.stpm.core.settings.Transform.DETREND;
import static io.stpm.core.settings.Transform.DIFFERENCE;
import static io.stpm.core.settings.Transform.RATIO;
import static io.stpm.core.settings.Transform.RESIDUAL;
import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.distance;
import static io.stpm.model.fit.Planted.fit;
import static io.stpm.model.fit.Planted.weekend;
import static io.stpm.model.fit.Planted.yearly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Transform;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TransformsTest {
  private static final double LOST = Double.NaN;

  private static Signal of(Transform transform, Signal readings) {
    return Transforms.of(transform, fit(readings), readings, 1, "sales");
  }

  /** The values as a list, in which NaN equals itself. */
  private static List<Double> withoutModel(Transform transform, double... values) {
    Signal transformed = Transforms.withoutModel(transform, daily(values), 1, "sales");
    return Arrays.stream(transformed.values()).boxed().toList();
  }

  /** A total that rises by 10 on business days and by 2 on others, and restarts every 100 days. */
  private static Signal counter() {
    Signal total = daily(400, time -> 10 - 8 * weekend(time), 0);
    for (int i = 1; i < total.size(); i++) {
      total.values()[i] += i % 100 == 0 ? 0 : total.values()[i - 1];
    }
    return total;
  }

  /** A series that is 0 for its first 50 days. */
  private static Signal openingLate() {
    Signal sales = daily(400, time -> 100 - 30 * weekend(time), 2);
    Arrays.fill(sales.values(), 0, 50, 0);
    return sales;
  }

  @Test
  void detrendingTakesOutTheTrendAndLeavesTheSeasons() {
    DoubleUnaryOperator seasons = time -> 8 * yearly(time) - 7 * (weekend(time) - 2.0 / 7);
    Signal readings = daily(1500, time -> 0.05 * (time - START) + seasons.applyAsDouble(time), 0.3);
    assertThat(distance(of(DETREND, readings), seasons)).isLessThan(0.5);
  }

  @Test
  void aRatioTakesOutGrowth() {
    DoubleUnaryOperator shape = time -> 1 + 0.3 * yearly(time);
    Signal readings =
        daily(1500, time -> 100 * Math.exp((time - START) / 1500) * shape.applyAsDouble(time), 2);
    assertThat(distance(of(RATIO, readings), shape)).isLessThan(0.03);
  }

  @Test
  void aRatioOfNegativeValuesIsRefused() {
    String message =
        "'sales' has negative values, so a ratio to its level means nothing. Give it --transform"
            + " detrend.";
    assertThatThrownBy(() -> of(RATIO, daily(100, time -> 0, 1)))
        .isInstanceOf(Refusal.class)
        .hasMessage(message);
    assertThatThrownBy(() -> withoutModel(RATIO, 3, -1, 2)).hasMessage(message);
  }

  @Test
  void aCountersResetGivesNoFall() {
    Signal rises = of(DIFFERENCE, counter());
    assertThat(rises.values()[0]).isNaN();
    assertThat(Samples.sorted(rises.values())).hasSize(399).containsOnly(2, 10);
  }

  @Test
  void aCounterIsDetrendedByItsRise() {
    assertThat(distance(of(DETREND, counter()), time -> -8 * (weekend(time) - 2.0 / 7)))
        .isLessThan(0.1);
  }

  @Test
  void otherSeriesKeepTheirFallsAndShareAChangeOutOverAGap() {
    Signal weekly = new Signal(new double[] {0, 7, 14, 28, 35}, new double[] {9, 1, 4, 10, 7});
    double[] differences = Transforms.of(DIFFERENCE, fit(weekly), weekly, 7, "sales").values();
    assertThat(Arrays.stream(differences)).containsExactly(LOST, -8.0, 3.0, 3.0, -3.0);
  }

  @Test
  void theLevelIsZeroBeforeASeriesOpens() {
    assertThat(Arrays.copyOf(of(DETREND, openingLate()).values(), 50)).containsOnly(0);
    assertThat(Samples.sorted(of(DETREND, openingLate()).values())).hasSize(400);
    assertThat(Samples.sorted(of(RATIO, openingLate()).values())).hasSize(350);
  }

  @Test
  void residualsAndSpellsStandAtTheirReadings() {
    Signal readings = openingLate();
    readings.values()[200] += 40;
    SeriesModel model = fit(readings);
    double[] residuals = of(RESIDUAL, readings).values();
    double[] spells = Transforms.spells(model, readings, 1).values();
    assertThat(Arrays.copyOfRange(residuals, 50, 400))
        .containsExactly(new Residuals(model, readings, 1).standardized().values());
    assertThat(residuals[49]).isNaN();
    assertThat(spells[49]).isNaN();
    assertThat(spells[200]).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(Transform.class)
  void everyTransformKeepsTheTimes(Transform transform) {
    for (Signal readings : List.of(counter(), openingLate(), daily(4))) {
      assertThat(of(transform, readings).times()).isEqualTo(readings.times());
      assertThat(of(transform, readings).values()).hasSameSizeAs(readings.values());
    }
    assertThat(withoutModel(transform)).isEmpty();
  }

  @Test
  void withNoModelTheLevelIsTheMedian() {
    assertThat(withoutModel(DETREND, 1, 8, 2)).containsExactly(-1.0, 6.0, 0.0);
    assertThat(withoutModel(RATIO, 1, 8, 2)).containsExactly(0.5, 4.0, 1.0);
    assertThat(withoutModel(RATIO, 0, 8, 0)).containsOnly(LOST);
    assertThat(withoutModel(RESIDUAL, 1, 8, 2)).containsExactly(LOST, LOST, LOST);
    assertThat(withoutModel(DIFFERENCE, 1, 8, 2)).containsExactly(LOST, 7.0, -6.0);
    assertThat(withoutModel(DIFFERENCE, 1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2)).containsOnly(LOST, 1.0);
  }
}
