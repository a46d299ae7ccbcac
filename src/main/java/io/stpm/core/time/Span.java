package io.stpm.core.time;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A duration as users write it: {@code 15min}, {@code 6h}, {@code 3mo}. */
public record Span(long amount, Unit unit) implements Serializable {
  public static final long SECOND = 1_000_000;
  public static final long HOUR = 3600 * SECOND;
  public static final long DAY = 24 * HOUR;

  private static final Pattern FORM = Pattern.compile("(\\d{1,9}) ?([a-z]+)");
  private static final long LONGEST = 10_000 * Unit.YEARS.micros;

  /** The units of a duration. In conversions a month is 30.4375 days and a year 365.25. */
  public enum Unit {
    MICROS("us", 1),
    MILLIS("ms", 1000),
    SECONDS("s", SECOND),
    MINUTES("min", 60 * SECOND),
    HOURS("h", HOUR),
    DAYS("d", DAY),
    WEEKS("w", 7 * DAY),
    /** A third of a month, from the 1st, the 11th and the 21st of each month. */
    DEKADS("dekad", 1461 * DAY / 144),
    /** Half a month, from the 1st and the 16th. */
    SEMIMONTHS("semimonth", 1461 * DAY / 96),
    MONTHS("mo", 1461 * DAY / 48),
    YEARS("y", 1461 * DAY / 4);

    private final String suffix;
    private final long micros;

    Unit(String suffix, long micros) {
      this.suffix = suffix;
      this.micros = micros;
    }
  }

  /** Parses a positive duration of at most 10,000 years. Any other text gives none. */
  public static Optional<Span> parse(String text) {
    Matcher match = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      return Optional.empty();
    }
    long amount = Long.parseLong(match.group(1));
    return Arrays.stream(Unit.values())
        .filter(unit -> unit.suffix.equals(match.group(2)))
        .filter(unit -> amount > 0 && amount <= LONGEST / unit.micros)
        .findAny()
        .map(unit -> new Span(amount, unit));
  }

  public static Span of(String text) {
    return parse(text).orElseThrow();
  }

  /** A number of microseconds as a duration in the largest fixed unit that divides it. */
  public static Span ofMicros(long micros) {
    Unit largest = Unit.MICROS;
    for (Unit unit : EnumSet.range(Unit.MILLIS, Unit.WEEKS)) {
      largest = micros % unit.micros == 0 ? unit : largest;
    }
    return new Span(micros / largest.micros, largest);
  }

  public long micros() {
    return amount * unit.micros;
  }

  /** The length in calendar months, or 0 for a fixed length. */
  public long months() {
    return unit == Unit.MONTHS || unit == Unit.YEARS ? micros() / Unit.MONTHS.micros : 0;
  }

  /**
   * The number of parts into which the unit cuts a month, or 0 for a unit that is no part of a
   * month.
   */
  public int partsOfMonth() {
    boolean isPart = unit == Unit.DEKADS || unit == Unit.SEMIMONTHS;
    return isPart ? (int) (Unit.MONTHS.micros / unit.micros) : 0;
  }

  /** Whether the length varies with the calendar's months. */
  public boolean followsMonths() {
    return months() + partsOfMonth() > 0;
  }

  @Override
  public String toString() {
    return amount + unit.suffix;
  }
}
