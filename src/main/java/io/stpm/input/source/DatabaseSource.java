package io.stpm.input.source;

import io.stpm.config.JdbcUrls;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.input.table.Notes;
import io.stpm.model.Refusal;
import io.stpm.spark.Workspace;
import io.stpm.util.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A database, named by a JDBC URL and a table among the inputs, or by source options. */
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
    return List.of(one(workspace, settings, notes).named(List.of("table")));
  }

  private OpenTable one(Workspace workspace, Settings settings, Notes notes) {
    String source = settings.find(Options.SOURCE).orElse("");
    if (!source.isEmpty() && !source.equalsIgnoreCase(NAME)) {
      throw new Refusal(
          "A jdbc: URL cannot be read with --source " + Words.quote(source) + ". Leave that out.");
    }
    List<String> urls = inputs.stream().filter(JdbcUrls::isOne).toList();
    List<String> tables = inputs.stream().filter(input -> !JdbcUrls.isOne(input)).toList();
    if (urls.size() > 1 || tables.size() > 1) {
      throw new Refusal(
          "A run reads one table of one database, but the inputs are "
              + Words.some(inputs())
              + ". Join tables with --source-option query=...");
    }
    Optional<String> url = urls.stream().findFirst();
    Reading reading =
        new Reading(workspace, url.map(one -> withUrl(settings, one)).orElse(settings), notes);
    JdbcOptions options = new JdbcOptions(reading.settings());
    if (url.isPresent() && !url.get().equals(options.url())) {
      notes.warn("--source-option url is read, and not the URL that is given as the input.");
    }
    if (!tables.isEmpty() && options.relation().isPresent()) {
      notes.warn(
          Words.quote(tables.get(0)) + " is not read, since a source option names the rows.");
    }
    Database database = new Database(options, url.map(JdbcUrls::hidden));
    return options.onlyOfSpark().isEmpty()
        ? JdbcTables.read(reading, database, tables.stream().findFirst())
        : throughSpark(reading, database);
  }

  /** As a source option, the URL is kept secret. One that the user gave as such comes later. */
  private static Settings withUrl(Settings settings, String url) {
    return settings.withAll(
        Options.SOURCE_OPTION,
        Stream.concat(
                Stream.of(Map.entry(JdbcOptions.URL, url)),
                settings.all(Options.SOURCE_OPTION).stream())
            .toList());
  }

  private static OpenTable throughSpark(Reading reading, Database database) {
    JdbcOptions options = database.options();
    String cause = "With --source-option " + Words.some(options.onlyOfSpark());
    if (options.relation().isEmpty()) {
      throw new Refusal(cause + ", name the table with --source-option dbtable=NAME.");
    }
    reading
        .notes()
        .warn(
            cause
                + ", Spark's reader chooses the types. It may misread stamps with a zone, times of"
                + " day, intervals and tiny numbers: cast those in a query.");
    Map<String, String> streamed =
        Map.of(JdbcOptions.FETCH_SIZE, Integer.toString(JdbcRows.MOST_FETCHED));
    return DataSources.read(reading, NAME, List.of(), database.name(), streamed);
  }
}
