package io.stpm.input.source;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.input.table.Origin;
import io.stpm.util.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
  private final PathColumns ofPaths;
  private final List<Integer> kept;
  private final boolean stacks;

  /** The headers are those of the files, in turn. */
  TableColumns(
      Reading reading, List<Content> files, List<List<String>> headers, Set<String> folders) {
    for (int i = 0; i < files.size(); i++) {
      columnsOf.add(matched.add(headers.get(i), files.get(i).name(), reading.notes()));
    }
    List<String> all = matched.all();
    int[] holders = new int[all.size()];
    columnsOf.stream().flatMapToInt(Arrays::stream).forEach(column -> holders[column]++);
    List<Integer> shared =
        IntStream.range(0, holders.length)
            .filter(column -> holders[column] == files.size())
            .boxed()
            .toList();
    stacks =
        files.size() >= Shapes.FEWEST_STACKED_FILES
            && !shared.isEmpty()
            && columnsOf.stream().allMatch(columns -> columns.length > shared.size())
            && (long) LEAST_SPARSENESS * Arrays.stream(holders).sum()
                <= (long) files.size() * all.size()
            && areTheTime(shared.stream().map(all::get).toList(), reading.settings());
    kept = stacks ? shared : IntStream.range(0, all.size()).boxed().toList();
    if (!stacks) {
      matched.warnIfUnequal(columnsOf, reading.notes());
    }
    ofPaths =
        PathColumns.of(
            files,
            all,
            folders,
            columnsOf.stream().allMatch(columns -> 2 * columns.length > all.size() + 1));
  }

  private static boolean areTheTime(List<String> names, Settings settings) {
    boolean wide =
        settings.find(Options.LAYOUT).orElse(Layout.WIDE) == Layout.WIDE
            && settings.find(Options.KEY).orElse(Options.NO_COLUMN).equals(Options.NO_COLUMN)
            && Stream.of(Options.NAME_COLUMN, Options.VALUE_COLUMN).noneMatch(settings::has);
    if (settings.has(Options.TIME)) {
      return wide
          && String.join(",", settings.all(Options.TIME)).equalsIgnoreCase(String.join(",", names));
    }
    return wide && names.stream().map(Words::plainName).allMatch(Shapes::namesTime);
  }

  /** The name that a column of a file has in the table, or among its series. */
  String name(int file, int column) {
    return matched.all().get(columnsOf.get(file)[column]);
  }

  Placement placement(int file) {
    List<String> constants = new ArrayList<>(Collections.nCopies(kept.size(), ""));
    constants.addAll(ofPaths.texts().get(file));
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

  Origin origin(String name, Map<String, String> units, List<String> sources, char delimiter) {
    List<String> names =
        Stream.of(
                kept.stream().map(matched.all()::get).toList(),
                ofPaths.names(),
                stacks ? Origin.STACKED : List.<String>of())
            .flatMap(List::stream)
            .toList();
    return new Origin(name, names, units, Set.copyOf(ofPaths.names()), sources, delimiter);
  }
}
