package io.stpm.input;

import static io.stpm.testing.Text.cells;
import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Read;
import io.stpm.testing.Run;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Plain tables that resemble an odd kind of export, and must be read as what they are. */
class LookalikesTest extends ReadsText {

  @Test
  void namesThatAreShortWordsAreNoProse() {
    String rows = lines(40, i -> day(i) + cells(",", 3, column -> reading(i + column)));
    read("date,sales,is_open,is_late\n" + rows).hasSeries("sales", "is_open", "is_late");
    read("date,AT,BE,IS\n" + rows).hasSeries("AT", "BE", "IS");
  }

  @Test
  void aFootnoteInTheColumnOfKeysIsNoKey() {
    String rows =
        lines(80, i -> "s" + i % 2 + "," + day(i / 2) + "," + reading(i) + "," + i * 7 % 9);
    Path file = Run.write(scratch, "shops.csv", "store,date,x,y\n" + rows + "Source: tills,,,\n");

    assertThat(Run.of("inspect", "--json", file).json().at("/input/keys").asInt()).isEqualTo(2);
  }

  @Test
  void aFilesNameIsItsDateOnlyIfItHasNoOther() {
    for (int i = 1; i <= 2; i++) {
      int month = i;
      Run.write(
          scratch,
          "months/2023-0" + i + ".csv",
          "year,month,day,x\n"
              + lines(28, row -> "2023," + month + "," + (row + 1) + "," + reading(row)));
      Run.write(
          scratch,
          "days/2023-01-0" + i + ".csv",
          "time,x\n" + lines(24, row -> LocalTime.of(row, 0) + "," + reading(row)));
      Run.write(
          scratch, "sequences/" + i + ".csv", lines(8, row -> "1,2,a-x," + (8 * month + row - 8)));
      Run.write(
          scratch,
          "lake/kind=" + List.of("rain", "wind").get(i - 1) + "/a.csv",
          "date,v\n" + lines(28, row -> day(row) + "," + reading(row)));
    }
    Read.of(scratch.resolve("months")).has("x", "2023-02-02=7.5");
    Read.of(scratch.resolve("days")).has("x", "2023-01-02T01:00=7.5");
    Read.of(scratch.resolve("sequences")).hasSeries("a");
    Read.of(scratch.resolve("lake")).hasSeries("rain", "wind");
  }

  @Test
  void measurementsAreNoPartsOfATime() {
    read("year,storms,air\n"
            + lines(60, i -> 1950 + i + ".0," + (i * 5 % 12 + 1) + "," + reading(i)))
        .hasSeries("storms", "air")
        .hasStep("1y");
    read("t,response_time\n" + lines(60, i -> i + "," + (1000 + 45 * reading(i))))
        .hasSeries("response_time");
    read("t,xx,yy\n" + lines(60, i -> i + "," + reading(i) + "," + i * 7 % 90))
        .hasSeries("xx", "yy");
    read("date,sp\n" + lines(200, i -> day(i) + "," + (i * 7 % 100 + 1))).hasSeries("sp");
  }

  @Test
  void numberedSensorsAreNoHours() {
    String rows = lines(30, i -> day(i) + cells(",", 24, column -> reading(i + column)));
    assertThat(read("date" + cells(",", 24, i -> "P" + (i + 1)) + "\n" + rows).values())
        .hasSize(24);
    assertThat(
            read("date" + cells(",", 24, i -> "H" + (i + 1)) + "\n" + rows, "layout=wide").values())
        .hasSize(24);
  }

  @Test
  void contractsAndFurtherDatesAreNotTheTime() {
    read("date,contract,price\n"
            + lines(
                90,
                i ->
                    day(i / 3)
                        + ","
                        + List.of("2025", "2025Q1", "2025-03").get(i % 3)
                        + ","
                        + reading(i)))
        .hasSeries("2025", "2025Q1", "2025-03");
    assertThat(
            read("shipped,date,x\n"
                    + lines(
                        40,
                        i ->
                            (i % 20 == 19 ? "pending" : day(i + 3))
                                + ","
                                + day(i)
                                + ","
                                + reading(i)))
                .values()
                .get("x"))
        .hasSize(40);
  }

  @Test
  void aPriceIsNoSentinelAndAKeyHasNoMark() {
    read("date,price\n" + lines(40, i -> day(i) + "," + (i == 1 ? 999.99 : reading(i))))
        .has("price", "2020-01-02=999.99");
    assertThat(
            read("date,site,x,y\n"
                    + lines(
                        240,
                        i ->
                            day(i / 12)
                                + ","
                                + (i % 12 == 0 ? "10b" : i % 12)
                                + ","
                                + reading(i)
                                + ","
                                + reading(2 * i)))
                .values())
        .containsKeys("10/x", "10b/x");
  }

  @Test
  void keysThatDifferOnlyInWhichPartIsBlankStayApart() {
    List<String> pairs = List.of("A,", ",A", "A,B");
    String text =
        "date,from,to,x,y\n"
            + lines(
                90,
                i -> day(i / 3) + "," + pairs.get(i % 3) + "," + reading(i) + "," + reading(2 * i));
    assertThat(read(text, "key=from,to").values()).containsKeys("A//x", "/A/x", "A/B/x");
  }

  @Test
  void quarterHoursThatRunTo24EndTheirTicks() {
    read("date,time,x\n"
            + lines(
                192,
                i ->
                    day(i / 96)
                        + String.format(
                            Locale.ROOT, ",%02d:%02d,", (i % 96 + 1) / 4, (i + 1) % 4 * 15)
                        + reading(i)))
        .has("x", "2020-01-01=0.5", "2020-01-01T00:15=7.5");
  }

  @Test
  void guessedPartsOfATimeRepeat() {
    read("year,month,day,period,x\n"
            + lines(144, i -> "2020,1," + (i / 48 + 1) + "," + (i % 48 + 1) + "," + reading(i)))
        .has("x", "2020-01-01T00:30=7.5");
    read(lines(730, i -> 2021 + i / 365 + "," + (i % 365 + 1) + "," + reading(i)))
        .has("column_3", "2021-01-02=7.5");
  }
}
