package io.stpm.input.plan;

import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Profile.Kind;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds the columns of a wide table that are no measurements, and says why.
 *
 * @param names the plain names of all the table's columns
 */
record Screening(RewrittenTable input, Sample sample, Optional<Column> key, Set<String> names) {
  /**
   * The share of rows that a column fixed for each key must fill. With more blanks, it may mark
   * when something was on.
   */
  private static final double NEARLY_ALL = 0.95;

  Screening(RewrittenTable input, Sample sample, Optional<Column> key) {
    this(input, sample, key, input.columns().map(Column::plainName).collect(Collectors.toSet()));
  }

  /** The reason to leave a column out, if any, in words that follow "Left out". */
  Optional<String> reasonToLeaveOut(Column column) {
    boolean few = !column.profile().manyTexts() && column.isDiscrete();
    boolean sparse = !column.isNumeric() && 2 * column.profile().words() < input.table().rows();
    boolean ids = column.isDiscrete() && column.isNamed(Lexicon.ROW_ID);
    boolean ofTime = column.isUnnamed() || column.mentions(Lexicon.TIME, Lexicon.YEAR);
    Predicate<Column> laterData = one -> !one.isLabel() && one.index() > column.index();
    if (column.profile().isMostly(Kind.DATE, Kind.DATE_AND_TIME, Kind.TIME_OF_DAY)) {
      return Optional.of("as further times");
    } else if (column.isConstant()) {
      return Optional.empty();
    } else if (input.isUnfolded() && input.columns().anyMatch(laterData)) {
      // Where time ran along the columns, only the last column of the unpivoted table has readings.
      return Optional.of("as totals or notes beside the readings");
    } else if (few && Lexicon.isQuality(column.plainName(), names::contains)) {
      return Optional.of("as quality flags (--series)");
    } else if (column.isUnnamed() && sparse && !input.table().column(0).isUnnamed()) {
      return Optional.of("as notes beside the table");
    } else if (column.isWhole() && countsRows(column)) {
      return Optional.of("as row counters");
    } else if (ids && !Lexicon.isSymbol(column.name())) {
      return Optional.of("as identifiers");
    } else if (ofTime && sample.time().hasClock() && column.isDecimalYears()) {
      return Optional.of("as further times");
    }
    return sample.has(column) ? reasonByRows(column) : Optional.empty();
  }

  private Optional<String> reasonByRows(Column column) {
    CalendarColumns calendar = new CalendarColumns(input.table(), sample);
    if (key.filter(sample::has).isPresent() && isFixedBy(key.get(), column)) {
      return Optional.of("as fixed for each key");
    } else if (sample.time().hasClock() && calendar.isRestatedBy(column)) {
      return Optional.of("as restating the calendar");
    }
    boolean varied = column.profile().manyTexts() && !column.isNumeric();
    boolean free = varied && sample.cells(column).meanSize() < 2;
    return free ? Optional.of("as free text") : Optional.empty();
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
