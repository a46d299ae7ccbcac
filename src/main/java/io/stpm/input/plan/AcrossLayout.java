package io.stpm.input.plan;

import static io.stpm.core.settings.Options.LAYOUT;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Periods;
import io.stpm.input.table.Profile.Kind;
import io.stpm.input.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Rewrites a table whose time runs along its columns as one with a row for each reading. */
final class AcrossLayout {
  private AcrossLayout() {}

  static RewrittenTable unfold(RewrittenTable input) {
    Table table = input.table();
    boolean asked = input.has(LAYOUT, Layout.ACROSS);
    if (!asked && (!input.leavesOpen(LAYOUT, Options.TIME) || input.selectsColumns())) {
      return input;
    }
    Optional<TimeHeaders> found = TimeHeaders.in(table).filter(one -> asked || one.dominate(table));
    if (asked && found.isEmpty()) {
      throw Refusal.of(
          "--layout across needs columns that are named by dates, years, months or hours, and %s"
              + " has %s. Check --header-line.",
          table.name(), Words.some(table.names()));
    } else if (!asked && found.isPresent()) {
      TimeHeaders headers = found.get();
      String range = Words.printable(headers.first().name() + " to " + headers.last().name());
      input.notes().assume("Time runs along the columns, from " + range, "--layout wide");
    }
    return found.map(headers -> unfold(input, headers)).orElse(input);
  }

  private static RewrittenTable unfold(RewrittenTable input, TimeHeaders headers) {
    Set<Column> ofTimes = Set.copyOf(headers.columns());
    List<Column> others = input.columns(one -> !ofTimes.contains(one) && !one.isEmpty());
    List<Column> kept = others.stream().filter(one -> tellsTheRow(one, headers)).toList();
    List<Column> dropped = others.stream().filter(one -> !kept.contains(one)).toList();
    input.notes().leftOut("as totals or notes beside those", Column.names(dropped));
    List<List<String>> pieces = kept.stream().map(one -> namesIn(one.name())).toList();
    List<String> names = pieces.stream().flatMap(List::stream).toList();
    Origin rows = input.table().origin().withColumns(names);
    List<String> parts = List.of(headers.part().split(",", -1));
    Origin origin = rows.plus(Lists.map(Lists.concat(parts, List.of("value")), rows::freeName));
    List<Integer> counts = Lists.map(Lists.concat(pieces, List.of(parts)), List::size);
    RewrittenTable unfolded = input.rewritten(origin, Unpivot.of(kept, counts, headers));
    return unfolded.overriding(LAYOUT, List.of(), List.of(Layout.ACROSS));
  }

  /** Whether a column says what its row is about, as keys do and totals or notes do not. */
  private static boolean tellsTheRow(Column column, TimeHeaders headers) {
    if (column.index() < headers.last().index()) {
      return column.index() < headers.first().index() && !column.isNamed(Lexicon.TOTAL);
    }
    boolean words = !column.isNumeric() && !column.profile().has(Kind.MISSING);
    return column.isLabel() || (words && Double.isNaN(Periods.count(column.name())));
  }

  /**
   * The names in one heading. Eurostat joins its keys' names with commas, before a backslash and
   * the name of the time.
   */
  private static List<String> namesIn(String name) {
    int end = name.indexOf('\\');
    return end < 0 ? List.of(name) : List.of(name.substring(0, end).split(",", -1));
  }
}
