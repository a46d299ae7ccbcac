package io.stpm.input;

import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.format;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which publishers write time. The second reading is always 7.5. */
class TimesTest extends ReadsText {

  @Test
  void offsetsThatVaryAreNotedUnlessAZoneIsGiven() {
    ZonedDateTime first = LocalDate.of(2021, 10, 30).atStartOfDay(ZoneId.of("Europe/Paris"));
    IntFunction<Object> row = i -> first.plusHours(i).toOffsetDateTime() + "," + reading(i);

    read("at,x\n" + lines(72, row)).says("follow the clock of Europe/Berlin");
    assertThat(read("at,x\n" + lines(24, row)).notes()).doesNotContain("offsets");
    assertThat(read("at,x\n" + lines(72, row), "zone=UTC").notes()).doesNotContain("offsets");
  }

  @Test
  void aSplitDateThatNoMonthHasIsRefused() {
    String rows = lines(40, i -> format("yyyy,M,d,", day(i)) + reading(i));
    Path file = Run.write(scratch, "split.csv", "year,month,day,x\n" + rows + "2020,2,30,1\n");

    Run.of("inspect", file).refused("line 42", "is not a time");
  }

  @Test
  void aPatternsShortYearsSpanTheCenturyAndItsMinutesAreNoMonths() {
    LocalDate first = LocalDate.of(1999, 12, 30);
    String days =
        "day,x\n" + lines(40, i -> format("dd/MM/yy", first.plusDays(i)) + "," + reading(i));
    Path months =
        Run.write(
            scratch,
            "months.csv",
            "month,x\n"
                + lines(40, i -> format("yyyy-MM", first.plusMonths(i)) + "," + reading(i)));

    read(days, "time-format=dd/MM/yy").has("x", "1999-12-31=7.5", "2000-01-01=14.5");
    Run.of("inspect", months, "--time-format=yyyy-mm").refused("--time-format");
  }

  @Test
  void aPatternMayHaveQuartersAndQuotedWords() {
    IntFunction<LocalDate> months = day(0)::plusMonths;
    read(
            "at,x\n" + lines(40, i -> format("yyyy-'Q'Q", months.apply(3 * i)) + "," + reading(i)),
            "time=at",
            "time-format=yyyy-'Q'Q")
        .has("x", "2020-04-01=7.5");
    read(
            "at,x\n" + lines(40, i -> format("MM 'de' yyyy", months.apply(i)) + "," + reading(i)),
            "time=at",
            "time-format=MM 'de' yyyy")
        .has("x", "2020-02-01=7.5");
  }

  @Test
  void secondsSince1970AreNoHoursOfTheEighteenthCentury() {
    read("time,x\n" + lines(11 * 24, i -> 1_704_067_200 + 3600L * i + "," + reading(i)))
        .has("x", "2024-01-01T01:00=7.5");
  }

  @Test
  void bareYearsAreTicksUnlessTheyAreCalledYears() {
    String years = "date,x\n" + lines(100, i -> 1900 + i + "," + reading(i));

    Run.of("inspect", Run.write(scratch, "years.csv", years), "--step=1y")
        .refused("--time-format decimal-years");
    read(years, "step=1y", "time-format=decimal-years").has("x", "1901-01-01=7.5");
  }

  private static LocalDateTime minutes(long minutes) {
    return day(0).atStartOfDay().plusMinutes(minutes);
  }

  private static Arguments form(
      String header, IntFunction<Object> time, String step, String second) {
    return Arguments.of(
        header, header + ",x\n" + lines(200, i -> time.apply(i) + "," + reading(i)), step, second);
  }

  static Stream<Arguments> forms() {
    return Stream.of(
        form(
            "date,interval",
            i ->
                day(i / 96)
                    + format(",HH:mm - ", minutes(15L * i))
                    + format("HH:mm", minutes(15L * i + 15)),
            "15min",
            "2020-01-01T00:15"),
        form(
            "MTU",
            i ->
                format("dd.MM.yyyy HH:mm - ", minutes(60L * i))
                    + format("dd.MM.yyyy HH:mm", minutes(60L * i + 60)),
            "1h",
            "2020-01-01T01:00"),
        form(
            "Hour Ending",
            i ->
                day(i / 24)
                    + String.format(Locale.ROOT, " %02d:00", i % 24 + 1)
                    + (i == 49 ? " DST" : ""),
            "1h",
            "2020-01-01T01:00"),
        form(
            "date,settlement_period",
            i -> day(i / 48) + "," + (i % 48 + 1),
            "30min",
            "2020-01-01T00:30"),
        form(
            "Year,DoY,Hour",
            i -> "2020," + (i / 48 + 60) + "," + i % 48 / 2.0,
            "30min",
            "2020-02-29T00:30"),
        form(
            "decimal date",
            i -> String.format(Locale.ROOT, "%.4f", 1990 + (i + 0.5) / 12),
            "1mo",
            "1990-02-01"),
        form("stamp", i -> format("yyyyMMddHHmmss", minutes(10L * i)), "10min", "2020-01-01T00:10"),
        form(
            "month",
            i -> format("yyyy MMM", day(0).plusMonths(i)).toUpperCase(Locale.ROOT),
            "1mo",
            "2020-02-01"),
        form(
            "paid",
            i -> day(0).plusMonths(i / 2).plusDays(i % 2 * 15L),
            "1semimonth",
            "2020-01-16"),
        form("dekad", i -> day(0).plusMonths(i / 3).plusDays(i % 3 * 10L), "1dekad", "2020-01-11"),
        form(
            "period start",
            i -> day(1).plusWeeks(i / 3 * 13L + i % 3 * 4L + i / 68),
            "1mo",
            "2020-02-01"),
        form("week", i -> format("dd/MM/yy", day(5 + 7 * i)), "1w", "2020-01-13"),
        form("t", i -> i * 1_000_000_000L, "1000000000", "1000000000"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void eachFormIsRead(String header, String text, String step, String second) {
    assertThat(read(text).hasSeries("x").hasStep(step).has("x", second + "=7.5").values().get("x"))
        .hasSize(200);
  }

  @Test
  void settlementDaysHave46To50Periods() {
    String text =
        "date,SP,x\n"
            + lines(46, i -> "2021-03-28," + (i + 1) + "," + i)
            + lines(48, i -> "2021-03-29," + (i + 1) + "," + i)
            + lines(50, i -> "2021-10-31," + (i + 1) + "," + i);
    assertThat(
            read(text, "zone=Europe/London")
                .has(
                    "x",
                    "2021-03-28T23:30:00+01:00=45",
                    "2021-03-29T00:00:00+01:00=0",
                    "2021-10-31T23:30=49")
                .values()
                .get("x"))
        .hasSize(144);
  }

  @Test
  void ofStackedPeriodsTheFinestAreRead() {
    read("when,x\n"
            + lines(3, i -> 2015 + i + ",900")
            + lines(12, i -> 2015 + i / 4 + " Q" + (i % 4 + 1) + ",800")
            + lines(
                36,
                i -> format("yyyy MMM", YearMonth.of(2015, 1).plusMonths(i)) + "," + reading(i)))
        .hasStep("1mo")
        .has("x", "2015-01-01=0.5", "2015-04-01=21.5");
  }

  @Test
  void aRateThatChangesTakesTheStepThatLastedLongest() {
    String text =
        "date,x\n"
            + lines(48, i -> day(0).minusMonths(48 - i) + "," + reading(i))
            + lines(91, i -> day(i) + "," + (i < 31 ? i : reading(i)));
    read(text).hasStep("1mo").has("x", "2016-02-01=7.5", "2020-01-01=15");
    read(text, "step=1d").hasStep("1d");
  }

  @Test
  void localMidnightsWrittenInUtcKeepTheirDays() {
    read("time,x\n"
            + lines(
                400,
                i ->
                    day(i)
                            .atStartOfDay(ZoneId.of("Europe/Madrid"))
                            .withZoneSameInstant(ZoneOffset.UTC)
                            .toLocalDateTime()
                        + ","
                        + reading(i)))
        .has("x", "2019-12-31=", "2020-01-02=7.5");
  }

  @Test
  void aTemperatureIsNoTime() {
    read("T,RH\n" + lines(200, i -> 15 + i * 7 % 11 + "," + reading(i)))
        .hasSeries("T", "RH")
        .has("T", "1=22");
  }
}
