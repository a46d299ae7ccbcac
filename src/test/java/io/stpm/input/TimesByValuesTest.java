package io.stpm.input;

import static io.stpm.testing.Text.cells;
import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.format;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Read;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Times in columns whose names say nothing. The second reading is always 7.5. */
class TimesByValuesTest extends ReadsText {
  private static LocalDateTime hours(int hours) {
    return day(0).atStartOfDay().plusHours(hours);
  }

  private static String in(String language, String pattern, LocalDateTime time) {
    return DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language)).format(time);
  }

  private static LocalDateTime months(int months) {
    return hours(0).plusMonths(months);
  }

  private static Arguments form(String name, IntFunction<Object> time, String step, String second) {
    int columns = time.apply(0).toString().split(";", -1).length;
    return Arguments.of(
        name,
        cells(";", columns, i -> "zz" + (char) ('a' + i)).substring(1)
            + ";x\n"
            + lines(800, i -> time.apply(i) + ";" + reading(i)),
        step,
        second);
  }

  static Stream<Arguments> forms() {
    String hour = "2020-01-01T01:00";
    return Stream.of(
        form("yyyymmddhh", i -> format("yyyyMMddHH", hours(i)), "1h", hour),
        form("yyyymmdd:hhmm", i -> format("yyyyMMdd:HHmm", hours(i)), "1h", hour),
        form("yyyymm", i -> format("yyyyMM", months(i)), "1mo", "2020-02-01"),
        form("yyyy.mm", i -> format("yyyy.MM", months(i)), "1mo", "2020-02-01"),
        form(
            "yyyyww",
            i -> in("de-DE", "YYYYww", hours(0).plusDays(5 + 7L * i)),
            "1w",
            "2020-01-13"),
        form(
            "a week among words",
            i -> in("de-DE", "'KW' w YYYY", hours(0).plusDays(5 + 7L * i)),
            "1w",
            "2020-01-13"),
        form("yyyyddd", i -> format("yyyyDDD", day(i)), "1d", "2020-01-02"),
        form("quarters by a letter", i -> 1820 + i / 4 + "T" + (i % 4 + 1), "3mo", "1820-04-01"),
        form(
            "Roman quarters",
            i -> List.of("I", "II", "III", "IV").get(i % 4) + " kw. " + (1820 + i / 4),
            "3mo",
            "1820-04-01"),
        form("epoch days around 1970", i -> 86_400_000L * (7L * 4 * i - 1000), "4w", "1967-05-05"),
        form("epoch seconds", i -> 1_577_836_800L + 3600L * i, "1h", hour),
        form("a clock with its zone", i -> format("yyyy/MM/dd;HHmm 'UTC'", hours(i)), "1h", hour),
        form("a zone's abbreviation", i -> format("yyyy-MM-dd HH:mm 'EST'", hours(i)), "1h", hour),
        form(
            "hours as ranges",
            i -> format("yyyy-MM-dd;HH - ", hours(i)) + format("HH", hours(i + 1)),
            "1h",
            hour),
        form("a date and an hour", i -> format("yyyy-MM-dd;H", hours(i)), "1h", hour),
        form(
            "a date and a period",
            i -> day(i / 48) + ";" + (i % 48 + 1),
            "30min",
            "2020-01-01T00:30"),
        form("year, month, day, hour", i -> format("yyyy;M;d;H", hours(i)), "1h", hour),
        form("day, month, year", i -> format("d;M;yyyy", day(i)), "1d", "2020-01-02"),
        form("a month and a day", i -> format("yyyy-MM;d", day(i)), "1d", "2020-01-02"),
        form("German months", i -> in("de", "yyyy;MMMM", months(i)), "1mo", "2020-02-01"),
        form("Polish months", i -> in("pl", "LLLL yyyy", months(i)), "1mo", "2020-02-01"),
        form("French abbreviations", i -> in("fr", "MMM yyyy", months(i)), "1mo", "2020-02-01"),
        form(
            "Spanish in full",
            i -> in("es", "EEEE, d 'de' MMMM 'de' yyyy", hours(24 * i)),
            "1d",
            "2020-01-02"),
        form("Russian", i -> in("ru", "d MMMM yyyy 'г.'", hours(24 * i)), "1d", "2020-01-02"),
        form("Chinese months", i -> format("yyyy年M月", months(i)), "1mo", "2020-02-01"),
        form("Korean", i -> in("ko", "yyyy. M. d.", hours(24 * i)), "1d", "2020-01-02"),
        form("Japanese", i -> in("ja", "yyyy年M月d日(E)", hours(24 * i)), "1d", "2020-01-02"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void eachFormIsRead(String name, String text, String step, String second) {
    assertThat(read(text).hasSeries("x").hasStep(step).has("x", second + "=7.5").values().get("x"))
        .hasSize(800);
  }

  @Test
  void monthsAlongTheColumnsInAnotherLanguage() {
    read("zz"
            + cells(";", 12, i -> in("pt", "MMM", months(i)))
            + "\n"
            + lines(6, year -> 2001 + year + cells(";", 12, month -> reading(12 * year + month)))
            + lines(9, i -> "Nota de rodapé, uma de muitas"))
        .hasSeries("value")
        .has("value", "2001-02-01=7.5", "2002-01-01=15.5");
  }

  @Test
  void prefixedPartsBeatAFurtherDateAndCrowdedDaysAreALog() {
    read("StayYear,StayMonth,StayDayOfMonth,price,StatusDate\n"
            + lines(
                400,
                i ->
                    lines(
                            2 + i * i % 7,
                            row ->
                                format("yyyy,MMMM,d,", day(i))
                                    + reading(row)
                                    + ","
                                    + day(i - 9 * row))
                        .strip()))
        .hasSeries("rows", "price")
        .has("rows", "2020-01-01=2", "2020-01-03=6")
        .has("price", "2020-01-01=4");
  }

  @Test
  void aDateThatNeverChangesIsNotTheTime() {
    read("date,zz,x\n" + lines(90, i -> "2024-05-01," + day(i) + "," + reading(i)))
        .hasSeries("x")
        .has("x", "2020-01-02=7.5");
  }

  @Test
  void aCloseSecondIsNotedWithItsFlag() {
    read("zz,zy,x\n" + lines(400, i -> day(i * i / 400 + i / 2) + "," + day(i) + "," + reading(i)))
        .says("Nearly as likely", "--time z");
  }

  @Test
  void aTypicalYearIsOneYear() {
    String text =
        "time,x\n"
            + lines(
                365,
                i ->
                    day(366 + i).withYear(2005 + day(366 + i).getMonthValue() * 5 % 12)
                        + ","
                        + reading(i));
    assertThat(
            read(text)
                .says("--year 0")
                .has("x", "2001-01-02=7.5", "2001-02-01=10.5")
                .values()
                .get("x"))
        .hasSize(365);
    read(text, "year=0").has("x", "2010-01-02=7.5");
  }

  @Test
  void theLastHourOfATypicalYearEndsIt() {
    IntFunction<Object> row =
        i -> {
          LocalDate day = day(366 + i / 24);
          String time = String.format(Locale.ROOT, " %02d:00,", i % 24 + 1);
          return day.withYear(2005 + day.getMonthValue() * 5 % 12) + time + (i + 0.5);
        };
    read("time,x\n" + lines(8760, row), "stamps=end")
        .has("x", "2001-01-01=0.5", "2001-12-31T23:00=8759.5");
  }

  @Test
  void periodsOfADayMayHaveALetter() {
    read("date,period,x\n" + lines(960, i -> day(i / 48) + ",P" + (i % 48 + 1) + "," + i * 1.5))
        .says("periods of 30min")
        .has("x", "2020-01-01T00:30=1.5");
  }

  @Test
  void datesWithNoYearAreGivenOne() {
    read("Month,Day,Hour,x\n" + lines(800, i -> format("M,d,H,", hours(i)) + reading(i)))
        .hasSeries("x")
        .has("x", "2001-01-01T01:00=7.5")
        .says("--year");
  }

  @Test
  void amountsThatCouldBeTimesAreNot() {
    read("gold,people,x\n"
            + lines(
                300,
                i ->
                    1800
                        + i * i * 37 % 293
                        + ","
                        + (1_200_000_000 + i * i * 7919 % 99_991)
                        + ","
                        + reading(i)))
        .hasSeries("gold", "people", "x")
        .has("x", "1=7.5");
    read("date,store,x\n"
            + lines(24 * 30, i -> day(i / 24) + "," + (i % 24 + 1) + "," + reading(i)))
        .has("2/x", "2020-01-01=7.5");
    read("date,zz,x\n" + lines(24 * 30, i -> day(i / 24) + ",s" + (i % 24 + 1) + "," + reading(i)))
        .has("s2", "2020-01-01=7.5")
        .says("add the column to --time");
  }

  @Test
  void aKeyThatCouldBeAnHourIsOneIfNamed() {
    String text =
        "date,zz,x\n" + lines(24 * 30, i -> day(i / 24) + "," + (i % 24 + 1) + "," + reading(i));
    read(text).hasSeries("x").says("--key");
    read(text, "key=zz").has("2/x", "2020-01-01=7.5");
  }

  @Test
  void theMinutesOfLoadingAreNotTheTime() {
    read("zz,city,x,y,zy\n"
            + lines(
                300,
                i ->
                    day(i / 3)
                        + ",c"
                        + i % 3
                        + ","
                        + reading(i)
                        + ","
                        + reading(2 * i)
                        + ","
                        + hours(9000).plusSeconds(20L * i)))
        .has("c1/x", "2020-01-01=7.5");
  }

  @Test
  void namesAndSerialNumbersWithAYearInThemAreNoTimes() {
    read("hour,NO2_2019,O3_2019,PM10_2019,SO2_2019\n"
            + lines(90, i -> i * 7 % 24 + cells(",", 4, column -> reading(i + column))))
        .has("O3_2019", "0=7.5");
    read("zz,x\n" + lines(90, i -> "S2021-" + (101 + i) + "," + reading(i)), "time=none")
        .has("x", "1=7.5");
    assertThat(
            read("month"
                    + cells(",", 31, i -> "store" + (i + 1))
                    + "\n"
                    + lines(
                        24,
                        i -> day(0).plusMonths(i) + cells(",", 31, column -> reading(i + column))))
                .values())
        .hasSize(31);
  }

  @Test
  void columnsThatAreGivenNeedNotFillTheirRange() {
    read(
            "date,hhmm,x\n" + lines(40, i -> day(i / 4) + "," + i % 4 * 600 + "," + reading(i)),
            "time=date,hhmm")
        .has("x", "2020-01-01T06:00=7.5");
    read(
            "date,period,x\n"
                + lines(50, i -> day(i / 25) + "," + (i % 25 + 15) + "," + reading(i)),
            "time=date,period")
        .has("x", "2020-01-01T07:30=7.5");
    read(
            "stamp,minute,x\n" + lines(40, i -> hours(i / 4) + "," + i % 4 * 5 + "," + reading(i)),
            "time=stamp,minute")
        .has("x", "2020-01-01T00:05=7.5");
  }

  @Test
  void rowNumbersAreNeverTakenInSilence() {
    read("zz,x\n" + lines(90, i -> 43_831 + i + i / 5 + "," + reading(i)))
        .says("'zz' could be the time");
  }

  @ParameterizedTest
  @CsvSource({"15:00:00Z, 9h", "18:30:00Z, 330min", "23:00:00, 1h"})
  void midnightsOfAZoneFurtherEastAreToldWithTheFlagThatMendsThem(String time, String jitter) {
    String text = "date,x\n" + lines(40, i -> day(i) + "T" + time + "," + (i + 0.5));

    Read.ofText(text).has("x", "2020-01-01=0.5").says("further east", "--jitter " + jitter);
    Read.ofText(text, "jitter=" + jitter).has("x", "2020-01-02=0.5");
  }
}
