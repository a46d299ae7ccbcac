package io.stpm.input.plan;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.Words;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Periods;
import io.stpm.input.table.Table;
import io.stpm.input.table.TimeText;
import io.stpm.input.table.WrittenTimes;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that only restate the calendar: its fields, codes of periods, and dummies. */
record CalendarColumns(Table table, Sample sample) {
  /** A column with this many values, one for each value of a calendar field, is that field. */
  private static final int CONVINCING = 7;

  /** No field but the day of the year has more values. */
  private static final int FEW_VALUES = 60;

  /** A real state may keep its dates for two years by chance, and hardly for three. */
  private static final int FEWEST_YEARS = 3;

  private interface Part extends LongUnaryOperator, Serializable {
    int of(LocalDateTime time);

    @Override
    default long applyAsLong(long at) {
      return at == WrittenTimes.BLANK ? at : of(Micros.wallClock(at));
    }
  }

  private static final Part DATE = time -> 32 * time.getMonthValue() + time.getDayOfMonth();
  private static final List<Part> FIELDS =
      List.of(
          LocalDateTime::getMonthValue,
          time -> time.getDayOfWeek().getValue(),
          LocalDateTime::getHour,
          LocalDateTime::getYear,
          LocalDateTime::getDayOfMonth,
          LocalDateTime::getDayOfYear,
          LocalDateTime::getMinute,
          time -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
          DATE);

  /**
   * Whether a column restates the calendar. It must be in the sample, and the rows must have dates.
   */
  boolean isRestatedBy(Column column) {
    boolean named = column.isNamed(Lexicon.RESTATED_CALENDAR);
    Predicate<Column> varies = one -> !one.isDiscrete() || one.profile().manyTexts();
    return ((named || column.isDiscrete())
            && FIELDS.stream().anyMatch(one -> restates(one, column, named)))
        || isCodeOfPeriods(column)
        || (isDummy(column) && sample.columns().stream().anyMatch(varies));
  }

  /**
   * Whether a column is a function of one calendar field. Real series can follow the calendar
   * exactly, so the verdict needs many values or a telling name.
   */
  private boolean restates(Part part, Column column, boolean named) {
    RowPartitions cells = sample.cells(column);
    RowPartitions field = sample.by(part).among(cells);
    boolean oneForOne = cells.count() == field.count() && column.isDiscrete();
    boolean many = oneForOne && field.count() >= CONVINCING;
    return field.determine(cells)
        && (named ? oneForOne || recurs(field) : many && recurs(field))
        && holdsForAll(part, column);
  }

  /**
   * Whether the field's values come often enough to prove anything. Within one year, any daily
   * series is a function of the day of the year.
   */
  private boolean recurs(RowPartitions field) {
    return field.count() <= FEW_VALUES
        ? 3 * field.count() <= field.rows()
        : sample.by(at -> Math.floorDiv(at, Span.DAY)).among(field).count() > field.count() + 100;
  }

  /** Whether a column holds codes of the rows' own times, such as 202314 or 20230405. */
  private boolean isCodeOfPeriods(Column column) {
    List<Form> forms = Lists.concat(List.of(Form.TEXT), Periods.FORMS);
    Predicate<String> isTime = text -> forms.stream().anyMatch(form -> TimeText.isOf(form, text));
    List<String> ends = List.of(Words.number(column.min()), Words.number(column.max()));
    if (!column.isWhole() || column.min() < 10_000 || !ends.stream().allMatch(isTime)) {
      return false;
    }
    IntSummaryStatistics years = sample.years().summaryStatistics();
    // Weeks and fiscal years may be counted to the year before or after.
    return Math.abs(Integer.parseInt(ends.get(0).substring(0, 4)) - years.getMin()) <= 1
        && Math.abs(Integer.parseInt(ends.get(1).substring(0, 4)) - years.getMax()) <= 1
        && sample.times().determine(sample.cells(column));
  }

  /** Whether a column has two values, of which one holds on the very same dates year after year. */
  private boolean isDummy(Column column) {
    RowPartitions cells = sample.cells(column);
    if (column.profile().texts().size() != 2 || !sample.by(DATE).among(cells).determine(cells)) {
      return false;
    }
    List<LocalDateTime> times = sample.dateTimes().toList();
    Stream<Integer> filled = IntStream.range(0, times.size()).filter(cells::has).boxed();
    Stream<Integer> rows = filled.sorted(Comparator.comparing(row -> DATE.of(times.get(row))));
    Iterator<List<Integer>> stretches = Lazily.adjacent(rows.iterator(), row -> cells.ofRow()[row]);
    Predicate<List<Integer>> returns =
        stretch -> Groups.by(stretch, row -> times.get(row).getYear()).size() >= FEWEST_YEARS;
    return Lazily.stream(stretches).allMatch(returns) && holdsForAll(DATE, column);
  }

  private boolean holdsForAll(Part part, Column column) {
    StampReader time = sample.time();
    return sample.holdsForAll(
        table, one -> Arrays.stream(time.read(one).wallClock()).map(part).toArray(), column);
  }
}
