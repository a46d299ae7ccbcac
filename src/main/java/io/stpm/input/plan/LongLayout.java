package io.stpm.input.plan;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Origin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Recognizes and casts the long layout, whose rows have a time, the name of a series and one value.
 *
 * @param known the columns that the settings name as the key or as the names of series
 * @param found the further columns that were found to tell the rows apart
 */
record LongLayout(RewrittenTable input, Sample sample, List<Column> known, List<Column> found) {

  static boolean isAsked(RewrittenTable input) {
    boolean implied = !input.leavesOpen(Options.NAME_COLUMN, Options.VALUE_COLUMN);
    return input.settings().find(Options.LAYOUT).map(Layout.LONG::equals).orElse(implied);
  }

  /**
   * Reads a table that the source has stacked as a long one. Its record still says wide, as its
   * files are.
   */
  static RewrittenTable ofStacked(RewrittenTable input) {
    return input
        .overriding(Options.LAYOUT, List.of(Layout.LONG), List.of(Layout.WIDE))
        .overriding(Options.NAME_COLUMN, List.of(Origin.STACKED.get(0)), List.of())
        .overriding(Options.VALUE_COLUMN, List.of(Origin.STACKED.get(1)), List.of());
  }

  /**
   * Whether the table is read as long. If so, it gives the series that the wide layout would, with
   * shorter names.
   */
  boolean fits() {
    return isAsked(input) || (input.leavesOpen(Options.LAYOUT) && !found.isEmpty() && looksLong());
  }

  /** Whether one column of values is left, or the columns are named as this layout names them. */
  private boolean looksLong() {
    Column first = found.get(0);
    boolean keyless = input.has(Options.KEY, Options.NO_COLUMN);
    // A province that only some countries have can only be a part of a key.
    boolean partial = found.stream().anyMatch(one -> 2 * sample.cells(one).rows() < sample.size());
    boolean wide = sample.columns().size() < input.table().columns().size() / 2;
    if ((partial && found.size() > 1) || (keyless && !first.isNamed(Lexicon.SERIES_NAME)) || wide) {
      return false;
    }
    List<Column> values = values(Lists.concat(known, found));
    boolean valueNamed = namedValues(found, values::contains).findAny().isPresent();
    boolean keyNamed = found.size() == 1 && (first.isNamed(Lexicon.KEY) || first.isFileName());
    return (valueNamed && found.stream().anyMatch(one -> one.isNamed(Lexicon.SERIES_NAME)))
        || (values.size() == 1 && (valueNamed || !keyNamed));
  }

  /**
   * The columns that are named as values. A "state" is taken for a place, unless it passes the
   * test.
   */
  private Stream<Column> namedValues(List<Column> taken, Predicate<Column> isValue) {
    Stream<Column> named = input.table().named(Lexicon.VALUE).filter(one -> !taken.contains(one));
    return named.filter(isValue.or(one -> !one.isNamed(Lexicon.STATE)));
  }

  Cast cast() {
    List<Column> keys = new ArrayList<>(found);
    keys.sort(Comparator.comparing(one -> one.isNamed(Lexicon.SERIES_NAME)));
    Optional<Column> key = input.given(Options.KEY);
    Optional<Column> givenValue = input.given(Options.VALUE_COLUMN);
    List<Column> free = new ArrayList<>(sample.columns());
    Stream.of(key, givenValue).flatMap(Optional::stream).forEach(free::remove);
    Stream<Column> likely = Stream.concat(input.table().named(Lexicon.SERIES_NAME), free.stream());
    Supplier<Optional<Column>> lastKey =
        () -> keys.isEmpty() ? likely.findFirst() : Optional.of(keys.remove(keys.size() - 1));
    Column name = input.given(Options.NAME_COLUMN).or(lastKey).orElseThrow(this::refusal);
    Stream<Column> ofKeys = input.leavesOpen(Options.KEY) ? keys.stream() : key.stream();
    List<Column> identifying = Stream.concat(ofKeys, Stream.of(name)).distinct().toList();
    List<Column> values = values(identifying.stream().filter(sample::has).toList());
    boolean words = values.stream().noneMatch(Column::isNumeric);
    Stream<Column> named = namedValues(identifying, one -> words || one.isNumeric());
    Stream<Column> only = values.stream().filter(one -> values.size() == 1);
    Optional<Column> best = givenValue.or(named::findFirst).or(only::findFirst);
    Column value = best.filter(one -> !one.equals(name)).orElseThrow(this::refusal);
    Cast wide = Cast.wide(input, sample, keys);
    return new Cast(wide.input(), wide.roles().naming(Layout.LONG, name, value), wide.sample());
  }

  private Refusal refusal() {
    String need = "The long layout needs a column of series names and one of values.";
    String fix = "Name them with --name-column and --value-column";
    return Refusal.of("%s %s, from %s.", need, fix, Words.some(input.table().names()));
  }

  /** The columns that vary within a series. */
  private List<Column> values(List<Column> identifying) {
    RowPartitions series = sample.cells(identifying);
    // So many series may fill the sample with one time, in which nothing can vary.
    RowPartitions times = sample.times().among(series);
    RowPartitions fixing = times.count() == 1 ? times : series;
    return Lists.filter(sample.varying(fixing), one -> !identifying.contains(one));
  }
}
