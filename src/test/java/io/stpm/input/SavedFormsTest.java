package io.stpm.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Found;
import io.stpm.testing.Read;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The Seattle sample, saved as people save files, gives the same readings and patterns. */
class SavedFormsTest {
  private static final String CSV = Run.read(Run.SEATTLE);
  private static final String HEADER = CSV.lines().findFirst().orElseThrow();
  private static final String BODY = CSV.substring(HEADER.length() + 1);
  private static final String ISO = "(\\d{4})-(\\d\\d)-(\\d\\d)";
  private static Set<Found> expected;
  private static Map<String, List<String>> readings;
  @TempDir Path scratch;

  @BeforeAll
  static void mineTheOriginal(@TempDir Path folder) {
    readings = byDay(Read.of(Run.SEATTLE));
    assertThat(readings.get("temp_max")).hasSize(1461).startsWith("2012-01-01 12.8");
    expected = Run.mine(folder, Run.SEATTLE, "--max-length=2").patterns();
    // Its counts and one pattern, so that no form can pass by agreeing with a wrong or empty
    // result.
    assertThat(
            expected.stream()
                .collect(
                    Collectors.groupingBy(found -> found.events().size(), Collectors.counting())))
        .isEqualTo(Map.of(1, 15L, 2, 213L));
    assertThat(expected)
        .anyMatch(
            found ->
                found.events().equals(List.of("temp_max:high", "temp_min:high"))
                    && found.relations().equals("C")
                    && found.seasons().size() == 4);
  }

  private static Arguments form(String name, String text) {
    return Arguments.of(name, text);
  }

  private static String dates(Function<LocalDate, Object> written) {
    return java.util.regex.Pattern.compile(ISO)
        .matcher(CSV)
        .replaceAll(date -> written.apply(LocalDate.parse(date.group())).toString());
  }

  private static String dates(String pattern) {
    return dates(
        date -> DateTimeFormatter.ofPattern(pattern, Locale.US).format(date.atStartOfDay()));
  }

  static Stream<Arguments> files() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(CSV.getBytes(UTF_8));
    }
    String json =
        BODY.replaceAll(
            "(?m)^(.*),(.*),(.*),(.*),(.*),(.*)$",
            "{\"date\":\"$1\",\"precipitation\":$2,\"temp_max\":$3,\"temp_min\":$4,\"wind\":$5,\"weather\":\"$6\"}");
    return Stream.of(
        Arguments.of("gzip", zipped.toByteArray()),
        Arguments.of(
            "UTF-16 with a mark", CSV.replace(',', '\t').getBytes(StandardCharsets.UTF_16)),
        Arguments.of(
            "a legacy code page",
            ("M\u00E9t\u00E9o\n" + CSV).getBytes(StandardCharsets.ISO_8859_1)),
        Arguments.of("the long layout", longForm().getBytes(UTF_8)),
        Arguments.of("JSON lines", json.getBytes(UTF_8)));
  }

  static Stream<Arguments> texts() {
    List<String> shuffled = new ArrayList<>(BODY.lines().toList());
    Collections.shuffle(shuffled, new Random(1));
    Random jitter = new Random(1);
    AtomicInteger row = new AtomicInteger();
    return Stream.of(
        form("a byte-order mark and CRLF", "\uFEFF" + CSV.replace("\n", "\r\n")),
        form("CR alone", CSV.replace('\n', '\r')),
        form("semicolons and decimal commas", "sep=;\n" + CSV.replace(',', ';').replace('.', ',')),
        form("quoted decimal commas", CSV.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\"")),
        form("pipes and padding", CSV.replace(",", "  |  ")),
        form("aligned with spaces", CSV.replace(",", "   ")),
        form("padded quotes", CSV.replaceAll("([^,\n]+)", " \"$1\" ")),
        form("a title and a preamble", "Weather, daily,,,,\nStation,24233,,,,\n,,,,,\n" + CSV),
        form("a row of units", HEADER + "\n,mm,C,C,m/s,\n" + BODY),
        form(
            "blank rows and columns",
            CSV.replaceAll("(?m)^(.+)$", ",$1,,").replace("\n,2013", "\n\n,,,,,,,,\n,2013")),
        form(
            "a repeated header and a comment",
            CSV.replace("\n2014-01-01", "\n# second part\n" + HEADER + "\n2014-01-01")),
        form(
            "unsorted and repeated rows",
            HEADER + "\n" + String.join("\n", shuffled) + "\n" + BODY),
        form(
            "a counter, a constant and a calendar",
            java.util.regex.Pattern.compile(ISO)
                .matcher(CSV.replaceFirst("date", "n,station,mes,date"))
                .replaceAll(date -> row.incrementAndGet() + ",SEA,$2,$0")),
        form("day first", dates("dd.MM.yyyy")),
        form("month first with AM", dates("M/d/yy hh:mm:ss a")),
        form("year first in two digits", dates("yy-MM-dd")),
        form("month names", dates("'\"'EEE, MMMM d, yyyy'\"'")),
        form("short month names", dates("dd-MMM-yy")),
        form("yyyymmdd", dates("yyyyMMdd")),
        form("an offset", dates("yyyy-MM-dd'T00:00:00.000+09:00'")),
        form("epoch seconds", dates(date -> date.toEpochDay() * 86_400)),
        form("epoch milliseconds", dates(date -> date.toEpochDay() * 86_400_000)),
        form("spreadsheet days", dates(date -> date.toEpochDay() + 25_569)),
        form("jitter", dates(date -> date.atStartOfDay().plusSeconds(jitter.nextInt(600) - 300))),
        form("year, month and day", dates("yyyy,M,d").replaceFirst("date", "Year,Month,Day")),
        form("year and day of the year", dates("yyyy,D").replaceFirst("date", "YEAR,DOY")));
  }

  /** Each series' readings as "day value", whatever the zone of the day. */
  private static Map<String, List<String>> byDay(Read read) {
    Map<String, List<String>> days = new HashMap<>();
    read.hasStep("1d")
        .values()
        .forEach(
            (series, values) ->
                days.put(
                    series,
                    values.entrySet().stream()
                        .map(one -> one.getKey().substring(0, 10) + " " + one.getValue())
                        .toList()));
    return days;
  }

  /** Patterns follow from readings, so only the forms that need a file's reader are mined. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("texts")
  void aTextGivesTheSameReadings(String name, String text) {
    assertThat(byDay(Read.ofText(text))).as(name).isEqualTo(readings);
  }

  private static String longForm() {
    String[] names = HEADER.split(",", -1);
    return "when,what,reading\n"
        + BODY.lines()
            .map(line -> line.split(",", -1))
            .flatMap(
                cells ->
                    IntStream.range(1, names.length)
                        .mapToObj(i -> cells[0] + "," + names[i] + "," + cells[i] + "\n"))
            .collect(Collectors.joining());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void aFormGivesTheSamePatterns(String name, byte[] bytes) {
    assertThat(
            Run.mine(scratch, Run.write(scratch, "data.txt", bytes), "--max-length=2").patterns())
        .as(name)
        .isEqualTo(expected);
  }

  @Test
  void filesAreMatchedByColumnName() {
    int half = CSV.indexOf("2014-01-01");
    Run.write(scratch, "in/a.csv", CSV.substring(0, half));
    Run.write(
        scratch,
        "in/b.csv",
        (HEADER.toUpperCase(Locale.ROOT) + "\n" + CSV.substring(half))
            .replaceAll("(?m)^([^,\n]*),(.*)$", "$2,$1"));

    assertThat(Run.mine(scratch, scratch.resolve("in") + "/*.csv", "--max-length=2").patterns())
        .isEqualTo(expected);
  }

  @Test
  void typedSourcesGiveTheSamePatternsInAnyZoneAndLocale() {
    Dataset<Row> typed = Spark.typedSeattle().repartition(3);
    typed.write().parquet(scratch.resolve("p").toString());
    typed.write().orc(scratch.resolve("o").toString());
    typed.createOrReplaceTempView("weather");
    TimeZone zone = TimeZone.getDefault();
    Locale locale = Locale.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      for (Object input :
          List.of(
              Run.SEATTLE,
              scratch.resolve("p"),
              scratch.resolve("o"),
              List.of("weather", "--source=table"))) {
        assertThat(Run.mine(scratch, input, "--max-length=2").patterns())
            .as("%s", input)
            .isEqualTo(expected);
      }
    } finally {
      TimeZone.setDefault(zone);
      Locale.setDefault(locale);
    }
  }

  @Test
  void aJdbcSourceIsReadAndItsPasswordGoesNowhere() throws java.sql.SQLException {
    String url = "jdbc:h2:mem:weather";
    try (java.sql.Connection connection =
            java.sql.DriverManager.getConnection(url, "sa", "hunter2");
        java.sql.Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE weather AS SELECT * FROM CSVREAD('"
              + Run.SEATTLE
              + "', NULL, 'caseSensitiveColumnNames=true')");
      List<String> source =
          List.of(
              "--source=jdbc",
              "--source-option=user=sa",
              "--source-option=dbtable=weather",
              "--max-length=2");

      Run run =
          Run.mine(
              scratch, source, "--source-option=url=" + url, "--source-option=password=hunter2");
      Run failed =
          Run.mine(
              scratch,
              source,
              "--source-option=url=jdbc:none://me:hunter2@nowhere/db?password=hunter2");

      assertThat(run.patterns()).isEqualTo(expected);
      failed.refused("The jdbc source cannot be read");
      assertThat(
              run.out()
                  + run.err()
                  + failed.err()
                  + run.record()
                  + Run.read(run.folder().resolve("report.html")))
          .doesNotContain("hunter2");
    }
  }
}
