package io.stpm.system;

import static io.stpm.system.PostgresServer.PASSWORD;
import static io.stpm.system.PostgresServer.USER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.testing.Read;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads from a real PostgreSQL, with the driver's jar added as a user adds it. */
@Tag("slow")
class PostgresTest {
  /** Three days of hours, around the night in which the clocks of Berlin skip 02:00. */
  private static final String TABLES =
      """
      CREATE VIEW hours AS
        SELECT timestamp '2023-03-25' + n * interval '1 hour' AS stamp, n * n % 47 AS load
        FROM generate_series(0, 71) n;
      CREATE TABLE zoned AS SELECT stamp AT TIME ZONE 'UTC' AS stamp, load FROM hours;
      CREATE TABLE split AS SELECT stamp::date AS date, stamp::time AS time, load FROM hours;
      CREATE TABLE kinds AS SELECT stamp,
        (load * 1000.25 - 20000)::money AS cash,
        load > 20 AS busy,
        load * interval '1 day 1.5 seconds' AS wait,
        (load + 0.1)::real AS single,
        load * 1e-21 AS tiny,
        CASE WHEN load = 25 THEN 'NaN' ELSE load::numeric END AS gappy,
        (CASE WHEN load = 25 THEN 'NaN' ELSE load::numeric END)::numeric(4) AS whole,
        CASE WHEN load = 25 THEN 'infinity' ELSE stamp END AS until,
        B'101' AS bits,
        ARRAY[load] AS list
        FROM hours;
      CREATE VIEW many AS
        SELECT timestamp '2015-01-01' + n * interval '1 minute' AS stamp,
          n % 1440 AS a, n % 101 AS b, n % 103 AS c, n % 107 AS d
        FROM generate_series(1, 6000000) n;
      ALTER ROLE CURRENT_USER SET IntervalStyle = 'iso_8601';
      """;

  @TempDir static Path data;
  private static PostgresServer server;
  private static Path driver;
  @TempDir Path scratch;

  @BeforeAll
  static void start() throws Exception {
    try (Stream<Path> jars = Files.list(Started.jars("postgres"))) {
      driver =
          jars.filter(jar -> jar.getFileName().toString().startsWith("postgresql-"))
              .findFirst()
              .orElseThrow();
    }
    server = new PostgresServer(data);
    server.sql(TABLES);
  }

  @AfterAll
  static void stop() throws Exception {
    server.stop();
  }

  private static String url() {
    return "jdbc:postgresql://" + server.address() + "?user=" + USER + "&password=" + PASSWORD;
  }

  /** In this JVM, on a machine in this zone. */
  private static void inZone(String machine, Runnable checks) throws IOException {
    Spark.session().sparkContext().addJar(driver.toString());
    Thread thread = Thread.currentThread();
    ClassLoader usualLoader = thread.getContextClassLoader();
    TimeZone usualZone = TimeZone.getDefault();
    try (URLClassLoader withDriver =
        new URLClassLoader(new URL[] {driver.toUri().toURL()}, usualLoader)) {
      thread.setContextClassLoader(withDriver);
      TimeZone.setDefault(TimeZone.getTimeZone(machine));
      checks.run();
    } finally {
      thread.setContextClassLoader(usualLoader);
      TimeZone.setDefault(usualZone);
    }
  }

  private static Read read(String table, String... flags) {
    return Read.of(List.of(url(), table), flags);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Europe/Berlin", "America/Los_Angeles"})
  void timesAreReadAsTheyAreHeld(String machine) throws IOException {
    inZone(
        machine,
        () -> {
          read("zoned", "zone=Europe/Berlin")
              .has("load", "2023-03-25T06:00:00+01:00=25", "2023-03-26T04:00:00+02:00=18");
          read("hours").has("load", "2023-03-26T02:00=18", "2023-03-26T03:00=24");
          read("split").hasSeries("load").has("load", "2023-03-25T05:00=25", "2023-03-26T02:00=18");
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"Europe/Berlin", "America/Los_Angeles"})
  void amountsAreReadAsTheyAreHeld(String machine) throws IOException {
    inZone(
        machine,
        () -> {
          read("kinds")
              .hasSeries("cash", "busy", "wait", "single", "tiny", "gappy", "whole")
              .has("cash", "2023-03-25T01:00=-18999.75", "2023-03-25T05:00=5006.25")
              .has("busy", "2023-03-25T04:00=false", "2023-03-25T05:00=true")
              .has("wait", "2023-03-25T01:00=86401.5")
              .has("single", "2023-03-25T05:00=25.1")
              .has("gappy", "2023-03-25T04:00=16", "2023-03-25T05:00=")
              .has("whole", "2023-03-25T04:00=16", "2023-03-25T05:00=");
          JsonNode tiny =
              Run.of("inspect", "--json", url(), "kinds", "--series=tiny", "--symbolize=quantile:2")
                  .json();
          assertThat(tiny.at("/series/0/cuts/0").asDouble()).isBetween(10e-21, 30e-21);
        });
  }

  @Test
  void theExampleOfTheDocsMinesASample() throws Exception {
    Files.copy(driver, scratch.resolve(driver.getFileName()));
    List<String> example = Example.in("databases.md", "psql").commandIn(scratch);

    try (Started run = new Started(scratch, server.environment(scratch), example)) {
      assertThat(run.succeeded()).contains("5,698 rows", "riders is low every week");
    }
  }

  @Test
  void sixMillionRowsAreStreamedThroughOneGigabyte() throws Exception {
    Map<String, String> small =
        Map.of("STPM_CLASSPATH", driver.toString(), "STPM_MEMORY", "1g", "TZ", "Asia/Kolkata");
    String asForPsql = "jdbc:postgresql://" + USER + ":" + PASSWORD + "@" + server.address();

    try (Started run = Started.launch(scratch, small, "inspect", asForPsql, "many")) {
      assertThat(run.succeeded()).contains("6,000,000 rows").doesNotContain(PASSWORD);
    }
  }

  @Test
  void theDriverDoesNotPrintThePasswordOfAUrlThatItCannotParse() throws Exception {
    String noDatabase = url().replace("/postgres?", "?");

    try (Started run =
        Started.launch(
            scratch, Map.of("STPM_CLASSPATH", driver.toString()), "inspect", noDatabase, "hours")) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.output()).contains("check the URL").doesNotContain(PASSWORD);
    }
  }

  @Test
  void executorsOfSparkThreeInAnotherZoneShareATable() throws Exception {
    List<String> options =
        List.of(
            "--jars=" + driver,
            "--driver-java-options=-Duser.timezone=America/Los_Angeles",
            "--conf=spark.executor.extraJavaOptions=-Duser.timezone=Europe/Berlin");
    List<String> inParts =
        Stream.of(
                "partitionColumn=stamp",
                "lowerBound=2023-03-26 01:00:00",
                "upperBound=2023-03-26 04:00:00",
                "numPartitions=6")
            .map(option -> "--source-option=" + option)
            .toList();
    List<?> mine =
        List.of("mine", url(), "zoned", "--zone=Europe/Berlin", "--max-length=1", "--out=out");

    try (Started run = Started.submit(scratch, "spark3", options, mine, inParts)) {
      assertThat(run.succeeded()).doesNotContain(PASSWORD);
    }
    String record = Run.read(scratch.resolve("out/run.json"));
    assertThat(record + Run.read(scratch.resolve("out/report.html"))).doesNotContain(PASSWORD);
    JsonNode input = Run.parse(record).get("input");
    assertThat(input.get("rows").asInt()).isEqualTo(72);
    assertThat(input.get("first").asText()).isEqualTo("2023-03-25T01:00:00+01:00");
  }
}
