package io.stpm.input.plan;

import io.stpm.core.Counts;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.MarkedCells;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.input.table.Column;
import io.stpm.input.table.MarkedNumber;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Profile;
import io.stpm.input.table.Profile.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads cells such as {@code 80.6#} and {@code 12 kWh} as their numbers. */
final class Marks {
  /**
   * The distinct cells that marked numbers need. With fewer, a column such as 1A, 1B and 2A holds
   * categories.
   */
  private static final int FEWEST_VALUES = 10;

  private Marks() {}

  static RewrittenTable strip(RewrittenTable input) {
    List<Column> marked =
        input.columns(one -> isMarked(one.profile()) && !input.mayNameThings(one));
    Settings given = input.settings();
    boolean open = input.leavesOpen(Options.MARKS);
    boolean asText = open ? given.isSymbolic() : given.get(Options.MARKS) == MarkedCells.TEXT;
    if (marked.isEmpty() || asText) {
      return input;
    }
    Map<Column, Rewrites.CellEdit> edits = new HashMap<>();
    Map<String, String> units = new HashMap<>();
    Set<String> suffixes = new TreeSet<>();
    for (Column column : marked) {
      edits.put(column, cells -> cells.texts().map(MarkedNumber::bare));
      unit(column.profile()).ifPresent(unit -> units.put(column.name(), unit));
      suffixes.addAll(column.profile().suffixes().keySet());
    }
    if (open) {
      String where = Words.some(Column.names(marked));
      String claim = "Numbers in " + where + " are read without their " + Words.some(suffixes);
      input.notes().assume(claim, "--marks text");
    }
    Origin origin = input.table().origin().withUnits(units);
    return input.rewritten(origin, Rewrites.editing(edits)).with(Options.MARKS, MarkedCells.NUMBER);
  }

  private static boolean isMarked(Profile profile) {
    long marked = Counts.total(profile.suffixes());
    boolean marks = profile.suffixes().keySet().stream().allMatch(MarkedNumber::isMark);
    return marked > 0
        && !profile.isMostly(Kind.TIME_OF_DAY)
        && (profile.manyTexts() || profile.texts().size() > FEWEST_VALUES)
        && marked + profile.numbers() >= 4 * (profile.words() - marked)
        && ((marks && profile.numbers() > 0) || unit(profile).isPresent());
  }

  /**
   * The column's unit: its one suffix, if all numbers but zeros have it. Beside plain numbers, K or
   * M is a factor and no unit.
   */
  private static Optional<String> unit(Profile profile) {
    boolean onlyZeros = profile.numbers() == 0 || (profile.min() == 0 && profile.max() == 0);
    Set<String> suffixes = profile.suffixes().keySet();
    return suffixes.size() == 1 && onlyZeros ? suffixes.stream().findAny() : Optional.empty();
  }
}
