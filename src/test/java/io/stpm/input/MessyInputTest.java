package io.stpm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.spark.Workspace;
import io.stpm.result.Json;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessyInputTest {
  @TempDir Path scratch;

  private Run inspect(String text, Object... flags) {
    return Run.of("inspect", Run.write(scratch, "in.csv", text), "--json", List.of(flags));
  }

  /** A header and a line for each day from 1 January 2020. */
  private static String daily(String header, int days, IntFunction<Object> cells) {
    return "date,"
        + header
        + "\n"
        + IntStream.range(0, days)
            .mapToObj(day -> LocalDate.of(2020, 1, 1).plusDays(day) + "," + cells.apply(day) + "\n")
            .collect(Collectors.joining());
  }

  /** The intervals of the symbol table, as "start end symbol". */
  private List<String> symbols(String text, Object... flags) {
    Path out = scratch.resolve(UUID.randomUUID().toString());
    inspect(text, Stream.concat(Stream.of("--symbols", out), Arrays.stream(flags)).toArray())
        .succeeded();
    return Run.read(out.resolve("part-00000.csv"))
        .lines()
        .skip(1)
        .map(line -> line.replace("\"", "").split(",", -1))
        .map(cells -> cells[0] + " " + cells[1] + " " + cells[3])
        .sorted()
        .toList();
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("", "is empty"),
        Arguments.of(" \n\n", "is empty"),
        Arguments.of("a,b\n", "no rows"),
        Arguments.of("a,b,c\n1,2,3\n1,2\n1,2,3\n", "in.csv, line 3: the row has 2 cells where 3"),
        Arguments.of("a,b\n1,2,3\n4,5,6\n", "line 2: the row has 3 cells"),
        Arguments.of("a,b\n1,2\n3,\"4\n5,6\n", "line 3: a quote is opened"),
        Arguments.of("PK\u0003\u0004rest", "is cut short or damaged"),
        Arguments.of("\u0001\u0000\u0000\u0000\u0002\u0003", "is not text"),
        Arguments.of("{\"a\": 1}\n{\"a\": \n", "cannot be read as json"),
        Arguments.of(
            "date,x\n01/01/2020,1\n01/02/2020,2\n01/03/2020,3\n", "--time-format day-first"),
        Arguments.of("date;x\n2020-01-01;1,234\n2020-01-02;987\n", "--decimal"),
        Arguments.of("date,x\nsoon,1\nlater,2\n", "line 2: 'soon' is not a time"),
        Arguments.of(
            daily("x", 50, day -> day % 3).replace("2020-02-10", "2020-02-30"),
            "line 42: '2020-02-30'"),
        Arguments.of(
            daily("x", 50, day -> day % 3).replace("2020-01-05", "9020-01-05"),
            "line 6: the time 9020-01-05 is far"),
        Arguments.of(
            daily("x", 50, day -> day % 3).replace("2020-01-05", "1970-01-01"),
            "line 6: the time 1970-01-01 is far"),
        Arguments.of(daily("x,y", 50, day -> "7,NA"), "no series to mine"),
        Arguments.of(
            "start,end,series,symbol\n1,5,a,x\n9,9,a,y\n", "line 3: the interval does not end"),
        Arguments.of("c,".repeat(200_001) + "\n" + "1,".repeat(200_001), "the limit is 200,000"),
        Arguments.of("a,b\n1,2\n3," + "4".repeat(17_000_000), "the limit of 16 MB"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void aFaultIsNamedWithItsPlace(String text, String message) {
    inspect(text).refused(message);
  }

  @Test
  void limitsAreRefusedQuickly() {
    Run.mine(scratch, scratch.resolve("absent.csv")).refused("absent.csv does not exist");
    inspect(daily("x", 1200, day -> "word" + day), "--series=x")
        .refused("more than 1,000 different symbols");
    inspect(daily("x", 1200, day -> day % 3), "--step=1s", "--granule=1")
        .refused("the limit is 50,000,000");
  }

  @Test
  void oddCellsAreShown() {
    String text =
        daily(
            "rain,level",
            90,
            day ->
                (day % 10 == 0 ? "T" : Map.of(7, "<1", 8, "n/a").getOrDefault(day, "" + day / 7.0))
                    + ","
                    + (day % 9 == 4 ? "-999.0" : day % 20));

    JsonNode record = inspect(text).json();

    assertThat(record.get("series").findValuesAsText("type")).containsOnly("number");
    assertThat(record.get("warnings").toString())
        .contains("'rain' has 10 cells", "'<1' (1), 'T' (9)");
    JsonNode told = inspect(text, "--missing=-999,T,<1", "--transform=none").json();
    assertThat(told.get("warnings")).isEmpty();
    assertThat(told.at("/series/0/missing_share").asDouble()).isCloseTo(10 / 90.0, within(1e-9));
  }

  @Test
  void degenerateSeriesHaveDefinedSymbols() {
    String text =
        daily(
            "flat,empty,zeros,wild",
            60,
            day ->
                "2.5,,"
                    + (day % 10 == 0 ? day / 7.0 : 0)
                    + ","
                    + (day % 20 < 2 ? List.of("inf", "-Infinity").get(day % 20) : day % 20 + 0.5));

    assertThat(inspect(text).json().get("notes").toString())
        .contains("as constant: flat", "no readings: empty");
    for (String method : List.of("quantile:3", "sax:3", "width:3")) {
      JsonNode series = inspect(text, "--symbolize", method).json().get("series");
      assertThat(series.findValuesAsText("name")).containsExactly("flat", "wild", "zeros");
      assertThat(Json.texts(series.at("/0/symbols"))).containsExactly("constant");
      assertThat(series.at("/1/cuts"))
          .hasSize(2)
          .allMatch(cut -> cut.asDouble() > 2 && cut.asDouble() < 20);
    }
    assertThat(inspect(text).json().at("/series/1").toString())
        .contains("\"cuts\":[0.0],\"symbols\":[\"low\",\"high\"]");
  }

  @Test
  void thousandsAreReadByTheEvidenceOfTheColumn() {
    JsonNode record =
        inspect(
                daily("x", 3, List.of("\"1,234\"", "\"2,000.5\"", "999")::get),
                "--symbolize=values")
            .json();
    assertThat(Json.texts(record.at("/series/0/symbols"))).containsExactly("999", "1234", "2000.5");
  }

  @Test
  void namesWithCommasRepeatsAndGlobsCanBeSelected() {
    String text =
        daily(
            "\"east, total\",east,t1,t2,t2,notes",
            200,
            day ->
                day % 2
                    + ","
                    + day % 3
                    + ","
                    + day % 4
                    + ","
                    + day % 5
                    + ","
                    + day % 6
                    + ",remark "
                    + day);

    assertThat(inspect(text).json().get("notes").toString())
        .contains("t2_2", "as free text: notes");
    assertThat(
            inspect(text, "--series=east, total,T*", "--exclude=t2")
                .json()
                .get("series")
                .findValuesAsText("name"))
        .containsExactly("east, total", "t1", "t2_2");
  }

  @ParameterizedTest
  @CsvSource({"mean,4,a", "sum,16,a", "min,1,a", "max,7,a", "first,7,b", "last,1,c", "mode,1,a"})
  void readingsThatShareATickAreAggregated(String aggregate, String number, String word) {
    String text =
        """
        time,x,y
        2020-01-01 09:00,1,c
        2020-01-01 01:00,7,b
        2020-01-01 05:00,7,a
        2020-01-01 09:00,1,d
        """;
    // 1 and 7 tie as the mode, and so do all four words; ties go to the smallest.
    JsonNode series =
        inspect(
                text,
                "--step=1d",
                "--symbolize=values",
                "--key=none",
                "--layout=wide",
                "--aggregate",
                aggregate)
            .json()
            .get("series");
    assertThat(series.findValues("symbols").stream().map(symbols -> symbols.get(0).asText()))
        .containsExactly(number, word);
  }

  @Test
  void onlyShortGapsAreFilled() {
    assertThat(symbols("t,x\n1,a\n2,a\n3,a\n6,b\n7,b\n11,b\n", "--fill=2"))
        .containsExactly("1 6 a", "11 12 b", "6 8 b");
    // A series in several pieces is filled page by page.
    Spark.session().sparkContext().setLocalProperty(Workspace.VALUES_TOGETHER, "2");
    try {
      assertThat(symbols("t,x\n0,a\n1048574,b\n1048578,a\n", "--fill=3", "--step=1"))
          .containsExactly("0 1 a", "1048574 1048576 b", "1048576 1048578 b", "1048578 1048579 a");
    } finally {
      Spark.session().sparkContext().setLocalProperty(Workspace.VALUES_TOGETHER, null);
    }
  }

  @Test
  void timeMayBeSpreadOverColumnsOrFollowAPattern() {
    assertThat(symbols("Date;Time;x\n13/03/2004;23.00.00;a\n14/03/2004;00.00.00;b\n"))
        .containsExactly(
            "2004-03-13T23:00:00Z 2004-03-14T00:00:00Z a",
            "2004-03-14T00:00:00Z 2004-03-14T01:00:00Z b");
    assertThat(symbols("year,month,day,hour,x\n2004,3,13,5,a\n2004,3,13,6,b\n").get(0))
        .startsWith("2004-03-13T05:00");
    assertThat(symbols("YY MM DD hh mm x\n2004 3 13 5 10 a\n2004 3 13 5 20 b\n").get(0))
        .startsWith("2004-03-13T05:10");
    assertThat(symbols("date,time,x\n2004-03-13,14.30,a\n2004-03-13,15.00,b\n").get(0))
        .startsWith("2004-03-13T14:30");
    assertThat(symbols("year,week,x\n2015,53,a\n2016,1,b\n").get(0))
        .isEqualTo("2015-12-28T00:00:00Z 2016-01-04T00:00:00Z a");
    assertThat(symbols("year,week,x\n2014,53,a\n2015,1,b\n").get(0))
        .isEqualTo("2014-12-29T00:00:00Z 2015-01-05T00:00:00Z a");
    assertThat(symbols("week,x\n2014-W51,a\n2014-W52,a\n2014-W53,b\n2015-W01,c\n").get(1))
        .isEqualTo("2014-12-29T00:00:00Z 2015-01-05T00:00:00Z b");
    assertThat(symbols("month,x\n2020-01,a\n2020-02,b\n2020-03,b\n").get(1))
        .isEqualTo("2020-02-01T00:00:00Z 2020-04-01T00:00:00Z b");
    assertThat(
            symbols(
                    "at,x\nd3 of 2020,a\nd4 of 2020,b\n",
                    "--time=at",
                    "--time-format='d'D 'of' yyyy")
                .get(0))
        .startsWith("2020-01-03");
  }

  @ParameterizedTest
  @ValueSource(strings = {"HR,steps", "signal,temp", "time,distance", "sales,load_timestamp"})
  void aMeasurementIsNotTakenForATimeOrAKeyByItsName(String header) {
    JsonNode settings =
        inspect(
                daily(
                    header,
                    200,
                    day ->
                        55
                            + day % 11
                            + ","
                            + (header.endsWith("stamp")
                                ? "2024-01-01 10:00:" + (10 + day % 50)
                                : day / 7.0)))
            .json()
            .get("settings");

    assertThat(Json.texts(settings.get("time"))).containsExactly("date");
    assertThat(Json.texts(settings.get("series")))
        .contains(header.substring(0, header.indexOf(',')));
  }

  @Test
  void localMidnightsKeepTheirDayInSummer() {
    String text =
        "date,x\n"
            + IntStream.range(0, 365)
                .mapToObj(
                    day ->
                        LocalDate.of(2021, 1, 1)
                                .plusDays(day)
                                .atStartOfDay(ZoneId.of("America/New_York"))
                                .toOffsetDateTime()
                            + (day == 181 ? ",b\n" : ",a\n"))
                .collect(Collectors.joining());
    assertThat(symbols(text)).contains("2021-07-01T00:00:00-04:00 2021-07-02T00:00:00-04:00 b");
  }

  @Test
  void codesWithOneDigitAreText() {
    assertThat(
            Json.texts(
                inspect(daily("holiday", 60, day -> day % 9 > 2 ? "0" : "abc".charAt(day % 9)))
                    .json()
                    .at("/series/0/symbols")))
        .containsExactly("0", "a", "b", "c");
  }

  @Test
  void aColumnCalledSymbolMayNameTheSeries() {
    String stocks =
        daily("symbol,price", 50, day -> "A," + day / 7.0)
            + daily("", 50, day -> "B," + day / 9.0).substring("date,\n".length());
    assertThat(inspect(stocks).json().get("series").findValuesAsText("name"))
        .containsExactly("A", "B");
  }

  @Test
  void manyFilesAreMergedOnTheExecutors() {
    List<String> lines = daily("x", 80, day -> day % 3).lines().toList();
    IntStream.range(0, 40)
        .forEach(
            file ->
                Run.write(
                    scratch,
                    "many/" + file + ".csv",
                    String.join(
                        "\n", lines.get(0), lines.get(2 * file + 1), lines.get(2 * file + 2))));
    assertThat(
            Run.mine(scratch, scratch.resolve("many"), "--cycle=3", "--granule=1")
                .record()
                .at("/input/granules")
                .asInt())
        .isEqualTo(80);
  }

  @Test
  void monthlyDatesAreToldByTheirEvenness() {
    String text =
        "date,x\n"
            + IntStream.range(0, 36)
                .mapToObj(
                    month ->
                        "01/"
                            + (month % 12 + 1)
                            + "/"
                            + (2020 + month / 12)
                            + ","
                            + month % 5
                            + "\n")
                .collect(Collectors.joining());
    assertThat(inspect(text).json().get("settings").toString())
        .contains("\"step\":\"1mo\"", "day-first");
  }

  @Test
  void touchingIntervalsAreJoinedAndCutAtGranules() {
    String text = "start,end,series,symbol\n0,2,a,on\n2,13,a,on\n1,3,b,on\n";
    Run run =
        Run.mine(
            scratch,
            Run.write(scratch, "in.csv", text),
            "--granule=10",
            "--max-period=1",
            "--min-density=1",
            "--distance=1..9",
            "--min-seasons=1");

    assertThat(
            run.patterns().stream()
                .map(found -> found.events() + found.relations() + found.support()))
        .containsExactlyInAnyOrder("[a:on]2", "[b:on]1", "[a:on, b:on]C1");
  }

  @Test
  void sequencesKeepTheirOwnGranulesAndInclusiveEnds() {
    String text = "100,104,x-ray-1,0\n104,109,b-0,0\n100,104,x-ray-1,2\n105,109,b-0,2\n";
    Run run =
        Run.mine(
            scratch,
            Run.write(scratch, "in.csv", text),
            "--max-period=1",
            "--min-density=1",
            "--distance=1..9",
            "--min-seasons=1",
            "--min-length=2");

    assertThat(
            run.patterns().stream()
                .map(found -> found.events() + found.relations() + found.seasons()))
        .containsExactlyInAnyOrder("[x-ray:1, b:0]O[[1, 1, 1]]", "[x-ray:1, b:0]F[[3, 3, 1]]");
  }

  @Test
  void aLargeFileIsReadInSplitsEvenWithLineEndsInQuotesOrALateLegacyByte() {
    int rows = 300_000;
    IntFunction<String> plain = row -> row % 7 + ".5,padding padding padding " + row % 3 + "\r\n";
    String text =
        "x,y\r\n" + IntStream.range(0, rows).mapToObj(plain).collect(Collectors.joining());
    Path late =
        Run.write(scratch, "late.csv", (text + "1,\u00E9").getBytes(StandardCharsets.ISO_8859_1));

    assertThat(inspect(text).json().at("/input/rows").asInt()).isEqualTo(rows);
    assertThat(
            inspect(text.replace("padding padding padding ", "\"a\n1,b\n1,c\n1,d\n1,e\n1,f\""))
                .json()
                .at("/input/rows")
                .asInt())
        .isEqualTo(rows);
    Run.of("inspect", late).refused("line " + (rows + 2), "not valid UTF-8", "--encoding");
    inspect(text + "1\n").refused("line " + (rows + 2));
  }
}
