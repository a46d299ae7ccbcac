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
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The public holidays of a country or a region, from Jollyday. */
public final class CountryHolidays {
  private CountryHolidays() {}

  /**
   * Whether it has the form of US or de-by, or of DE-BY-MU for a town. The place may be unknown.
   */
  public static boolean isCode(String text) {
    return text.matches("(?i)[a-z]{2}(-[a-z0-9]{1,3}){0,2}");
  }

  /**
   * One holiday for each English name, in the order of their first days. Both years are included.
   */
  public static List<Holiday> of(String code, int firstYear, int lastYear) {
    if (!isCode(code)) {
      throw unknownCountry(code);
    }
    List<String> parts = List.of(code.toLowerCase(Locale.ROOT).split("-", -1));
    Place place = new Place(parts.get(0), parts.subList(1, parts.size()));
    Map<String, SortedSet<Integer>> days = new TreeMap<>();
    // A substitute day may lie across the turn of the year.
    for (int year = firstYear - 1; year <= lastYear + 1; year++) {
      for (Day day : place.daysOf(year)) {
        if (day.date().getYear() >= firstYear && day.date().getYear() <= lastYear) {
          days.computeIfAbsent(day.name(), name -> new TreeSet<>())
              .add(Math.toIntExact(day.date().toEpochDay()));
        }
      }
    }
    return Holiday.listOf(days);
  }

  private static Refusal unknownCountry(String code) {
    return new Refusal(
        "--holidays knows no country "
            + Words.quote(code.toUpperCase(Locale.ROOT))
            + ". Give an ISO 3166 code such as US, GB or DE-BY, or a file of dates and names.");
  }

  private record Day(String name, LocalDate date) {}

  /** All use of Jollyday, kept apart so that {@link #isCode} loads none of it. */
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
        String rule = kind.replace("Holiday", "") + "HolidayConfiguration";
        parsers.setProperty(
            ManagerParameter.PARSER_IMPL_PREFIX
                + HolidayConfigurations.class.getPackageName()
                + "."
                + rule,
            FixedParser.class.getPackageName() + "." + kind + "Parser");
      }
      return parsers;
    }

    /** Jollyday would take an unknown region for the whole country. */
    private void check(String country, List<String> regions) {
      CalendarHierarchy level = manager.getCalendarHierarchy();
      String known = country.toUpperCase(Locale.ROOT);
      for (String region : regions) {
        Map<String, CalendarHierarchy> within = new TreeMap<>();
        for (CalendarHierarchy child : level.getChildren().values()) {
          within.put(known + "-" + child.getId().toUpperCase(Locale.ROOT), child);
        }
        String wanted = known + "-" + region.toUpperCase(Locale.ROOT);
        level = within.get(wanted);
        if (level == null) {
          throw new Refusal(
              "--holidays knows no region "
                  + Words.quote(wanted)
                  + ". Give "
                  + known
                  + (within.isEmpty()
                      ? ", or a file of dates and names."
                      : ", or one of its regions: " + Words.some(within.keySet()) + "."));
        }
        known = wanted;
      }
    }

    List<Day> daysOf(int year) {
      try {
        return manager.getHolidays(Year.of(year), regions).stream()
            .filter(holiday -> holiday.getType() != HolidayType.OBSERVANCE)
            .flatMap(
                holiday ->
                    dates(holiday.getActualDate(), holiday.getDate())
                        .map(date -> new Day(name(holiday.getPropertiesKey()), date)))
            .toList();
      } catch (DateTimeException outOfRange) {
        // Java's Islamic calendar covers only 1883 to 2173.
        return List.of();
      }
    }

    /** The root locale has the English names, and never falls back on the machine's language. */
    private static String name(String key) {
      String name = ResourceUtil.getHolidayDescription(Locale.ROOT, key).strip();
      return name.equals(ResourceUtil.UNDEFINED) ? Holiday.UNNAMED : name;
    }

    /** A holiday on a weekend gains a substitute day; one on a working day is moved. */
    private static Stream<LocalDate> dates(LocalDate nominal, LocalDate observed) {
      return Set.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY).contains(nominal.getDayOfWeek())
          ? Stream.of(nominal, observed)
          : Stream.of(observed);
    }
  }
}
