package io.stpm.input;

import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.format;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.Result;
import io.stpm.Stpm;
import io.stpm.testing.Read;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of one shape are stacked, and those of different shapes are joined on time. */
class SeveralInputsTest {
  @TempDir Path scratch;

  private String file(String name, String text) {
    return Run.write(scratch, name, text).toString();
  }

  /** Hourly, with the day of the month for its value. */
  private String weather() {
    return file(
        "weather.csv",
        "stamp;air\n"
            + lines(
                24 * 70,
                i ->
                    format("dd.MM.yyyy HH:mm", day(5).atStartOfDay().plusHours(i))
                        + ";"
                        + day(5 + i / 24).getDayOfMonth()
                        + ",5"));
  }

  private String cases() {
    return file(
        "cases.csv",
        "Year,Week,Region,Cases\n"
            + lines(
                24,
                i ->
                    "2020,"
                        + (3 + i / 2)
                        + (i % 2 == 0 ? ",North," : ",South,")
                        + (100 + reading(i))));
  }

  @Test
  void theFinerInputIsAveragedAndServesEveryKey() {
    Read.of(List.of(weather(), cases()))
        .hasStep("1w")
        .hasSeries("North/air", "South/air", "North/Cases", "South/Cases")
        .has("North/air", "2020-01-06=9.5", "2020-01-13=16.5")
        .has("South/air", "2020-01-06=9.5")
        .has("South/Cases", "2020-01-06=", "2020-01-13=107.5")
        .says("joined on time", "overlap from 2020-01-13 to 2020-03-09");
  }

  @Test
  void theOrderOfTheInputsDoesNotMatter() {
    assertThat(Read.of(List.of(cases(), weather())).values())
        .isEqualTo(Read.of(List.of(weather(), cases())).values());
  }

  @Test
  void aFlagNamesItsInputOrGoesToThoseThatHaveItsColumn() {
    List<String> both = List.of(weather(), cases());

    Read.of(both, "key=cases=none", "exclude=Region").hasSeries("air", "Cases");
    Read.of(both, "key=Region", "time=stamp", "step=1mo")
        .hasStep("1mo")
        .has("North/air", "2020-02-01=15.5");
    Read.of(both, "aggregate=air=max", "series=air,Cases").has("North/air", "2020-01-06=12.5");
    assertThatThrownBy(() -> Read.of(both, "time=wether=stamp"))
        .hasMessageContaining("no input 'wether'. Choose from weather, cases");
    assertThatThrownBy(() -> Read.of(both, "exclude=ari")).hasMessageContaining("'ari'");
    assertThatThrownBy(() -> Read.of(both, "series=air"))
        .hasMessageContaining("names no series of");
  }

  @Test
  void aFlagOfTheTextNamesItsInputToo() {
    String piped =
        file("piped.csv", "title\nday|a,b\n" + lines(40, i -> day(i) + "|" + reading(i)));
    String plain = file("plain.csv", "date,x\n" + lines(40, i -> day(i) + "," + reading(i)));

    Read.of(List.of(piped, plain), "delimiter=piped=|", "header-line=piped.csv=2")
        .hasSeries("a,b", "x");
  }

  @Test
  void eachInputHasItsOwnZone() {
    String tokyo =
        file(
            "tokyo.csv",
            "at,a\n" + lines(48, i -> day(0).atStartOfDay().plusHours(i) + "+09:00," + (i + 0.5)));
    String plain =
        file(
            "plain.csv",
            "time,b\n" + lines(48, i -> day(0).atStartOfDay().plusHours(i) + "," + (i + 0.5)));

    Read.of(List.of(tokyo, plain))
        .has("a", "2020-01-01T10:00:00+09:00=10.5")
        .has("b", "2020-01-01T10:00:00+09:00=10.5");
    Read.of(List.of(tokyo, plain), "zone=plain=UTC").has("b", "2020-01-01T10:00:00+09:00=1.5");
  }

  @Test
  void namesakesAreToldApartUnlessOneContinuesTheOther() {
    String first = file("first.csv", "date,x\n" + lines(40, i -> day(i) + "," + reading(i)));
    String beside = file("beside.csv", "Datum,x\n" + lines(40, i -> day(i) + "," + reading(i + 1)));
    String later = file("later.csv", "Datum,x\n" + lines(40, i -> day(40 + i) + "," + reading(i)));

    Read.of(List.of(first, beside))
        .hasSeries("first.x", "beside.x")
        .has("beside.x", "2020-01-01=7.5");
    Read.of(List.of(first, later)).hasSeries("x").has("x", "2020-01-02=7.5", "2020-02-11=7.5");
    String partly =
        file("partly.csv", "Datum,x\n" + lines(40, i -> day(25 + i) + "," + reading(i)));
    Read.of(List.of(first, partly)).hasSeries("first.x", "partly.x");
  }

  @Test
  void filesOfOneNameInSeveralFoldersAreToldApartOrCountedOnce() throws IOException {
    IntFunction<Object> sales = i -> day(i / 3) + "," + reading(i);
    for (String folder : List.of("2020", "2021", "oslo", "bergen")) {
      Files.createDirectory(scratch.resolve(folder));
    }
    String first = file("2020/shop.csv", "date,revenue\n" + lines(300, sales));
    String next = file("2021/shop.csv", "date,revenue\n" + lines(300, i -> sales.apply(i + 240)));
    String whole = file("whole.csv", "date,revenue\n" + lines(540, sales));
    String oslo = file("oslo/in.csv", "date,x\n" + lines(40, i -> day(i) + "," + reading(i)));
    String bergen =
        file("bergen/in.csv", "date,x\n" + lines(40, i -> day(i) + "," + reading(i + 1)));

    assertThat(Read.of(List.of(first, next)).values()).isEqualTo(Read.of(List.of(whole)).values());
    Read.of(List.of(oslo, bergen)).hasSeries("oslo/x", "bergen/x");
  }

  @Test
  void anEqualsSignInAPatternOfTimesNamesNoInput() {
    String days = file("in.csv", "at,x\n" + lines(40, i -> "1=" + day(i) + "," + reading(i)));

    Read.of(List.of(days), "time=at", "time-format='1='yyyy-MM-dd").has("x", "2020-01-02=7.5");
  }

  @Test
  void inputsWithOneKeyAndOtherMeasuresShareTheKeys() {
    IntFunction<Object> row = i -> day(i / 2) + ",s" + i % 2 + "," + reading(i);
    List<String> both =
        List.of(
            file("a.csv", "date,store,heat\n" + lines(80, row)),
            file("b.csv", "date,store,wind\n" + lines(80, row)));

    Read.of(both).hasSeries("s0/heat", "s0/wind", "s1/heat", "s1/wind");
  }

  @Test
  void anInputWithNoTimeIsRefusedByName() {
    String places = file("places.csv", "town,height\nAyr,3.5\nRye,8.5\nEly,4.5\n");

    assertThatThrownBy(() -> Read.of(List.of(weather(), places)))
        .hasMessageContainingAll("places.csv", "--time INPUT=COL");
  }

  @Test
  void aRunTellsOfEachInputAndItsRecordRepeatsThem() {
    Run first =
        Run.mine(scratch, weather(), cases(), "--key=cases=none", "--granule=1w", "--min-seasons=1")
            .succeeded();
    String renamed = file("cases-2.csv", Run.read(Path.of(cases())));
    JsonNode again =
        Run.of("inspect", renamed, weather(), "--config", first.folder(), "--json")
            .succeeded()
            .json();

    assertThat(first.out())
        .contains("weather: 1,680 rows", "step 1h", "cases: 24 rows", "Year + Week");
    assertThat(first.record().at("/input/rows").asInt()).isEqualTo(1704);
    for (String field : List.of("name", "cuts")) {
      assertThat(again.get("series").findValues(field))
          .isEqualTo(first.record().get("series").findValues(field));
    }
  }

  private static String orders(int from, int to, int seed) {
    return "date,item,amount\n"
        + IntStream.range(from, to)
            .mapToObj(
                i -> {
                  Random random = new Random(1000L * seed + 7919L * i * i);
                  return lines(
                      2 + random.nextInt(9),
                      line -> day(i) + ",i" + random.nextInt(2) + "," + (1 + random.nextInt(3)));
                })
            .collect(Collectors.joining());
  }

  @Test
  void rowsThatTwoExportsRepeatCountOnce() {
    Read whole = Read.of(List.of(file("all.csv", orders(0, 200, 1))));

    assertThat(
            Read.of(List.of(file("a.csv", orders(0, 120, 1)), file("b.csv", orders(90, 200, 1))))
                .says("count once")
                .values())
        .isEqualTo(whole.values());
    assertThat(
            Read.of(List.of(file("c.csv", orders(0, 199, 1)), file("d.csv", orders(0, 200, 1))))
                .values())
        .isEqualTo(whole.values());
  }

  @Test
  void equalRowsOfTwoTillsBothCount() {
    String one = orders(0, 200, 1);
    String other = orders(0, 200, 2);
    Read both = Read.of(List.of(file("a.csv", one), file("b.csv", other)), "key=none");

    assertThat(both.values().get("rows").values().stream().mapToLong(Long::parseLong).sum())
        .isEqualTo(one.lines().count() + other.lines().count() - 2);
  }

  @Test
  void exportsThatGrowAreNoKeysButSensorsThatMostlyAgreeAre() {
    IntFunction<String> grown = days -> "date,x\n" + lines(days, i -> day(i) + "," + reading(i));
    IntFunction<String> gauge =
        wet -> "date,rain\n" + lines(400, i -> day(i) + "," + (i % wet == 0 ? reading(i) : 0));

    Read.of(List.of(file("may.csv", grown.apply(150)), file("june.csv", grown.apply(180))))
        .hasSeries("x");
    Read.of(List.of(file("ely.csv", grown.apply(150)), file("hull.csv", grown.apply(150))))
        .hasSeries("ely/x", "hull/x");
    Read.of(
            List.of(
                file("ayr.csv", gauge.apply(41) + day(400) + ",0\n"),
                file("rye.csv", gauge.apply(53))))
        .hasSeries("ayr/rain", "rye/rain");
  }

  @Test
  void aFileWithNoReadingsIsNeverPassedOverInSilence() throws IOException {
    Path folder = Files.createDirectory(scratch.resolve("in"));
    Run.write(folder, "a.csv", "date,x\n" + lines(40, i -> day(i) + "," + reading(i)));
    Run.write(folder, "b.csv", "");
    Run.write(folder, "c.csv", "date,x\n");

    Read.of(folder).says("b.csv", "c.csv");
    assertThatThrownBy(() -> Read.of(List.of(folder + "/a.csv", folder + "/b.csv")))
        .hasMessageContaining("b.csv is empty");
    Files.createSymbolicLink(folder.resolve("d.csv"), scratch.resolve("gone.csv"));
    assertThatThrownBy(() -> Read.of(folder)).hasMessageContainingAll("d.csv", "link");
  }

  @Test
  void framesAreStackedAndJoinedAsFilesAre() {
    Dataset<Row> days =
        Spark.session()
            .range(800)
            .selectExpr("date_add(date'2020-01-06', int(id)) AS day", "rand(1) AS air");
    Dataset<Row> weeks =
        Spark.session()
            .range(110)
            .selectExpr(
                "date_add(date'2020-01-06', 7 * int(id)) AS week",
                "date'2001-01-01' AS loaded",
                "rand(2) AS flu");
    Map<String, Dataset<Row>> frames =
        Map.of(
            "early",
            days.where("day < '2021-02-01'"),
            "late",
            days.where("day >= '2021-01-01'"),
            "flu",
            weeks);

    try (Result result = Stpm.builder().set("time", "flu=week").maxLength(1).build().mine(frames)) {
      JsonNode record = Run.parse(result.runJson());
      assertThat(record.get("series").findValuesAsText("name")).containsExactly("air", "flu");
      assertThat(record.at("/settings/step").asText()).isEqualTo("1w");
      assertThat(record.get("notes").toString()).contains("31 repeated rows count once");
    }
  }
}
