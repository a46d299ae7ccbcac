package io.stpm.input.infer;

import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.config.TimeFormat;
import io.stpm.config.TimeFormat.Form;
import io.stpm.input.cell.Profile;
import io.stpm.input.cell.TimePatterns;
import io.stpm.input.cell.WrittenTime;
import io.stpm.input.plan.StampReader;
import io.stpm.input.plan.StampReader.Part;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Notes;
import io.stpm.input.table.Table;
import io.stpm.model.Refusal;
import io.stpm.time.DateOrder;
import io.stpm.util.Lazily;
import io.stpm.util.Words;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds how the time is written in its columns. */
record TimeForms(Table table, Settings settings, Notes notes) {
  StampReader of(List<Part> parts) {
    if (parts.isEmpty()) {
      return reader(parts, TimeFormat.of(Form.ROWS));
    }
    return parts.get(0).role() == Role.DATE
        ? dated(parts, table.profile(parts.get(0).column()))
        : reader(parts, TimeFormat.of(weekNumbering(parts)));
  }

  /** For the start of intervals; their end is written the same way. */
  StampReader forIntervals(int start, int end) {
    return dated(
        List.of(new Part(start, Role.DATE)), table.profile(start).merge(table.profile(end)));
  }

  private StampReader reader(List<Part> parts, TimeFormat format) {
    return new StampReader(
        parts, format, settings.find(Options.ZONE).orElse(ZoneOffset.UTC), table.places());
  }

  private StampReader dated(List<Part> parts, Profile profile) {
    String column = Words.quote(table.columns().get(parts.get(0).column()));
    Optional<TimeFormat> given = settings.find(Options.TIME_FORMAT);
    if (given.isPresent()) {
      if (given.get().form() == Form.PATTERN) {
        TimePatterns.formatter(given.get().pattern());
      }
      return reader(parts, given.get());
    }
    if (profile.isNumeric()) {
      Form form =
          TimeColumns.isDecimalYears(table, parts.get(0).column())
              ? decimalForm(profile)
              : numericForm(profile);
      String meaning =
          switch (form) {
            case TEXT -> "yyyymmdd";
            case NUMBER -> "plain ticks, with no calendar";
            default -> Words.dashed(form) + " times";
          };
      notes.add("The numbers in " + column + " are read as " + meaning + " (--time-format).");
      return reader(parts, TimeFormat.of(form));
    }
    if (profile.dates().unordered() == 0) {
      return reader(parts, TimeFormat.of(Form.TEXT));
    }
    DateOrder order =
        profile
            .dates()
            .order()
            .or(
                () ->
                    profile.hasTimesPastMidnight()
                        ? profile.dates().orderOfUnbrokenDays()
                        : Optional.empty())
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
    notes.add("Dates are read " + Words.dashed(order) + " (--time-format).");
    return reader(parts, TimeFormat.of(order));
  }

  /** Years that lie about a month or more apart stand for months. */
  private static Form decimalForm(Profile profile) {
    return profile.extremes()[1] - profile.min() > 0.07
        ? Form.DECIMAL_YEAR_MONTHS
        : Form.DECIMAL_YEARS;
  }

  /** Judged by the second extremes, so that one absurd stamp is later named and not obeyed. */
  static Form numericForm(Profile profile) {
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
    Optional<Form> given =
        settings
            .find(Options.TIME_FORMAT)
            .map(TimeFormat::form)
            .filter(form -> form == Form.ISO_WEEKS || form == Form.EPI_WEEKS);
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
            || !table
                .chunks()
                .summarize(
                    chunks ->
                        Lazily.stream(chunks).anyMatch(chunk -> lacksIsoWeek(chunk, year, week)),
                    Boolean::logicalOr);
    notes.add(
        iso
            ? "Weeks are read as ISO weeks (if wrong, give --time-format epi-weeks)."
            : "Weeks are read as epidemiological (MMWR) weeks, each dated by its Monday"
                + " (if wrong, give --time-format iso-weeks).");
    return iso ? Form.ISO_WEEKS : Form.EPI_WEEKS;
  }

  private static boolean lacksIsoWeek(Chunk chunk, int year, int week) {
    return IntStream.range(0, chunk.rows())
        .filter(row -> chunk.column(week).text(row).equals("53"))
        .mapToObj(chunk.column(year)::text)
        .filter(text -> text.matches("\\d{4}"))
        .anyMatch(
            text ->
                StampReader.monday(Integer.parseInt(text), 53, Form.ISO_WEEKS)
                    == WrittenTime.INVALID);
  }
}
