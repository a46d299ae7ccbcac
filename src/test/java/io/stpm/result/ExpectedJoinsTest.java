package io.stpm.result;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.Result;
import io.stpm.Stpm;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values have the input's stamps and types, and words and windows follow those stamps. */
class ExpectedJoinsTest {
  @TempDir Path scratch;

  private static List<LocalDate> weeksFrom(String first) {
    return IntStream.range(0, 8 * 52).mapToObj(LocalDate.parse(first)::plusWeeks).toList();
  }

  /** Readings that are high where their stamp is in June. */
  private Path file(List<LocalDate> days) {
    Random dice = new Random(1);
    return Run.write(
        scratch,
        "weeks.csv",
        days.stream()
            .map(day -> day + "," + (dice.nextInt(9) + (day.getMonth() == Month.JUNE ? 200 : 100)))
            .collect(Collectors.joining("\n", "date,x\n", "")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          csv; id % 2 + 7; date_add(date'2020-01-03', 7 * n); bigint; date
          json; id % 2 + 7; id DIV 2 * 5; bigint; bigint
          json; string(id % 2); timestamp_ntz'2020-01-01 09:00' + make_dt_interval(n); string; timestamp_ntz
          csv; 'S' || id % 2; timestamp_seconds(1603501800 + 3600 * n); string; timestamp
          parquet; id % 2 + 7; last_day(add_months(date'2001-01-01', n)); bigint; date
          parquet; id % 2; timestamp_ntz'2020-01-01 09:00' + make_dt_interval(n); bigint; timestamp_ntz
          parquet; '0' || id % 2; timestamp_seconds(-2300000400 + 3600 * n); string; timestamp
          """)
  void everyRowOfAFrameJoinsFreshAndLoaded(
      String format, String key, String time, String keyType, String timeType) {
    Dataset<Row> frame =
        Spark.session()
            .range(120)
            .selectExpr("id", "int(id / 2) AS n")
            .selectExpr(key + " AS key", time + " AS time", "100 + rand(1) AS x");
    String folder = scratch.resolve("out").toString();
    Map<String, String> settings =
        Map.of("key", "key", "time", "time", "format", format, "zone", "Europe/Berlin");

    try (Result fresh =
        Stpm.builder()
            .setAll(settings)
            .expected("all")
            .maxLength(1)
            .set("findings", "none")
            .build()
            .mine(frame)) {
      fresh.save(folder);
      for (Result result : List.of(fresh, Result.load(Spark.session(), folder))) {
        Dataset<Row> expected = result.expected().select("key", "time", "actual");
        assertThat(expected.schema().simpleString())
            .isEqualTo("struct<key:%s,time:%s,actual:double>", keyType, timeType);
        assertThat(expected.collectAsList()).hasSameElementsAs(frame.collectAsList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"2012-01-02", "2012-01-06", "2012-01-07", "2012-01-08"})
  void weeklyReadingsKeepTheirWeekday(String first) {
    List<LocalDate> weeks = weeksFrom(first);
    Run run = Run.mine(scratch, file(weeks), "--expected=all,1w", "--max-length=1");
    JsonNode window = run.rows("seasons").get(0).at("/windows/0");
    LocalDate start = LocalDate.parse(window.get("start").asText().substring(0, 10));
    LocalDate end = LocalDate.parse(window.get("end").asText().substring(0, 10));

    assertThat(run.record().at("/input/first").asText()).startsWith(first);
    assertThat(run.rows("expected").stream().map(row -> LocalDate.parse(row.get("time").asText())))
        .startsWith(weeks.toArray(LocalDate[]::new))
        .endsWith(weeks.get(weeks.size() - 1).plusWeeks(1));
    assertThat(run.claims()).containsExactly("x is high every year, June");
    // A window that followed the weeks' Mondays would be off by up to six days.
    assertThat(start.getDayOfYear() + end.getDayOfYear())
        .isCloseTo(2 * start.withMonth(6).withDayOfMonth(16).getDayOfYear(), within(3));
  }

  @Test
  void aWeekThatIsStampedADayEarlyKeepsItsOwnTick() {
    List<LocalDate> fridays = weeksFrom("2012-01-06");
    List<LocalDate> stamps =
        fridays.stream().map(day -> day.equals(fridays.get(99)) ? day.minusDays(1) : day).toList();

    List<JsonNode> rows =
        Run.mine(scratch, file(stamps), "--expected=all", "--max-length=1").rows("expected");

    assertThat(rows).allMatch(row -> row.has("actual"));
    assertThat(rows.stream().map(row -> LocalDate.parse(row.get("time").asText())))
        .isEqualTo(fridays);
  }

  @ParameterizedTest
  @CsvSource({"7, 12, long", "07, 12, text"})
  void theKeysOfTextAreWholeNumbersIfWrittenAsSuch(String one, String other, String type) {
    String csv =
        IntStream.range(0, 60)
            .mapToObj(i -> "2020-01-%02d,%s,%d".formatted(i / 2 + 1, i % 2 == 0 ? one : other, i))
            .collect(Collectors.joining("\n", "date,shop,x\n", ""));

    Run run =
        Run.mine(
            scratch,
            Run.write(scratch, "shops.csv", csv),
            "--key=shop",
            "--series=x",
            "--max-length=1");

    assertThat(run.record().at("/input/types/key").asText()).isEqualTo(type);
  }

  @ParameterizedTest
  @CsvSource({"UTC, Z, timestamp_ntz", "Asia/Tokyo, +09:00, timestamp"})
  void theExpectedValuesOfFormat3Open(String zone, String offset, String type) throws IOException {
    ObjectNode record =
        (ObjectNode) Run.parse(Run.read(Path.of("src/test/resources/results/format-3/run.json")));
    ((ObjectNode) record.get("settings")).put("zone", zone).put("format", "csv");
    Run.write(scratch, "run.json", record.toString());
    Run.write(scratch, "_SUCCESS", "");
    Run.write(
        Files.createDirectory(scratch.resolve("expected")),
        "part-00000.csv",
        "key,series,time,level,expected,low,high,actual\n\"7\",\"x\",\"2016-01-01T00:00:00%s\",1,2,1,3,\n"
            .formatted(offset));

    Dataset<Row> expected = Result.load(Spark.session(), scratch.toString()).expected();

    assertThat(expected.schema().apply("time").dataType().typeName()).isEqualTo(type);
    assertThat(
            expected
                .where(col("key").equalTo("7"))
                .where("time = %s'2016-01-01 00:00:00%s'".formatted(type, offset.replace("Z", "")))
                .count())
        .isOne();
  }
}
