package io.stpm.input.inference;

import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Profile.Kind;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
  private final CalendarColumns calendar;

  /**
   * The index below which columns hold no readings. Where time ran along the columns, only the last
   * column of the unpivoted table has any.
   */
  private final int firstOfReadings;

  Screening(RewrittenTable input, Sample sample, Optional<Column> key) {
    this.input = input;
    this.sample = sample;
    calendar = new CalendarColumns(input.table(), sample);
    this.key = key.filter(sample::has);
    plainNames = input.columns().map(Column::plainName).collect(Collectors.toSet());
    firstOfReadings =
        input.isUnfolded()
            ? input.columns().filter(one -> !one.isLabel()).mapToInt(Column::index).max().orElse(0)
            : 0;
  }

  /** The reason to leave a column out, if any, in words that follow "Left out". */
  Optional<String> reasonToLeaveOut(Column column) {
    if (column.profile().isMostly(Kind.DATE, Kind.DATE_AND_TIME, Kind.TIME_OF_DAY)) {
      return Optional.of("as further times");
    }
    return column.isConstant()
        ? Optional.empty()
        : Optional.ofNullable(reasonByItself(column))
            .or(() -> Optional.ofNullable(sample.has(column) ? reasonByRows(column) : null));
  }

  private @Nullable String reasonByItself(Column column) {
    if (column.index() < firstOfReadings) {
      return "as totals or notes beside the readings";
    } else if (!column.profile().manyTexts()
        && column.isDiscrete()
        && Lexicon.isQuality(column.plainName(), plainNames::contains)) {
      return "as quality flags (--series)";
    } else if (column.isUnnamed()
        && !column.isNumeric()
        && 2 * column.profile().words() < input.table().rows()
        && !input.table().column(0).isUnnamed()) {
      return "as notes beside the table";
    } else if (column.isWhole() && countsRows(column)) {
      return "as row counters";
    } else if (column.isDiscrete()
        && column.isNamed(Lexicon.ROW_ID)
        && !Lexicon.isSymbol(column.name())) {
      return "as identifiers";
    }
    boolean named = column.isUnnamed() || column.mentions(Lexicon.TIME, Lexicon.YEAR);
    return named && sample.time().hasClock() && column.isDecimalYears() ? "as further times" : null;
  }

  private @Nullable String reasonByRows(Column column) {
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
