package io.stpm.input.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a source says of its table, apart from the rows.
 *
 * @param units by the names of the columns that have one
 * @param labels the columns that may only tell keys or times, such as the names of files
 * @param sources for each part its file and unit, such as "a.csv, line"; empty where a part goes on
 *     from the last
 * @param delimiter the delimiter of the text, which hints at its decimal mark
 */
public record Origin(
    String name,
    List<String> columns,
    Map<String, String> units,
    Set<String> labels,
    List<String> sources,
    char delimiter) {

  /** The label that holds the name of each row's file. */
  public static final String FILE = "file";

  /** The label that holds each row's folder, where files of one name lie in several. */
  public static final String FOLDER = "folder";

  /** The label that holds each row's sheet, where a workbook has several. */
  public static final String SHEET = "sheet";

  /** The last two columns of a table whose files' series were stacked. */
  public static final List<String> STACKED = List.of("stpm series", "stpm value");

  /** The origin of a source with typed columns, which has no delimiter, units or labels. */
  public static Origin of(String name, List<String> columns, List<String> sources) {
    return new Origin(name, columns, Map.of(), Set.of(), sources, ',');
  }

  public Origin withColumns(List<String> others) {
    return new Origin(name, others, units, labels, sources, delimiter);
  }

  /** Adds columns after the origin's own. */
  public Origin plus(List<String> more) {
    return withColumns(Stream.concat(columns.stream(), more.stream()).toList());
  }

  public Origin withUnits(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(units);
    all.putAll(more);
    return new Origin(name, columns, all, labels, sources, delimiter);
  }

  /** Adds a column that is a label; the other columns named become labels too. */
  public Origin withLabel(String column, List<String> others) {
    Set<String> all = new HashSet<>(labels);
    all.addAll(others);
    all.add(column);
    return new Origin(name, columns, units, all, sources, delimiter).plus(List.of(column));
  }

  /**
   * The unit of a series, or else of the column that holds its values; empty if neither has one.
   */
  public String unitOf(String series, Column column) {
    return units.getOrDefault(series, units.getOrDefault(column.name(), ""));
  }

  /** The wanted name, with underscores added until no column has it. */
  public String freeName(String wanted) {
    return columns.stream().anyMatch(wanted::equalsIgnoreCase) ? freeName(wanted + "_") : wanted;
  }
}
