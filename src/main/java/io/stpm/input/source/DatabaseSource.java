package io.stpm.input.source;

import io.stpm.config.JdbcUrls;
import io.stpm.config.Options;
import io.stpm.config.Secrets;
import io.stpm.config.Settings;
import io.stpm.input.table.Notes;
import io.stpm.model.Refusal;
import io.stpm.spark.Workspace;
import io.stpm.util.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** A database, named by a JDBC URL and its tables among the inputs, or by source options. */
final class DatabaseSource implements Source {
  static final String NAME = "jdbc";

  private final List<String> inputs;

  DatabaseSource(List<String> inputs) {
    this.inputs = List.copyOf(inputs);
  }

  @Override
  public List<String> inputs() {
    return inputs.stream()
        .map(input -> JdbcUrls.isOne(input) ? JdbcUrls.hidden(input) : input)
        .toList();
  }

  @Override
  public List<OpenTable> open(Workspace workspace, Settings settings, Notes notes) {

    String source = settings.find(Options.SOURCE).orElse("");
    if (!source.isEmpty() && !source.equalsIgnoreCase(NAME)) {
      throw new Refusal(
          "A jdbc: URL cannot be read with --source " + Words.quote(source) + ". Leave that out.");
    }
    List<String> urls = inputs.stream().filter(JdbcUrls::isOne).toList();
    List<String> tables = inputs.stream().filter(input -> !JdbcUrls.isOne(input)).toList();
    if (urls.size() > 1) {
      throw Refusal.of(
          "A run reads one database, but the inputs are %s. Give one URL.", Words.some(inputs()));
    }
    Optional<String> url = urls.stream().findFirst();
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    url.ifPresent(one -> options.put(Database.URL, one));
    settings.all(Options.SOURCE_OPTION).forEach(one -> options.put(one.getKey(), one.getValue()));
    if (!options.containsKey(Database.URL)) {
      throw new Refusal(
          "No database is named. Give its URL and a table, as in 'stpm mine"
              + " jdbc:postgresql://HOST/DB readings'.");
    }
    if (url.isPresent() && !url.get().equals(options.get(Database.URL))) {
      notes.warn("--source-option url is read, and not the URL that is given as the input.");
    }
    for (String count : List.of("fetchsize", "queryTimeout", "numPartitions")) {
      if (!options.getOrDefault(count, "0").matches("-?\\d+")) {
        throw new Refusal("--source-option " + count + " is not valid. Give a whole number.");
      }
    }
    PostgresLogin.moveOut(options);
    // A URL that came as a source option is never shown.
    String name = url.map(JdbcUrls::hidden).orElse("the jdbc source");
    Database database =
        new Database(url.isPresent() ? name : Words.capitalized(name), Secrets.of(settings, urls));
    Reading reading = new Reading(workspace, settings, notes, List.of());
    if (tables.size() < 2) {
      return List.of(
          new DatabaseTables(reading, database, options).read(tables.stream().findFirst(), name));
    }
    Function<String, OpenTable> read =
        table ->
            new DatabaseTables(reading, database, options)
                .read(Optional.of(table), name)
                .named(List.of(table));
    return Stacks.of(reading, tables.stream().map(read).toList());
  }
}
