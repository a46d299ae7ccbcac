package io.stpm.input.plan;

import static io.stpm.core.values.Aggregate.MEAN;
import static io.stpm.core.values.Aggregate.TOTAL;
import static io.stpm.input.table.Lexicon.AMOUNT;
import static io.stpm.input.table.Lexicon.CLASS;
import static io.stpm.input.table.Lexicon.COUNT;
import static io.stpm.input.table.Lexicon.IDENTIFIER;
import static io.stpm.input.table.Lexicon.PRICE;
import static io.stpm.input.table.Lexicon.RATE;

import io.stpm.core.Words;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.Options;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Column;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the series that add up: lines of revenue, of which a day has several, and counts whose rows
 * are left out where they would be 0. The mean of either would hide its seasons.
 */
record Totals(Cast cast, Gaps gaps) {
  /**
   * The least share of repeats or gaps that counts. Stray ones, such as the hour that comes twice
   * in autumn, are far fewer.
   */
  private static final double LEAST_SHARE = 0.02;

  /**
   * The least share of ones in a count whose zeros are left out. A Poisson count has so many up to
   * a mean of 4.5, where one tick in 90 is 0.
   */
  private static final double LEAST_ONES = 0.05;

  /** Amounts that come within this share of their mean to 0 could as well have been 0. */
  private static final double NEAR_ZERO = 0.1;

  /**
   * The least gaps per row for amounts. They are weaker evidence than counts of 1, and so need more
   * gaps than lost reports would leave.
   */
  private static final double LEAST_GAPS_OF_AMOUNTS = 0.1;

  /** Outages make a few gaps, and days with no sale many. */
  private static final int FEWEST_GAPS = 20;

  /** The series, with the aggregate of those that add up changed to a total. */
  SeriesIds in(SeriesIds ids) {
    RewrittenTable input = cast.input();
    Predicate<Field> isMean = field -> field.aggregate() == MEAN;
    Predicate<Field> open = isMean.and(field -> input.leavesOpen(Options.AGGREGATE, field.name()));
    Function<Field, Column> source = field -> input.table().column(field.column());
    List<Column> columns = ids.fields().stream().filter(open).map(source).distinct().toList();
    boolean lines = columns.stream().anyMatch(one -> addsUp(one) && hasLines(one));
    List<Column> sparse = lines ? List.of() : columns.stream().filter(this::omitsZeros).toList();
    if (!cast.time().hasClock() || (!lines && sparse.isEmpty())) {
      return ids;
    }
    Predicate<Column> summable = one -> addsUp(one) && (!lines || hasLines(one));
    List<Column> totals = Lists.filter(columns, summable.or(sparse::contains));
    String sums = "Rows that share a time are summed, and a tick with none is 0, in ";
    String zeros = "Rows seem to be left out where they would be 0, so a tick with none is 0 in ";
    String names = Words.some(Column.names(totals));
    input.notes().assume((lines ? sums : zeros) + names, "--aggregate mean");
    Predicate<Field> isTotal = open.and(field -> totals.contains(source.apply(field)));
    UnaryOperator<Field> summed = one -> isTotal.test(one) ? one.as(one.name(), TOTAL) : one;
    return new SeriesIds(ids.keys(), ids.fields().stream().map(summed).toList());
  }

  private static boolean addsUp(Column column) {
    return column.isNamed(AMOUNT, COUNT) && !column.isNamed(PRICE, IDENTIFIER, RATE);
  }

  /**
   * Whether rows of one time differ in a column, as lines of revenue do. A reading that is sent
   * twice is the same twice.
   */
  private boolean hasLines(Column column) {
    Sample sample = cast.sample();
    if (!sample.has(column) || !sample.columns().containsAll(cast.identifying())) {
      return false;
    }
    RowPartitions cells = sample.cells(column);
    RowPartitions times = sample.times().and(cast.series()).among(cells);
    int differing = times.and(cells).count() - times.count();
    return differing >= LEAST_SHARE * times.rows() && 4 * differing >= times.rows() - times.count();
  }

  /**
   * Whether a column's values often come close to 0 and never reach it, in a table that lacks many
   * rows.
   */
  private boolean omitsZeros(Column column) {
    boolean named = addsUp(column);
    boolean counts = column.isWhole() && column.min() == 1;
    double rows = (double) column.profile().numbers();
    double fewestGaps = (counts ? LEAST_SHARE : LEAST_GAPS_OF_AMOUNTS) * (double) gaps.rows();
    if (!(counts || (named && column.min() > 0))
        || column.isNamed(CLASS, RATE)
        || rows < (1 - LEAST_SHARE) * (double) cast.input().table().rows()
        || gaps.longerThan(gaps.usualStep().micros()) < Math.max(FEWEST_GAPS, fewestGaps)) {
      return false;
    }
    int index = column.index();
    DecimalMark mark = new DecimalMarks(cast.input()).of(column);
    Chunks chunks = cast.input().table().chunks();
    double[] sums = chunks.fold(one -> sums(one.column(index).numbers(mark)), MathArrays::ebeAdd);
    // A rating starts at 1 too, but is not 1 more often than 2, and 2 more often than 3.
    boolean falling = sums[1] > sums[2] && sums[2] > sums[3] && column.max() > 3;
    return counts
        ? sums[1] >= LEAST_ONES * rows && (named || falling)
        : column.isNamed(AMOUNT) && column.min() < NEAR_ZERO * sums[0] / rows;
  }

  /** The sum of a column, and then how often it is 1, 2 and 3. */
  private static double[] sums(double[] values) {
    double[] sums = {Arrays.stream(values).filter(Double::isFinite).sum(), 0, 0, 0};
    Arrays.stream(values).filter(n -> n == 1 || n == 2 || n == 3).forEach(n -> sums[(int) n]++);
    return sums;
  }
}
