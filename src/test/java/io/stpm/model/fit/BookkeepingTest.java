package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.START;
import static io.stpm.model.fit.Planted.bookkeeping;
import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.drawn;
import static io.stpm.model.fit.Planted.fit;
import static io.stpm.model.fit.Planted.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.model.calendar.Days;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BookkeepingTest {
  @Test
  void aRoundedStraightLineIsNoCounterAndHasNoCycle() {
    Signal line = daily(Samples.tabulate(1500, i -> Math.rint(1000 * (5 + 0.012008 * i)) / 1000));

    assertThat(bookkeeping(line).counter()).isFalse();
    assertThat(fit(line).cycles()).isEmpty();
  }

  private static final double LOST = Double.NaN;

  private static Signal withZeros(int from, int to) {
    Signal sales = daily(200, time -> 50, 3);
    Arrays.fill(sales.values(), from, to, 0);
    return sales;
  }

  /** Ten years of monthly sums, of an amount that accrues on the days that count. */
  private static Signal monthlySums(IntPredicate counts) {
    double[] times = Samples.tabulate(120, month -> Days.firstOfMonth(480 + month) + 14.5);
    Signal sums = drawn(times, time -> 0, 3, 0, 1);
    IntStream.range(Days.firstOfMonth(480), Days.firstOfMonth(600))
        .filter(counts)
        .forEach(day -> sums.values()[Days.monthsSince1970(day) - 480] += 100);
    return sums;
  }

  @Test
  void aCounterRisesThroughResetsDropOutsAndCorrections() {
    Counter counter = Counter.of(daily(10, 12, 0, 15, 18, 17, 20, 3, 5), 1);
    assertThat(Arrays.stream(counter.rises()))
        .containsExactly(LOST, 2.0, LOST, LOST, 3.0, LOST, 3.0, 3.0, 2.0);
    assertThat(counter.collapses()).isEqualTo(2);
    assertThat(counter.corrections()).isEqualTo(1);
  }

  @Test
  void aRiseDuringAGapBelongsToNoReading() {
    Signal total = new Signal(new double[] {0, 1, 2, 9, 10}, new double[] {1, 3, 5, 40, 43});
    assertThat(Arrays.stream(Counter.of(total, 1).rises()))
        .containsExactly(LOST, 2.0, 2.0, LOST, 3.0);
  }

  @Test
  void aTotalForTheWeekIsACounterThatResets() {
    Signal total = daily(Samples.tabulate(70, day -> 10 * (1 + day % 7)));
    assertThat(bookkeeping(total).resets()).isTrue();
    assertThat(bookkeeping(total).amounts(total, 1).values()).hasSize(69).containsOnly(10);
  }

  @Test
  void aNoisyTrendAndASettingAreNoCounters() {
    Signal trend = daily(400, time -> time, 1);
    assertThat(bookkeeping(trend)).isEqualTo(Bookkeeping.NONE);
    assertThat(bookkeeping(daily(400, time -> Math.floor(time / 40), 0)).counter()).isFalse();
  }

  @Test
  void longRunsOfZerosAtTheEndsAreAnOpeningAndAClosure() {
    assertThat(bookkeeping(withZeros(0, 30)).opens()).isEqualTo(START + 30.5);
    assertThat(bookkeeping(withZeros(170, 200)).closes()).isEqualTo(START + 170.5);
    assertThat(fit(withZeros(170, 200)).expected(times(200, 3, 1))).containsOnly(0);
  }

  @Test
  void zerosForAWeekOrAsLongAsOthersWithinAreNeither() {
    Signal seasonal = withZeros(0, 30);
    Arrays.fill(seasonal.values(), 100, 120, 0);
    assertThat(bookkeeping(seasonal).opensLate()).isFalse();
    assertThat(bookkeeping(withZeros(193, 200)).hasClosed()).isFalse();
  }

  @Test
  void monthlySumsAreProportionalToTheDaysThatCount() {
    assertThat(Exposure.of(monthlySums(day -> true))).isEqualTo(Exposure.DAYS);
    assertThat(Exposure.of(monthlySums(Days::isBusinessDay))).isEqualTo(Exposure.BUSINESS_DAYS);
    assertThat(Exposure.of(monthlySums(day -> Days.ofMonth(day) < 28))).isEqualTo(Exposure.NONE);
  }
}
