package io.stpm.input.source;

import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Notes;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.testing.Read;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever their format, the files that are read are those named, all of them, in their order. */
@Tag("slow")
class ListedFilesTest {
  @TempDir Path scratch;

  /** Writes CSV text as one file of a format. */
  private void write(String format, String name, String csv) throws IOException {
    if (format.equals("csv")) {
      Run.write(scratch, name, csv);
      return;
    }
    Path staged = scratch.resolve(UUID.randomUUID().toString());
    Spark.session()
        .read()
        .option("header", true)
        .schema(
            Arrays.stream(csv.lines().findFirst().orElseThrow().split(",", -1))
                .map(column -> column + (column.equals("x") ? " DOUBLE" : " STRING"))
                .collect(Collectors.joining(",")))
        .csv(Run.write(scratch, "staged.csv", csv).toString())
        .write()
        .option("header", true)
        .format(format)
        .save(staged.toString());
    Files.createDirectories(scratch.resolve(name).getParent());
    Files.move(
        staged.toFile().listFiles((folder, file) -> file.startsWith("part-"))[0].toPath(),
        scratch.resolve(name));
  }

  private static String days(int from, int count, int base) {
    return "date,x\n" + lines(count, i -> day(from + i) + "," + (base + reading(i)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "json"})
  void subfoldersAreReadAndBracketsAreNoGlob(String format) throws IOException {
    write(format, "in/w[1]", days(0, 30, 0));
    write(format, "in/w1", days(30, 30, 100));
    write(format, "in/more now/50%", days(60, 30, 200));

    Read.of(scratch.resolve("in"))
        .has("x", "2020-01-01=0.5", "2020-01-31=100.5", "2020-03-01=200.5");
    Read.of(scratch.resolve("in/w[1]"), "source=" + format)
        .has("x", "2020-01-01=0.5", "2020-01-31=");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "json", "csv"})
  void filesWithNoTimeComeInTheOrderOfTheirNames(String format) throws IOException {
    for (int file = 1; file <= 3; file++) {
      int base = 100 * file;
      write(format, "in/part-" + file, "x\n" + lines(base * base, i -> base + reading(i)));
    }
    Read.of(scratch.resolve("in"))
        .has("x", "0=100.5", "10000=200.5", "50001=307.5", "139999=300.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "json"})
  void partitionFoldersAreKeys(String format) throws IOException {
    write(format, "in/city=Ayr/part-0", days(0, 30, 0));
    Read.of(scratch.resolve("in"), "key=city").hasSeries("Ayr/x");
    write(format, "in/city=Rye/part-0", days(0, 30, 100));
    Read.of(scratch.resolve("in")).hasSeries("Ayr/x", "Rye/x").has("Rye/x", "2020-01-02=107.5");
  }

  @Test
  void wholeNumbersInOneFileAndFractionsInAnother() {
    Spark.session()
        .sql(
            "SELECT date_add(DATE'2020-01-01', int(id)) date, int(id * 7 % 23) x, unhex('00') bytes"
                + " FROM range(30)")
        .write()
        .parquet(scratch.resolve("in/a").toString());
    Spark.session()
        .sql("SELECT date_add(DATE'2020-01-31', int(id)) date, id * 7 % 23 + 0.5D x FROM range(30)")
        .write()
        .parquet(scratch.resolve("in/b").toString());

    Read.of(scratch.resolve("in"))
        .hasSeries("x")
        .has("x", "2020-01-02=7", "2020-02-01=7.5")
        .says("binary: bytes");
  }

  @Test
  void aFileForEachSensorCostsOnlyItsOwnCellsAndSharesATask() {
    for (int i = 0; i < 60; i++) {
      int sensor = i;
      Run.write(
          scratch,
          "in/" + i + ".csv",
          "date,s" + i + "\n" + lines(30, row -> day(row) + "," + (100 * sensor + reading(row))));
    }
    Read read =
        Read.of(scratch.resolve("in")).has("s0", "2020-01-02=7.5").has("s59", "2020-01-02=5907.5");
    assertThat(read.values()).hasSize(60);
    assertThat(read.notes()).isBlank();
    assertThat(read.settings().get(Options.LAYOUT)).isEqualTo(Layout.WIDE);
    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      OpenTable opened =
          Source.of(List.of(scratch.resolve("in").toString()))
              .open(workspace, Settings.NONE, new Notes(), OldRows.NONE)
              .get(0);
      assertThat(opened.table().columns()).hasSize(3);
      assertThat(opened.chunks().getNumPartitions()).isEqualTo(1);
    }
    Run.write(
        scratch,
        "in/7.csv",
        "date,s7\n" + lines(30, row -> (row == 20 ? "2020-02-30" : day(row)) + "," + reading(row)));
    Run.of("inspect", scratch.resolve("in")).refused("7.csv, line 22");
  }

  @Test
  void theLimitCountsOnlySeriesThatExist() {
    Read read =
        Read.of(
            Run.write(
                scratch,
                "in.csv",
                "date,site,sensor,value\n"
                    + lines(
                        15_000, i -> day(i % 3) + ",k" + i / 3 + ",n" + i / 3 + "," + reading(i))),
            "key=site",
            "name-column=sensor");
    assertThat(read.has("k1/n1", "2020-01-01=21.5").values()).hasSize(5000);
  }

  @Test
  void aPathThatWasRecordedWithoutItsSecretMustBeNamedAgain() {
    Path file = Run.write(scratch, "token=AAA/a.csv", days(0, 60, 0));
    Run.write(scratch, "token=BBB/a.csv", days(60, 60, 0));
    Run first = Run.minePatterns(scratch, file).succeeded();

    Run.minePatterns(scratch, "--config", first.folder()).refused("token=***", "Name it again");
    assertThat(
            Run.minePatterns(scratch, file, "--config", first.folder())
                .record()
                .at("/input/rows")
                .asInt())
        .isEqualTo(60);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "America/Los_Angeles", "Asia/Kolkata"})
  void stampsDoNotDependOnTheMachinesZone(String machine) throws SQLException {
    Path csv =
        Run.write(
            scratch,
            "in.csv",
            "time,x\n"
                + lines(
                    48,
                    i ->
                        Text.format("yyyy-MM-dd HH:mm:ss", day(0).atStartOfDay().plusHours(i))
                            + ","
                            + reading(i)));
    String url = "jdbc:h2:mem:" + UUID.randomUUID();
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
    Spark.session()
        .read()
        .option("header", true)
        .option("timeZone", "UTC")
        .schema("time TIMESTAMP, x DOUBLE")
        .csv(csv.toString())
        .write()
        .orc(scratch.resolve("orc").toString());
    TimeZone.setDefault(TimeZone.getTimeZone(machine));
    org.h2.util.DateTimeUtils.resetCalendar();
    try (Connection database = DriverManager.getConnection(url);
        Statement statement = database.createStatement()) {
      statement.execute(
          "CREATE TABLE readings(stamp TIMESTAMP, x DOUBLE) AS SELECT * FROM CSVREAD('"
              + csv
              + "')");
      List<String> jdbc =
          List.of(
              "--source=jdbc", "--source-option=url=" + url, "--source-option=dbtable=readings");
      List<Object> inferred = List.of(csv, "--source=csv", "--source-option=inferSchema=true");

      for (List<?> source : List.of(jdbc, inferred, List.of(scratch.resolve("orc")))) {
        assertThat(Run.of("inspect", "--json", source).json().at("/input/first").asText())
            .as("%s", source)
            .isEqualTo("2020-01-01T00:00:00Z");
      }
      for (List<?> source : List.of(jdbc, inferred)) {
        assertThat(
                Run.of("inspect", "--json", "--zone=Asia/Tokyo", source)
                    .json()
                    .at("/input/first")
                    .asText())
            .isEqualTo("2020-01-01T00:00:00+09:00");
      }
    } finally {
      TimeZone.setDefault(before);
      org.h2.util.DateTimeUtils.resetCalendar();
    }
  }
}
