package io.stpm.input.infer;

import io.stpm.input.cell.Profile;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that tell apart the things that a table's rows describe. */
record KeyDetection(RewrittenTable input, Sample sample, StampReader time) {
  static final String KEY_NAME =
      "(city|location|station|site|region|country|meter|sensor|device|store|building|host)("
          + " (id|name|code))?";
  static final String SERIES_NAME =
      "(series|variable|metric|parameter|indicator|measure|measurement|signal|tag|channel|element)("
          + " (id|name|code))?|name";

  /** Further names of keys that have times of their own, which only an automatic run heeds. */
  private static final String OTHER_KEY_NAME =
      "(machine|asset|patient|subject|vehicle|turbine|plant|well|node|logger|probe|gauge|buoy|room|ticker|county|branch|shop)("
          + " (id|name|code|no))?|.+ id";

  private static final double LEAST_COVERAGE = 0.6;
  private static final int MOST_STATES = 5;
  private static final int FEWEST_ROWS_OF_A_SPARSE_KEY = 5;
  private static final int MOST_CANDIDATES = 12;
  private static final int MOST_OF_LARGER_SETS = 7;
  private static final int MOST_COLUMNS = 5;
  private static final int FEWEST_ROWS_OF_A_KEY = 10;

  /**
   * The fewest further columns that do so, beside those known; none if rows need no telling apart.
   */
  List<Integer> beside(List<Integer> known, int value) {
    Table table = input.table();
    List<Integer> candidates =
        sample.columns().stream()
            .filter(
                column ->
                    !known.contains(column)
                        && column != value
                        && !table.profile(column).isConstant())
            .filter(
                column ->
                    table.profile(column).isWhole()
                        || !table.profile(column).isNumeric()
                        || table.isLabel(column))
            .filter(column -> !table.isFileName(column) || input.isAutomatic())
            .sorted(
                Comparator.comparing(table::isFileName)
                    .thenComparing(column -> !isNamed(column))
                    .thenComparing(column -> table.profile(column).isNumeric()))
            .toList();
    if (sample.rowsPerTime(known) < 1.25) {
      return known.isEmpty() ? withTimesOfItsOwn(candidates) : List.of();
    }
    for (int size = 1; size <= (known.isEmpty() ? MOST_COLUMNS : 1); size++) {
      int most = size <= 2 ? MOST_CANDIDATES : MOST_OF_LARGER_SETS;
      List<Integer> some =
          Stream.concat(
                  candidates.stream().limit(most), candidates.stream().filter(table::isFileName))
              .distinct()
              .toList();
      Optional<List<Integer>> found =
          subsets(some, size).filter(choice -> separates(known, choice)).findFirst();
      if (found.isPresent()) {
        return found.get();
      }
    }
    return List.of();
  }

  private static Stream<List<Integer>> subsets(List<Integer> items, int size) {
    return size == 0
        ? Stream.of(List.of())
        : IntStream.range(0, items.size())
            .boxed()
            .flatMap(
                i ->
                    subsets(items.subList(i + 1, items.size()), size - 1)
                        .map(
                            rest ->
                                Stream.concat(Stream.of(items.get(i)), rest.stream()).toList()));
  }

  /**
   * Sensors that report at times of their own share none, and are known only by the column's name.
   */
  private List<Integer> withTimesOfItsOwn(List<Integer> candidates) {
    Table table = input.table();
    return candidates.stream()
        .filter(
            column ->
                isNamed(column)
                    || (input.isAutomatic()
                        && table.plainName(column).matches(OTHER_KEY_NAME)
                        && !mayBeStates(table.profile(column))))
        .filter(column -> !table.plainName(column).equals("name") && sample.columns().size() > 1)
        .filter(
            column ->
                !table.profile(column).isNumeric()
                    || table.plainName(column).matches(".* (id|code)")
                    || table.isLabel(column))
        .filter(this::hasRowsForEachKey)
        .filter(column -> isNamed(column) || keepsReporting(column))
        .limit(1)
        .toList();
  }

  /** A thing reports for as long as it is there, where a "weather id" comes and goes. */
  private boolean keepsReporting(int column) {
    List<String> keys = CellCensus.distinct(input.table(), column);
    return IntStream.of(1, 2, 3)
            .filter(
                quarter ->
                    KeyTimes.of(input.table(), time, column, keys.get(quarter * keys.size() / 4))
                            .coverage(time.hasClock())
                        >= LEAST_COVERAGE)
            .count()
        >= 2;
  }

  /** A column "machine" may say that it runs or idles. */
  private static boolean mayBeStates(Profile profile) {
    return !profile.manyTexts()
        && profile.texts().size() <= MOST_STATES
        && profile.texts().keySet().stream().allMatch(text -> text.matches("\\D{2,}"));
  }

  /** A sample sees few rows of each of very many keys, so those are counted in full. */
  private boolean hasRowsForEachKey(int column) {
    int keys = sample.cells(column).count();
    return FEWEST_ROWS_OF_A_KEY * keys <= sample.size()
        || (sample.size() < input.table().rows() / 2
            && keys < 0.98 * sample.size()
            && (long) FEWEST_ROWS_OF_A_KEY * CellCensus.distinct(input.table(), column).size()
                <= input.table().rows());
  }

  private boolean isNamed(int column) {
    return input.table().plainName(column).matches(KEY_NAME + "|" + SERIES_NAME);
  }

  /** In a log, a "name" or a "city" may be another in nearly every row. */
  private boolean recurs(int column) {
    RowPartitions cells = sample.cells(column);
    boolean telling =
        input.table().plainName(column).equals("name")
            || 2L * sample.size() >= input.table().rows();
    return !input.isAutomatic()
        || !telling
        || cells.rows() >= FEWEST_ROWS_OF_A_SPARSE_KEY * cells.count();
  }

  /** A key leaves about one row for each time, and its values return from one time to the next. */
  private boolean separates(List<Integer> known, List<Integer> choice) {
    List<Integer> all = Stream.concat(known.stream(), choice.stream()).toList();
    RowPartitions series = sample.cells(all);
    double fill = series.rows() / ((double) sample.times().among(series).count() * series.count());
    return 2 * series.rows() > sample.size()
        && (fill >= 0.5
            || choice.stream()
                .allMatch(
                    column -> (isNamed(column) && recurs(column)) || input.table().isLabel(column)))
        && sample.rowsPerTime(all) <= 1.1;
  }
}
