package io.stpm.model.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.core.Refusal;
import io.stpm.testing.Holidays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class CountryHolidaysTest {
  private static List<String> of(String code, int year) {
    return Holidays.lines(CountryHolidays.of(code, year, year));
  }

  @Test
  void aCodeIsToldFromAFileByItsForm() {
    assertThat(List.of("US", "de", "DE-BY", "us-ca", "GB-ENG", "FR-57", "de-by-mu", "ZZ"))
        .allMatch(CountryHolidays::isCode);
    assertThat(List.of("", "U", "USA", "us.csv", "de-", "my-days", "./us", "12", "US "))
        .noneMatch(CountryHolidays::isCode);
  }

  @Test
  void aHolidayOnAWeekendHasItsSubstituteDayTooEvenInTheYearBefore() {
    assertThat(of("US", 2021))
        .startsWith("New Year's Day: 2021-01-01 2021-12-31")
        .contains("Independence Day: 2021-07-04 2021-07-05", "Thanksgiving Day: 2021-11-25")
        .endsWith("Christmas: 2021-12-24 2021-12-25");
    assertThat(of("US", 2022)).startsWith("New Year's Day: 2022-01-01");
  }

  @Test
  void aTableOfLunarDatesGoesOnByItsFeast() {
    assertThat(of("SG", 2030)).anyMatch(line -> line.contains("2030-02-03 2030-02-04"));
  }

  @Test
  void aMovedHolidayLeavesItsWorkingDay() {
    assertThat(of("CO", 2021)).contains("Epiphany: 2021-01-11");
  }

  @Test
  void oneNameHasTheDaysOfAllYears() {
    assertThat(Holidays.lines(CountryHolidays.of("de", 2023, 2025)))
        .contains("Good Friday: 2023-04-07 2024-03-29 2025-04-18");
  }

  @Test
  void aRegionAddsToItsCountry() {
    assertThat(of("DE", 2024)).hasSize(9);
    assertThat(of("de-BY", 2024))
        .containsAll(of("DE", 2024))
        .contains("Epiphany: 2024-01-06", "Corpus Christi: 2024-05-30");
  }

  @Test
  void bankHolidaysCount() {
    assertThat(of("GB-ENG", 2024)).hasSize(8).contains("Summer Bank Holiday: 2024-08-26");
  }

  @Test
  void otherCalendarsAreKnown() {
    assertThat(of("TR", 2024)).contains("Eid ul-Fitr: 2024-04-10");
    assertThat(of("GR", 2024)).anyMatch(line -> line.endsWith("2024-05-06"));
  }

  @Test
  void yearsBeyondTheIslamicCalendarAreLeftOut() {
    assertThat(of("TR", 2300)).isEmpty();
    assertThat(Holidays.lines(CountryHolidays.of("TR", 1800, 2300)))
        .anyMatch(line -> line.contains("2024-04-10"));
  }

  @Test
  void theMachinesLocaleChangesNothing() {
    List<String> english = of("IT", 2024);
    Locale before = Locale.getDefault();
    try {
      for (String language : List.of("de", "tr")) {
        Locale.setDefault(Locale.forLanguageTag(language));
        assertThat(of("IT", 2024)).isEqualTo(english).contains("Christmas: 2024-12-25");
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void unknownPlacesAreRefused() {
    assertThatThrownBy(() -> of("uk", 2024))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("--holidays", "no country 'UK'", "GB", "a file");
    assertThatThrownBy(() -> of("de-xx", 2024))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("--holidays", "no region 'DE-XX'", "DE-BB, DE-BE, DE-BW, DE-BY");
    assertThatThrownBy(() -> of("VA-X", 2024))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("Give VA, or a file");
  }
}
