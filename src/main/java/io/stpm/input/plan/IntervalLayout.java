package io.stpm.input.plan;

import static io.stpm.core.settings.Options.KEY;
import static io.stpm.core.settings.Options.NAME_COLUMN;
import static io.stpm.core.settings.Options.TIME;
import static io.stpm.core.settings.Options.VALUE_COLUMN;
import static io.stpm.core.settings.Options.ZONE;
import static io.stpm.input.table.Lexicon.END;
import static io.stpm.input.table.Lexicon.SERIES_NAME;
import static io.stpm.input.table.Lexicon.START;
import static io.stpm.input.table.Lexicon.VALUE;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.time.Span;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.input.plan.FieldChooser.Choice;
import io.stpm.input.plan.InputPlan.IntervalRows;
import io.stpm.input.plan.InputPlan.Rows;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Profile;
import io.stpm.input.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Plans the layout whose rows are a start, an end (exclusive), a series and a symbol. */
final class IntervalLayout {
  /** An interval is taken to cost as much as this many readings. */
  static final int VALUES_PER_ROW = 4;

  private IntervalLayout() {}

  static boolean fits(Table table) {
    Stream<Lexicon> needed = Stream.of(START, END, SERIES_NAME);
    Stream<Profile> symbols = table.named(VALUE).limit(1).map(Column::profile);
    return needed.allMatch(name -> table.named(name).findAny().isPresent())
        && symbols.anyMatch(cells -> !cells.isNumeric() || (cells.isWhole() && !cells.manyTexts()));
  }

  static InputPlan plan(RewrittenTable input) {
    Table table = input.table();
    List<Column> times = table.columns(input.all(TIME), TIME);
    if (table.columns().size() < 4 || (!times.isEmpty() && times.size() != 2)) {
      throw refusal(table);
    }
    Column start = times.isEmpty() ? named(table, START, 0) : times.get(0);
    Column end = times.isEmpty() ? named(table, END, 1) : times.get(1);
    Roles roles = roles(input, start, end);
    StampReader time = new TimeReaders(input).forIntervals(start, end);
    Choice choice = FieldChooser.choose(input, roles, time, column -> Optional.empty());
    Missing missing = Missing.of(input.settings());
    RowDecoder decoder = new RowDecoder(roles, table.chunks().share(choice.ids()), missing);
    TimeSurvey starts = TimeSurvey.of(table, decoder, time, input.settings().has(ZONE));
    TimeSurvey ends = TimeSurvey.of(table, decoder, starts.time().from(end.index()), true);
    starts.warn(input.notes());
    Span grain = Span.ofMicros(starts.extent().merge(ends.extent()).grain());
    Ticks ticks = new Steps(input, starts, Sample.none(time)).ticks(() -> grain, false);
    long first = starts.extent().first();
    long last = Math.max(first, ends.extent().last() - 1);
    TickRange range = new TickRange(ticks, ticks.tick(first), ticks.tick(last));
    Rows rows = new IntervalRows(starts.time(), ends.time());
    long size = VALUES_PER_ROW * table.rows();
    return new InputPlan(roles, choice.ids(), choice.rules(), missing, rows, range, size, 0);
  }

  private static Column named(Table table, Lexicon name, int usualPlace) {
    return table.named(name).findFirst().orElse(table.column(usualPlace));
  }

  /**
   * Finds the columns of the key, the series and the symbol: by the settings, by name, or else by
   * position.
   */
  private static Roles roles(RewrittenTable input, Column start, Column end) {
    Table table = input.table();
    Optional<Column> key = input.given(KEY);
    Optional<Column> value = input.given(VALUE_COLUMN).or(table.named(VALUE)::findFirst);
    List<Column> free = new ArrayList<>(table.columns());
    free.removeIf(one -> one.equals(start) || one.equals(end) || one.isFileName());
    Stream.of(key, value).flatMap(Optional::stream).forEach(free::remove);
    Stream<Column> names = Stream.concat(table.named(SERIES_NAME), free.stream());
    Column name = input.given(NAME_COLUMN).or(names::findFirst).orElseThrow(() -> refusal(table));
    free.remove(name);
    Column symbols = value.or(free.stream()::findFirst).orElseThrow(() -> refusal(table));
    return Roles.wide(key).naming(Layout.INTERVALS, name, symbols);
  }

  private static Refusal refusal(Table table) {
    String need = "Intervals need a start, an end, a series and a symbol";
    String has = table.name() + " has " + Words.some(table.names());
    return Refusal.of("%s, and --time names the first two. %s.", need, has);
  }
}
