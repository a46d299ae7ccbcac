package io.stpm.model.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.core.Refusal;
import io.stpm.testing.Holidays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HolidayFileTest {
  private static List<String> parse(String text) {
    return Holidays.lines(HolidayFile.parse(text.lines().toList(), "days.csv"));
  }

  private static void assertRefused(String text, String... words) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("days.csv", "--holidays")
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-12-25,Christmas",
        "Christmas;2024-12-25",
        "2024-12-25\tChristmas\tshops, banks; closed",
        " 2024-12-25 , Christmas ",
        "\uFEFF2024-12-25,Christmas",
        "\uFEFF\"date\",\"name\"\n\"2024-12-25\",\"Christmas\"",
        "\nDatum;Feiertag\n\n2024-12-25;Christmas\n;\n",
        "2024-12-25 00:00:00,Christmas",
        "2024-12-25T23:30:00.000-08:00,Christmas",
        "2024-12-25 9:00 PM UTC,Christmas",
        "holiday,ds,lower_window,upper_window\nChristmas,2024-12-25,-1,1",
        ",holiday,ds,lower_window,upper_window\n0,Christmas,2024-12-25,-1,1",
        "0,Christmas,2024-12-25",
        "country,added,date,name\nUS,2020-01-01,2024-12-25,Christmas"
      })
  void theUsualFormsAreRead(String text) {
    assertThat(parse(text)).containsExactly("Christmas: 2024-12-25");
  }

  @Test
  void rowsOfOneNameAreOneHolidayWithItsDaysInOrder() {
    assertThat(parse("2024-05-02,Fair\n2024-01-09,Sale\n1969-12-31,Fair\n2024-05-02,Fair"))
        .containsExactly("Fair: 1969-12-31 2024-05-02", "Sale: 2024-01-09");
  }

  @Test
  void aNameMayHoldDelimitersAndQuotes() {
    assertThat(
            parse(
                """
                2024-01-15,"King, Jr. ""Day\"""
                2024-02-01;Fair, first day
                2024-03-01,Sale; 12" records
                """))
        .containsExactly(
            "King, Jr. \"Day\": 2024-01-15",
            "Fair, first day: 2024-02-01",
            "Sale; 12\" records: 2024-03-01");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-12-25",
        "2024-12-25,,US",
        "holiday\n2024-12-25",
        ",ds\n0,2024-12-25",
        "holiday,ds,country\n,2024-12-25,US",
        "date,name\n2024-12-25"
      })
  void aDateWithNoNameIsAHoliday(String text) {
    assertThat(parse(text)).containsExactly("holiday: 2024-12-25");
  }

  @Test
  void aLineThatCannotBeReadIsRefused() {
    assertRefused("date,name\n\nsoon,Fair", "Line 3", "'soon,Fair'", "2024-12-25,Christmas");
    assertRefused("25/12/2024,Christmas\n2025-01-01,New Year", "Line 1", "no ISO date");
    assertRefused("2023-02-29,Leap day", "Line 1", "'2023-02-29'", "year-month-day");
    assertRefused("2024-01-01,A\n2024-12-25,\"Christmas", "Line 2", "quote");
  }

  @Test
  void aFileWithNoDatesIsRefused() {
    assertRefused("", "no dates");
    assertRefused("holiday,ds\n\n", "no dates");
  }
}
