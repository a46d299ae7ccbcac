package io.stpm.core.time;

import static java.time.temporal.TemporalAdjusters.dayOfWeekInMonth;
import static java.time.temporal.TemporalAdjusters.lastDayOfMonth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StampingTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final ZonedDateTime START = LocalDate.of(2019, 1, 1).atStartOfDay(BERLIN);

  private static Arguments schedule(
      String name, String step, long jitter, IntFunction<ZonedDateTime> stamp) {
    return arguments(name, step, jitter, stamp);
  }

  static Stream<Arguments> schedules() {
    return Stream.of(
        schedule("half past", "1h", 0, i -> START.plusMinutes(60L * i + 30)),
        schedule("hours' ends", "1h", -1, i -> START.plusHours(i + 1L)),
        schedule("03:00 and 15:00", "12h", 0, i -> START.plusDays(i / 2).withHour(3 + i % 2 * 12)),
        schedule("09:00", "1d", 0, i -> START.plusDays(i).withHour(9)),
        schedule("just early", "1d", Span.HOUR, i -> START.plusDays(i).minusMinutes(1)),
        schedule("Friday evenings", "1w", 0, i -> START.plusDays(7L * i + 3).withHour(18)),
        schedule("the 15th", "1mo", 0, i -> START.withDayOfMonth(15).plusMonths(i)),
        schedule("the 30th", "1mo", 0, i -> START.withDayOfMonth(30).plusMonths(i)),
        schedule("month ends", "1mo", 0, i -> START.plusMonths(i).with(lastDayOfMonth())),
        schedule("last business days", "1mo", 0, i -> businessDayBefore(START.plusMonths(i + 1L))),
        schedule(
            "third Fridays",
            "1mo",
            0,
            i -> START.plusMonths(i).with(dayOfWeekInMonth(3, DayOfWeek.FRIDAY))),
        schedule(
            "the 15th and the last",
            "1semimonth",
            0,
            i -> START.withDayOfMonth(i % 2 == 0 ? 15 : 31).plusMonths(i / 2)),
        schedule(
            "the 1st and the 15th",
            "1semimonth",
            Span.DAY,
            i -> START.withDayOfMonth(i % 2 == 0 ? 1 : 15).plusMonths(i / 2)),
        schedule("quarter ends", "3mo", 0, i -> START.plusMonths(3L * i + 3).minusDays(1)),
        schedule("mid-quarter", "3mo", 0, i -> START.plusMonths(3L * i + 1).withDayOfMonth(15)),
        schedule("30 June", "1y", 0, i -> START.withMonth(6).withDayOfMonth(30).plusYears(i)));
  }

  private static ZonedDateTime businessDayBefore(ZonedDateTime end) {
    ZonedDateTime day = end.minusDays(1);
    return day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0 ? businessDayBefore(day) : day;
  }

  private static Stamping learned(
      String step, long jitter, Stamping.Type type, Stream<ZonedDateTime> times) {
    long[] stamps = times.mapToLong(time -> Micros.of(time.toInstant())).toArray();
    Ticks ticks = new Ticks.Clock(Grid.from(stamps[0] + jitter, Span.of(step), BERLIN), jitter);
    return Stamping.of(ticks, type, stamps);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("schedules")
  void aFewStampsTellThoseOfAllTicks(
      String name, String step, long jitter, IntFunction<ZonedDateTime> stamp) {
    Stamping stamping =
        learned(step, jitter, Stamping.Type.INSTANT, IntStream.range(0, 16).mapToObj(stamp));
    List<ZonedDateTime> all = IntStream.range(0, 3000).mapToObj(stamp).toList();

    assertThat(all.stream().map(at -> stamping.ticks().tick(Micros.of(at.toInstant()))))
        .map(stamping::label)
        .isEqualTo(all.stream().map(DateTimeFormatter.ISO_OFFSET_DATE_TIME::format).toList());
  }

  @Test
  void ticksOfSeveralReadingsAreStampedAtTheirStart() {
    Stream<ZonedDateTime> edgesOfHours =
        IntStream.range(0, 16).mapToObj(i -> START.plusWeeks(i / 8 * 20L).plusHours(i));
    Stream<ZonedDateTime> twiceADay =
        IntStream.range(0, 16).mapToObj(i -> START.plusHours(12L * i + 15));

    assertThat(learned("1w", 0, Stamping.Type.DATE, edgesOfHours).label(1)).isEqualTo("2019-01-07");
    assertThat(learned("1d", 0, Stamping.Type.WALL_CLOCK, twiceADay).label(1))
        .isEqualTo("2019-01-02T00:00:00");
  }

  @Test
  void theUsualDayOutlastsAHolidayAndTimesThatVary() {
    Stream<ZonedDateTime> fridays =
        IntStream.range(0, 16)
            .mapToObj(i -> START.plusDays(7L * i + (i == 15 ? 2 : 3)).plusMinutes(7L * i));

    assertThat(learned("1w", 0, Stamping.Type.WALL_CLOCK, fridays).label(1))
        .isEqualTo("2019-01-11T00:00:00");
  }

  @Test
  void aDateGetsATimeOfDayWhereTicksNeedOne() {
    Stream<ZonedDateTime> days = IntStream.range(0, 16).mapToObj(START::plusDays);

    assertThat(LocalDateTime.parse(learned("6h", 0, Stamping.Type.DATE, days).label(1))).hasHour(6);
  }
}
