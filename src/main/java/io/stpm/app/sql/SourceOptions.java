package io.stpm.app.sql;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.result.Json;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The options of the data source. Any option that is not a component here is a flag of {@code stpm
 * mine} or, for the table of alerts, of {@code stpm watch}.
 *
 * @param mine a table or view to mine or to watch, or a JSON object of several by their names as
 *     inputs
 * @param inputs paths to read, in place of a table
 * @param copy a saved result to copy, in place of mining
 * @param request any text, which tells this request from an earlier one that is otherwise the same
 */
record SourceOptions(
    String path,
    SourceTable table,
    Optional<String> mine,
    List<String> inputs,
    Optional<String> copy,
    Optional<String> config,
    Optional<String> request,
    SortedMap<String, List<String>> settings) {

  static SourceOptions of(Map<String, String> given) {
    Map<String, String> left = new TreeMap<>(given);
    String noPath = "The stpm source needs one result folder. Give it as the option path.";
    String path = take(left, "path").orElseThrow(() -> new Refusal(noPath));
    Optional<String> watch = take(left, "watch");
    SourceTable usual = watch.isPresent() ? SourceTable.ALERTS : SourceTable.FINDINGS;
    SourceTable table = take(left, "table").map(SourceTable::named).orElse(usual);
    boolean watches = table == SourceTable.ALERTS;
    boolean fills = Stream.of("mine", "copy", "config").anyMatch(left::containsKey);
    if (watches ? fills : watch.isPresent()) {
      String cause = "The option watch gives the table alerts of a result that is there already.";
      throw new Refusal(cause + " Mine in another statement.");
    }
    Optional<String> mine = watch.or(() -> take(left, "mine"));
    Optional<String> input = take(left, "input");
    Optional<String> copy = take(left, "copy");
    Optional<String> config = take(left, "config");
    Optional<String> request = take(left, "request");
    SortedMap<String, List<String>> settings = new TreeMap<>();
    UnaryOperator<String> key = name -> watches ? name : Options.named(name).key();
    left.forEach((name, text) -> settings.put(key.apply(name), texts(name, text)));

    if (Stream.of(mine, input, copy).filter(Optional::isPresent).count() > 1) {
      throw new Refusal("Give only one of the options mine, watch, input and copy.");
    }
    List<String> inputs = input.map(text -> texts("input", text)).orElse(List.of());
    SourceOptions options =
        new SourceOptions(path, table, mine, inputs, copy, config, request, settings);
    left.remove(Options.OVERWRITE.key());
    if (!watches && !options.mines() && !left.isEmpty()) {
      String fix = "Name a table with the option mine, or files with input.";
      throw Refusal.of("Settings such as %s are for mining. %s", Words.some(left.keySet()), fix);
    }
    return options;
  }

  private static Optional<String> take(Map<String, String> options, String name) {
    return Optional.ofNullable(options.remove(name));
  }

  /** An option's values. Spark passes each option as one text, so several come as a JSON array. */
  private static List<String> texts(String name, String text) {
    boolean looksLikeArray = text.matches("(?s)\\[.*]\\s*|\\[\\s*\".*");
    try {
      return looksLikeArray ? Json.texts(Json.parse(text)) : List.of(text);
    } catch (JsonProcessingException e) {
      if (!text.contains("\"")) {
        // A glob or a column may be called [a-z].
        return List.of(text);
      }
      throw new Refusal(
          "The option " + name + " is no JSON array. Write several values as [\"a\", \"b\"].", e);
    }
  }

  boolean namesSeveral() {
    return mine.filter(text -> text.startsWith("{")).isPresent();
  }

  /** The tables or views to read, by their names as inputs. */
  Map<String, Dataset<Row>> tables(SparkSession spark) {
    Map<String, Dataset<Row>> tables = new LinkedHashMap<>();
    if (!namesSeveral()) {
      mine.ifPresent(name -> tables.put(name, table(spark, name)));
      return tables;
    }
    try {
      JsonNode object = Json.parse(mine.orElseThrow());
      Iterator<String> names = object.fieldNames();
      names.forEachRemaining(name -> tables.put(name, table(spark, object.get(name).asText())));
      return tables;
    } catch (JsonProcessingException e) {
      String fix = "Write several tables as {\"name\": \"table\"}.";
      throw new Refusal(Words.quote(mine.orElseThrow()) + " is no JSON object. " + fix, e);
    }
  }

  private static Dataset<Row> table(SparkSession spark, String name) {
    try {
      return spark.table(name);
    } catch (Exception e) {
      // Spark throws checked exceptions without declaring them.
      String cause = " cannot be read as a table or view (" + Words.firstLine(e) + ").";
      throw new Refusal(Words.quote(name) + cause + " Name files with the option input.", e);
    }
  }

  boolean mines() {
    boolean hasInput = mine.isPresent() || !inputs.isEmpty();
    return table != SourceTable.ALERTS
        && (hasInput || config.isPresent() || settings.containsKey(Options.SOURCE.key()));
  }

  /** The settings, parsed. */
  Settings given() {
    Settings all = Settings.NONE;
    for (Map.Entry<String, List<String>> one : settings.entrySet()) {
      all = all.withList(Options.named(one.getKey()), one.getValue());
    }
    return all;
  }

  List<String> sourceOptions() {
    return settings.getOrDefault(Options.SOURCE_OPTION.key(), List.of());
  }

  boolean overwrites() {
    return settings.getOrDefault(Options.OVERWRITE.key(), List.of()).stream()
        .anyMatch(Options.OVERWRITE::parse);
  }
}
