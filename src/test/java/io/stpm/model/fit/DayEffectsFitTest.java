package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.drawn;
import static io.stpm.model.fit.Planted.fit;
import static io.stpm.model.fit.Planted.times;
import static io.stpm.model.fit.Planted.weekend;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.model.calendar.Anchor;
import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Feast;
import io.stpm.model.calendar.Holiday;
import io.stpm.model.stats.Samples;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DayEffectsFitTest {
  private static final int DAYS = 2200;

  /**
   * The rules that are found in six years of a weekly shape, which a planted rule raises or lowers.
   */
  private static List<RuleEffect> found(DayRule planted, double size) {
    Signal signal = daily(DAYS, time -> 100 - 20 * weekend(time), 2);
    int[] bins = planted.binsOf(signal.times());
    return fit(signal.with(i -> signal.values()[i] + (bins[i] < 0 ? 0 : size))).rules();
  }

  static Stream<DayRule> rules() {
    return Stream.of(
        new DayRule(new Anchor.InMonth(12, 11, 25, Anchor.InMonth.ALL_DAYS), -1, 1),
        new DayRule(new Anchor.AfterFeast(Feast.EASTER, 0), -2, 1),
        new DayRule(new Anchor.AfterFeast(Feast.EID_AL_FITR, 0), 0, 2),
        new DayRule(new Anchor.InMonth(1, 0, 2, 1), 0, 0),
        new DayRule(new Anchor.InMonth(1, 0, -1, Anchor.InMonth.BUSINESS_DAYS), 0, 0));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aPlantedRuleIsFoundOnItsOwnDays(DayRule planted) {
    RuleEffect best =
        Collections.min(found(planted, -30), Comparator.comparingDouble(RuleEffect::pValue));
    assertThat(best.core().runsBetween(START, START + DAYS))
        .isEqualTo(planted.runsBetween(START, START + DAYS));
    assertThat(best.sign()).isEqualTo(-1);
    assertThat(best.pValue()).isLessThan(0.01);
  }

  @Test
  void aSecondTuesdayLeavesNoTraceOnOtherTuesdays() {
    DoubleUnaryOperator usual =
        time ->
            Days.weekday(Days.of(time)) == 1 && Days.ofMonth(Days.of(time)) / 7 == 1 ? 140 : 100;
    double[] next = times(DAYS, 60, 1);
    assertThat(fit(daily(DAYS, usual, 2)).expected(next))
        .containsExactly(Samples.map(next, usual), within(1.5));
  }

  @Test
  void oneWildDayIsNoRule() {
    assertThat(fit(daily(DAYS, time -> Days.of(time) == START + 500 ? 900 : 100, 2)).rules())
        .isEmpty();
  }

  @Test
  void aHolidayTakesThePlaceOfItsWeekday() {
    DoubleUnaryOperator usual =
        time -> Days.ofYear(Days.of(time)) == 184 ? 40 : 100 - 55 * weekend(time);
    SeriesModel model = fit(drawn(times(0, 4000, 1), usual, 2, 0, 5));
    double[] fourthsOfJuly =
        Stream.of("2025-07-04", "2026-07-04")
            .mapToDouble(date -> (double) LocalDate.parse(date).toEpochDay() + 0.5)
            .toArray();

    assertThat(model.expected(fourthsOfJuly)).containsExactly(new double[] {40, 40}, within(3.0));
  }

  @Test
  void aHolidayOnAWeekendIsMadeUpForOnTheNearestWeekday() {
    IntPredicate holiday = day -> Days.ofYear(day) == 184 || Days.ofYear(day) == 358;
    DoubleUnaryOperator usual =
        time -> {
          int day = Days.of(time);
          boolean observed =
              (Days.weekday(day) == 0 && holiday.test(day - 1))
                  || (Days.weekday(day) == 4 && holiday.test(day + 1));
          return holiday.test(day) || observed || weekend(time) > 0 ? 45 : 100;
        };
    double[] next = times(4000, 2000, 1);

    assertThat(fit(daily(4000, usual, 2)).expected(next))
        .containsExactly(Samples.map(next, usual), within(5.0));
  }

  @Test
  void aHolidayIsFoundBeneathTheWeather() {
    DayRule planted = new DayRule(new Anchor.InMonth(12, 9, 3, Anchor.InMonth.ALL_DAYS), 0, 0);
    DoubleUnaryOperator usual = time -> Days.ofYear(Days.of(time)) == 275 ? 88 : 100;

    assertThat(
            IntStream.range(0, 10)
                .mapToObj(seed -> fit(drawn(times(0, 3000, 1), usual, 10, 0.93, seed))))
        .filteredOn(
            model ->
                model.rules().stream()
                    .anyMatch(one -> one.pValue() < 0.01 && planted.shareIn(one.core()) == 1))
        .hasSizeGreaterThanOrEqualTo(8);
  }

  @Test
  void theDaysOfOneNameThatTouchAreOneHoliday() {
    int[] days =
        IntStream.range(0, 8)
            .flatMap(year -> IntStream.of(0, 1).map(day -> START + 40 + 371 * year + day))
            .toArray();
    DoubleUnaryOperator usual =
        time -> {
          int at = Arrays.binarySearch(days, Days.of(time));
          return at < 0 ? 100 : at % 2 == 0 ? 30 : 70;
        };
    AnchorCatalog anchors =
        AnchorCatalog.of(START, START + DAYS, 1, List.of(new Holiday("Fair", days)));
    double[] next = times(DAYS, 400, 1);

    SeriesModel model =
        ModelFit.of(
                daily(DAYS, usual, 2),
                Bookkeeping.NONE,
                new FitContext(true, 1, List.of(), anchors))
            .orElseThrow()
            .model();

    assertThat(model.expected(next)).containsExactly(Samples.map(next, usual), within(3.0));
  }

  @Test
  void theEdgesOfASeasonAreNoHolidays() {
    DoubleUnaryOperator july = time -> Days.month(Days.of(time)) == 6 ? 2 : 0;

    assertThat(fit(drawn(times(0, 2500, 1), july, 0.2, 0, 5)).rules()).isEmpty();
  }

  @Test
  void norAreThoseOfASeasonThatNoiseBlurs() {
    DoubleUnaryOperator june = time -> Days.month(Days.of(time)) == 5 ? 25 : 20;

    assertThat(IntStream.range(0, 40).boxed())
        .filteredOn(seed -> !fit(drawn(times(0, 2200, 1), june, 2, 0.3, seed)).rules().isEmpty())
        .hasSizeLessThanOrEqualTo(4);
  }
}
