package io.stpm.input.infer;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.input.cell.ColumnWords;
import io.stpm.input.cell.Profile;
import io.stpm.input.plan.Roles;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Table;
import io.stpm.model.Refusal;
import io.stpm.time.Span;
import io.stpm.util.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells a log of orders, incidents or tickets from readings, and chooses what of it is counted and
 * summed.
 */
final class EventLog {
  private static final int MOST_CATEGORIES = 12;
  private static final int FEWEST_ROWS = 30;

  /** A key of a log needs this many rows; a customer with a few orders is none. */
  private static final int FEWEST_ROWS_OF_A_KEY = 100;

  /** The step is the shortest with about a row in every other tick. */
  private static final List<Span> STEPS = Stream.of("1h", "1d", "1w", "1mo").map(Span::of).toList();

  private final RewrittenTable input;
  private final Table table;
  private final StampReader time;
  private final Sample sample;
  private final int key;
  private final Screening screening;
  private final List<Integer> columns;

  EventLog(RewrittenTable input, StampReader time, Sample sample, int key) {
    this.input = input;
    this.time = time;
    this.sample = sample;
    table = input.table();
    boolean tooMany =
        key != Roles.NONE
            && sample.has(key)
            && !input.settings().has(Options.KEY)
            && (long) FEWEST_ROWS_OF_A_KEY * sample.cells(key).count() > table.rows();
    this.key = tooMany ? Roles.NONE : key;
    screening = new Screening(input, sample, time, this.key);
    columns =
        table
            .indexes()
            .filter(
                column ->
                    column != this.key
                        && !table.isLabel(column)
                        && !table.profile(column).isEmpty())
            .filter(column -> !time.uses(column))
            .boxed()
            .toList();
  }

  /** Empty unless the settings say that it is a log, or leave that open and it looks like one. */
  Optional<RewrittenTable> rewrite(int foundKey) {
    boolean asked = input.hasLayout(Layout.EVENTS);
    if (asked && !time.hasClock()) {
      throw new Refusal(
          "--layout events needs a date or a time for each row of "
              + table.name()
              + ". Name its column with --time.");
    }
    boolean open =
        Stream.of(Options.LAYOUT, Options.AGGREGATE, Options.SERIES, Options.SYMBOLIZE)
            .noneMatch(input.settings()::has);
    if (!asked
        && !(open
            && time.hasClock()
            && table.rows() >= FEWEST_ROWS
            && !isPanel(foundKey)
            && hasColumnsOfALog())) {
      return Optional.empty();
    }
    KeyTimes times =
        KeyTimes.of(
            table,
            time,
            key,
            key == Roles.NONE
                ? ""
                : CellCensus.distinct(table, key).stream().findFirst().orElse(""));
    if (!asked && !times.stamps().gaps(true).areIrregular() && !sharesTimesUnevenly()) {
      return Optional.empty();
    }
    if (!asked && !input.isAutomatic()) {
      input
          .notes()
          .add(
              "The rows look like events, and are read as readings. To count them, add --layout"
                  + " events.");
      return Optional.empty();
    }
    return Optional.of(counted(step(times)));
  }

  /** Keys that share their times report on a schedule. */
  private boolean isPanel(int foundKey) {
    return sample.has(foundKey)
        && sample.rowsPerTime(List.of()) >= 1.25
        && sample.rowsPerTime(List.of(foundKey)) <= 1.1;
  }

  private boolean hasColumnsOfALog() {
    return columns.stream()
            .anyMatch(
                column ->
                    isAmount(column)
                        || ColumnWords.isIdentifier(table.plainName(column))
                        || isFreeText(column))
        || columns.stream()
            .allMatch(column -> !table.profile(column).isNumeric() || isIdentifier(column));
  }

  private boolean isFreeText(int column) {
    return table.profile(column).manyTexts() && table.profile(column).isMostly(Profile.Kind.TEXT);
  }

  private boolean sharesTimesUnevenly() {
    RowPartitions times = sample.has(key) ? sample.times().and(sample.cells(key)) : sample.times();
    return times.rows() >= 1.25 * times.count() && times.shareOfUsualSize() < 0.6;
  }

  private Span step(KeyTimes times) {
    Gaps gaps = times.stamps().gaps(true);
    double span = times.span();
    if (times.withinDays() && span < 2.0 * Span.DAY) {
      return Span.of("1min");
    }
    long finest = times.withinDays() ? 0 : gaps.shortest() * 9 / 10;
    return STEPS.stream()
        .filter(
            step ->
                step.micros() >= finest
                    && (double) gaps.rows() >= 0.4 * span / (double) step.micros())
        .findFirst()
        .orElse(STEPS.get(STEPS.size() - 1));
  }

  private boolean isAmount(int column) {
    return table.profile(column).isNumeric()
        && ColumnWords.isAmount(table.plainName(column))
        && !ColumnWords.isIdentifier(table.plainName(column));
  }

  private boolean isIdentifier(int column) {
    Profile profile = table.profile(column);
    return ColumnWords.isIdentifier(table.plainName(column))
        || (table.isUnnamed(column) && (profile.isWhole() || mayBeDegrees(profile)))
        || (profile.isWhole() && profile.manyTexts() && ColumnChecks.isOrdered(table, column));
  }

  /** The coordinates of one town hardly differ. */
  private static boolean mayBeDegrees(Profile profile) {
    return profile.max() - profile.min() < 1
        && Math.abs(profile.min()) > 2
        && Math.abs(profile.min()) <= 180;
  }

  private boolean isCategory(int column) {
    Profile profile = table.profile(column);
    return !profile.isNumeric()
        && profile.texts().size() > 1
        && profile.texts().size() <= MOST_CATEGORIES
        && screening.reasonToLeaveOut(column).isEmpty();
  }

  private Optional<Integer> category() {
    Optional<String> given = input.settings().find(Options.SPLIT);
    if (given.isEmpty()) {
      return columns.stream().filter(this::isCategory).findFirst();
    }
    return given
        .filter(name -> !name.equals(Options.NO_COLUMN))
        .map(name -> table.column(name, Options.SPLIT));
  }

  private RewrittenTable counted(Span usualStep) {
    Optional<Integer> category = category();
    List<Integer> numbers =
        columns.stream()
            .filter(
                column ->
                    table.profile(column).isNumeric() && !category.equals(Optional.of(column)))
            .filter(
                column ->
                    isAmount(column)
                        || (!isIdentifier(column)
                            && !table.profile(column).isConstant()
                            && screening.reasonToLeaveOut(column).isEmpty()))
            .toList();
    List<String> amounts = numbers.stream().filter(this::isAmount).map(input::name).toList();
    input
        .notes()
        .add(
            "Each row is an event. Rows are counted"
                + category
                    .map(column -> ", also by " + input.name(column) + " (--split)")
                    .orElse("")
                + (amounts.isEmpty() ? "" : ", " + Words.some(amounts) + " summed")
                + ", and a tick with none is 0 (if wrong, give --layout wide).");
    input
        .notes()
        .leftOut(
            "as identifiers, places, names or further categories",
            columns.stream()
                .filter(
                    column -> !numbers.contains(column) && !category.equals(Optional.of(column)))
                .map(input::name)
                .toList());

    return new EventCounts(input, key, category).counted(numbers, amounts, usualStep);
  }
}
