package io.stpm.input.infer;

import io.stpm.config.Options;
import io.stpm.input.cell.Profile;
import io.stpm.input.cell.WrittenTime;
import io.stpm.input.table.Table;
import io.stpm.util.Words;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Where years, quarters and months are listed in one column, keeps the rows of the finest. */
final class StackedPeriods {
  private static final List<String> GRAINS = List.of("years", "quarters", "months");

  private StackedPeriods() {}

  static RewrittenTable keepFinest(RewrittenTable input) {
    Table table = input.table();
    OptionalInt found =
        table
            .indexes()
            .filter(column -> table.profile(column).count(Profile.Kind.DATE) > 0)
            .filter(
                column ->
                    table.profile(column).odd().keySet().stream().allMatch(text -> grain(text) > 0))
            .findFirst();
    // Beside another time, such a column names things, such as contracts.
    if (found.isEmpty() || hasOtherTime(input, found.getAsInt())) {
      return input;
    }
    int column = found.getAsInt();
    int[] grains =
        CellCensus.distinct(table, column).stream()
            .mapToInt(StackedPeriods::grain)
            .filter(grain -> grain >= 0)
            .distinct()
            .sorted()
            .toArray();
    if (grains.length < 2) {
      return input;
    }
    int finest = grains[grains.length - 1];
    input
        .notes()
        .add(
            Words.quote(input.name(column))
                + " lists periods of several lengths; only its "
                + GRAINS.get(finest)
                + " are read.");
    return input.rewritten(
        table.origin(),
        chunk -> {
          int[] ofRow = chunk.column(column).texts().toInts(StackedPeriods::grain);
          int[] rows =
              IntStream.range(0, ofRow.length)
                  .filter(row -> ofRow[row] < 0 || ofRow[row] == finest)
                  .toArray();
          return List.of(
                  chunk.derived(
                      rows,
                      Arrays.stream(chunk.columns()).map(cells -> cells.select(rows)).toList()))
              .iterator();
        });
  }

  private static boolean hasOtherTime(RewrittenTable input, int column) {
    Table table = input.table();
    if (input.settings().has(Options.TIME)) {
      return input.settings().all(Options.TIME).stream()
          .noneMatch(input.name(column)::equalsIgnoreCase);
    }
    return table
        .indexes()
        .anyMatch(
            other ->
                other != column
                    && !table.isLabel(other)
                    && !table.profile(other).isConstant()
                    && table
                        .profile(other)
                        .isMostly(Profile.Kind.DATE, Profile.Kind.DATE_AND_TIME));
  }

  /** An index into the grains, or -1 for any other text. */
  private static int grain(String text) {
    if (text.matches("\\d{4}")) {
      return 0;
    }
    if (text.matches("(?i)\\d{4}[ /-]?Q[1-4]|Q[1-4][ /-]\\d{4}")) {
      return 1;
    }
    return text.matches("\\d{4}[ /-]?(M?\\d\\d|\\p{L}{3,9})|\\p{L}{3,9}[ -]\\d{4}")
            && WrittenTime.isDate(text)
        ? 2
        : -1;
  }
}
