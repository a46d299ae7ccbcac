package io.stpm.input;

import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Read;
import io.stpm.testing.Run;
import io.stpm.testing.Text;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What stands above, beside and below the readings, and in their cells. */
class HeadersAndCellsTest extends ReadsText {
  private static final String ROWS =
      lines(40, i -> day(i) + "," + reading(i) + "," + reading(2 * i));

  @Test
  void namesThenUnitsThenProcessing() {
    Read read =
        read("logger,site 4,v2\nTIMESTAMP,air,wind\nTS,Deg C,m/s\n,Avg,Max\n" + ROWS)
            .hasSeries("air", "wind")
            .has("wind", "2020-01-01=0.5", "2020-01-02=14.5");
    assertThat(read.units()).isEqualTo(Map.of("air", "Deg C", "wind", "m/s"));
  }

  @Test
  void unitsAreShownInFindings() {
    World world = World.ofDays(1, 4).with("air", time -> 10 + 8 * World.yearly(time, 200), 1);
    Path file =
        Run.write(
            scratch,
            "in.csv",
            "time,air\n,\u00B0C\n" + world.lines().collect(Collectors.joining("\n")));
    assertThat(Run.mine(scratch, file).findings().get(0).get("description"))
        .containsPattern("about [\\d.]+ ?\u00B0C");
  }

  @Test
  void aStationAboveItsVariables() {
    read(",Ayr,,Rye,\ndate,rain,sun,rain,sun\n"
            + lines(40, i -> day(i) + Text.cells(",", 4, column -> reading(i + column))))
        .hasSeries("Ayr rain", "Ayr sun", "Rye rain", "Rye sun")
        .has("Rye rain", "2020-01-01=14.5");
  }

  @Test
  void titlesAndASmallTableOfDatesAboveTheHeader() {
    read("Prices of metals,,\nUpdated in May,,\n,tin,zinc\n,($/t),($/t)\n" + ROWS)
        .hasSeries("tin", "zinc")
        .has("tin", "2020-01-01=0.5");
    read("From,To,Height\n1990-01-01,1999-12-31,25\n2000-01-01,2020-12-31,50\n\nDate,a,b\n" + ROWS)
        .hasSeries("a", "b")
        .has("a", "2020-01-01=0.5", "1990-01-01=");
  }

  @Test
  void datesInAPreambleOfAnyLanguage() {
    read("Sítio,AB1,\nDe,2020-01-01,\nAté,2020-02-09,\n,,\nContador,Quando,Potência\n"
            + lines(40, i -> "0123," + day(i) + "," + reading(i)))
        .hasSeries("Potência")
        .has("Potência", "2020-01-02=7.5");
  }

  @Test
  void labelledLinesBelowTheNames() {
    String text =
        ",Food,Shoes,Toys\n"
            + "Unit,$,$,$\n"
            + "Collection Month,1,1,1\n"
            + "Series ID,A3348591K,A3348600A,A3348609W\n"
            + lines(40, i -> day(i) + Text.cells(",", 3, column -> reading(i + column)));
    read(text).hasSeries("Food", "Shoes", "Toys").has("Shoes", "2020-01-01=7.5");
    read(text, "time=Series ID").hasSeries("A3348591K", "A3348600A", "A3348609W");
  }

  @Test
  void commentsBetweenTheNamesAndTheRows() {
    read("time,a,b\n" + lines(6, i -> "# a remark") + ROWS)
        .hasSeries("a", "b")
        .has("a", "2020-01-02=7.5");
  }

  @Test
  void rowsMayLeaveOutALastColumnThatIsEmpty() {
    read("date,a,b,c\n2019-12-31,1,2,\n" + ROWS).hasSeries("a", "b").has("b", "2020-01-02=14.5");
  }

  @Test
  void aDelimiterDoesNotCutQuotedCells() {
    read("date;a;b\n" + lines(40, i -> "\"" + day(i) + "\";\"" + i + ",5\";\"" + i * i + ",25\";"))
        .has("b", "2020-01-03=4.25");
  }

  @Test
  void closingNotesMayBeIndented() {
    read("date,a,b\n" + ROWS + "Notes,,\n,Source,our own\n")
        .has("a", "2020-01-02=7.5")
        .says("'Notes'");
  }

  @Test
  void severalKindsOfRowAreRefusedAsSuch() {
    String block = lines(20, i -> "300," + day(i) + Text.cells(",", 8, Text::reading));
    Run.of(
            "inspect",
            Run.write(scratch, "in.csv", "100,V1\n200,E1\n" + block + "200,B1\n" + block + "900\n"))
        .refused("several kinds of row", "100, 200, 300, 900");
  }

  @Test
  void aHeaderShorterThanTheRows() {
    read("a,b\n" + lines(40, i -> i + 1 + "," + reading(i) + "," + reading(2 * i)))
        .hasSeries("a", "b")
        .has("a", "1=7.5");
    read("date,a\n" + ROWS).hasSeries("a", "column_3").has("a", "2020-01-02=7.5");
  }

  @Test
  void proseIsNoHeaderAndYearsAndMonthsAreKnownByTheirValues() {
    read("# These data may be used\n# where that is appropriate.\n"
            + lines(
                36,
                i ->
                    1990
                        + i / 12
                        + "  "
                        + (i % 12 + 1)
                        + "  "
                        + reading(i)
                        + "  "
                        + reading(2 * i)))
        .hasSeries("column_3", "column_4")
        .hasStep("1mo")
        .has("column_3", "1990-02-01=7.5");
  }

  @Test
  void flagsNameTheLinesOfAnyFile() {
    read("x,y,z\nwhen,a,b\n2019-06-01,1,2\n" + ROWS, "header-line=2", "data-line=4")
        .hasSeries("a", "b")
        .has("a", "2019-06-01=", "2020-01-01=0.5");
  }

  @Test
  void marksMissingCodesAndTrailingWords() {
    List<String> odd = List.of("80.6#", "12.3*", "45 p", "MM", "mq", "---", "***", ":", "\u2026");
    String text =
        "date,a,b\n"
            + lines(
                60,
                i ->
                    day(i)
                        + ","
                        + (i < 9 ? odd.get(i) : reading(i))
                        + ","
                        + reading(2 * i)
                        + (i > 57 ? ",Provisional" : ""));
    Read read =
        read(text)
            .has(
                "a",
                "2020-01-01=80.6",
                "2020-01-02=12.3",
                "2020-01-03=45",
                "2020-01-04=",
                "2020-01-08=")
            .has("b", "2020-02-29=21.5")
            .says("'Provisional'", "--marks text");
    assertThat(read.values().get("a")).hasSize(54);
    read(text, "marks=text").has("a", "2020-01-01=");
  }

  @Test
  void oneUnitInEveryCell() {
    assertThat(
            read("date,use\n" + lines(40, i -> day(i) + "," + reading(i) + " kWh"))
                .has("use", "2020-01-02=7.5")
                .units())
        .containsEntry("use", "kWh");
  }

  @Test
  void sentinelsAreMissing() {
    String text = "date,a\n" + lines(40, i -> day(i) + "," + (i % 9 == 1 ? -999 : reading(i)));
    read(text).has("a", "2020-01-02=", "2020-01-03=14.5").says("--sentinel none");
    read(text, "sentinel=none").has("a", "2020-01-02=-999");
  }

  @Test
  void aSentinelWithThreeDecimalsAfterACommaIsNoThousands() {
    read("date;a\n" + lines(40, i -> day(i) + ";" + (i % 9 == 1 ? "-999,000" : i % 7 + ",5")))
        .has("a", "2020-01-02=", "2020-01-03=2.5")
        .says("-999 is read as no reading");
  }

  @Test
  void flagsAndNotesAreLeftOutWithAWord() {
    String text =
        "date,flow,flow_cd,QC,\n"
            + lines(
                40,
                i ->
                    day(i)
                        + ","
                        + reading(i)
                        + ","
                        + "AP".charAt(i / 30)
                        + ","
                        + i * i % 3
                        + ","
                        + (i < 3 ? "see page " + i : ""));
    read(text)
        .hasSeries("flow")
        .says("quality flags (--series): flow_cd, QC", "notes beside the table");
    read(text, "series=flow_cd,QC").hasSeries("flow_cd", "QC");
  }

  @Test
  void notesMayBeginBesideTheHeader() {
    read("date,a,b,,Extract:\n" + ROWS.replaceFirst("\n", ",,checked data only\n"))
        .hasSeries("a", "b")
        .has("b", "2020-01-02=14.5");
  }

  @Test
  void aClosingTotalAndFootnotesAreSkipped() {
    assertThat(
            read("date,a,b\n" + ROWS + "Total,460,470\n\nSource: our own survey\n")
                .says("'Total'")
                .values()
                .get("a"))
        .hasSize(40);
    read("date,a,b\n" + ROWS + "Summe,460,470\n2020-02-10,3,4\n")
        .has("a", "2020-02-10=3")
        .says("'Summe'");
    Run.of("inspect", Run.write(scratch, "in.csv", "date,a,b\n" + ROWS + "Odd,460,470\n" + ROWS))
        .refused("line 42");
    Run.of("inspect", Run.write(scratch, "in.csv", "date,a,b\n" + ROWS + "\nBy year\n" + ROWS))
        .refused("line 43", "another table");
  }

  @Test
  void oneLabelInTwoUnicodeFormsIsOneSymbol() {
    Read read =
        read(
            "date,place\n"
                + lines(
                    30, i -> day(i) + "," + List.of("caf\u00E9", "cafe\u0301", "home").get(i % 3)));
    assertThat(Set.copyOf(read.values().get("place").values()))
        .containsExactlyInAnyOrder("caf\u00E9", "home");
  }

  @Test
  void aDirectionIsAveragedOnTheCircle() {
    String text =
        "time,wind_dir\n"
            + lines(
                60,
                i ->
                    day(0).atStartOfDay().plusHours(12L * i)
                        + ","
                        + (i < 2 ? 350 - 330 * i : i * 37 % 360));
    Path file = Run.write(scratch, "in.csv", text);
    assertThat(Run.of("inspect", file, "--json").json().at("/series/0/symbols").toString())
        .contains("\"N\"", "\"E\"", "\"S\"", "\"W\"");
    read(text, "step=1d").has("wind_dir", "2020-01-01=5");
    read(text, "step=1d", "aggregate=wind_dir=mean").has("wind_dir", "2020-01-01=185");
  }

  @Test
  void aDoubtfulGuessStopsAndShowsWhatWasUnderstood() {
    Run run =
        Run.of(
            "inspect",
            Run.write(
                scratch,
                "in.csv",
                "period,a\n" + lines(40, i -> "FY" + (1980 + i) + " spring," + reading(i))));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("'period' | 'a'", "'FY1980 spring' | '0.5'", "--time none");

    run =
        Run.of(
            "inspect",
            Run.write(
                scratch,
                "in.csv",
                "zz,a\n" + lines(28, i -> "S49.9." + (i + 1) + "," + reading(i))));
    assertThat(run.err()).contains("'zz' looks like the time");
    run =
        Run.of(
            "inspect",
            Run.write(
                scratch,
                "in.csv",
                "2020-01-01,2020-01-02,2020-01-03\n"
                    + lines(40, i -> reading(i) + "," + reading(2 * i) + "," + reading(3 * i))));
    assertThat(run.status()).as(run.out()).isEqualTo(2);
  }
}
