package io.stpm.findings.wording;

import static io.stpm.findings.wording.CalendarWords.weekday;
import static io.stpm.model.calendar.Anchor.InMonth.ALL_DAYS;
import static io.stpm.model.calendar.Anchor.InMonth.BUSINESS_DAYS;
import static io.stpm.model.calendar.Anchor.InMonth.MONDAY;
import static io.stpm.model.calendar.Anchor.InMonth.THURSDAY;

import io.stpm.core.Words;
import io.stpm.model.calendar.Anchor;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Feast;
import io.stpm.model.calendar.Grain;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** The days of a rule in words, such as "the second Tuesday" or "Good Friday to Easter Monday". */
final class RuleWords {
  private static final int LEAP_YEAR = 2000;

  private static final List<String> ORDINALS =
      List.of("first", "second", "third", "fourth", "fifth");

  /** The names of the days around Easter, by their days after Easter Sunday. */
  private static final Map<Integer, String> AROUND_EASTER =
      Map.ofEntries(
          Map.entry(-48, "Shrove Monday"),
          Map.entry(-47, "Shrove Tuesday"),
          Map.entry(-46, "Ash Wednesday"),
          Map.entry(-7, "Palm Sunday"),
          Map.entry(-3, "Maundy Thursday"),
          Map.entry(-2, "Good Friday"),
          Map.entry(-1, "Easter Saturday"),
          Map.entry(0, "Easter Sunday"),
          Map.entry(1, "Easter Monday"),
          Map.entry(39, "Ascension Day"),
          Map.entry(49, "Whit Sunday"),
          Map.entry(50, "Whit Monday"),
          Map.entry(60, "Corpus Christi"));

  /** The names of holidays that are kept in many countries, or in the United States. */
  private static final Map<Anchor, String> USUAL_NAMES =
      Map.ofEntries(
          named(1, 1, ALL_DAYS, "New Year"),
          named(1, 3, MONDAY, "Martin Luther King Day"),
          named(2, 14, ALL_DAYS, "Valentine's Day"),
          named(2, 3, MONDAY, "Presidents' Day"),
          named(5, 1, ALL_DAYS, "May Day"),
          named(5, -1, MONDAY, "Memorial Day or the spring bank holiday"),
          named(7, 4, ALL_DAYS, "US Independence Day"),
          named(9, 1, MONDAY, "Labor Day"),
          named(10, 2, MONDAY, "Columbus Day or Canada's Thanksgiving"),
          named(10, 31, ALL_DAYS, "Halloween"),
          named(11, 1, ALL_DAYS, "All Saints' Day"),
          named(11, 11, ALL_DAYS, "Veterans or Armistice Day"),
          named(11, 4, THURSDAY, "Thanksgiving"),
          named(12, 25, ALL_DAYS, "Christmas"));

  private RuleWords() {}

  private static Map.Entry<Anchor, String> named(int month, int nth, int counted, String name) {
    return Map.entry(new Anchor.InMonth(12, month - 1, nth, counted), name);
  }

  /** The cycle of a rule, to follow "every". */
  static String cycle(DayRule rule) {
    return rule.anchor() instanceof Anchor.InMonth day && day.isLeapDay()
        ? "leap year"
        : CalendarWords.length(rule.cycle());
  }

  /**
   * The days of a rule. A rule that no calendar names is told by its next date after {@code now}.
   */
  static String of(DayRule rule, double now) {
    Anchor anchor = rule.anchor();
    if (rule.in(Grain.DAYS).equals(DayRule.RAMADAN)) {
      return rule.grain().isCoarse() ? "the " + tick(rule) + "s of Ramadan" : "Ramadan";
    }
    if (rule.grain().isCoarse()) {
      int last = anchor instanceof Anchor.Named named ? named.length() - 1 : 0;
      String side = rule.last() < 0 ? "before" : rule.first() > last ? "after" : "of";
      boolean partly = !side.equals("of") && rule.grain().length() > rule.bins() && rule.bins() > 1;
      String holiday = USUAL_NAMES.getOrDefault(anchor, of(new DayRule(anchor, 0, last), now));
      String joint = partly ? " with the days " : rule.bins() > rule.grain().length() ? "s " : " ";
      return "the " + tick(rule) + joint + side + " " + holiday;
    }
    if (anchor instanceof Anchor.Observed observed) {
      List<Anchor.InMonth> dates = observed.dates();
      String holiday = dates.size() == 1 ? inMonth(dates.get(0), 0, 0) : "a holiday";
      return "a day off for " + holiday + " on a weekend";
    }
    if (anchor instanceof Anchor.InMonth inMonth) {
      return inMonth(inMonth, rule.first(), rule.last()) + usualNames(rule);
    }
    if (anchor instanceof Anchor.AfterFeast after) {
      return ofFeast(after.feast(), after.days() + rule.first(), after.days() + rule.last());
    }
    if (anchor instanceof Anchor.Named named) {
      int last = named.length() - 1;
      boolean whole =
          (rule.first() <= 0 || rule.first() > last) && (rule.last() < 0 || rule.last() >= last);
      IntUnaryOperator beyond = day -> day < 0 ? day : Math.max(0, day - last);
      String name = (whole ? "" : "a part of ") + named.holiday().name();
      return around(name, beyond.applyAsInt(rule.first()), beyond.applyAsInt(rule.last()));
    }
    int next = Days.of(rule.nextStart(now));
    String last = weekday(Days.weekday(next + rule.bins() - 1));
    String days = CalendarWords.range(weekday(Days.weekday(next)), last, rule.bins() == 2);
    return days + ", as from " + LocalDate.ofEpochDay(next);
  }

  /** The times that a rule is held against. */
  static String others(DayRule rule) {
    return rule.grain().isCoarse() ? "without it" : "on such days otherwise";
  }

  private static String tick(DayRule rule) {
    return rule.grain().months() == 0 ? "week" : rule.grain().months() == 3 ? "quarter" : "month";
  }

  /** The names of the holidays that always fall within a rule's days, in brackets. */
  private static String usualNames(DayRule rule) {
    Predicate<Anchor> falls =
        day -> rule.cycle().equals(Cycle.YEAR) && new DayRule(day, 0, 0).shareIn(rule) > 0.99;
    List<String> names =
        USUAL_NAMES.keySet().stream().filter(falls).map(USUAL_NAMES::get).sorted().toList();
    return names.isEmpty() ? "" : " (" + String.join(" and ", names) + ")";
  }

  private static String ofFeast(Feast feast, int first, int last) {
    String name =
        switch (feast) {
          case EASTER -> "Easter";
          case ORTHODOX_EASTER -> "Orthodox Easter";
          case LUNAR_NEW_YEAR -> "the lunar new year";
          case EID_AL_FITR -> "Eid al-Fitr";
          case EID_AL_ADHA -> "Eid al-Adha";
        };
    if (feast == Feast.EASTER || (feast == Feast.ORTHODOX_EASTER && first > -8 && last < 51)) {
      String church = feast == Feast.EASTER ? "" : "Orthodox ";
      String from = AROUND_EASTER.get(first);
      String to = AROUND_EASTER.get(last);
      if (from != null && to != null) {
        return church + CalendarWords.range(from, to, last == first + 1);
      }
      if (from != null) {
        return church + around(from, 0, last - first);
      }
      if (to != null) {
        return around(church + to, first - last, 0);
      }
    }
    return around(name, first, last);
  }

  private static String around(String day, int first, int last) {
    int farthest = first < 0 ? first : last;
    String side = first < 0 ? " before" : " after";
    String span = Math.abs(farthest) == 1 ? "day" : days(farthest);
    if (first == last) {
      return first == 0 ? day : (Math.abs(first) == 1 ? "the " : "") + span + side + " " + day;
    }
    if (first == 0 || last == 0) {
      return day + " and the " + span + side;
    }
    return first < 0 && last > 0
        ? day + ", from " + days(first) + " before to " + days(last) + " after"
        : Math.min(Math.abs(first), Math.abs(last)) + " to " + span + side + " " + day;
  }

  private static String days(int count) {
    return Words.count(Math.abs(count), "day");
  }

  private static String inMonth(Anchor.InMonth anchor, int first, int last) {
    if (anchor.every() == 12 && anchor.counted() == ALL_DAYS) {
      int year = anchor.isLeapDay() ? LEAP_YEAR : CalendarWords.PLAIN_YEAR;
      LocalDate day = LocalDate.of(year, anchor.month() + 1, anchor.nth());
      return CalendarWords.dates(day.plusDays(first), day.plusDays(last));
    }
    String month =
        switch (anchor.every()) {
          case 1 -> "";
          case 3 ->
              " of its " + (anchor.month() == 2 ? "last" : ORDINALS.get(anchor.month())) + " month";
          default -> " of " + CalendarWords.name(Month.of(anchor.month() + 1));
        };
    if (anchor.counted() < ALL_DAYS) {
      String nth = anchor.nth() < 0 ? "last" : ORDINALS.get(anchor.nth() - 1);
      return around("the " + nth + " " + weekday(anchor.counted()) + month, first, last);
    }
    // Counted through the turn of the month, its last day is -1 and the next one's first is 0.
    int from = anchor.nth() - (anchor.nth() > 0 ? 1 : 0) + first;
    int to = from + last - first;
    String days = counted(from, to, anchor.counted() == BUSINESS_DAYS ? "business day" : "day");
    boolean turnsQuarter = anchor.month() == (anchor.nth() > 0 ? 0 : 2) && from < 7 && to > -14;
    if (anchor.every() == 1 || turnsQuarter) {
      return days;
    }
    boolean withinMonth = anchor.nth() > 0 ? from >= 0 : to < 0;
    return days
        + (withinMonth ? month : ", around the " + (anchor.nth() > 0 ? "start" : "end") + month);
  }

  private static String counted(int from, int to, String noun) {
    if (from < 0 && to >= 0) {
      return "the " + counted("last", -from, noun) + " and the " + counted("first", to + 1, noun);
    }
    if (to == -1 || (from == 0 && !noun.equals("day"))) {
      return "the " + counted(to == -1 ? "last" : "first", to - from + 1, noun);
    }
    boolean two = to == from + 1;
    if (from < 0) {
      return "the " + CalendarWords.ordinals(-from, -to, two) + " " + noun + " from the end";
    }
    String ordinals = CalendarWords.ordinals(from + 1, to % 31 + 1, two);
    return "the " + ordinals + (noun.equals("day") ? "" : " " + noun);
  }

  private static String counted(String end, int count, String noun) {
    return end + " " + (count == 1 ? noun : Words.count(count, noun));
  }
}
