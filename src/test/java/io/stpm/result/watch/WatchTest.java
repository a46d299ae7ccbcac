package io.stpm.result.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.Result;
import io.stpm.Stpm;
import io.stpm.StpmException;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.Text;
import io.stpm.testing.World;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Twelve shops are mined up to 31 December 2022, and then watched. */
class WatchTest {
  private static final int PAST = 1096;
  private static final String RARELY = "--false-alarms=3y";

  @TempDir static Path scratch;
  private static Run mined;

  private static Shops shops() {
    return Shops.of(1, 12, PAST + 60, Shops.Scatter.NORMAL);
  }

  @BeforeAll
  static void mine() {
    mined = Run.mine(scratch, shops().write(scratch, 0, PAST));
  }

  private static List<String> told(Shops shops, int days) {
    return Shops.alerts(mined, shops.write(scratch, PAST, PAST + days), RARELY).stream()
        .map(row -> row.get("description").replaceFirst(": about.*", ""))
        .toList();
  }

  @Test
  void aStormOverManyShopsIsOneAlertWithItsDayAndSize() {
    Run watch =
        Shops.watch(
            mined,
            shops().times(0.5, 8, PAST + 4, PAST + 5).write(scratch, PAST, PAST + 10),
            RARELY);
    assertThat(watch.csv("alerts.csv"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.get("description"))
                  .matches(
                      "5 January 2023: sales is (4[5-9]|5[0-5])% below its usual, in 8 of 12"
                          + " stores: about .*");
              assertThat(row)
                  .containsEntry("kind", "unusual")
                  .containsEntry("also_count", "7")
                  .containsEntry("open", "false")
                  .containsEntry("start", "2023-01-05T00:00:00Z")
                  .containsEntry("end", "2023-01-06T00:00:00Z");
              assertThat(Double.parseDouble(row.get("p_value"))).isLessThan(1e-3);
            });
    assertThat(watch.csv("departures/part-00000.csv"))
        .map(row -> row.get("key"))
        .containsExactlyInAnyOrder("s0", "s1", "s2", "s3", "s4", "s5", "s6", "s7");
    assertThat(watch.folder().resolve("_SUCCESS")).exists();
  }

  @Test
  void aLastingFallIsOneShiftAndLaterDaysAreJudgedAgainstIt() {
    assertThat(
            told(shops().times(0.4, 1, PAST + 5, PAST + 60).times(2, 1, PAST + 50, PAST + 51), 60))
        .satisfiesExactly(
            shift ->
                assertThat(shift)
                    .matches(
                        "since 6 January 2023: s0/sales has shifted to [56]\\d% below its usual"),
            day -> assertThat(day).matches("20 February 2023: s0/sales is \\d+% above its usual"));
  }

  @Test
  void aShopThatFallsSilentIsMissing() {
    assertThat(told(shops().times(Double.NaN, 1, PAST + 2, PAST + 9), 9))
        .containsExactly("s0/sales has had no reading since 2 January 2023");
  }

  @Test
  void theWholeTableGivesTheSameBytesAsItsNewRowsAndTheResultStaysAsItIs() throws IOException {
    Shops shops = shops().times(0.5, 8, PAST + 4, PAST + 5);
    Map<Path, String> before = contents(mined.folder());
    Map<Path, String> ofNewRows =
        contents(Shops.watch(mined, shops.write(scratch, PAST, PAST + 30)).succeeded().folder());
    assertThat(contents(Shops.watch(mined, shops.write(scratch, 0, PAST + 30)).folder()))
        .hasSize(4)
        .isEqualTo(ofNewRows);
    assertThat(contents(mined.folder())).isEqualTo(before);
  }

  static Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> all = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.put(folder.relativize(file), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return all;
  }

  /** An alert that goes on is told each day as it then stands, so its last telling counts. */
  @Test
  void watchingDayByDayGivesTheAlertsOfOneWatch() {
    int days = 30;
    Shops shops =
        shops()
            .times(0.5, 8, PAST + 2, PAST + 4)
            .times(0.4, 1, PAST + 8, PAST + days)
            .times(1.6, 3, PAST + 26, PAST + 27);
    Map<String, Map<String, String>> latest = new LinkedHashMap<>();
    for (int day = PAST; day < PAST + days; day++) {
      Shops.alerts(mined, shops.write(scratch, PAST, day + 1), "--since", Text.day(day))
          .forEach(row -> latest.put(row.get("start"), row));
    }
    List<Map<String, String>> atOnce = Shops.alerts(mined, shops.write(scratch, PAST, PAST + days));
    Function<Map<String, String>, String> gist =
        row -> row.get("kind") + row.get("description") + row.get("end") + row.get("p_value");
    assertThat(latest.values())
        .map(gist)
        .hasSizeGreaterThan(2)
        .isEqualTo(atOnce.stream().map(gist).toList());
  }

  @Test
  void failOnEndsWithStatus3AndSaysWhatHappened() {
    Path rows = shops().times(0.5, 8, PAST + 4, PAST + 5).write(scratch, PAST, PAST + 6);
    Run failed = Shops.watch(mined, rows, RARELY, "--fail-on", "missing,unusual");
    assertThat(failed.status()).isEqualTo(3);
    assertThat(failed.err()).contains("stpm: 1 alert: 5 January 2023: sales is");
    assertThat(failed.folder().resolve("_SUCCESS")).exists();
    Shops.watch(mined, rows, RARELY, "--fail-on", "missing").succeeded();
    Shops.watch(mined, rows, RARELY, "--fail-on", "any", "--since", "2023-01-06").succeeded();
    Shops.watch(mined, rows, RARELY, "--fail-on", "any", "--since", "1d").succeeded();
    assertThat(Shops.watch(mined, rows, RARELY, "--fail-on", "any", "--since", "2d").status())
        .isEqualTo(3);
  }

  @Test
  void newKeysAreCountedAndNamed() {
    Path rows =
        Run.write(
            scratch,
            "grown.csv",
            shops().text(PAST, PAST + 1) + "2023-01-01,north,5\n2023-01-01,south,6\n");
    assertThat(Shops.watch(mined, rows).succeeded().out())
        .contains("2 new keys, north, south", "Watched 12 series, 1 January 2023");
  }

  @Test
  void rowsThatNoLongerFitAreRefusedWithWhatDiffers() {
    Shops.watch(
            mined,
            Run.write(
                scratch, "renamed.csv", shops().text(PAST, PAST + 9).replace("sales", "units")))
        .refused("sales", "units");
    Shops.watch(
            mined,
            Run.write(
                scratch,
                "hours.csv",
                "date,store,sales\n"
                    + Text.lines(
                        72,
                        hour ->
                            Text.day(PAST).atStartOfDay().plusHours(hour)
                                + ",s1,"
                                + Text.reading(hour))))
        .refused("a row every 1h", "every 1d");
    Path rows = shops().write(scratch, PAST, PAST + 2);
    Shops.watch(mined, rows, "--since", "Tuesday").refused("--since 'Tuesday'", "2023-01-01");
    Shops.watch(mined, rows, "--false-alarms", "5%").refused("--false-alarms", "30d");
    Shops.watch(mined, rows, "--fail-on", "gone").refused("unusual, shift, missing, due, late");
  }

  @Test
  void alertsAndResultsNeverReplaceEachOther() {
    Path rows = shops().write(scratch, PAST, PAST + 2);
    Run.of("watch", mined.folder(), rows, "--overwrite", "--out", mined.folder())
        .refused("within the result");
    Path alerts = Shops.watch(mined, rows).folder();
    Run.of("mine", rows, "--overwrite", "--out", alerts).refused("not a result");
    Run.of("watch", mined.folder(), rows, "--out", alerts).refused("--overwrite");
    Run.of("watch", mined.folder(), rows, "--overwrite", "--out", alerts).succeeded();
  }

  @Test
  void theSummaryEndsWithWhatIsUnderWayAndTheReportListsWhatWasMostUnusual() {
    Run run =
        Run.mine(
            scratch,
            shops().times(0.5, 12, 500, 501).times(2, 1, PAST - 2, PAST).write(scratch, 0, PAST));
    assertThat(run.out())
        .containsPattern("At the data's end\n +30 to 31 December 2022: s0/sales is \\d+% above");
    assertThat(Run.read(run.folder().resolve("report.html")))
        .containsPattern(
            "\"unusual\":\\[[^]]*15 May 2021: sales is \\d+% below its usual, in all 12 stores");
  }

  @Test
  void javaAndSqlGiveTheCommandsAlertsFromAFreshOrASavedResult() {
    Path file = shops().times(0.5, 8, PAST + 4, PAST + 5).write(scratch, PAST, PAST + 9);
    List<String> expected =
        Shops.alerts(mined, file, RARELY).stream().map(row -> row.get("description")).toList();
    SparkSession spark = Spark.session().newSession();
    Dataset<Row> rows =
        spark
            .read()
            .option("header", true)
            .schema("date DATE, store STRING, sales INT")
            .csv(file.toString());
    rows.createOrReplaceTempView("today");
    Map<String, String> options = Map.of("false-alarms", "3y");
    String sql =
        "CREATE OR REPLACE TEMP VIEW alerts USING stpm OPTIONS (path '%s', false_alarms '3y', %s)";
    List<Dataset<Row>> all =
        new ArrayList<>(
            List.of(Result.load(spark, mined.folder().toString()).watch(rows, options)));
    try (Result fresh =
        Stpm.builder().build().mine(spark, shops().write(scratch, 0, PAST).toString())) {
      all.add(fresh.watch(List.of(file.toString()), options));
      assertThatThrownBy(() -> fresh.watch(rows, Map.of("key", "date")))
          .isInstanceOf(StpmException.class)
          .hasMessageContaining("no option 'key'");
    }
    for (String input : List.of("watch 'today'", "table 'alerts', input '" + file + "'")) {
      spark.sql(sql.formatted(mined.folder(), input));
      all.add(spark.table("alerts"));
    }
    assertThat(expected).isNotEmpty();
    all.forEach(
        alerts ->
            assertThat(alerts.collectAsList()).map(row -> row.getString(1)).isEqualTo(expected));
  }

  @Test
  void aLateSeasonIsToldAsThatAlone() {
    World world =
        World.ofDays(1, 7.3)
            .with(
                "ices",
                time -> time.getMonthValue() / 3 == 2 && time.getYear() < 2018 ? 250 : 100,
                12);
    List<String> lines = world.lines().toList();
    Run past =
        Run.mine(
            scratch,
            Run.write(
                scratch,
                "ices.csv",
                world.header() + "\n" + String.join("\n", lines.subList(0, lines.size() - 40))));
    assertThat(Shops.alerts(past, world.write(scratch), RARELY))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row.get("description"))
                    .matches(
                        "ices is usually high from (31 May|[12] June) 2018, and is not yet.*"));
  }

  @Test
  void aTotalThatHasNeverLackedARowIsAlsoMissing() {
    Run totals = Run.mine(scratch, shops().write(scratch, 0, PAST), "--aggregate=total");
    Path rows = shops().times(Double.NaN, 1, PAST + 2, PAST + 9).write(scratch, PAST, PAST + 9);
    assertThat(Shops.alerts(totals, rows, RARELY))
        .map(row -> row.get("kind"))
        .containsExactlyInAnyOrder("unusual", "missing");
  }

  @Test
  void aDayThatIsNotOverIsLeftForTheNextWatchAndAStateCalledNoneIsAReading() {
    IntFunction<Object> row =
        hour ->
            Text.day(0).atStartOfDay().plusHours(hour)
                + ","
                + (50 + Text.reading(hour * hour % 101))
                + ","
                + (hour / 24 % 9 == 0 ? "Fair" : "None");
    Run days =
        Run.mine(
            scratch,
            Run.write(scratch, "hours-past.csv", "time,sales,event\n" + Text.lines(24 * 100, row)),
            "--step=1d",
            "--aggregate=sales=sum");
    Path rows =
        Run.write(
            scratch,
            "hours-new.csv",
            "time,sales,event\n" + Text.lines(24 * 4 + 3, hour -> row.apply(2400 + hour)));

    assertThat(Shops.watch(days, rows, RARELY).succeeded().out())
        .contains("The last 1d is not over", "Watched 2 series, 10 to 13 April 2020: no alert");
  }
}
