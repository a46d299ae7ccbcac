package io.stpm.model.calendar;

import de.focus_shift.jollyday.core.CalendarHierarchy;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameter;
import de.focus_shift.jollyday.core.ManagerParameters;
import de.focus_shift.jollyday.core.impl.DefaultHolidayManager;
import de.focus_shift.jollyday.core.impl.JapaneseBridgingHolidayManager;
import de.focus_shift.jollyday.core.parser.impl.FixedParser;
import de.focus_shift.jollyday.core.spi.HolidayConfigurations;
import de.focus_shift.jollyday.core.util.ResourceUtil;
import de.focus_shift.jollyday.jaxb.JaxbConfigurationService;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.model.calendar.Holiday.Day;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The public holidays of a country or a region, from Jollyday. */
public final class CountryHolidays {
  /** The years before the data in which a table's dates are sought, in case it ended before. */
  private static final int YEARS_FOR_A_RULE = 15;

  private CountryHolidays() {}

  /**
   * Whether a text has the form of US or de-by, or of DE-BY-MU for a town. The place may be
   * unknown.
   */
  public static boolean isCode(String text) {
    return text.matches("(?i)[a-z]{2}(-[a-z0-9]{1,3}){0,2}");
  }

  /**
   * The holidays of a place, one for each English name, in the order of their first days. Both
   * years are included.
   */
  public static List<Holiday> of(String code, int firstYear, int lastYear) {
    if (!isCode(code)) {
      throw unknownCountry(code);
    }
    List<String> parts = List.of(code.toLowerCase(Locale.ROOT).split("-", -1));
    Place place = new Place(parts.get(0), parts.subList(1, parts.size()));
    // A substitute day may lie across the turn of the year, and a table that has ended goes on by
    // the rule of its last years.
    int from = Days.firstOfMonth(12 * (firstYear - 1970));
    int end = Days.firstOfMonth(12 * (lastYear + 1 - 1970));
    List<Day> listed = new ArrayList<>();
    for (int year = firstYear - YEARS_FOR_A_RULE; year <= lastYear + 1; year++) {
      listed.addAll(place.daysOf(year));
    }
    List<Day> days = new ArrayList<>();
    for (Holiday holiday : Holiday.listOf(listed)) {
      IntStream.of(holiday.continuedTo(end).days())
          .filter(day -> day >= from && day < end)
          .forEach(day -> days.add(new Day(holiday.name(), LocalDate.ofEpochDay(day))));
    }
    return Holiday.listOf(days);
  }

  private static Refusal unknownCountry(String code) {
    return Refusal.of(
        "--holidays knows no country %s. Give an ISO 3166 code such as US, GB or DE-BY, or a file"
            + " of dates and names.",
        Words.quote(code.toUpperCase(Locale.ROOT)));
  }

  /**
   * A country or region in Jollyday. It holds all use of that library, which is kept apart so that
   * {@link #isCode} loads none of it.
   */
  private static final class Place {
    private final HolidayManager manager;
    private final String[] regions;

    Place(String country, List<String> regions) {
      if (!HolidayManager.getSupportedCalendarCodes().contains(country.toUpperCase(Locale.ROOT))) {
        throw unknownCountry(country);
      }
      // Jollyday's own factory needs a service file and class names that shading has changed.
      manager =
          country.equals("jp") ? new JapaneseBridgingHolidayManager() : new DefaultHolidayManager();
      manager.setConfigurationService(new JaxbConfigurationService());
      manager.init(ManagerParameters.create(country, parsers()));
      check(country, regions);
      this.regions = regions.toArray(String[]::new);
    }

    /** Names the parser of each kind of rule, in whichever package they now are. */
    private static Properties parsers() {
      String rules =
          ManagerParameter.PARSER_IMPL_PREFIX + HolidayConfigurations.class.getPackageName();
      Properties parsers = new Properties();
      for (String kind :
          List.of(
              "Fixed",
              "FixedWeekdayInMonth",
              "FixedWeekdayBetweenFixed",
              "FixedWeekdayRelativeToFixed",
              "RelativeToFixed",
              "RelativeToWeekdayInMonth",
              "RelativeToEasterSunday",
              "ChristianHoliday",
              "EthiopianOrthodoxHoliday",
              "IslamicHoliday")) {
        String rule = rules + "." + kind.replace("Holiday", "") + "HolidayConfiguration";
        parsers.setProperty(rule, FixedParser.class.getPackageName() + "." + kind + "Parser");
      }
      return parsers;
    }

    /** Refuses an unknown region, which Jollyday would take for the whole country. */
    private void check(String country, List<String> regions) {
      CalendarHierarchy area = manager.getCalendarHierarchy();
      String known = country.toUpperCase(Locale.ROOT);
      for (String region : regions) {
        Map<String, CalendarHierarchy> within = new TreeMap<>();
        for (CalendarHierarchy child : area.getChildren().values()) {
          within.put(known + "-" + child.getId().toUpperCase(Locale.ROOT), child);
        }
        String wanted = known + "-" + region.toUpperCase(Locale.ROOT);
        area = within.get(wanted);
        if (area == null) {
          String listing = "one of its regions: " + Words.some(within.keySet());
          String other = within.isEmpty() ? "a file of dates and names" : listing;
          throw Refusal.of(
              "--holidays knows no region %s. Give %s, or %s.", Words.quote(wanted), known, other);
        }
        known = wanted;
      }
    }

    List<Day> daysOf(int year) {
      try {
        return manager.getHolidays(Year.of(year), regions).stream()
            .filter(holiday -> holiday.getType() != HolidayType.OBSERVANCE)
            .flatMap(Place::days)
            .toList();
      } catch (DateTimeException outOfRange) {
        // Java's Islamic calendar covers only 1883 to 2173.
        return List.of();
      }
    }

    /**
     * The days off for a holiday. One on a weekend gains a substitute day; one on a working day is
     * moved.
     */
    private static Stream<Day> days(de.focus_shift.jollyday.core.Holiday holiday) {
      // The root locale has the English names, and never falls back on the machine's language.
      String name =
          ResourceUtil.getHolidayDescription(Locale.ROOT, holiday.getPropertiesKey()).strip();
      LocalDate nominal = holiday.getActualDate();
      LocalDate observed = holiday.getDate();
      boolean moved = Days.isBusinessDay((int) nominal.toEpochDay());
      return (moved ? Stream.of(observed) : Stream.of(nominal, observed))
          .map(date -> new Day(name.equals(ResourceUtil.UNDEFINED) ? Holiday.UNNAMED : name, date));
    }
  }
}
