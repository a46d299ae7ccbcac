package io.stpm.input.source;

import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.input.table.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The columns of a table of several files, and where each file's go.
 *
 * <p>Files that share only their times, as one for each sensor does, would make a wide table that
 * is nearly all blank. Their series are stacked instead, so that a row costs its own cells alone.
 */
final class TableColumns {
  private static final int LEAST_SPARSENESS = 10;

  private final ColumnNames matched = new ColumnNames();
  private final List<int[]> columnsOf = new ArrayList<>();
  private final String name;
  private final PathColumns ofPaths;
  private final List<Integer> kept;
  private final boolean stacks;

  /** Matches the columns of the files, given the header of each. */
  TableColumns(Reading reading, List<Content> files, List<List<String>> headers) {
    name = Content.nameOf(files);
    for (int i = 0; i < files.size(); i++) {
      columnsOf.add(matched.add(headers.get(i), files.get(i).name(), reading.notes()));
    }
    List<String> all = matched.all();
    int[] holders = new int[all.size()];
    columnsOf.stream().flatMapToInt(Arrays::stream).forEach(column -> holders[column]++);
    List<Integer> every = IntStream.range(0, all.size()).boxed().toList();
    List<Integer> shared = every.stream().filter(one -> holders[one] == files.size()).toList();
    int fewest = columnsOf.stream().mapToInt(columns -> columns.length).min().orElseThrow();
    long cells = Arrays.stream(holders).sum();
    boolean sparse = LEAST_SPARSENESS * cells <= (long) files.size() * all.size();
    boolean many = files.size() >= Shapes.FEWEST_STACKED_FILES;
    boolean shareSome = !shared.isEmpty() && fewest > shared.size();
    List<String> common = shared.stream().map(all::get).toList();
    stacks = many && sparse && shareSome && areTheTime(common, reading.settings());
    kept = stacks ? shared : every;
    if (!stacks && fewest < all.size()) {
      String how = "They are matched by name, and have no readings in those they lack.";
      reading.notes().warn("The files do not all have the same columns. " + how);
    }
    ofPaths = PathColumns.of(files, all, reading.folders(), 2 * fewest > all.size() + 1);
  }

  private static boolean areTheTime(List<String> names, Settings settings) {
    boolean wide = settings.find(Options.LAYOUT).orElse(Layout.WIDE) == Layout.WIDE;
    boolean keyed = !settings.find(Options.KEY).orElse(Options.NO_COLUMN).equals(Options.NO_COLUMN);
    boolean stacked = settings.has(Options.NAME_COLUMN) || settings.has(Options.VALUE_COLUMN);
    String time = String.join(",", settings.all(Options.TIME));
    boolean given = time.equalsIgnoreCase(String.join(",", names));
    boolean times = names.stream().map(Words::plainName).allMatch(Shapes::namesTime);
    return wide && !keyed && !stacked && (settings.has(Options.TIME) ? given : times);
  }

  /** The name that a column of a file has in the table, or among its series. */
  String name(int file, int column) {
    return matched.all().get(columnsOf.get(file)[column]);
  }

  Placement placement(int file) {
    List<String> constants = new ArrayList<>(Collections.nCopies(kept.size(), ""));
    ofPaths.names().forEach(one -> constants.add(ofPaths.texts().get(file).getOrDefault(one, "")));
    int[] columnOf = columnsOf.get(file).clone();
    Map<Integer, String> stacked = new HashMap<>();
    if (stacks) {
      constants.addAll(List.of("", ""));
      for (int column = 0; column < columnOf.length; column++) {
        columnOf[column] = kept.indexOf(columnOf[column]);
        if (columnOf[column] < 0) {
          columnOf[column] = constants.size() - 1;
          stacked.put(column, name(file, column));
        }
      }
    }
    return new Placement(constants, columnOf, stacked);
  }

  Origin origin(List<String> sources, char delimiter) {
    List<String> names = new ArrayList<>(kept.stream().map(matched.all()::get).toList());
    names.addAll(ofPaths.names());
    names.addAll(stacks ? Origin.STACKED : List.of());
    return new Origin(name, names, Map.of(), Set.copyOf(ofPaths.names()), sources, delimiter);
  }
}
