package io.stpm.findings.wording;

import io.stpm.core.Words;
import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Cycles, times within them and lengths of time, in words. */
public final class CalendarWords {
  /** The most days of a stretch of the year that is told by its dates, and not by its months. */
  private static final int LONGEST_BY_DATES = 20;

  /** A year with no leap day. */
  static final int PLAIN_YEAR = 2001;

  private static final List<String> NOUNS =
      List.of("year", "month", "week", "day", "hour", "minute", "second");
  private static final double[] DAYS = {365.25, 30.4375, 7, 1, 1.0 / 24, 1.0 / 1440, 1.0 / 86400};

  private CalendarWords() {}

  /** The length of a cycle, such as "year" or "14.8 days", to follow "every". */
  public static String length(Cycle cycle) {
    if (cycle.isCalendar()) {
      return noun(cycle);
    }
    if (!cycle.hasClock()) {
      return threeDigits(cycle.length()) + " ticks";
    }
    if (cycle.length() % 7 == 0 && cycle.length() <= 28) {
      return Words.count((long) cycle.length() / 7, "week");
    }
    // Other cycles than the calendar's are never told in months or weeks.
    int unit = largestUnit(i -> i != 1 && i != 2 && cycle.length() >= 2 * DAYS[i]);
    return threeDigits(cycle.length() / DAYS[unit]) + " " + NOUNS.get(unit) + "s";
  }

  private static String threeDigits(double number) {
    double rounded = new BigDecimal(number).round(new MathContext(3)).doubleValue();
    return Words.number(number >= 100 ? Math.rint(number) : rounded);
  }

  /** The noun for one cycle, such as "week". */
  public static String noun(Cycle cycle) {
    return cycle.isCalendar() ? Words.label(cycle.unit()) : "cycle";
  }

  /** A length of time in the largest unit that comes close, such as "2 weeks" or "17 days". */
  public static String lasting(double time, boolean hasClock) {
    if (!hasClock) {
      return Words.count(Math.round(time), "tick");
    }
    int unit = largestUnit(i -> isNearlyWhole(time / DAYS[i]));
    return Words.count(Math.round(time / DAYS[unit]), NOUNS.get(unit));
  }

  /** The index of the largest unit that fits, or else of the smallest. */
  private static int largestUnit(IntPredicate fits) {
    return IntStream.range(0, DAYS.length).filter(fits).findFirst().orElse(DAYS.length - 1);
  }

  private static boolean isNearlyWhole(double count) {
    return count > 0.5 && Math.abs(count - Math.rint(count)) <= 0.075 * count;
  }

  /** The noun for a step of so many days, such as "week"; empty if it has no name. */
  static Optional<String> stepNoun(double days) {
    IntPredicate fits = unit -> Math.abs(days / DAYS[unit] - 1) < 1e-6;
    return IntStream.range(0, DAYS.length).filter(fits).mapToObj(NOUNS::get).findAny();
  }

  /** A usual time, such as "mid-June to August" or "07:00 to 09:00 and 17:00 to 19:00". */
  public static String of(UsualTime usual, double now) {
    if (!(usual instanceof Stretches time)) {
      return RuleWords.of((DayRule) usual, now);
    }
    List<String> parts =
        time.stretches().stream().map(stretch -> stretch(time, stretch, now)).toList();
    boolean isList = parts.size() > 2 || parts.stream().anyMatch(part -> part.contains(" and "));
    String words = String.join(isList ? ", " : " and ", parts);
    return switch (time.cycle().unit()) {
      case MONTH -> "the " + words;
      case HOUR -> words + " minutes past";
      default -> words;
    };
  }

  /**
   * A condition, such as "on weekdays" or "on Sundays from October to March"; it must limit
   * something.
   */
  public static String of(Condition condition) {
    List<String> parts = new ArrayList<>();
    if (condition.weekdays() == Condition.BUSINESS_DAYS) {
      parts.add("on weekdays");
    } else if (condition.weekdays() == Condition.WEEKENDS) {
      parts.add("on weekends");
    } else if (condition.limitsWeekdays()) {
      parts.add("on " + of(condition.daysOfWeek(), 0).replace("day", "days"));
    }
    if (condition.limitsMonths()) {
      Stretches months = condition.monthsOfYear();
      boolean isRange = months.stretches().size() == 1 && months.longest().length() > 2;
      parts.add((isRange ? "from " : "in ") + of(months, 0));
    }
    return String.join(" ", parts);
  }

  private static String stretch(Stretches time, Stretches.Stretch stretch, double now) {
    int bins = time.phases().bins();
    int first = stretch.first();
    int last = (first + stretch.length() - 1) % bins;
    return switch (time.cycle().unit()) {
      case HOUR -> 60 * first / bins + " to " + 60 * (last + 1) / bins;
      case DAY -> hour(first, bins) + " to " + (last + 1 == bins ? "24:00" : hour(last + 1, bins));
      case WEEK -> range(weekday(first), weekday(last), stretch.length() == 2);
      case MONTH -> ordinals(first + 1, last + 1, stretch.length() == 2);
      case QUARTER ->
          bins == 3
              ? "the " + ordinals(first + 1, last + 1, true) + " month"
              : "days " + range("" + (first + 1), "" + Math.min(92, last + 1), false);
      case YEAR -> ofYear(time.window(PLAIN_YEAR - 1970, stretch), bins);
      case DAYS -> next(time, stretch, now);
      case TICKS -> {
        double width = time.phases().width();
        yield "ticks "
            + range("" + Math.round(first * width + 1), "" + Math.round((last + 1) * width), false)
            + " of each";
      }
    };
  }

  private static String next(Stretches time, Stretches.Stretch stretch, double now) {
    double length = stretch.length() * time.phases().width();
    double start = new Stretches(time.phases(), List.of(stretch), time.condition()).nextStart(now);
    String about = lasting(length > 2 ? Math.rint(length) : length, true);
    return "for about " + about + ", as from " + moment(start, time.cycle());
  }

  /** A time as a date, or with no clock as a tick. */
  static String moment(double time, Cycle cycle, Ticks ticks) {
    if (ticks instanceof Ticks.Clock) {
      return moment(time, cycle);
    }
    return ticks instanceof Ticks.Lanes
        ? "position " + (Math.round(time) + 1)
        : "tick " + ticks.label(Math.round(time));
  }

  /** A date, with its time where the cycle is short. */
  public static String moment(double days, Cycle cycle) {
    return cycle.length() >= 7
        ? wallClock(days + 0.49).toLocalDate().toString()
        : wallClock(days).truncatedTo(ChronoUnit.MINUTES).toString();
  }

  public static LocalDateTime wallClock(double days) {
    return Micros.wallClock(Math.round(days * Span.DAY / 1000) * 1000);
  }

  private static String ofYear(UsualTime.Window window, int bins) {
    LocalDate first = LocalDate.ofEpochDay((long) window.start());
    LocalDate last = LocalDate.ofEpochDay((long) window.end() - 1);
    if (bins == 365 && window.end() - window.start() <= LONGEST_BY_DATES) {
      return dates(first, last);
    }
    // Within a few days of its border, a month counts as a whole.
    int slack = 3;
    boolean startsLate = first.getDayOfMonth() > first.lengthOfMonth() - slack;
    first = startsLate ? first.plusMonths(1).withDayOfMonth(1) : first;
    last = last.getDayOfMonth() <= slack ? last.withDayOfMonth(1).minusDays(1) : last;
    boolean fromStart = first.getDayOfMonth() <= slack + 2;
    boolean toEnd = last.getDayOfMonth() >= last.lengthOfMonth() - slack - 1;
    if (YearMonth.from(first).equals(YearMonth.from(last)) && !(fromStart && toEnd)) {
      String from = part(first).replace(name(first.getMonth()), "").replaceAll("[ -]", "");
      return part(first).equals(part(last)) ? part(first) : from + " to " + part(last);
    }
    String from = fromStart ? name(first.getMonth()) : part(first);
    String to = toEnd ? name(last.getMonth()) : part(last);
    return range(from, to, fromStart && toEnd && first.getMonth().plus(1) == last.getMonth());
  }

  /** A range of dates with no year, such as "24 to 26 December". */
  static String dates(LocalDate first, LocalDate last) {
    boolean sameMonth = first.getMonth() == last.getMonth() && !first.equals(last);
    String from = first.getDayOfMonth() + (sameMonth ? "" : " " + name(first.getMonth()));
    String to = last.getDayOfMonth() + " " + name(last.getMonth());
    return range(from, to, first.plusDays(1).equals(last));
  }

  private static String part(LocalDate day) {
    return List.of("early ", "mid-", "late ").get(Math.min(2, (day.getDayOfMonth() - 1) / 10))
        + name(day.getMonth());
  }

  static String range(String first, String last, boolean neighbours) {
    return first.equals(last) ? first : first + (neighbours ? " and " : " to ") + last;
  }

  private static String hour(int bin, int bins) {
    return LocalTime.MIDNIGHT.plusMinutes(1440L * bin / bins).toString();
  }

  /** A range of ordinals, such as "1st to 5th". */
  static String ordinals(int first, int last, boolean neighbours) {
    return range(ordinal(first), ordinal(last), neighbours);
  }

  private static String ordinal(int day) {
    return day
        + (day / 10 == 1 || day % 10 > 3 ? "th" : List.of("th", "st", "nd", "rd").get(day % 10));
  }

  /** The name of a weekday, counted from 0 for Monday. */
  static String weekday(int index) {
    return name(DayOfWeek.of(index + 1));
  }

  public static String name(Enum<?> constant) {
    return Words.capitalized(Words.label(constant));
  }
}
