package io.stpm.input.infer;

import static io.stpm.input.plan.Roles.NONE;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.input.plan.Roles;
import io.stpm.input.table.Table;
import io.stpm.model.Refusal;
import io.stpm.util.Words;
import java.util.ArrayList;
import java.util.List;

/** Finds the columns of a table of intervals, by name or else by position. */
final class IntervalRoles {
  private IntervalRoles() {}

  static boolean areNamed(Table table) {
    return table.columnLike(KeyDetection.SERIES_NAME).isPresent()
        && table.columnLike(RoleFinder.VALUE_NAME).stream()
            .mapToObj(table::profile)
            .anyMatch(
                symbols -> !symbols.isNumeric() || (symbols.isWhole() && !symbols.manyTexts()));
  }

  static Roles find(Table table, Settings settings, int start, int end) {
    int key = RoleFinder.given(table, settings, Options.KEY);
    List<Integer> rest =
        new ArrayList<>(
            table
                .indexes()
                .filter(
                    column ->
                        column != start
                            && column != end
                            && column != key
                            && !table.isFileName(column))
                .boxed()
                .toList());
    int name =
        RoleFinder.first(
            RoleFinder.given(table, settings, Options.NAME_COLUMN),
            table.columnLike(KeyDetection.SERIES_NAME).orElse(NONE));
    int value =
        RoleFinder.first(
            RoleFinder.given(table, settings, Options.VALUE_COLUMN),
            table.columnLike(RoleFinder.VALUE_NAME).orElse(NONE));
    rest.removeAll(List.of(name, value));
    name = name == NONE && !rest.isEmpty() ? rest.remove(0) : name;
    value = value == NONE && !rest.isEmpty() ? rest.remove(0) : value;
    if (name == NONE || value == NONE) {
      throw new Refusal(
          table.name()
              + " needs four columns for intervals: start, end, series and symbol. It has "
              + Words.some(table.columns())
              + ".");
    }
    return new Roles(Layout.INTERVALS, key, name, value);
  }
}
