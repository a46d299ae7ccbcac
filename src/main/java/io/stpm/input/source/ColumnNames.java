package io.stpm.input.source;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.input.table.Column;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Gives each column of each source one name: matched across sources whatever their case and spaces,
 * unique within one.
 */
final class ColumnNames {
  private static final int MOST_COLUMNS = 200_000;

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> folded = new HashMap<>();

  /** Adds the header of a source, and returns the table's column for each of its cells. */
  int[] add(List<String> header, String source, Notes notes) {
    int before = names.size();
    Set<String> written = new HashSet<>(header);
    Set<String> seen = new HashSet<>();
    Map<String, Integer> copies = new HashMap<>();
    Set<Integer> taken = new HashSet<>();
    List<String> renamed = new ArrayList<>();
    int[] columns = new int[header.size()];
    for (int cell = 0; cell < columns.length; cell++) {
      String text = header.get(cell).strip().replace('\n', ' ');
      String base = text.isEmpty() ? Column.placeholder(cell) : Words.composed(text);
      String name = base;
      while (!seen.add(name) || (!name.equals(base) && written.contains(name))) {
        name = base + "_" + (copies.merge(base, 1, Integer::sum) + 1);
      }
      if (!name.equals(base)) {
        renamed.add(name);
      }
      Integer known = exact.getOrDefault(name, folded.get(folded(name)));
      columns[cell] = known != null && known < before && taken.add(known) ? known : append(name);
    }
    checkCount(names.size(), source);
    if (!renamed.isEmpty()) {
      notes.add("Repeated column names are numbered: " + Words.some(renamed) + ".");
    }
    return columns;
  }

  static void checkCount(int columns, String source) {
    if (columns > MOST_COLUMNS) {
      String fault = source + " has " + Words.count(columns, "column");
      throw Refusal.of("%s; the limit is %,d. Use the long layout.", fault, MOST_COLUMNS);
    }
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT).replace(" ", "").replace("_", "");
  }

  private int append(String name) {
    exact.putIfAbsent(name, names.size());
    folded.putIfAbsent(folded(name), names.size());
    names.add(name);
    return names.size() - 1;
  }

  List<String> all() {
    return names;
  }
}
