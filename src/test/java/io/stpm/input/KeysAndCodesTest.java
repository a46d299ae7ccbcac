package io.stpm.input;

import static io.stpm.testing.Text.cells;
import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.settings.Options;
import io.stpm.testing.Read;
import io.stpm.testing.Text;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Names that stand for one thing, keys that are seldom there, and numbers that are no amounts. */
class KeysAndCodesTest extends ReadsText {

  @Test
  void aCodeIsTheKeyWhereTwoThingsShareAName() {
    read("day,street,loop,cars\n"
            + lines(
                12 * 40,
                i ->
                    day(i / 12)
                        + ",Via "
                        + "AABCDEFGHIJK".charAt(i % 12)
                        + ",L"
                        + i % 12
                        + ","
                        + reading(i)))
        .has("L0", "2020-01-01=0.5")
        .has("L1", "2020-01-01=7.5");
  }

  @Test
  void spellingsThatNeverShareATimeAreOneKey() {
    String text =
        "date,city,x,y\n"
            + lines(
                200,
                i ->
                    day(i / 2)
                        + ","
                        + (i % 2 == 1 ? "Rye" : i < 100 ? "Ayr" : "AYR")
                        + ","
                        + reading(i)
                        + ","
                        + reading(2 * i));
    assertThat(
            read(text)
                .hasSeries("Ayr/x", "Ayr/y", "Rye/x", "Rye/y")
                .says("AYR as Ayr", "--alias none")
                .values()
                .get("Ayr/x"))
        .hasSize(100);
    assertThat(read(text, "alias=none").values()).containsKeys("Ayr/x", "AYR/x");
  }

  @Test
  void aKeyThatLosesItsAccentsIsStillOne() {
    read("date,city,x\n"
            + lines(
                200,
                i ->
                    day(i / 2)
                        + ","
                        + (i % 2 == 1 ? "Lugo" : i < 100 ? "C\u00E1diz" : "cadiz")
                        + ","
                        + reading(i)))
        .hasSeries("C\u00E1diz/x", "Lugo/x")
        .has("C\u00E1diz/x", "2020-01-01=0.5", "2020-02-20=10.5");
  }

  @Test
  void ofTwoColumnsThatTellKeysApartTheOneWithNoBlanksIsTaken() {
    List<String> areas = List.of("A1,North", "A2,South", ",Unknown");
    read("date,zz,yy,x,y\n"
            + lines(
                300,
                i -> day(i / 3) + "," + areas.get(i % 3) + "," + reading(i) + "," + i * i % 17))
        .has("Unknown/x", "2020-01-01=14.5")
        .has("North/x", "2020-01-01=0.5");
  }

  @Test
  void noRowIsLostToAKeyThatNoneNeeds() {
    List<String> cities = List.of("", "Ayr", "Rye");
    read("date,city,x\n" + lines(300, i -> day(i) + "," + cities.get(i / 100) + "," + reading(i)))
        .hasSeries("city", "x")
        .has("x", "2020-01-02=7.5");
  }

  @Test
  void spellingsThatShareTimesStayApart() {
    read("date,unit,x\n"
            + lines(200, i -> day(i / 2) + "," + (i % 2 == 0 ? "mW" : "MW") + "," + reading(i)))
        .hasSeries("mW", "MW");
  }

  @Test
  void registersThatTakeTurnsAreOneQuantity() {
    IntFunction<String> tariff = hour -> List.of("Night", "Day", "Peak").get(hour % 24 / 8);
    read("time,zz,x\n"
            + lines(
                2 * 24 * 30,
                i ->
                    day(0).atStartOfDay().plusHours(i / 2)
                        + ","
                        + (i % 2 == 0 ? "Use " : "Feed ")
                        + tariff.apply(i / 2)
                        + ","
                        + reading(i)))
        .hasSeries("Use", "Feed")
        .has("Use", "2020-01-01T07:00=6.5", "2020-01-01T08:00=20.5");
  }

  @Test
  void sensorsThatReportInTurnStayApart() {
    read("time,sensor,x\n"
            + lines(
                900,
                i ->
                    day(0).atStartOfDay().plusMinutes(20L * i)
                        + ",Hall "
                        + "ABC".charAt(i % 3)
                        + ","
                        + reading(i)))
        .hasSeries("Hall A/x", "Hall B/x", "Hall C/x");
  }

  @Test
  void pumpsThatTakeTurnsStayApart() {
    read("time,zz,x\n"
            + lines(
                2 * 24 * 30,
                i ->
                    day(0).atStartOfDay().plusHours(i / 2)
                        + ","
                        + (i % 2 == 0 ? "Pump " : "Fan ")
                        + "AB".charAt(i / 24 % 2)
                        + ","
                        + reading(i)))
        .hasSeries("Pump A", "Pump B", "Fan A", "Fan B");
  }

  @Test
  void aKeyNeedsNoNameThoughEachIsThereForAShortWhile() {
    assertThat(
            read("date,zz,x,y\n"
                    + lines(
                        20 * 60,
                        i ->
                            day(i / 60 * 12 + i % 60)
                                + ",k"
                                + i / 60
                                + ","
                                + reading(i)
                                + ","
                                + reading(2 * i)))
                .has("k1/x", "2020-01-13=6.5")
                .values())
        .hasSize(40);
  }

  @Test
  void codesOfClassesAreStatesAndFillFlagsAreLeftOut() {
    String text =
        "date,Cloud Type,Fill Flag,oktas\n"
            + lines(400, i -> day(i) + "," + i * i % 13 + "," + i * i % 5 + "," + i * i % 11 % 9);
    Read read =
        read(text)
            .hasSeries("Cloud Type", "oktas")
            .has("Cloud Type", "2020-01-04=9")
            .says("codes of classes", "quality flags");
    assertThat(read.settings().texts(Options.SYMBOLIZE)).containsExactly("Cloud Type=none");
  }

  @Test
  void aPreambleOfLabelsNamesNoColumnThatComesTwice() {
    Read read =
        read(
            "Source,Search,,\nScope,All,,\nDay,tea,Day,coffee\n"
                + lines(100, i -> day(i) + "," + reading(i) + "," + day(i) + "," + reading(2 * i)));
    read.hasSeries("tea", "coffee").has("coffee", "2020-01-02=14.5");
    assertThat(read.settings().texts(Options.TIME)).containsExactly("Day");
  }

  @Test
  void noneIsAStateAmongWordsThatRunAlongTheColumns() {
    List<String> states = List.of("none", "light", "heavy");
    read("place"
            + cells(",", 30, Text::day)
            + "\n"
            + lines(
                2, row -> "p" + row + cells(",", 30, i -> states.get((row + i * i + i / 2) % 3))))
        .has("p0", "2020-01-01=none", "2020-01-02=light");
  }

  @Test
  void aColumnOfPlainPointsKeepsThemWhereCommasAreGiven() {
    read("date;x\n" + lines(60, i -> day(i) + ";" + (i == 1 ? 1.234 : reading(i))), "decimal=comma")
        .has("x", "2020-01-02=1.234");
  }

  @Test
  void countsThatNoKeyTellsApartAreSummed() {
    read("month,Passenger Count\n"
            + lines(
                60,
                i -> lines(3 + i * i % 7, row -> day(0).plusMonths(i) + "," + (100 + row)).strip()))
        .has("Passenger Count", "2020-01-01=303", "2020-02-01=406")
        .says("Passenger Count summed");
  }
}
