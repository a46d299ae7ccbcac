package io.stpm.input.source;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.input.table.Column;
import io.stpm.input.table.TimeText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which JSON holds a table. Most have a name in pandas' to_json. */
final class Orients {
  private static final String VALUE = "value";

  private Orients() {}

  /**
   * The table of a file.
   *
   * @param values its lines, or the elements of its list, or its one object
   * @param document whether such an object is the whole table, and no single record
   */
  static JsonTable tableOf(JsonNode values, boolean document, String file) {
    JsonTable table;
    if (all(values, JsonNode::isArray)) {
      // "values": [[1, 2], [3, 4]]
      IntStream columns = IntStream.range(0, values.get(0).size());
      table = byPosition(values, columns.mapToObj(Column::placeholder).toList());
    } else {
      table = document && values.size() == 1 ? ofDocument(values.get(0)) : records(values);
    }
    if (table == null) {
      String fix = "Save its rows as CSV, or as JSON lines: an object on each line.";
      throw Refusal.of("%s is JSON with no table at its top level. %s", file, fix);
    }
    return table;
  }

  private static @Nullable JsonTable ofDocument(JsonNode document) {
    if (document.path("data").isArray()
        && (document.path("columns").isArray() || document.path("index").isArray())) {
      return split(document);
    }
    List<JsonNode> lists =
        elements(document).filter(one -> one.isArray() && all(one, JsonNode::isObject)).toList();
    List<String> keys = keys(document).toList();
    if (lists.size() == 1) {
      // "table", and the answers of many services: records beside what is said about them.
      return records(lists.get(0));
    } else if (all(document, JsonNode::isArray)) {
      // {"x": [1, 3], "y": [2, 4]}
      int rows = document.get(keys.get(0)).size();
      JsonTable table = new JsonTable(rows, keys, (row, column) -> document.get(column).get(row));
      return all(document, column -> column.size() == rows) ? table : null;
    } else if (all(document, field -> field.isObject() && all(field, JsonNode::isValueNode))) {
      // "index", {"0": {"x": 1}}, or "columns", {"x": {"0": 1}}
      List<String> inner = elements(document).flatMap(Orients::keys).distinct().toList();
      return (areLabels(keys) == areLabels(inner) ? keys.size() > inner.size() : areLabels(keys))
          ? byKeys(keys, inner, (key, column) -> document.path(key).path(column))
          : byKeys(inner, keys, (key, column) -> document.path(column).path(key));
    }
    boolean series = all(document, JsonNode::isValueNode) && areLabels(keys);
    return series ? byKeys(keys, List.of(VALUE), (key, column) -> document.path(key)) : null;
  }

  private static @Nullable JsonTable records(JsonNode rows) {
    List<String> columns = elements(rows).flatMap(Orients::keys).distinct().toList();
    JsonTable table = new JsonTable(rows.size(), columns, (row, of) -> rows.get(row).path(of));
    return all(rows, JsonNode::isObject) ? table : null;
  }

  /**
   * Reads the orient "split": {@code {"columns": [...], "index": [...], "data": [[...]]}}. The data
   * of a Series is flat.
   */
  private static @Nullable JsonTable split(JsonNode document) {
    JsonNode data = document.path("data");
    List<String> name = List.of(document.path("name").asText(VALUE));
    JsonTable series = new JsonTable(data.size(), name, (row, column) -> data.get(row));
    JsonTable table =
        document.has("columns") ? byPosition(data, labels(document.path("columns"))) : series;
    boolean uneven = document.has("index") && document.path("index").size() != data.size();
    return table == null || uneven ? null : table.labelled(labels(document.path("index")));
  }

  private static JsonTable byKeys(
      List<String> keys, List<String> columns, BiFunction<String, String, JsonNode> cell) {
    return new JsonTable(keys.size(), columns, (row, column) -> cell.apply(keys.get(row), column))
        .labelled(keys);
  }

  private static @Nullable JsonTable byPosition(JsonNode rows, List<String> columns) {
    Map<String, Integer> places = new HashMap<>();
    columns.forEach(column -> places.put(column, places.size()));
    boolean even = all(rows, row -> row.isArray() && row.size() == columns.size());
    JsonTable table =
        new JsonTable(rows.size(), columns, (i, of) -> rows.get(i).get(places.getOrDefault(of, 0)));
    return even && places.size() == columns.size() ? table : null;
  }

  /** Whether keys look like the labels of rows, and not like the names of columns. */
  private static boolean areLabels(List<String> keys) {
    return keys.stream()
        .allMatch(key -> key.matches(JsonTable.WHOLE) || TimeText.TIME.describes(key));
  }

  /** The labels of an axis as text. That of a MultiIndex is a list, and stays JSON. */
  private static List<String> labels(JsonNode list) {
    return elements(list).map(one -> one.isValueNode() ? one.asText() : one.toString()).toList();
  }

  private static boolean all(JsonNode container, Predicate<JsonNode> test) {
    return !container.isEmpty() && elements(container).allMatch(test);
  }

  private static Stream<JsonNode> elements(JsonNode container) {
    return Lazily.stream(container.elements());
  }

  private static Stream<String> keys(JsonNode object) {
    return Lazily.stream(object.fieldNames());
  }
}
