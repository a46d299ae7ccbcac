package io.stpm.input;

import static io.stpm.testing.Text.cells;
import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.format;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Read;
import io.stpm.testing.Run;
import io.stpm.testing.Text;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Time along the columns, logs of events, and keys. */
class LayoutsTest extends ReadsText {

  @Test
  void datesAsHeaders() {
    read("id,town"
            + cells(",", 14, i -> YearMonth.of(2020, 1).plusMonths(i).atEndOfMonth())
            + "\n"
            + "71,Ayr"
            + cells(",", 14, Text::reading)
            + "\n"
            + "35,Rye,,"
            + cells(",", 12, i -> 100 + i * i)
            + "\n")
        .hasSeries("Ayr", "Rye")
        .hasStep("1mo")
        .has("Ayr", "2020-01-01=0.5", "2021-02-01=22.5")
        .has("Rye", "2020-02-01=", "2020-05-01=104");
  }

  @Test
  void keysJoinedByCommasWithColonsAndMarks() {
    read("unit,geo\\time"
            + cells("\t", 14, i -> format("yyyy'M'MM ", YearMonth.of(2021, 2).minusMonths(i)))
            + "\n"
            + "NR,AT\t: \t45 p"
            + cells("\t", 12, i -> reading(i) + " ")
            + "\n"
            + "NR,BE\t: c"
            + cells("\t", 13, i -> i * i + " ")
            + "\n")
        .hasSeries("AT", "BE")
        .has("AT", "2021-02-01=", "2021-01-01=45", "2020-11-01=7.5")
        .has("BE", "2020-01-01=144");
  }

  @Test
  void aPartOfAKeyMayBeBlank() {
    List<String> places =
        List.of(
            ",Aland,60.1",
            ",Belau,7.5",
            "North,Cymru,53.1",
            "South,Cymru,51.6",
            "North,Eire,54.2",
            ",Fiji,-17.7",
            ",Guam,13.4");
    read("Province,Country,Lat"
            + cells(",", 40, i -> format("M/d/yy", day(i)))
            + "\n"
            + lines(7, place -> places.get(place) + cells(",", 40, i -> reading(i + place))))
        .hasSeries(
            "Aland/value",
            "Belau/value",
            "North/Cymru/value",
            "South/Cymru/value",
            "North/Eire/value",
            "Fiji/value",
            "Guam/value")
        .has("South/Cymru/value", "2020-01-02=5.5")
        .says("beside the readings: Lat");
  }

  @Test
  void monthsAsColumnsLeaveOutTheYearsTotal() {
    read("Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual\n"
            + lines(
                4,
                year -> 2001 + year + cells(",", 12, month -> reading(12 * year + month)) + ",138"))
        .hasSeries("value")
        .has("value", "2001-02-01=7.5", "2002-01-01=15.5")
        .says("Annual");
  }

  @Test
  void daysAsColumnsBesideTheirFlagsAndAMonthsPeak() {
    read("Data,Pico"
            + cells(",", 31, i -> "Chuva" + (i + 1))
            + cells(",", 31, i -> "Chuva" + (i + 1) + "Status")
            + "\n"
            + lines(
                12,
                month ->
                    day(0).plusMonths(month)
                        + ","
                        + reading(month)
                        + cells(
                            ",",
                            31,
                            i ->
                                i < day(0).plusMonths(month).lengthOfMonth()
                                    ? 100 * month + i + 0.5
                                    : "")
                        + cells(",", 31, i -> (i + month) % 3)))
        .hasSeries("value")
        .hasStep("1d")
        .has("value", "2020-02-29=128.5", "2020-03-01=200.5")
        .says("Pico");
  }

  @Test
  void hoursAsColumnsBetweenFlagsAfterASplitDate() {
    read("ANO,MES,DIA"
            + cells(",", 24, i -> "H" + (i + 1) + ",V" + (i + 1))
            + "\n"
            + lines(9, row -> "2020,1," + (row + 1) + cells(",", 24, i -> 100 * row + i + ".5,V")))
        .hasSeries("value")
        .has("value", "2020-01-02T03:00=103.5");
  }

  @Test
  void monthsWrittenAsDecimalsAsColumns() {
    read("Prices\ncode"
            + cells(",", 24, i -> format("yyyy.MM", day(0).plusMonths(i)))
            + "\nBR"
            + cells(",", 24, Text::reading)
            + "\n")
        .has("value", "2020-10-01=17.5");
  }

  @Test
  void hoursAndHalfHoursAsColumns() {
    read("date"
            + cells(",", 24, hour -> "H" + (hour + 1))
            + "\n"
            + lines(3, i -> day(i) + cells(",", 24, hour -> 100 * i + hour + 0.5)))
        .hasStep("1h")
        .has("value", "2020-01-01=0.5", "2020-01-02T23:00=123.5");
    read("date"
            + cells(",", 48, half -> LocalTime.MIN.plusMinutes(30L * half))
            + "\n"
            + lines(3, i -> day(i) + cells(",", 48, half -> 100 * i + half + 0.5)))
        .hasStep("30min")
        .has("value", "2020-01-03T01:30=203.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"H.mm", "HHmm", "H'h'mm", "H.mm|H.mm", "HH.mm | HH.mm"})
  void clocksWithNoColonAsColumnsThatDivideTheDay(String form) {
    String[] sides = form.split("\\|", -1);
    IntFunction<String> header =
        half ->
            IntStream.range(0, sides.length)
                .mapToObj(end -> format(sides[end], LocalTime.MIN.plusMinutes(30L * (half + end))))
                .collect(Collectors.joining("-"));
    read("date"
            + cells(",", 48, header::apply)
            + ",tot\n"
            + lines(3, i -> day(i) + cells(",", 48, half -> 100 * i + half + 0.5) + ",7"))
        .hasSeries("value")
        .hasStep("30min")
        .has("value", "2020-01-01=0.5", "2020-01-03T01:30=203.5", "2020-01-03T23:30=247.5");
  }

  @Test
  void depthsAsColumnsAreNoClocks() {
    read("date"
            + cells(",", 26, i -> i / 2 + (i % 2 == 0 ? ".00" : ".50"))
            + "\n"
            + lines(9, i -> day(i) + cells(",", 26, depth -> 100 * i + depth + 0.5)))
        .hasStep("1d")
        .has("1.50", "2020-01-03=203.5");
  }

  @Test
  void daysAsColumnsThatPadShortMonthsWithZeros() {
    read("ANO,MES"
            + cells(",", 31, i -> "D" + (i + 1))
            + "\n"
            + lines(
                12,
                month ->
                    "2020,"
                        + (month + 1)
                        + cells(
                            ",",
                            31,
                            i ->
                                i < day(0).plusMonths(month).lengthOfMonth()
                                    ? 100 * month + i + 0.5
                                    : 0)))
        .hasStep("1d")
        .has("value", "2020-02-29=128.5", "2020-03-01=200.5", "2020-05-01=400.5")
        .says("Skipped 6 rows");
  }

  /**
   * Each week has three orders on its first day, one on its second and third, and two on its fifth.
   */
  private static String orders() {
    int[] days = {0, 0, 0, 1, 2, 4, 4};
    return "order id,placed,channel,zip,lat,customer,amount\n"
        + lines(
            140,
            i ->
                String.join(
                    ",",
                    "" + (7000 + 3 * i),
                    day(i / 7 * 7 + days[i % 7]).atTime(8 + i % 7, i * i % 59).toString(),
                    i % 7 == 1 ? "phone" : "web",
                    "" + (10_000 + i * 37 % 900),
                    "" + (40 + reading(i) / 100),
                    "Name " + Integer.toString(i * 997, 36),
                    "" + (2.5 + i % 7)));
  }

  @Test
  void eventsAreCountedAndTheirAmountsSummed() {
    read(orders())
        .hasStep("1d")
        .hasSeries("rows", "rows with channel phone", "rows with channel web", "amount")
        .has("rows", "2020-01-01=3", "2020-01-02=1", "2020-01-04=0", "2020-01-05=2")
        .has("rows with channel phone", "2020-01-01=1", "2020-01-02=0")
        .has("amount", "2020-01-01=10.5", "2020-01-04=0")
        .says("order id, zip, lat, customer");
    read(orders(), "layout=events", "split=none", "aggregate=amount=max", "step=1w")
        .hasSeries("rows", "amount")
        .has("rows", "2020-01-06=7")
        .has("amount", "2020-01-06=8.5");
  }

  @Test
  void aLogNeedsNoHeaderAndItsNamesAreNoSeries() {
    String rows = orders().substring(orders().indexOf('\n') + 1);
    read(rows)
        .hasSeries("rows", "rows with column_3 phone", "rows with column_3 web", "column_7")
        .has("rows", "2020-01-01=3");
    read("id,placed,state,city,lat,name,age\n" + rows.replaceAll("T\\d\\d:\\d\\d", ""))
        .has("rows", "2020-01-01=3", "2020-01-04=0");
  }

  @Test
  void eachSeriesMayHaveItsOwnAggregate() {
    read(
            "time,a,b,c\n"
                + lines(
                    96,
                    i ->
                        day(0).atStartOfDay().plusHours(6L * i)
                            + cells(",", 3, column -> reading(i))),
            "step=1d",
            "aggregate=sum",
            "aggregate=b=max",
            "aggregate=c=count")
        .has("a", "2020-01-01=44")
        .has("b", "2020-01-01=21.5")
        .has("c", "2020-01-01=4");
  }

  @Test
  void severalColumnsMakeOneKey() {
    String text =
        "date,shop,item,sales,price\n"
            + lines(
                240,
                i ->
                    day(i / 6)
                        + ",s"
                        + i % 2
                        + ",i"
                        + i % 3
                        + ","
                        + reading(i)
                        + ","
                        + i * i % 17 / 4.0);
    assertThat(read(text).has("s1/i0/sales", "2020-01-01=21.5").values()).hasSize(12);
    read(text, "key=item,shop").has("i0/s1/sales", "2020-01-01=21.5");
  }

  @Test
  void foldersAndFilesNameKeysButNotPartsOfOneSeries() {
    for (int i = 0; i < 2; i++) {
      int file = i;
      String same = "date,x\n" + lines(30, row -> day(row) + "," + (100 * file + reading(row)));
      Run.write(scratch, "lake/city=" + List.of("Ayr", "St%20Ives").get(i) + "/part-0.csv", same);
      Run.write(scratch, "sensors/" + List.of("attic", "cellar").get(i) + ".csv", same);
      Run.write(
          scratch,
          "months/" + i + ".csv",
          List.of("Date,Air Temp\n", "date, air temp\n").get(i)
              + lines(30, row -> day(30 * file + row) + "," + reading(row)));
    }
    Read.of(scratch.resolve("lake"))
        .hasSeries("Ayr/x", "St Ives/x")
        .has("St Ives/x", "2020-01-02=107.5");
    Read.of(scratch.resolve("sensors")).hasSeries("attic/x", "cellar/x");
    Read.of(scratch.resolve("sensors"), "key=none").hasSeries("x").says("--key file");
    Read.of(scratch.resolve("months")).hasSeries("Air Temp").has("Air Temp", "2020-02-01=7.5");
  }

  @Test
  void keysWithTimesOfTheirOwn() {
    read("time,turbine,power,wind\n"
            + lines(
                120,
                i ->
                    day(0).atStartOfDay().plusMinutes(20L * i)
                        + ",T"
                        + i % 3
                        + ","
                        + reading(i)
                        + ","
                        + reading(2 * i)))
        .hasStep("1h")
        .has("T1/power", "2020-01-01=7.5", "2020-01-01T01:00=5.5");
  }

  @Test
  void aCodeThatComesAndGoesIsNoKey() {
    read("date,sky id,air\n" + lines(400, i -> day(i) + "," + (800 + i / 3 % 7) + "," + reading(i)))
        .hasSeries("air");
  }

  @Test
  void aStateIsNoValueBesideNumbers() {
    read("date,State,indicator,count\n"
            + lines(
                120,
                i ->
                    day(i / 4)
                        + ","
                        + List.of("Ohio", "Utah").get(i % 2)
                        + ","
                        + List.of("births", "deaths").get(i / 2 % 2)
                        + ","
                        + reading(i)))
        .hasSeries("Ohio/births", "Ohio/deaths", "Utah/births", "Utah/deaths")
        .has("Utah/deaths", "2020-01-01=21.5");
  }
}
