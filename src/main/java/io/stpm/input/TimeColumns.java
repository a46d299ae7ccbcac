package io.stpm.input;

import io.stpm.input.StampReader.Form;
import io.stpm.input.StampReader.Part;
import io.stpm.input.StampReader.Role;
import io.stpm.input.cell.DateOrder;
import io.stpm.input.cell.Profile;
import io.stpm.input.cell.Profile.Kind;
import io.stpm.input.cell.WrittenTime;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Notes;
import io.stpm.input.table.Table;
import io.stpm.model.Refusal;
import io.stpm.model.Words;
import io.stpm.settings.Names;
import io.stpm.settings.Option;
import io.stpm.settings.Settings;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds the columns that hold the time, and how it is written in them. */
final class TimeColumns {
  private static final String TIME_NAME =
      "(.* )?(date|time|datetime|timestamp|stamp|epoch|datum|fecha|data|zeit|y{4}m{2}(d{2})?)("
          + " (utc|gmt|local|s|ms|us|ns|id|key))?|ts|dt|t|ds|day|month|period|unix.*";
  private static final String CERTAIN_NAME = "date|date ?time|time ?stamp|time";
  private static final Map<Role, String> PART_NAMES =
      new EnumMap<>(
          Map.of(
              Role.YEAR, "year|yr|yy|yyyy|jahr|jaar|a[nñ]o|ann[ée]e|(iso|epi|mmwr) ?year",
              Role.QUARTER, "quarter|qtr",
              Role.MONTH, "month|mon|mo|mnth|mm|monat|maand|mes|mois",
              Role.WEEK,
                  "week|wk|woche|kw|semana|semaine|(iso|epi|mmwr) ?week|week (no|num|number|of"
                      + " year)",
              Role.DAY, "day|dd|dy|tag|dag|d[ií]a|jour|day of month",
              Role.DAY_OF_YEAR, "doy|day ?of ?year|yday",
              Role.HOUR, "hour|hr|hh|hhmm|time|stunde|uur|hora|heure|hour (of day|ending)",
              Role.MINUTE, "minutes?|min|mm|mn|mi",
              Role.SECOND, "second|sec|ss"));
  private static final List<Role> BY_POSITION =
      List.of(Role.YEAR, Role.MONTH, Role.DAY, Role.HOUR, Role.MINUTE, Role.SECOND);

  private final Table table;
  private final Settings settings;
  private final Notes notes;

  TimeColumns(Table table, Settings settings, Notes notes) {
    this.table = table;
    this.settings = settings;
    this.notes = notes;
  }

  StampReader find() {
    List<String> given = settings.all(Option.TIME);
    List<Part> parts =
        given.equals(List.of("none")) ? List.of() : given.isEmpty() ? guess() : named(given);
    if (parts.isEmpty()) {
      if (given.isEmpty()) {
        notes.add("No time column was found, so each row is a tick (--time).");
      }
      return reader(parts, Form.ROWS, DateOrder.DAY_FIRST);
    }
    if (parts.get(0).role() == Role.DATE) {
      return dated(parts, table.profile(parts.get(0).column()));
    }
    return reader(parts, weekNumbering(parts), DateOrder.DAY_FIRST);
  }

  /** For the start of intervals; their end is written the same way. */
  StampReader forIntervals(int start, int end) {
    return dated(
        List.of(new Part(start, Role.DATE)), table.profile(start).merge(table.profile(end)));
  }

  private StampReader reader(List<Part> parts, Form form, DateOrder order) {
    return new StampReader(
        parts,
        form,
        order,
        settings.text(Option.TIME_FORMAT).orElse(""),
        settings.zone().orElse(ZoneOffset.UTC),
        table.places());
  }

  private List<Part> named(List<String> given) {
    List<Integer> columns =
        new Names(table.columns(), "column")
            .select(given, Option.TIME).stream().map(table.columns()::indexOf).toList();
    Optional<Integer> date =
        columns.stream()
            .filter(
                column ->
                    columns.size() == 1
                        ? !isYears(column)
                        : isDates(column) || numericForm(table.profile(column)) != Form.NUMBER)
            .findFirst();
    boolean patterned =
        date.isEmpty()
            && settings.has(Option.TIME_FORMAT)
            && !table.profile(columns.get(0)).isNumeric();
    List<Part> parts =
        new ArrayList<>(
            date
                .or(() -> patterned ? Optional.of(columns.get(0)) : Optional.empty())
                .map(column -> new Part(column, Role.DATE))
                .stream()
                .toList());
    int next = parts.isEmpty() ? 0 : BY_POSITION.indexOf(Role.HOUR);
    for (int column : columns) {
      if (parts.stream().noneMatch(part -> part.column() == column)) {
        Role byPosition = BY_POSITION.get(Math.min(next++, BY_POSITION.size() - 1));
        Role byName =
            PART_NAMES.keySet().stream()
                .filter(role -> isNamed(column, role))
                .findFirst()
                .orElse(byPosition);
        parts.add(
            part(column, byName == Role.MONTH && byPosition == Role.MINUTE ? byPosition : byName));
      }
    }
    if (parts.stream().map(Part::role).distinct().count() < parts.size()
        || parts.stream().noneMatch(part -> part.role() == Role.DATE || part.role() == Role.YEAR)) {
      throw new Refusal(
          "--time "
              + Words.some(given)
              + " does not make a time. Name a date and a time of day, or year, month, day and"
              + " hour, in that order.");
    }
    return parts;
  }

  private List<Part> guess() {
    List<Part> parts = new ArrayList<>();
    Optional<Integer> date =
        IntStream.range(0, table.columns().size())
            .filter(column -> isDates(column) || isNumericDates(column))
            .boxed()
            .min(
                Comparator.comparing(
                        (Integer column) -> !table.plainName(column).matches(CERTAIN_NAME))
                    .thenComparing(column -> !isNamedAsTime(column))
                    .thenComparing(column -> !isDates(column))
                    .thenComparing(
                        column ->
                            !(hasTimes(column) && table.plainName(column).matches(CERTAIN_NAME))));
    if (date.isPresent()) {
      parts.add(new Part(date.get(), Role.DATE));
    } else if (add(parts, Role.YEAR)) {
      boolean inDays = add(parts, Role.MONTH) ? add(parts, Role.DAY) : add(parts, Role.DAY_OF_YEAR);
      if (parts.size() == 1 && !add(parts, Role.WEEK)) {
        add(parts, Role.QUARTER);
      }
      if (!inDays) {
        return parts;
      }
    } else {
      // Only the user can say how a column that is plainly the time is written.
      return table.columnLike(CERTAIN_NAME + "|t|tick|step").stream()
          .filter(
              column ->
                  table.profile(column).isWhole()
                      || (!table.profile(column).isNumeric()
                          && table.plainName(column).matches(CERTAIN_NAME)))
          .mapToObj(column -> new Part(column, Role.DATE))
          .toList();
    }
    if (date.isEmpty() || isDaysAlone(date.get())) {
      int beside = parts.get(parts.size() - 1).column() + 1;
      if (add(parts, Role.HOUR)) {
        if (parts.get(parts.size() - 1).role() == Role.HOUR && add(parts, Role.MINUTE)) {
          add(parts, Role.SECOND);
        }
      } else if (beside < table.columns().size()
          && table.profile(beside).isMostly(Kind.TIME_OF_DAY)) {
        parts.add(new Part(beside, Role.TIME));
      }
    }
    return parts;
  }

  private boolean isNumericDates(int column) {
    Form form = numericForm(table.profile(column));
    return form != Form.NUMBER
        && (form == Form.SPREADSHEET
            ? table.plainName(column).matches("date( ?time)?")
            : isNamedAsTime(column) || (column == 0 && form == Form.TEXT));
  }

  /** Adds the column that is named for this role and has values for it, if there is one. */
  private boolean add(List<Part> parts, Role role) {
    OptionalInt found =
        table
            .columnsLike(PART_NAMES.getOrDefault(role, ""))
            .filter(
                column ->
                    parts.stream().noneMatch(part -> part.column() == column)
                        && fits(column, role, parts))
            .findFirst();
    found.ifPresent(column -> parts.add(part(column, role)));
    return found.isPresent();
  }

  /** A name is not enough: "hr" may be a heart rate, and "min" a minimum. */
  private boolean fits(int column, Role role, List<Part> before) {
    Profile profile = table.profile(column);
    boolean counts = profile.isWhole() && profile.min() >= 0;
    return switch (role) {
      case YEAR -> isYears(column);
      case MONTH ->
          counts
              || (!profile.texts().isEmpty()
                  && profile.texts().keySet().stream()
                      .allMatch(text -> WrittenTime.monthNamed(text) > 0));
      case HOUR ->
          profile.isMostly(Kind.TIME_OF_DAY)
              || (profile.isNumeric()
                  && profile.min() >= 0
                  && datesRepeat(before.get(0))
                  && (profile.max() <= 24
                      || (counts
                          && profile.min() <= 100
                          && profile.max() >= 2300
                          && profile.max() <= 2400)));
      case MINUTE, SECOND ->
          counts && profile.max() <= 60 && column == before.get(before.size() - 1).column() + 1;
      default -> counts;
    };
  }

  private boolean datesRepeat(Part date) {
    return !isDates(date.column())
        || table.profile(date.column()).odd().values().stream().anyMatch(rows -> rows > 1);
  }

  private Part part(int column, Role role) {
    Profile profile = table.profile(column);
    boolean dottedClock =
        !profile.isWhole()
            && profile.texts().keySet().stream()
                .allMatch(text -> text.matches("\\d\\d?\\.[0-5]\\d"));
    if (role == Role.HOUR && (!profile.isNumeric() || dottedClock)) {
      return new Part(column, Role.TIME);
    }
    if (role == Role.HOUR && profile.min() == 1 && profile.max() == 24) {
      notes.add(
          "Hours run from 1 to 24; hour 24 is read as the midnight that starts the next day.");
    }
    return new Part(column, role == Role.HOUR && profile.max() > 24 ? Role.HOUR_AND_MINUTE : role);
  }

  private boolean isNamed(int column, Role role) {
    return table.plainName(column).matches(PART_NAMES.getOrDefault(role, ""));
  }

  private boolean isNamedAsTime(int column) {
    return table.plainName(column).matches(TIME_NAME);
  }

  private boolean isDates(int column) {
    return table.profile(column).isMostly(Kind.DATE, Kind.DATE_AND_TIME);
  }

  private boolean hasTimes(int column) {
    return table.profile(column).count(Kind.DATE_AND_TIME) > 0;
  }

  private boolean isDaysAlone(int column) {
    Profile profile = table.profile(column);
    // Spreadsheets and databases write a date as its midnight.
    boolean midnights =
        profile.odd().keySet().stream()
            .map(WrittenTime::parse)
            .allMatch(written -> written == null || written.time() <= 0);
    return isDates(column) ? midnights : profile.isWhole() && profile.max() < 1e8;
  }

  private boolean isYears(int column) {
    Profile profile = table.profile(column);
    return isNamed(column, Role.YEAR)
        && profile.isNumeric()
        && profile.min() >= 1000
        && profile.max() <= 9999;
  }

  private StampReader dated(List<Part> parts, Profile profile) {
    String column = Words.quote(table.columns().get(parts.get(0).column()));
    Optional<String> given = settings.text(Option.TIME_FORMAT);
    if (given.isPresent()) {
      Optional<DateOrder> order =
          Arrays.stream(DateOrder.values())
              .filter(one -> one.label().equals(given.get()))
              .findAny();
      Form form = order.isPresent() ? Form.TEXT : formNamed(given.get()).orElse(Form.PATTERN);
      if (form == Form.PATTERN) {
        TimePatterns.formatter(given.get());
      }
      return reader(parts, form, order.orElse(DateOrder.DAY_FIRST));
    }
    if (profile.isNumeric()) {
      Form form = numericForm(profile);
      notes.add(
          "The numbers in "
              + column
              + " are read as "
              + (form == Form.TEXT
                  ? "yyyymmdd"
                  : form == Form.NUMBER ? "plain ticks, with no calendar" : form.label() + " times")
              + " (--time-format).");
      return reader(parts, form, DateOrder.DAY_FIRST);
    }
    if (profile.dates().unordered() == 0) {
      return reader(parts, Form.TEXT, DateOrder.DAY_FIRST);
    }
    DateOrder order =
        profile
            .dates()
            .order()
            .orElseThrow(
                () ->
                    new Refusal(
                        "The dates in "
                            + column
                            + " of "
                            + table.name()
                            + ", such as "
                            + Words.quote(Collections.max(profile.odd().keySet()))
                            + ", can be read in more than one order. Give --time-format day-first,"
                            + " month-first or year-first."));
    notes.add("Dates are read " + order.label() + " (--time-format).");
    return reader(parts, Form.TEXT, order);
  }

  private static Optional<Form> formNamed(String name) {
    return EnumSet.complementOf(EnumSet.of(Form.ROWS, Form.PATTERN)).stream()
        .filter(form -> form.label().equals(name))
        .findAny();
  }

  /** Judged by the second extremes, so that one absurd stamp is later named and not obeyed. */
  private static Form numericForm(Profile profile) {
    boolean several = profile.extremes()[1] <= profile.extremes()[2];
    double low = profile.extremes()[several ? 1 : 0];
    double high = profile.extremes()[several ? 2 : 3];
    if (!profile.isNumeric()) {
      return Form.NUMBER;
    }
    if (isCompactDate(low) && isCompactDate(high)) {
      return Form.TEXT;
    }
    if (low < 1e6 && isCompactDate(low * 100 + 1) && isCompactDate(high * 100 + 1)) {
      return Form.YEAR_MONTH;
    }
    List<Form> epochs =
        List.of(Form.EPOCH_SECONDS, Form.EPOCH_MILLIS, Form.EPOCH_MICROS, Form.EPOCH_NANOS);
    for (int i = 0; i < epochs.size(); i++) {
      double unit = Math.pow(1000, i);
      if (high >= 3e8 * unit && high < 5e9 * unit && low > high / 100) {
        return epochs.get(i);
      }
    }
    return low > 20_000 && high < 60_000 ? Form.SPREADSHEET : Form.NUMBER;
  }

  private static boolean isCompactDate(double number) {
    WrittenTime written = number >= 1e7 ? WrittenTime.parse(Words.number(number)) : null;
    return written != null
        && written.first() >= 1700
        && written.first() <= 2200
        && written.wallClock(DateOrder.DAY_FIRST) != WrittenTime.INVALID;
  }

  /** ISO weeks, unless some year has a week 53 that only epidemiological weeks give it. */
  private Form weekNumbering(List<Part> parts) {
    Optional<Part> weeks = parts.stream().filter(part -> part.role() == Role.WEEK).findAny();
    Optional<Form> given = settings.text(Option.TIME_FORMAT).flatMap(TimeColumns::formNamed);
    if (weeks.isEmpty() || given.isPresent()) {
      return given.orElse(Form.ISO_WEEKS);
    }
    int week = weeks.get().column();
    int year =
        parts.stream()
            .filter(part -> part.role() == Role.YEAR)
            .findAny()
            .map(Part::column)
            .orElse(week);
    boolean iso =
        table.profile(week).max() < 53
            || table.chunks().filter(chunk -> lacksIsoWeek(chunk, year, week)).isEmpty();
    notes.add(
        iso
            ? "Weeks are read as ISO weeks (--time-format epi-weeks)."
            : "Weeks are read as epidemiological (MMWR) weeks, each dated by its Monday"
                + " (--time-format iso-weeks).");
    return iso ? Form.ISO_WEEKS : Form.EPI_WEEKS;
  }

  private static boolean lacksIsoWeek(Chunk chunk, int year, int week) {
    return IntStream.range(0, chunk.rows())
        .filter(row -> chunk.column(week).at(row).equals("53"))
        .mapToObj(chunk.column(year)::at)
        .filter(text -> text.matches("\\d{4}"))
        .anyMatch(
            text ->
                StampReader.monday(Integer.parseInt(text), 53, Form.ISO_WEEKS)
                    == WrittenTime.INVALID);
  }
}
