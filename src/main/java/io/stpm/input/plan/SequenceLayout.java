package io.stpm.input.plan;

import static io.stpm.core.settings.Choices.DecimalMark.POINT;
import static io.stpm.core.settings.Options.SERIES;
import static io.stpm.core.values.Aggregate.MODE;
import static io.stpm.input.plan.InputPlan.SequenceRows.END;
import static io.stpm.input.plan.InputPlan.SequenceRows.EVENT;
import static io.stpm.input.plan.InputPlan.SequenceRows.GRANULE;
import static io.stpm.input.plan.InputPlan.SequenceRows.START;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.SymbolRules;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.input.plan.InputPlan.Rows;
import io.stpm.input.plan.InputPlan.SequenceRows;
import io.stpm.input.table.Column;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Plans the paper's sequence files: rows of start, end (inclusive), series-symbol and granule. */
final class SequenceLayout {
  private SequenceLayout() {}

  static boolean fits(Table table) {
    return hasColumns(table)
        && table.columns().stream().allMatch(one -> one.isLabel() || one.isUnnamed())
        && table.column(EVENT).profile().numbers() == 0
        && table.column(EVENT).profile().odd().keySet().stream().allMatch(one -> one.contains("-"));
  }

  private static boolean hasColumns(Table table) {
    return table.columns().stream().filter(one -> !one.isLabel()).count() == 4
        && Stream.of(START, END, GRANULE).map(table::column).allMatch(Column::isWhole);
  }

  static InputPlan plan(Table table, Settings settings) {
    if (!hasColumns(table) || table.column(GRANULE).min() < 0) {
      String rows = "rows of start,end,series-symbol,granule in whole numbers, with no header";
      throw Refusal.of("%s is not in the sequences layout: %s.", table.name(), rows);
    } else if (settings.has(Options.GRANULE) || settings.has(Options.KEY)) {
      String fix = "Leave out --granule and --key.";
      throw Refusal.of("The sequences layout brings its own granules and has no keys. %s", fix);
    }
    SeriesIds ids = new SeriesIds(SeriesIds.NO_KEYS, fields(table, settings));
    double width = table.column(END).max() - table.column(START).min() + 1;
    long granules = (long) table.column(GRANULE).max() + 1;
    if (!(width >= 1 && width * (double) granules < 0x1p62)) {
      String fault = "span too much, or end before they start";
      throw Refusal.of("The times in %s %s. Use a coarser unit of time.", table.name(), fault);
    }
    Ticks.Lanes lanes = new Ticks.Lanes((long) table.column(START).min(), (long) width);
    Roles roles = new Roles(Layout.SEQUENCES, Roles.NONE, Roles.NONE, Roles.NONE);
    TickRange range = new TickRange(lanes, 0, granules * lanes.width() - 1);
    long size = IntervalLayout.VALUES_PER_ROW * table.rows();
    Rows rows = new SequenceRows(lanes);
    return new InputPlan(roles, ids, SymbolRules.AUTO, Missing.USUAL, rows, range, size, 0);
  }

  private static List<Field> fields(Table table, Settings settings) {
    Map<String, List<String>> symbols = symbolsBySeries(table);
    Names names = new Names(List.copyOf(symbols.keySet()), "series");
    if (settings.has(SERIES)) {
      symbols.keySet().retainAll(Set.copyOf(names.select(settings.all(SERIES), SERIES)));
    }
    names.select(settings.all(Options.EXCLUDE), Options.EXCLUDE).forEach(symbols::remove);
    if (symbols.isEmpty()) {
      String fix = "Check its third column, --series and --exclude.";
      throw Refusal.of("%s has no series to mine. %s", table.name(), fix);
    }
    List<Field> fields = new ArrayList<>();
    symbols.forEach((name, own) -> fields.add(new Field(name, EVENT, POINT, own, MODE, "")));
    return fields;
  }

  /** The sorted symbols of each series, from the events, which come sorted. */
  private static Map<String, List<String>> symbolsBySeries(Table table) {
    Map<String, List<String>> symbols = new TreeMap<>();
    for (String event : table.column(EVENT).distinct()) {
      int hyphen = event.lastIndexOf('-');
      if (hyphen < 1 || hyphen == event.length() - 1) {
        throw Refusal.of(
            "%s: the event %s is not written series-symbol. Put a hyphen between the two.",
            table.name(), Words.quote(event));
      }
      String name = event.substring(0, hyphen);
      List<String> own = symbols.computeIfAbsent(name, unused -> new ArrayList<>());
      own.add(event.substring(hyphen + 1));
      if (own.size() > SymbolMethod.MOST_SYMBOLS) {
        throw Refusal.of(
            "%s: the series of %s has more than %,d symbols. Bin it first.",
            table.name(), Words.quote(event), SymbolMethod.MOST_SYMBOLS);
      }
    }
    return symbols;
  }
}
