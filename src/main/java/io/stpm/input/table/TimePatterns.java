package io.stpm.input.table;

import static io.stpm.input.table.WrittenTime.NO_OFFSET;
import static java.time.temporal.ChronoField.HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads times by a pattern that the user gives. */
public final class TimePatterns {
  private static final Pattern QUOTE_OR_SHORT_YEAR =
      Pattern.compile("'[^']*'|(?<![yu])(yy|uu)(?![yu])");

  private TimePatterns() {}

  public static DateTimeFormatter formatter(String pattern) {
    try {
      DateTimeFormatterBuilder builder = withShortYears(pattern);
      if (!pattern.matches(".*[yuY].*") || pattern.contains("%")) {
        throw new IllegalArgumentException("it needs a year, and letters in place of % codes");
      }
      // Quoted words, as in MM 'de' yyyy, name no field.
      String fields = pattern.replaceAll("'[^']*'", "");
      if (!fields.matches(".*[dDw].*")) {
        boolean quarters = fields.matches("[^ML]*[Qq][^ML]*");
        builder.parseDefaulting(quarters ? IsoFields.DAY_OF_QUARTER : ChronoField.DAY_OF_MONTH, 1);
        if (!quarters) {
          builder.parseDefaulting(ChronoField.MONTH_OF_YEAR, 1);
        }
      }
      // Strict parsing refuses 30 February, and needs an era to go with a year.
      builder.parseDefaulting(ChronoField.ERA, 1);
      return builder.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw Refusal.of(
          "--time-format %s is not valid: %s. Give day-first, month-first or a pattern such as"
              + " 'dd.MM.yyyy HH:mm'.",
          Words.quote(pattern), Words.firstLine(e));
    }
  }

  /** Builds a pattern whose two-digit years start in 1969; Java would put them all in the 2000s. */
  private static DateTimeFormatterBuilder withShortYears(String pattern) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    int done = 0;
    for (Matcher part = QUOTE_OR_SHORT_YEAR.matcher(pattern); part.find(); ) {
      if (part.group(1) != null) {
        builder.appendPattern(pattern.substring(done, part.start()));
        builder.appendValueReduced(ChronoField.YEAR, 2, 2, WrittenTime.FIRST_SHORT_YEAR);
        done = part.end();
      }
    }
    return builder.appendPattern(pattern.substring(done));
  }

  public static @Nullable WrittenTime parse(String text, DateTimeFormatter formatter) {
    try {
      TemporalAccessor parsed = formatter.parse(text);
      LocalDate date = LocalDate.from(parsed);
      LocalTime time = parsed.query(TemporalQueries.localTime());
      // Minutes with no hour are mostly months, written as mm.
      if (time == null && Stream.of(HOUR_OF_AMPM, MINUTE_OF_HOUR).anyMatch(parsed::isSupported)) {
        return null;
      }
      LocalDateTime local = date.atTime(time == null ? LocalTime.MIDNIGHT : time);
      ZoneId zone = parsed.query(TemporalQueries.zone());
      int offset = zone == null ? NO_OFFSET : zone.getRules().getOffset(local).getTotalSeconds();
      long micros = local.toLocalTime().toNanoOfDay() / 1000;
      return new WrittenTime(
          date.getYear(), date.getMonthValue(), date.getDayOfMonth(), true, micros, offset);
    } catch (DateTimeException notThisPattern) {
      return null;
    }
  }
}
