package io.stpm.input.plan;

import static io.stpm.core.settings.Choices.DecimalMark.COMMA;
import static io.stpm.core.settings.Choices.DecimalMark.POINT;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.Options;
import io.stpm.input.table.Column;
import io.stpm.input.table.Missing;
import io.stpm.input.table.NumberCells;
import io.stpm.input.table.Profile;
import io.stpm.input.table.Profile.Kind;
import io.stpm.input.table.Table;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Decides each column's decimal mark: from its own numbers, else from those of the others.
 *
 * @param lead the table's cells with a decimal comma, less those with a decimal point
 */
record DecimalMarks(RewrittenTable input, long lead) {
  /**
   * How many cells such as 1.521 show that the point separates thousands. One decimal in ten ends
   * in 0, so among this many true decimals, some would have lost a place.
   */
  private static final int CONVINCING_CELLS = 40;

  DecimalMarks(RewrittenTable input) {
    this(input, input.columns().mapToLong(DecimalMarks::leadIn).sum());
  }

  /**
   * Settles the decimal mark where no cell shows it alone. 980 beside 1.521 shows it: a writer that
   * drops the decimals of 980 would write 1.52 too, so the point separates thousands.
   */
  static RewrittenTable settle(RewrittenTable input) {
    if (!input.leavesOpen(Options.DECIMAL) || new DecimalMarks(input).lead != 0) {
      return input;
    }
    for (DecimalMark mark : DecimalMark.values()) {
      Kind grouped = mark == POINT ? Kind.EITHER_COMMA : Kind.EITHER_POINT;
      // A comma within a quoted cell seldom marks decimals, so it takes less to show that.
      boolean usual = mark == POINT && input.table().origin().delimiter() == ',';
      long fewest = usual ? 1 : CONVINCING_CELLS;
      Predicate<Profile> isMixed = one -> one.has(Kind.WHOLE) && one.count(grouped) >= fewest;
      List<Column> mixed = input.columns(one -> one.isNumeric() && isMixed.test(one.profile()));
      // The second smallest number decides, since the smallest may be a zero or a code.
      if (extremes(input.table(), mixed, column -> mark).stream()
          .anyMatch(ends -> usual || (ends[1] != 0 && ends[1] < 1000))) {
        if (mark == COMMA) {
          input.notes().assume("Points in numbers separate thousands", "--decimal point");
        }
        return input.with(Options.DECIMAL, mark);
      }
    }
    return input;
  }

  /**
   * The {@linkplain Profile#extremes extremes} of some columns under their decimal marks. A profile
   * takes 1,234 for a thousand, so a pass measures again the columns in which that is wrong.
   */
  static List<double[]> extremes(
      Table table, List<Column> some, Function<Column, DecimalMark> marks) {
    Predicate<Profile> either = cells -> cells.count(Kind.EITHER_COMMA, Kind.EITHER_POINT) > 0;
    Predicate<Column> misread = one -> either.test(one.profile()) && marks.apply(one) == COMMA;
    List<Integer> doubtful = Column.indexes(Lists.filter(some, misread));
    Rewrites.CellEdit read = cells -> new NumberCells(cells.numbers(COMMA), new long[0]);
    Table.Picker<Integer> withCommas =
        (chunk, taker) -> doubtful.forEach(i -> taker.accept(i, read.apply(chunk.column(i))));
    Map<Integer, Profile> again =
        doubtful.isEmpty() ? Map.of() : table.profiles(withCommas, Missing.USUAL, 0);
    return Lists.map(some, one -> again.getOrDefault(one.index(), one.profile()).extremes());
  }

  private static long leadIn(Column column) {
    return column.profile().count(Kind.COMMA) - column.profile().count(Kind.POINT);
  }

  DecimalMark of(Column column) {
    // A workbook's or JSON's own numbers have points, whatever its text has.
    boolean points = column.profile().has(Kind.POINT) && !column.profile().has(Kind.COMMA);
    DecimalMark shown = (leadIn(column) != 0 ? leadIn(column) : lead) > 0 ? COMMA : POINT;
    return points ? POINT : input.settings().find(Options.DECIMAL).orElse(shown);
  }

  /**
   * The final mark of a column that is mined. A guess is noted, and refused if nothing supports it.
   */
  DecimalMark noted(Column column) {
    if (!input.leavesOpen(Options.DECIMAL)) {
      return of(column);
    }
    Profile cells = column.profile();

    if (cells.has(Kind.COMMA) && cells.has(Kind.POINT)) {
      String both = "has numbers with decimal points and with decimal commas";
      input.notes().warn("%s %s; each is read as it is written.", column, both);
    }
    boolean grouped = cells.has(Kind.WHOLE) && input.table().origin().delimiter() == ';';
    boolean doubtful = cells.has(Kind.EITHER_COMMA) || (cells.has(Kind.EITHER_POINT) && grouped);
    if (doubtful && leadIn(column) == 0 && lead == 0) {
      throw Refusal.of(
          "In %s of %s, a number such as 1,234 or 1.234 could have a fraction or thousands. Give"
              + " --decimal point or --decimal comma.",
          column, input.table().name());
    } else if (of(column) == COMMA) {
      input.notes().add("Numbers are read with a decimal comma (--decimal).");
    }
    return of(column);
  }
}
