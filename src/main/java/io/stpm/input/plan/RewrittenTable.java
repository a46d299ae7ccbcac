package io.stpm.input.plan;

import static io.stpm.core.settings.Options.LAYOUT;
import static io.stpm.core.settings.Options.NAME_COLUMN;
import static io.stpm.core.settings.Options.NO_COLUMN;
import static io.stpm.core.settings.Options.SERIES;
import static io.stpm.core.settings.Options.SPLIT;

import io.stpm.core.Notes;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.Settings;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A table on its way to a plan. Layouts and cells that decoding does not know are first rewritten
 * into ones that it does.
 *
 * @param settings the settings that apply to the table as rewritten so far
 * @param shared whether other inputs share the settings, which may then name their series too
 * @param toRecord turns the settings of the plan into those that give it from the source again
 */
record RewrittenTable(
    Table table, Settings settings, Notes notes, boolean shared, UnaryOperator<Settings> toRecord) {

  <T> List<T> all(Option<T> option) {
    return settings.all(option);
  }

  <T> boolean has(Option<T> option, T value) {
    return settings.all(option).contains(value);
  }

  /** Whether the source's time ran along its columns. */
  boolean isUnfolded() {
    return toRecord.apply(settings).all(LAYOUT).contains(Layout.ACROSS);
  }

  /** Whether none of these options is set. */
  boolean leavesOpen(Option<?>... options) {
    return Arrays.stream(options).noneMatch(settings::has);
  }

  /** Whether no rule of an option is for all series, or for the one of this name. */
  <T> boolean leavesOpen(Option<SeriesRule<T>> option, String series) {
    return !SeriesRule.covers(settings.all(option), series);
  }

  /** Whether {@code --series} was given with the name of a column, as it is for a wide table. */
  boolean selectsColumns() {
    return settings.isGiven(SERIES) && !table.knownNames().known(settings.all(SERIES)).isEmpty();
  }

  /** Drops the names in an option that can only be those of other inputs' series. */
  RewrittenTable withOwnNames(Option<String> option, Names own) {
    return shared ? withAll(option, own.known(settings.all(option))) : this;
  }

  /** Drops the rules of an option that can only be for other inputs' series. */
  <T> RewrittenTable withOwnRules(Option<SeriesRule<T>> option, Supplier<Names> own) {
    boolean drops = shared && settings.has(option);
    return drops ? withAll(option, SeriesRule.within(settings.all(option), own.get())) : this;
  }

  Stream<Column> columns() {
    return table.columns().stream();
  }

  List<Column> columns(Predicate<Column> test) {
    return Lists.filter(table.columns(), test);
  }

  /** The column that a setting names, unless that is {@code none}. */
  Optional<Column> given(Option<String> option) {
    boolean mayBeNone = option.equals(Options.KEY) || option.equals(SPLIT);
    Predicate<String> isColumn = name -> !mayBeNone || !name.equals(NO_COLUMN);
    return settings.find(option).filter(isColumn).map(name -> table.column(name, option));
  }

  /** Whether one of these settings lists a column by its name. */
  boolean isIn(Column column, List<Option<String>> options) {
    Stream<String> lists = options.stream().flatMap(option -> settings.all(option).stream());
    Stream<String> names = lists.flatMap(list -> Arrays.stream(list.split(",", -1)));
    return names.anyMatch(column.name()::equalsIgnoreCase);
  }

  /** Whether a column's cells may tell things apart, and so must stay as they are written. */
  boolean mayNameThings(Column column) {
    boolean given = isIn(column, List.of(Options.KEY, NAME_COLUMN));
    return given || column.isLabel() || column.isNamed(Lexicon.KEY);
  }

  RewrittenTable rewritten(Origin origin, Chunks.Rewriter rewriter) {
    Table other = table.rewritten(origin, rewriter, Missing.of(settings));
    return new RewrittenTable(other, settings, notes, shared, toRecord);
  }

  /** Rewrites the table with the cells of some columns changed. */
  RewrittenTable edited(Map<Column, Rewrites.CellEdit> edits) {
    return edits.isEmpty() ? this : rewritten(table.origin(), Rewrites.editing(edits));
  }

  <T> RewrittenTable with(Option<T> option, T value) {
    return withAll(option, List.of(value));
  }

  <T> RewrittenTable withAll(Option<T> option, List<T> values) {
    return new RewrittenTable(table, settings.withAll(option, values), notes, shared, toRecord);
  }

  /** Sets an option for the rewritten table, while the record gets what holds for the source. */
  <T> RewrittenTable overriding(Option<T> option, List<T> values, List<T> recorded) {
    return withAll(option, values).recording(option, recorded);
  }

  /** Adds values to an option that repeats. */
  <T> RewrittenTable adding(Option<T> option, List<T> values) {
    return withAll(option, Lists.concat(settings.all(option), values));
  }

  /** Selects just these series, as if a user had named them; the record names none. */
  RewrittenTable selecting(List<String> series) {
    Settings named = settings.overruledBy(Settings.NONE.withAll(SERIES, series));
    return new RewrittenTable(table, named, notes, shared, toRecord).recording(SERIES, List.of());
  }

  <T> RewrittenTable recording(Option<T> option, List<T> values) {
    return recording(planned -> planned.withAll(option, values));
  }

  /**
   * Adds a change to the recorded settings. An earlier rewrite is nearer the source, and so has the
   * last word.
   */
  RewrittenTable recording(UnaryOperator<Settings> change) {
    return new RewrittenTable(table, settings, notes, shared, change.andThen(toRecord)::apply);
  }
}
