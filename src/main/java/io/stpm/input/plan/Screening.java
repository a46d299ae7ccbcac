package io.stpm.input.plan;

import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Profile.Kind;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a wide table that are no measurements, and says why. */
final class Screening {
  /**
   * The share of rows that a column fixed for each key must fill. With more blanks, it may mark
   * when something was on.
   */
  private static final double NEARLY_ALL = 0.95;

  private final RewrittenTable input;
  private final Sample sample;
  private final Optional<Column> key;
  private final Set<String> plainNames;

  /**
   * The index below which columns hold no readings. Where time ran along the columns, only the last
   * column of the unpivoted table has any.
   */
  private final int firstOfReadings;

  Screening(RewrittenTable input, Sample sample, Optional<Column> key) {
    this.input = input;
    this.sample = sample;

    this.key = key.filter(sample::has);
    plainNames = input.columns().map(Column::plainName).collect(Collectors.toSet());
    IntStream places = input.columns().filter(one -> !one.isLabel()).mapToInt(Column::index);
    firstOfReadings = input.isUnfolded() ? places.max().orElse(0) : 0;
  }

  /** The reason to leave a column out, if any, in words that follow "Left out". */
  Optional<String> reasonToLeaveOut(Column column) {
    return Optional.ofNullable(reason(column));
  }

  private @Nullable String reason(Column column) {
    boolean few = !column.profile().manyTexts() && column.isDiscrete();
    boolean sparse = !column.isNumeric() && 2 * column.profile().words() < input.table().rows();
    boolean ids = column.isDiscrete() && column.isNamed(Lexicon.ROW_ID);
    boolean ofTime = column.isUnnamed() || column.mentions(Lexicon.TIME, Lexicon.YEAR);
    if (column.profile().isMostly(Kind.DATE, Kind.DATE_AND_TIME, Kind.TIME_OF_DAY)) {
      return "as further times";
    } else if (column.isConstant()) {
      return null;
    } else if (column.index() < firstOfReadings) {
      return "as totals or notes beside the readings";
    } else if (few && Lexicon.isQuality(column.plainName(), plainNames::contains)) {
      return "as quality flags (--series)";
    } else if (column.isUnnamed() && sparse && !input.table().column(0).isUnnamed()) {
      return "as notes beside the table";
    } else if (column.isWhole() && countsRows(column)) {
      return "as row counters";
    } else if (ids && !Lexicon.isSymbol(column.name())) {
      return "as identifiers";
    } else if (ofTime && sample.time().hasClock() && column.isDecimalYears()) {
      return "as further times";
    }
    return sample.has(column) ? reasonByRows(column) : null;
  }

  private @Nullable String reasonByRows(Column column) {
    CalendarColumns calendar = new CalendarColumns(input.table(), sample);
    if (key.isPresent() && isFixedBy(key.get(), column)) {
      return "as fixed for each key";
    } else if (sample.time().hasClock() && calendar.isRestatedBy(column)) {
      return "as restating the calendar";
    }
    boolean varied = column.profile().manyTexts() && !column.isNumeric();
    return varied && sample.cells(column).meanSize() < 2 ? "as free text" : null;
  }

  /**
   * Whether a column numbers the rows: its range is as long as its count, and no two sampled cells
   * are alike.
   */
  private boolean countsRows(Column column) {
    long numbers = column.profile().numbers();
    return numbers > 20
        && column.max() - column.min() + 1 == (double) numbers
        && (!sample.has(column) || sample.cells(column).count() == sample.cells(column).rows());
  }

  private boolean isFixedBy(Column keys, Column column) {
    RowPartitions cells = sample.cells(column);
    return cells.rows() >= NEARLY_ALL * sample.size()
        && cells.rows() > 4 * sample.cells(keys).count()
        && sample.determines(input.table(), keys, column);
  }
}
