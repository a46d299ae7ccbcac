package io.stpm.system;

import io.stpm.core.Refusal;
import io.stpm.model.calendar.CountryHolidays;
import io.stpm.testing.Holidays;
import java.util.Locale;

/** Prints the holidays of 2024 in each country that has any, after its code. */
public final class HolidayListing {
  private HolidayListing() {}

  static String text() {
    StringBuilder text = new StringBuilder();
    for (String country : Locale.getISOCountries()) {
      try {
        for (String line : Holidays.lines(CountryHolidays.of(country, 2024, 2024))) {
          // The same in any encoding of the output.
          text.append(country + " " + line.replaceAll("\\P{ASCII}", "?") + "\n");
        }
      } catch (Refusal unknown) {
        text.append(country + " is unknown\n");
      }
    }
    return text.toString();
  }

  public static void main(String[] args) {
    System.out.print(text());
  }
}
