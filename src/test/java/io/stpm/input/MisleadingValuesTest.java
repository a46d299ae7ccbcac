package io.stpm.input;

import static io.stpm.testing.Text.cells;
import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.format;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.core.settings.Options;
import io.stpm.testing.Read;
import io.stpm.testing.Run;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells that read without a fault and mean something else. The second reading is mostly 7.5. */
class MisleadingValuesTest extends ReadsText {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.96921e36",
        "-3.4028235E38",
        "1e20",
        "1.79E+308",
        "65535",
        "6553.5",
        "32767",
        "-32768",
        "2147483647"
      })
  void aFillValueIsNoReading(String fill) {
    read("date,x\n" + lines(60, i -> day(i) + "," + (i == 2 ? fill : reading(i))))
        .has("x", "2020-01-02=7.5", "2020-01-03=")
        .says("--sentinel none");
  }

  @Test
  void oneFillValueMayBeWrittenInTwoWays() {
    List<String> fills = List.of("9.96921e36", "9.969209968386869e36", "-999");
    read("date,x\n" + lines(60, i -> day(i) + "," + (i < 3 ? fills.get(i) : reading(i))))
        .has("x", "2020-01-01=", "2020-01-02=", "2020-01-03=", "2020-01-04=21.5");
  }

  @Test
  void aLimitAmongItsLikeIsAReading() {
    read("date,x\n" + lines(60, i -> day(i) + "," + (65535 - 1000 * (i * 7 % 23))))
        .has("x", "2020-01-01=65535");
    assertThat(
            read("date,x\n" + lines(60, i -> day(i) + "," + reading(i) + "e24")).values().get("x"))
        .hasSize(60);
  }

  @Test
  void aGivenCodeLeavesTheOthersToBeFound() {
    String text =
        "date,a,b\n"
            + lines(60, i -> day(i) + "," + (i == 2 ? "-1,-999" : reading(i) + "," + reading(i)));
    read(text, "sentinel=a=-1").has("a", "2020-01-03=").has("b", "2020-01-03=");
    read(text, "sentinel=b=none").has("b", "2020-01-03=-999");
  }

  @Test
  void theLargestDoubleCanBeMined() {
    String text =
        "date,x\n" + lines(1500, i -> day(i) + "," + (i < 600 ? "1.79E+308" : reading(i)));
    Run run =
        Run.mine(scratch, Run.write(scratch, "in.csv", text), "--sentinel=none", "--expected=1w");
    assertThat(run.status()).as(run.err()).isIn(0, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", ",", ";"})
  void pointsBesideWholeHundredsSeparateThousands(String delimiter) {
    IntFunction<String> sales = i -> String.format(Locale.GERMANY, "%,d", 800 + 37 * (i * 7 % 23));
    read("Datum" + delimiter + "Umsatz\n" + lines(90, i -> day(i) + delimiter + sales.apply(i)))
        .has("Umsatz", "2020-01-01=800", "2020-01-02=1059");
  }

  @Test
  void threeDecimalsBesideZerosAreDecimals() {
    read("date,x\n" + lines(90, i -> day(i) + "," + (i % 3 == 0 ? "0" : (100 + i) + ".125")))
        .has("x", "2020-01-02=101.125");
  }

  @Test
  void aCommaThatNothingExplainsIsAskedAbout() {
    String text = "date,x\n" + lines(60, i -> day(i) + ",\"1," + (400 + i) + "\"");
    assertThatThrownBy(() -> read(text)).hasMessageContaining("--decimal point or --decimal comma");
    read(text, "decimal=point").has("x", "2020-01-01=1400");
    read(text + day(60) + ",980\n").has("x", "2020-01-01=1400");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Europe/Berlin", "America/Chicago", "Australia/Adelaide", "America/Santiago"})
  void offsetsThatFollowSummerTimeKeepTheirClock(String zone) {
    ZonedDateTime first = day(0).atStartOfDay(ZoneId.of(zone));
    Read read =
        read(
            "at,x\n"
                + lines(
                    800, i -> first.plusDays(i).withHour(8).toOffsetDateTime() + "," + reading(i)));

    ZoneId found = read.settings().get(Options.ZONE);
    assertThat(IntStream.range(0, 800).mapToObj(i -> first.plusDays(i).withHour(8)))
        .allMatch(stamp -> stamp.withZoneSameInstant(found).getHour() == 8);
  }

  @Test
  void offsetsOfSeveralPlacesFollowNoZone() {
    read("at,x\n"
            + lines(60, i -> day(i) + "T12:00" + (i % 2 == 0 ? "+01:00," : "+04:00,") + reading(i)))
        .says("follow no one zone", "+01:00");
  }

  @ParameterizedTest
  @CsvSource({"1950, 74", "1905, 80", "1975, 45", "1958, 9", "2015, 30"})
  void yearsInTwoDigitsMakeOneUnbrokenSpan(int first, int years) {
    LocalDate start = LocalDate.of(first, 1, 15);
    Read read =
        read(
            "date,x\n"
                + lines(
                    12 * years, i -> format("MM/dd/yy", start.plusMonths(i)) + "," + reading(i)));

    read.has("x", first + "-02-01=7.5", first + years - 1 + "-12-01=" + reading(12 * years - 1));
  }

  @Test
  void aWholeCenturyInTwoDigitsIsRefused() {
    LocalDate start = LocalDate.of(1910, 1, 15);
    assertThatThrownBy(
            () ->
                read(
                    "date,x\n"
                        + lines(
                            1320, i -> format("MM/dd/yy", start.plusMonths(i)) + "," + reading(i))))
        .hasMessageContaining("Write them in full");
  }

  @Test
  void daysThatBecameMonthsArePutBack() {
    IntFunction<String> date =
        i -> format(day(i).getDayOfMonth() <= 12 ? "yyyy-dd-MM" : "yyyy-MM-dd", day(i));
    String text = "date,x\n" + lines(500, i -> date.apply(i) + "," + reading(i));

    read(text).has("x", "2020-01-02=7.5", "2020-01-13=" + reading(12)).says("swapped");
    read(text, "time-format=year-first").has("x", "2020-02-01=7.5");
  }

  @Test
  void datesThatAreSortedAsTextAreNotSwapped() {
    Stream<String> rows =
        IntStream.range(0, 366)
            .mapToObj(i -> format("dd/MM/yyyy", day(i)) + "," + reading(i) + "\n");
    read(rows.sorted().collect(Collectors.joining("", "date,x\n", ""))).has("x", "2020-01-02=7.5");
  }

  @Test
  void codesAndDummiesOfTheCalendarAreNoSeries() {
    IntFunction<Object> row =
        i -> {
          LocalDate week = day(7 * i + 4);
          LocalDate thursday = week.plusDays(4);
          int code = 100 * thursday.getYear() + (thursday.getDayOfYear() + 6) / 7;
          int advent = week.getMonthValue() == 12 && week.getDayOfMonth() <= 24 ? 1 : 0;
          // The heating starts about the same time each year.
          int heating = (week.getDayOfYear() + 9 * (week.getYear() % 3)) % 365 > 280 ? 1 : 0;
          double wave = Math.sin(week.getMonthValue() * Math.PI / 6);
          return List.of(week, code, advent, wave, heating, reading(i))
              .toString()
              .replaceAll("[\\[\\] ]", "");
        };
    read("start,SE,d1,month_sin,heating,cases\n" + lines(400, row))
        .hasSeries("heating", "cases")
        .says("restating the calendar: SE, d1, month_sin");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dd.MM.", "M/d", "MMM d", "MM-dd"})
  void theDaysOfAYearMayRunAlongTheColumns(String pattern) {
    IntFunction<Object> year =
        y -> 2020 + y + cells(",", 366, i -> y > 0 && i == 59 ? "" : reading(i + y));
    Read read =
        read("Jahr" + cells(",", 366, i -> format(pattern, day(i))) + "\n" + lines(4, year));

    read.hasSeries("value").has("value", "2020-01-02=7.5", "2021-03-01=" + reading(61));
    assertThat(read.values().get("value")).hasSize(1461);
  }

  @Test
  void descriptionsWinOverCodes() {
    String codes = "Date,ABMI,D7G7,MGSX\n";
    String words = ",Gross domestic product,Consumer prices,Unemployment\n";
    String rows = lines(40, i -> day(i) + cells(",", 3, column -> reading(i + column)));

    for (String text : List.of(words + codes + rows, codes + words + rows)) {
      read(text).hasSeries("Gross domestic product", "Consumer prices", "Unemployment");
      read(text, "series=D7G7").hasSeries("D7G7");
    }
  }

  @Test
  void aFewAccentsThatTellNoCodePageAreWestern() {
    String text =
        "Datum,Straße,Müller\n"
            + lines(40, i -> day(i) + cells(",", 2, column -> reading(i + column)));

    Read.of(Run.write(scratch, "in.csv", text.getBytes(Charset.forName("windows-1252"))))
        .hasSeries("Straße", "Müller");
  }

  @Test
  void aHeaderOfSpacesNamesRowsWithTabs() {
    read("  40.10\n 200.00\nYear Mnth Day Hr rain(mm) tmax(C)\n"
            + lines(
                400,
                i -> format("yyyy MM dd", day(i)) + " 12\t" + reading(i + 1) + "\t" + reading(i)))
        .has("tmax(C)", "2020-01-02=7.5");
  }
}
