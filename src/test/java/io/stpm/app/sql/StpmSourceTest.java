package io.stpm.app.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.Result;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StpmSourceTest {
  private final SparkSession spark = Spark.session().newSession();
  @TempDir Path scratch;

  private Dataset<Row> read(Object folder, String... options) {
    var reader = spark.read().format("stpm");
    for (int i = 0; i < options.length; i += 2) {
      reader = reader.option(options[i], options[i + 1]);
    }
    return reader.load(folder.toString());
  }

  private void weatherFrom(Path file) {
    spark.sql(
        "CREATE OR REPLACE TEMP VIEW weather USING csv OPTIONS (header true, path '" + file + "')");
  }

  @Test
  void sqlAloneGetsFromATableToItsFindings() {
    Path out = scratch.resolve("out");
    weatherFrom(Run.SEATTLE);
    spark.sql(
        """
        CREATE TEMP VIEW findings USING stpm OPTIONS (
          mine 'weather', path '%s', max_length 2, symbolize '["wind=quantile:2", "temp_max=sax:3"]')
        """
            .formatted(out));

    List<Row> rows =
        spark.sql("SELECT description, events[0].series, q_value FROM findings").collectAsList();

    Run command =
        Run.mine(
            scratch,
            Run.SEATTLE,
            List.of("--max-length=2", "--symbolize=wind=quantile:2", "--symbolize=temp_max=sax:3"));
    assertThat(rows.stream().map(row -> row.getString(0)))
        .containsExactlyElementsOf(
            command.findings().stream().map(row -> row.get("description")).toList());
    assertThat(rows.get(0).getString(1)).isEqualTo("temp_max");
    assertThat(rows.get(0).getDouble(2)).isLessThan(0.05);
    assertThat(read(out, "table", "patterns").count()).isEqualTo(command.patterns().size());
  }

  @Test
  void aFolderIsMinedOnceAndNeverAnswersAnotherRequest() {
    Path out = scratch.resolve("out");
    weatherFrom(Run.SEATTLE);
    read(out, "mine", "weather", "max-length", "1");
    String first = Run.read(out.resolve("run.json"));

    read(out, "mine", "weather", "MAX_LENGTH", "1", "table", "seasons", "overwrite", "true");
    assertThat(Run.read(out.resolve("run.json"))).isEqualTo(first);
    assertThatThrownBy(() -> read(out, "mine", "weather", "max-length", "2"))
        .hasMessageContaining("other data or settings");
    String shorter = Run.read(Run.SEATTLE).replaceAll("(?m)^2015.*\\R", "");
    weatherFrom(Run.write(scratch, "shorter.csv", shorter));
    assertThatThrownBy(() -> read(out, "mine", "weather", "max-length", "1"))
        .hasMessageContaining("other data or settings");
    Row run =
        read(out, "mine", "weather", "max-length", "1", "overwrite", "true", "table", "run")
            .first();
    assertThat(Run.parse(run.getString(0)).at("/input/rows").asInt()).isEqualTo(1096);
  }

  @Test
  void aChangedFileOfSettingsOrSourceOptionIsAnotherRequest() {
    Path out = scratch.resolve("out");
    String input = Run.SEATTLE.toString();
    String config = Run.write(scratch, "settings", "max-length = 1\n").toString();
    read(
        out,
        "input",
        input,
        "config",
        config,
        "source",
        "csv",
        "source-option",
        "[\"header=true\", \"keyspace=a\"]");

    assertThatThrownBy(
            () ->
                read(
                    out,
                    "input",
                    input,
                    "config",
                    config,
                    "source",
                    "csv",
                    "source-option",
                    "[\"header=true\", \"keyspace=b\"]"))
        .hasMessageContaining("other data or settings");
    Run.write(scratch, "settings", "max-length = 2\n");
    assertThatThrownBy(
            () ->
                read(
                    out,
                    "input",
                    input,
                    "config",
                    config,
                    "source",
                    "csv",
                    "source-option",
                    "[\"header=true\", \"keyspace=a\"]"))
        .hasMessageContaining("other data or settings");
  }

  @Test
  @Tag("slow")
  void everyTableOfEveryFormatHasTheTypesOfTheApi() {
    Path out = scratch.resolve("out");
    read(out, "input", Run.SEATTLE.toString(), "expected", "1w", "max-length", "2");
    Path copy = scratch.resolve("copy");
    read(copy, "copy", out.toString());
    Result result = Result.load(spark, out.toString());

    Map.of(
            "findings",
            result.highlights(),
            "patterns",
            result.patterns(),
            "seasons",
            result.seasons(),
            "links",
            result.links(),
            "expected",
            result.expected())
        .forEach(
            (name, table) -> {
              Dataset<Row> rows = read(copy, "table", name);
              assertThat(rows.schema()).isEqualTo(table.schema());
              assertThat(rows.toJSON().collectAsList())
                  .isNotEmpty()
                  .containsExactlyInAnyOrderElementsOf(table.toJSON().collectAsList());
            });
    assertThat(read(copy, "table", "report").first().getString(0)).isEqualTo(result.reportHtml());
    for (int format = 1; format <= 3; format++) {
      Dataset<Row> stored =
          read("src/test/resources/results/format-" + format, "table", "patterns");
      assertThat(stored.where("size(seasons) > 0").count()).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "table | weather | to mine a table, name it with the option mine",
        "key | store | are for mining",
        "granual | 1w | no setting 'granual'",
        "mine | absent | 'absent' cannot be read as a table or view",
        "input | [\"a | no JSON array",
        "table | seasons | is not a complete result"
      })
  void aFaultNamesItsFix(String option, String value, String message) {
    assertThatThrownBy(() -> read(scratch.resolve("out"), option, value))
        .hasMessageContaining(message);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aJsonArrayOfNumbersOrOfOneListsItemsIsAList() {
    SourceOptions options =
        SourceOptions.of(
            Map.of("path", scratch + "/lists", "input", "[a-z]", "missing", "[-1, -2]"));
    assertThat(options.settings()).containsEntry("missing", List.of("-1", "-2"));
    assertThat(options.inputs()).containsExactly("[a-z]");

    Path file =
        Run.write(
            scratch,
            "two.csv",
            "date,a,b,n\n"
                + Text.lines(
                    240,
                    i ->
                        Text.day(i / 4) + ",x" + i % 2 + ",y" + i / 2 % 2 + "," + Text.reading(i)));
    String run =
        Spark.session()
            .read()
            .format("stpm")
            .options(
                Map.of(
                    "input",
                    file.toString(),
                    "key",
                    "[\"a\", \"b\"]",
                    "cycle",
                    "[\"1w\", \"2w\"]",
                    "table",
                    "run"))
            .load(scratch + "/lists")
            .first()
            .getString(0);
    assertThat(Run.parse(run).at("/input/keys").asInt()).isEqualTo(4);
  }

  @Test
  void aViewWithOtherRowsIsNotAnsweredByTheOldResultUnlessTheRequestNamesThem() {
    Path out = scratch.resolve("out");
    Path named = scratch.resolve("named");
    String days =
        "SELECT date_add('2020-01-01', int(id)) AS date, id %% 7 + %s AS n FROM range(60)";
    spark.sql(days.formatted(0.5)).createOrReplaceTempView("days");
    read(out, "mine", "days");
    read(named, "mine", "days", "request", "Monday");
    String first = Run.read(out.resolve("run.json"));

    spark.sql(days.formatted(0.5)).repartition(3).createOrReplaceTempView("days");
    read(out, "mine", "days");
    assertThat(Run.read(out.resolve("run.json"))).isEqualTo(first);

    spark.sql(days.formatted(0.6)).createOrReplaceTempView("days");
    assertThatThrownBy(() -> read(out, "mine", "days")).hasMessageContaining("other data");
    assertThat(read(named, "mine", "days", "request", "Monday", "table", "run").count()).isOne();
  }

  @Test
  void aFingerprintWithNoChecksumStandsUnlessItMayBeReplaced() {
    Path out = scratch.resolve("out");
    weatherFrom(Run.SEATTLE);
    read(out, "mine", "weather", "max-length", "1");
    String first = Run.read(out.resolve("run.json"));
    Run.write(out, "_REQUEST", Run.read(out.resolve("_REQUEST")).lines().findFirst().orElseThrow());

    read(out, "mine", "weather", "max-length", "1");
    assertThat(Run.read(out.resolve("run.json"))).isEqualTo(first);
    read(out, "mine", "weather", "max-length", "1", "overwrite", "true");
    assertThat(Run.read(out.resolve("_REQUEST")).lines()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date, shop, -n AS n",
        "date, 1 - shop AS shop, n",
        "date + 1 AS date, shop, n",
        "date, shop, n AS m",
        "date, shop, n + IF(id = 9, 0.01, 0) AS n"
      })
  void anyChangeOfTheCellsIsAnotherRequest(String changed) {
    Path out = scratch.resolve("out");
    String view =
        "CREATE OR REPLACE TEMP VIEW sales AS SELECT %s FROM (SELECT id, date_add('2020-01-01',"
            + " int(id / 2)) AS date, id %% 2 AS shop, id %% 7 + 0.5 AS n FROM range(120))";
    spark.sql(view.formatted("date, shop, n"));
    read(out, "mine", "sales", "findings", "none", "table", "run");

    spark.sql(view.formatted(changed));

    assertThatThrownBy(() -> read(out, "mine", "sales", "findings", "none", "table", "run"))
        .hasMessageContaining("other data");
  }

  @Test
  void aFaultOfTheInputComesAsItsMessageAlone() {
    String rows = Text.lines(60, i -> Text.day(i) + "," + (i == 30 ? "1,2,3" : Text.reading(i)));
    String file = Run.write(scratch, "in.csv", "date,n\n" + rows).toString();

    assertThatThrownBy(() -> read(scratch.resolve("out"), "input", file))
        .hasMessageContaining("in.csv, line 32")
        .hasNoCause();
  }

  @Test
  void aNewFileBehindTheInputIsNotAnsweredByTheOldResult() {
    Run.write(
        scratch,
        "days/first.csv",
        "date,n\n" + Text.lines(60, i -> Text.day(i) + "," + Text.reading(i)));
    DataFrameReader source =
        Spark.session()
            .read()
            .format("stpm")
            .option("input", scratch + "/days")
            .option("table", "run");
    assertThat(source.load(scratch + "/grown").first().getString(0)).contains("\"rows\" : 60");

    Run.write(scratch, "days/second.csv", "date,n\n" + Text.day(60) + ",5\n");

    assertThatThrownBy(() -> source.load(scratch + "/grown")).hasMessageContaining("other data");
    assertThat(source.option("overwrite", true).load(scratch + "/grown").first().getString(0))
        .contains("\"rows\" : 61");
  }
}
