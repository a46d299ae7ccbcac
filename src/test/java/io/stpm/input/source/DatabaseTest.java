package io.stpm.input.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.Result;
import io.stpm.Stpm;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import io.stpm.testing.Read;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of H2. {@code PostgresTest} has those of a real server. */
class DatabaseTest {
  private static final String PASSWORD = "hunter zebra";

  private final String bare =
      "jdbc:h2:mem:" + UUID.randomUUID() + ";DATABASE_TO_LOWER=TRUE;USER=me";
  private final String url = bare + ";PASSWORD=" + PASSWORD;
  private Connection connection;
  @TempDir Path scratch;

  /** Three days of hours, around the night in which Berlin's clocks skip 02:00. */
  @BeforeEach
  void createHours() throws SQLException {
    connection = DriverManager.getConnection(url);
    sql(
        "CREATE TABLE hours AS SELECT DATEADD(HOUR, n, TIMESTAMP '2023-03-25 00:00:00') AS stamp,"
            + " MOD(n * n, 47) AS load FROM SYSTEM_RANGE(0, 71) AS r(n)");
  }

  @AfterEach
  void drop() throws SQLException {
    connection.close();
  }

  private void sql(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private Read select(String columns, String... flags) throws SQLException {
    sql("CREATE OR REPLACE VIEW selected AS SELECT " + columns + " FROM hours");
    return Read.of(List.of(url, "selected"), flags);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "Europe/Berlin"})
  void timesAreReadAsTheDatabaseHoldsThem(String machine) throws SQLException {
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(machine));
    try {
      select("stamp, load").has("load", "2023-03-26T02:00=18", "2023-03-26T03:00=24");
      select("CAST(stamp AS DATE) AS date, CAST(stamp AS TIME) AS time, load")
          .hasSeries("load")
          .has("load", "2023-03-25T05:00=25", "2023-03-26T02:00=18");
      select(
              "CAST(stamp || '+00:00' AS TIMESTAMP WITH TIME ZONE) AS stamp, load",
              "zone=Asia/Tokyo")
          .has("load", "2023-03-25T14:00:00+09:00=25");
    } finally {
      TimeZone.setDefault(before);
    }
  }

  @Test
  void aTaskThatCannotConnectHandsSparkNoPassword() {
    Database database = new Database("The database", Secrets.of(Settings.NONE, List.of(url)));
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(Spark.session().sparkContext());
    String quoted = url;
    JavaRDD<Row> failing =
        spark
            .parallelize(List.of(1))
            .mapPartitions(
                rows -> {
                  throw new SQLException("No luck with " + quoted);
                });

    assertThatThrownBy(() -> database.guarded(spark, failing).count())
        .hasMessageContaining("The database cannot be read: No luck with")
        .satisfies(
            failure -> assertThat(Throwables.getStackTrace(failure)).doesNotContain("hunter"));
  }

  @Test
  void stampsStayAsTheyAreHeldUnderTheUsersOwnTypes() {
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
    try {
      Read.of(List.of(url), "source-option=dbtable=hours", "source-option=customSchema=load DOUBLE")
          .has("load", "2023-03-26T02:00=18", "2023-03-26T03:00=24");
    } finally {
      TimeZone.setDefault(before);
    }
  }

  @Test
  void intervalsAreAmountsAndTruthsAreStates() throws SQLException {
    Read read =
        select(
            "stamp, CAST(load * INTERVAL '1.5' SECOND AS INTERVAL DAY TO SECOND) AS wait,"
                + " CAST(load AS INTERVAL MONTH) AS term, load > 20 AS busy, X'00' AS raw");

    read.has("wait", "2023-03-25T05:00=37.5")
        .has("term", "2023-03-25T05:00=25")
        .has("busy", "2023-03-25T04:00=false", "2023-03-25T05:00=true")
        .says("nested or binary: raw");
    assertThat(read.units()).isEqualTo(Map.of("wait", "s", "term", "months"));
  }

  @Test
  void anIntervalOfADatasetIsAnAmountToo() {
    String rows =
        "SELECT DATE '2020-01-01' + INT(id) AS day, make_dt_interval(0, 0, INT(id * id % 47)) AS"
            + " wait FROM range(40)";
    Stpm halves = Stpm.builder().set("symbolize", "quantile:2").maxLength(1).build();

    try (Result result = halves.mine(Spark.session().sql(rows))) {
      assertThat(Run.parse(result.runJson()).at("/series/0/cuts/0").asInt())
          .isBetween(10 * 60, 30 * 60);
    }
  }

  @Test
  void tinyNumbersKeepTheirDigitsAndNanIsNoReading() throws SQLException {
    select("stamp, CAST(CASE WHEN load = 25 THEN 'NaN' ELSE load || '' END AS DECFLOAT) AS gappy")
        .has("gappy", "2023-03-25T04:00=16", "2023-03-25T05:00=");
    sql("CREATE VIEW tiny AS SELECT stamp, CAST(load * 1E-41 AS NUMERIC(60, 50)) AS x FROM hours");

    double median =
        Run.of("inspect", "--json", url, "tiny", "--symbolize=quantile:2")
            .json()
            .at("/series/0/cuts/0")
            .asDouble();

    assertThat(median).isBetween(10e-41, 30e-41);
  }

  @ParameterizedTest
  @CsvSource({
    "load, 10, 20, 4",
    "LOAD, -9223372036854775808, 9223372036854775807, 3",
    "stamp, 2023-03-26, 2023-03-26T07:30:00.5Z, 5",
    "stamp, 2023-03-26 00:00:00, 2023-03-26 00:00:01, 5",
    "day, 2023-03-25, 2023-03-28, 7",
    "zoned, 2023-03-25, 2023-03-28, 2"
  })
  void rangesHoldEachRowOnce(String column, String lower, String upper, int parts)
      throws SQLException {
    sql("INSERT INTO hours VALUES (TIMESTAMP '2023-03-28 00:00:00', NULL)");
    sql(
        "CREATE VIEW wide AS SELECT *, CAST(stamp AS DATE) AS \"day\", CAST(stamp AS TIMESTAMP WITH"
            + " TIME ZONE) AS zoned FROM hours");
    List<String> options =
        Stream.of(
                "partitionColumn=" + column,
                "lowerBound=" + lower,
                "upperBound=" + upper,
                "numpartitions=" + parts)
            .map(option -> "--source-option=" + option)
            .toList();

    Run run = Run.of("inspect", "--json", url, "wide", "--time=stamp", options);

    assertThat(run.json().at("/input/rows").asInt()).isEqualTo(73);
  }

  @Test
  void everyWayToNameTheRowsReadsTheSame() throws SQLException {
    sql("CREATE SCHEMA other; CREATE VIEW other.\"Odd \"\"name\" AS SELECT * FROM hours");
    Read expected = Read.of(List.of(url, "hours")).has("load", "2023-03-25T05:00=25");
    String option = "source-option=";

    assertThat(
            List.of(
                Read.of(List.of(url, "PUBLIC.Hours")),
                Read.of(List.of(url, "odd \"name")),
                Read.of(List.of(bare, "hours"), option + "password=" + PASSWORD),
                Read.of(List.of(url), option + "dbtable=(SELECT * FROM hours) h"),
                Read.of(List.of(url), option + "query=SELECT * FROM hours;"),
                Read.of(
                    List.of(url),
                    option + "prepareQuery=WITH h AS (SELECT * FROM hours)",
                    option + "dbtable=h"),
                Read.of(
                    List.of(url),
                    option + "sessionInitStatement=SET @least = 0",
                    option + "query=SELECT * FROM hours WHERE load >= @least"),
                Read.of(
                    List.of(url), "source=jdbc", option + "url=" + url, option + "dbtable=hours"),
                Read.of(
                    List.of("hours"),
                    "source=jdbc",
                    option + "url=" + url,
                    option + "driver=org.h2.Driver",
                    option + "fetchSize=5"),
                Read.of(List.of(url), option + "dbtable=hours", option + "customSchema=load DOUBLE")
                    .says("Spark's reader")))
        .allSatisfy(read -> assertThat(read.values()).isEqualTo(expected.values()));
  }

  @Test
  void eachOfSeveralTablesGivesItsOwnRows() throws SQLException {
    sql("CREATE VIEW winds AS SELECT stamp, load + 100 AS wind FROM hours");

    Read.of(List.of(url, "hours", "winds"))
        .has("load", "2023-03-25T05:00=25")
        .has("wind", "2023-03-25T05:00=125");
  }

  @Test
  void aRunRepeatsWithItsTableAndLeavesNoPassword() throws IOException {
    Run withUrl = Run.mine(scratch, url, "hours", "--checkpoint", scratch.resolve("levels"));
    Run withOption = Run.mine(scratch, bare, "hours", "--source-option=password=" + PASSWORD);

    assertThat(withUrl.record().at("/input/paths/0").asText()).isEqualTo(bare + ";PASSWORD=***");
    assertThat(withUrl.out() + withUrl.err()).doesNotContain("hunter", "zebra");
    try (Stream<Path> files = Files.walk(scratch)) {
      assertThat(
              files.filter(Files::isRegularFile).filter(file -> !file.toString().endsWith(".crc")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(file).content(StandardCharsets.ISO_8859_1).doesNotContain("hunter"));
    }
    Run.mine(scratch, "--config", withUrl.folder()).refused("Name it again");
    assertThat(
            Run.mine(
                    scratch,
                    "--config",
                    withOption.folder(),
                    "--source-option=password=" + PASSWORD)
                .patterns())
        .isEqualTo(withUrl.patterns());
  }

  @Test
  void refusalsNameTheFixAndNoPassword() {
    Map<List<String>, String> refusals =
        Map.of(
            List.of(url), "No table is named. Give one after the URL",
            List.of(url, "hours; DROP TABLE hours"), "Choose from hours.",
            List.of(url, url, "hours"), "A run reads one database",
            List.of(url, "hours", "--source=csv"), "Leave that out",
            List.of(url + "!", "hours"), "Wrong user name or password",
            List.of(url, "--source-option=query=SELECT 1 / (load - 25) FROM hours"),
                "Division by zero",
            List.of(url, "hours", "--source-option=lowerBound=1"), "all or none",
            List.of(url, "hours", "--source-option=driver=no.Such"), "STPM_CLASSPATH",
            List.of("jdbc:oracle:thin:me/hunter@127.0.0.1:1:d", "hours"), "STPM_CLASSPATH",
            List.of("jdbc:h2:relative;PASSWORD=" + PASSWORD, "hours"), "cannot be read");

    refusals.forEach(
        (call, message) -> {
          Run run = Run.mine(scratch, call);
          run.refused(message);
          assertThat(run.err()).doesNotContain("hunter", "zebra");
        });
    assertThat(Run.of(url).err()).contains("PASSWORD=***").doesNotContain("hunter", "zebra");
  }

  @ParameterizedTest
  @CsvSource({"fetchsize=many,Give a whole number", "partitionColumn=none,names no column"})
  void aFaultyOptionIsNamed(String option, String fix) {
    Run.mine(scratch, url, "hours", "--source-option=" + option)
        .refused(option.substring(0, option.indexOf('=')), fix);
  }

  @Test
  void noCauseOfAnExceptionHoldsThePassword() {
    assertThatThrownBy(
            () -> Stpm.builder().build().mine(Spark.session(), "jdbc:h2:x;PASSWORD=hunter", "t"))
        .hasMessageContaining("cannot be read")
        .satisfies(
            failure -> assertThat(Throwables.getStackTrace(failure)).doesNotContain("hunter"));
  }
}
