package io.stpm.input.source;

import static io.stpm.core.Words.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.stpm.core.Refusal;
import io.stpm.core.time.Micros;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A view of a JSON tree as a table.
 *
 * @param cell by a row's number and a column's name
 */
record JsonTable(int rows, List<String> columns, BiFunction<Integer, String, JsonNode> cell) {
  static final String WHOLE = "-?\\d{1,18}";

  /**
   * The labels that are taken for milliseconds since 1970, as pandas writes times by default. They
   * reach from 1973 to 2128.
   */
  private static final long FEWEST_MILLIS = 100_000_000_000L;

  private static final long MOST_MILLIS = 5_000_000_000_000L;

  /** Labels from this on are times in some unit, since no frame in a document has so many rows. */
  private static final long FEWEST_SECONDS = 100_000_000;

  /** Adds a first column for a pandas frame's index, whose name and type its JSON does not keep. */
  JsonTable labelled(List<String> labels) {
    if (labels.isEmpty()) {
      return this;
    } else if (labels.stream().allMatch(label -> label.matches("[(\\[].+,.+[)\\]]"))) {
      String fault = "The JSON has an index of several levels, such as " + quote(labels.get(0));
      throw new Refusal(fault + ". Call reset_index() before to_json().");
    }
    boolean wholes = labels.stream().allMatch(label -> label.matches(WHOLE));
    LongStream numbers = labels.stream().mapToLong(Long::parseLong);
    long farthest = wholes ? numbers.map(Math::abs).max().orElse(0) : 0;
    boolean millis = farthest >= FEWEST_MILLIS && farthest < MOST_MILLIS;
    List<TextNode> nodes =
        labels.stream().map(one -> new TextNode(millis ? timeOf(one) : one)).toList();
    String usual = farthest >= FEWEST_SECONDS ? "timestamp" : "index";
    Stream<String> names = Stream.iterate(usual, taken -> "_" + taken);
    String name = names.dropWhile(columns::contains).findFirst().orElseThrow();
    List<String> all = Stream.concat(Stream.of(name), columns.stream()).toList();
    return new JsonTable(rows, all, (i, of) -> of.equals(name) ? nodes.get(i) : cell.apply(i, of));
  }

  private static String timeOf(String millis) {
    return Micros.wallClock(1000 * Long.parseLong(millis)).toString();
  }

  /** Whether no cell of a column is a list or an object. */
  boolean isFlat(String column) {
    return IntStream.range(0, rows).noneMatch(row -> cell.apply(row, column).isContainerNode());
  }

  Stream<List<String>> texts(List<String> chosen) {
    return IntStream.range(0, rows)
        .mapToObj(row -> chosen.stream().map(name -> cell.apply(row, name).asText("")).toList());
  }
}
