package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.drawn;
import static io.stpm.model.fit.Planted.fit;
import static io.stpm.model.fit.Planted.times;
import static io.stpm.model.fit.Planted.yearly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.model.calendar.Anchor;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Feast;
import io.stpm.model.stats.Samples;
import io.stpm.testing.Noise;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HolidayRegressionTest {
  private static final int DAYS = 11 * 364;

  /** Days at 100 with a yearly wave, which a rule multiplies. */
  private static Signal days(DayRule rule, double factor) {
    double[] times = times(0, DAYS + 364, 1);
    int[] bins = rule.binsOf(times);
    return new Signal(
        times,
        Samples.tabulate(
            times.length, i -> (100 + 10 * yearly(times[i])) * (bins[i] < 0 ? 1 : factor)));
  }

  /** The means of weeks, each stamped with one of its days. */
  private static Signal weeks(Signal days, int first, int stamp) {
    int count = (days.size() - first) / 7;
    return new Signal(
        Samples.tabulate(count, i -> days.times()[first + 7 * i + stamp]),
        Samples.tabulate(
            count, i -> Samples.mean(days.values(), first + 7 * i, first + 7 * i + 7)));
  }

  private static Signal months(Signal days) {
    int first = Days.monthsSince1970(START) + 1;
    double[] starts = Samples.tabulate(141, i -> Days.firstOfMonth(first + i));
    return new Signal(
        Samples.tabulate(140, i -> starts[i] + 30.4375 / 2),
        Samples.tabulate(140, i -> Samples.mean(days.between(starts[i], starts[i + 1]).values())));
  }

  /** Fits all but the last year, with noise, and holds the model against that year. */
  private static void foretells(Signal exact, double within) {
    Signal seen = exact.between(0, exact.end() - 365);
    Signal noise = drawn(seen.times(), time -> 0, 1.5, 0.3, 4);
    Signal unseen = exact.between(seen.end(), exact.end());
    SeriesModel model = fit(seen.with(MathArrays.ebeAdd(seen.values(), noise.values())));
    assertThat(model.expected(unseen.times())).containsExactly(unseen.values(), within(within));
    assertThat(model.cycles()).containsOnly(Cycle.YEAR);
  }

  @ParameterizedTest
  @CsvSource({"5, 0", "3, 6", "4, 0", "5, 6"})
  void blackFridayIsOneWeekWhicheverDayStampsIt(int first, int stamp) {
    Anchor thanksgiving = new Anchor.InMonth(12, 10, 4, Anchor.InMonth.THURSDAY);
    foretells(weeks(days(new DayRule(thanksgiving, 1, 1), 5), first, stamp), 5);
  }

  @Test
  void easterMovesThroughTheWeeks() {
    foretells(
        weeks(days(new DayRule(new Anchor.AfterFeast(Feast.EASTER, 0), -6, 0), 1.8), 5, 0), 5);
  }

  @Test
  void theLunarNewYearCountsInEachMonthByItsShare() {
    foretells(
        months(days(new DayRule(new Anchor.AfterFeast(Feast.LUNAR_NEW_YEAR, 0), -3, 8), 0.2)), 4);
  }

  @Test
  void ramadanIsOneHolidayInDaysWeeksAndMonths() {
    Signal days = days(DayRule.RAMADAN, 0.6);
    foretells(days, 5);
    foretells(weeks(days, 5, 0), 5);
    foretells(months(days), 5);
  }

  @Test
  void theEdgeOfASeasonIsNoHoliday() {
    assertThat(
            fit(drawn(
                    times(0, DAYS, 7), time -> Days.month(Days.of(time)) > 8 ? 130 : 100, 2, 0, 1))
                .rules())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {7, 30.4375})
  void noiseOfAnyKindSeldomHasOne(double step) {
    double[] times = times(340, 2200, step);
    assertThat(
            IntStream.range(0, 160)
                .mapToObj(
                    seed ->
                        List.of(Noise.values())
                            .get(seed % 16)
                            .draw(new Random(seed), times.length)))
        .filteredOn(
            values ->
                fit(new Signal(times, values)).rules().stream()
                    .anyMatch(one -> one.pValue() < 0.05))
        .hasSizeLessThanOrEqualTo(4);
  }
}
