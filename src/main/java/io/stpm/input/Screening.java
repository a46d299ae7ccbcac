package io.stpm.input;

import io.stpm.input.cell.Profile;
import io.stpm.input.cell.Profile.Kind;
import io.stpm.input.table.Table;
import io.stpm.time.Micros;
import io.stpm.time.Span;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Tells the columns of a wide table that are no measurements, and why. */
record Screening(Table table, Sample sample, boolean hasClock, int key) {
  private static final String IDENTIFIER =
      "(.* )?(id|uuid|guid)|index|idx|no|nr|row( (no|number|num))?|unnamed 0|column 1";
  private static final String CALENDAR =
      "(.* )?(seasons?|quarter|qtr|year|yr|month|mnth|mon|week|wk|weekday|weekend|day|dow|doy|dayofweek|dayofyear|hour|hr|minute)("
          + " .*)?";

  /** A column with this many values, one for each value of a calendar field, is that field. */
  private static final int CONVINCING = 7;

  /** No field but the day of the year has more values. */
  private static final int FEW_VALUES = 60;

  private static final List<Function<LocalDateTime, Object>> FIELDS =
      List.of(
          LocalDateTime::getMonthValue,
          LocalDateTime::getDayOfWeek,
          LocalDateTime::getHour,
          LocalDateTime::getYear,
          LocalDateTime::getDayOfMonth,
          LocalDateTime::getDayOfYear,
          LocalDateTime::getMinute,
          time -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
          MonthDay::from);

  /** Completes "Left out ...". */
  Optional<String> reasonToLeaveOut(int column) {
    Profile profile = table.profile(column);
    if (profile.isMostly(Kind.DATE, Kind.DATE_AND_TIME, Kind.TIME_OF_DAY)) {
      return Optional.of("as further times");
    }
    if (profile.isConstant()) {
      return Optional.empty();
    }
    boolean discrete = profile.isWhole() || !profile.isNumeric();
    if (profile.isWhole() && countsRows(column, profile)) {
      return Optional.of("as row counters");
    }
    if (discrete
        && table.plainName(column).matches(IDENTIFIER)
        && !table.columns().get(column).matches("column_1|NO")) {
      return Optional.of("as identifiers");
    }
    if (!sample.has(column)) {
      return Optional.empty();
    }
    List<Sample.Entry> rows = sample.filled(List.of(column));
    if (key != Roles.NONE
        && sample.has(key)
        && rows.size() > 4 * Sample.distinct(rows, sample.cell(key))
        && Sample.determines(rows, sample.cell(key), sample.cell(column))
        && rows.size() == sample.rows().size()) {
      return Optional.of("as fixed for each key");
    }
    if (hasClock && discrete && restatesCalendar(column, rows)) {
      return Optional.of("as restating the calendar");
    }
    boolean freeText =
        !profile.isNumeric()
            && profile.manyTexts()
            && 2 * Sample.distinct(rows, sample.cell(column)) > rows.size();
    return freeText ? Optional.of("as free text") : Optional.empty();
  }

  /** As many values as rows, end to end, and in the sample no two alike. */
  private boolean countsRows(int column, Profile profile) {
    List<Sample.Entry> rows = sample.has(column) ? sample.filled(List.of(column)) : List.of();
    return profile.numbers() > 20
        && profile.max() - profile.min() + 1 == (double) profile.numbers()
        && Sample.distinct(rows, sample.cell(column)) == rows.size();
  }

  /**
   * Real series can follow the calendar exactly, so that alone is not enough without a telling
   * name.
   */
  private boolean restatesCalendar(int column, List<Sample.Entry> rows) {
    Function<Sample.Entry, String> cell = sample.cell(column);
    boolean named = table.plainName(column).matches(CALENDAR);
    return FIELDS.stream()
        .anyMatch(
            field -> {
              Function<Sample.Entry, Object> value =
                  row -> field.apply(Micros.wallClock(row.wallClock()));
              if (!Sample.determines(rows, value, cell)) {
                return false;
              }
              long values = Sample.distinct(rows, value);
              boolean oneForOne = Sample.distinct(rows, cell) == values;
              // Within one year, any daily series is a function of the day of the year.
              boolean recurs =
                  values <= FEW_VALUES
                      ? 3 * values <= rows.size()
                      : Sample.distinct(rows, row -> Math.floorDiv(row.wallClock(), Span.DAY))
                          > values + 100;
              return named ? recurs || oneForOne : recurs && oneForOne && values >= CONVINCING;
            });
  }
}
