package io.stpm.core.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelineTest {
  @ParameterizedTest
  @CsvSource({
    "Europe/Madrid,1d",
    "America/Sao_Paulo,6h",
    "Australia/Lord_Howe,1mo",
    "Pacific/Apia,1d",
    "+05:30,15min"
  })
  void manyTimesAtOnceEqualOneAtATime(ZoneId zone, String step) {
    long first = Micros.of(LocalDateTime.of(2011, 1, 1, 0, 0));
    Ticks ticks = new Ticks.Clock(Grid.from(first, Span.of(step), zone), 0);
    LongUnaryOperator many = ticks.ticks();
    ZoneClock clock = new ZoneClock(zone);
    for (int i = 0; i < 40_000; i++) {
      // Forwards in half hours, and then back again.
      long time = first + Math.min(i, 40_000 - i) * Span.HOUR / 2;
      assertThat(clock.instant(time)).isEqualTo(Micros.inZone(time, zone));
      assertThat(many.applyAsLong(time)).isEqualTo(ticks.tick(time));
    }
  }

  private static Timeline timeline(
      String zone, String step, String granule, String first, String last) {
    ZoneId id = ZoneId.of(zone);
    long from = Micros.of(LocalDateTime.parse(first).atZone(id).toInstant());
    Ticks ticks = new Ticks.Clock(Grid.from(from, Span.of(step), id), 0);
    return Timeline.of(
        ticks,
        Amount.parse(granule).orElseThrow(),
        ticks.tick(from),
        ticks.tick(Micros.of(LocalDateTime.parse(last).atZone(id).toInstant())));
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Madrid,1h,1d,2020-03-28T13:00,2020-03-30T01:00,2020-03-28T00:00,24 23 24",
    "Europe/Madrid,1h,1d,2020-10-24T00:00,2020-10-26T01:00,2020-10-24T00:00,24 25 24",
    "Europe/Madrid,1h,6h,2020-10-25T01:00,2020-10-25T12:00,2020-10-25T00:00,7 6 6",
    "America/Sao_Paulo,1h,1d,2018-11-03T05:00,2018-11-04T05:00,2018-11-03T00:00,24 23",
    "Asia/Kolkata,15min,1h,2020-01-01T10:20,2020-01-01T11:00,2020-01-01T10:00,4 4",
    "UTC,1d,1w,2012-01-01T00:00,2012-01-09T00:00,2011-12-26T00:00,7 7 7",
    "UTC,1d,3d,2012-01-05T00:00,2012-01-08T00:00,2012-01-05T00:00,3 3",
    "UTC,1d,3mo,2012-02-20T00:00,2012-04-01T00:00,2012-01-01T00:00,91 91",
    "UTC,1w,1mo,1950-01-02T00:00,1950-02-06T00:00,1950-01-01T00:00,5 4",
    "UTC,1h,24,2012-01-05T13:00,2012-01-06T00:00,2012-01-05T00:00,24 24"
  })
  void granulesFollowTheCalendar(
      String zone,
      String step,
      String granule,
      String first,
      String last,
      LocalDateTime start,
      String ticks) {
    Timeline timeline = timeline(zone, step, granule, first, last);

    assertThat(timeline.start(0).toLocalDateTime()).isEqualTo(start);
    assertThat(
            IntStream.range(0, timeline.granules())
                .mapToObj(g -> Long.toString(timeline.firstTick(g + 1) - timeline.firstTick(g)))
                .collect(Collectors.joining(" ")))
        .isEqualTo(ticks);
    for (int g = 0; g < timeline.granules(); g++) {
      assertThat(
              List.of(
                  timeline.granuleOf(timeline.firstTick(g)),
                  timeline.granuleOf(timeline.firstTick(g + 1) - 1)))
          .containsExactly(g, g);
    }
  }

  @ParameterizedTest
  @CsvSource({"7%,100,7,7", "0.4%,609,2,3", "1mo,0,30,31", "1y,0,365,366", "48h,0,2,2"})
  void amountsRoundExactly(String text, long total, int down, int up) {
    Amount amount = Amount.parse(text).orElseThrow();
    assertThat(
            List.of(
                amount.inUnits(total, Span.DAY, RoundingMode.FLOOR, ""),
                amount.inUnits(total, Span.DAY, RoundingMode.CEILING, "")))
        .containsExactly(down, up);
  }
}
