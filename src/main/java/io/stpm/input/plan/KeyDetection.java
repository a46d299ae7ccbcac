package io.stpm.input.plan;

import static io.stpm.core.settings.Options.KEY;
import static io.stpm.core.settings.Options.NAME_COLUMN;

import io.stpm.core.Groups;
import io.stpm.core.settings.Options;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the columns that tell apart the things that a table's rows describe. */
record KeyDetection(RewrittenTable input, Sample sample) {
  /**
   * The mean rows per time above which rows are of different things. At or below {@link #ONCE},
   * they are of one thing.
   */
  static final double SHARED = 1.25;

  static final double ONCE = 1.1;

  /**
   * The least share of the pairs of a time and a key that must have a row. Below it, few rows would
   * meet even by chance, so their not meeting shows nothing.
   */
  private static final double SPARSEST = 0.1;

  /**
   * The share of the rows in which a key may be blank. Typing errors leave fewer, and one key in 50
   * without a code leaves more.
   */
  private static final double STRAY_BLANKS = 0.01;

  private static final double LEAST_COVERAGE = 0.6;
  private static final int MOST_STATES = 5;
  private static final int FEWEST_ROWS_OF_A_SPARSE_KEY = 5;
  private static final int FEWEST_ROWS_OF_A_KEY = 10;
  private static final int MOST_CANDIDATES = 12;
  private static final int MOST_OF_LARGER_SETS = 7;
  private static final int MOST_COLUMNS = 5;

  /** The columns that the settings name as the key and as the names of series. */
  List<Column> known() {
    return Stream.of(KEY, NAME_COLUMN).flatMap(one -> input.given(one).stream()).toList();
  }

  /** The fewest further columns that tell the rows apart; none if they need no telling apart. */
  List<Column> keys() {
    List<Column> known = known();
    if (!sample.columns().containsAll(known)) {
      return List.of();
    }
    List<Column> candidates = new ArrayList<>(sample.columns());
    candidates.removeIf(one -> one.isConstant() || !(one.isDiscrete() || one.isLabel()));
    candidates.removeAll(known);
    input.given(Options.VALUE_COLUMN).ifPresent(candidates::remove);
    Comparator<Column> byName =
        Comparator.comparing(Column::isFileName).thenComparing(one -> !isNamed(one));
    candidates.sort(byName.thenComparing(Column::isNumeric).thenComparing(this::losesRows));
    if (sample.rowsPerTime(known) < SHARED) {
      Stream<Column> keys = candidates.stream().filter(one -> known.isEmpty() && hasOwnTimes(one));
      return keys.limit(1).toList();
    }
    List<Column> keys = List.of();
    for (int size = 1; keys.isEmpty() && size <= (known.isEmpty() ? MOST_COLUMNS : 1); size++) {
      keys = best(known, choices(candidates, size));
    }
    return keys;
  }

  /**
   * The first choice that separates the rows, unless it merges things that another keeps apart, as
   * names may where codes do not.
   */
  private List<Column> best(List<Column> known, List<List<Column>> choices) {
    Predicate<List<Column>> isKey = one -> separates(known, one);
    List<Column> first = choices.stream().filter(isKey).findFirst().orElse(List.of());
    double left = first.isEmpty() ? 0 : repeats(known, first);
    Predicate<Column> poor = column -> column.isFileName() || losesRows(column);
    Predicate<List<Column>> finer =
        one -> left > 0 && repeats(known, one) < left / 2 && one.stream().noneMatch(poor);
    return choices.stream().filter(finer.and(isKey)).findFirst().orElse(first);
  }

  /** The surplus rows, as a share of one row for each time and series. */
  private double repeats(List<Column> known, List<Column> choice) {
    return sample.rowsPerTime(Lists.concat(known, choice)) - 1;
  }

  private static List<List<Column>> choices(List<Column> candidates, int size) {
    int most = size <= 2 ? MOST_CANDIDATES : MOST_OF_LARGER_SETS;
    Predicate<Column> tried = one -> candidates.indexOf(one) < most || one.isFileName();
    return Groups.subsets(Lists.filter(candidates, tried), size).toList();
  }

  /**
   * Whether some columns are a key: they leave about one row for each time, and their values return
   * from one time to the next.
   */
  private boolean separates(List<Column> known, List<Column> choice) {
    List<Column> all = Lists.concat(known, choice);
    RowPartitions series = sample.cells(all);
    double fill = series.meanSize() / sample.times().among(series).count();
    double repeats = repeats(known, choice);
    // Among rows that fell on keys at random, a share of half the fill would meet another.
    boolean beyondChance = repeats <= fill / 20 && fill * sample.size() >= 100;
    boolean sparseKey = choice.size() == 1 && fill >= SPARSEST && beyondChance;
    boolean named = choice.stream().allMatch(one -> one.isLabel() || (isNamed(one) && recurs(one)));
    boolean usable = all.size() < sample.columns().size() && 2 * series.rows() > sample.size();
    return usable && (fill >= 0.5 || sparseKey || named) && repeats <= ONCE - 1;
  }

  /**
   * Whether a column's values recur. In a log, a "name" or a "city" may differ in nearly every row.
   */
  private boolean recurs(Column column) {
    boolean telling = column.isNamed(Lexicon.NAME) || 2L * sample.size() >= input.table().rows();
    return !telling || sample.cells(column).meanSize() >= FEWEST_ROWS_OF_A_SPARSE_KEY;
  }

  /**
   * Whether a column is a key though no rows share a time. Sensors that report at times of their
   * own share none, so only the column's name can show them.
   */
  private boolean hasOwnTimes(Column column) {
    boolean possible = column.isNamed(Lexicon.POSSIBLE_KEY) && !mayBeStates(column.profile());
    boolean named = (isNamed(column) || possible) && !column.isNamed(Lexicon.NAME);
    boolean codes = !column.isNumeric() || column.isNamed(Lexicon.KEY_CODE) || column.isLabel();
    boolean likely = named && codes && sample.columns().size() > 1 && hasRowsForEachKey(column);
    return likely && !losesRows(column) && (isNamed(column) || keepsReporting(column));
  }

  private static boolean isNamed(Column column) {
    return column.isNamed(Lexicon.KEY, Lexicon.SERIES_NAME);
  }

  /**
   * Whether a few words may be states and no keys: a column "machine" may say "runs" or "idles".
   */
  private static boolean mayBeStates(Profile cells) {
    boolean few = !cells.manyTexts() && cells.texts().size() <= MOST_STATES;
    return few && cells.texts().keySet().stream().allMatch(text -> text.matches("\\D{2,}"));
  }

  /**
   * Whether each key has enough rows. A sample sees few rows of each of very many keys, so those
   * are counted in full.
   */
  private boolean hasRowsForEachKey(Column column) {
    int seen = sample.cells(column).count();
    long rows = input.table().rows();
    boolean unsure = sample.size() < rows / 2 && seen < 0.98 * sample.size();
    return FEWEST_ROWS_OF_A_KEY * seen <= sample.size()
        || (unsure && column.distinct().size() <= rows / FEWEST_ROWS_OF_A_KEY);
  }

  /**
   * Whether a column has more than stray blanks. That makes a poor key, since such rows are
   * skipped.
   */
  private boolean losesRows(Column column) {
    return sample.cells(column).rows() < (1 - STRAY_BLANKS) * sample.size();
  }

  /**
   * Whether two of three keys tried have few gaps. A thing reports for as long as it is there,
   * whereas a "weather id" comes and goes.
   */
  private boolean keepsReporting(Column column) {
    List<String> keys = column.distinct();
    List<String> three = Stream.of(1, 2, 3).map(n -> keys.get(n * keys.size() / 4)).toList();
    List<Schedule> each = Schedule.of(input.table(), sample.time(), column, three);
    boolean hasClock = sample.time().hasClock();
    return Lists.filter(each, own -> own.coverage(hasClock) >= LEAST_COVERAGE).size() >= 2;
  }
}
