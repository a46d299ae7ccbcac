package io.stpm.input.source;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.JdbcUrls;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** Reads the tables or the query of a database, named by a JDBC URL or by source options. */
final class DatabaseTables {
  private DatabaseTables() {}

  /**
   * Reads each table that is named. {@code inputs} are those of the reading with their secrets
   * hidden, for messages.
   */
  static List<OpenTable> read(Reading reading, String source, List<String> inputs) {
    List<String> urls = reading.inputs().stream().filter(JdbcUrls::isOne).toList();
    List<String> tables = reading.inputs().stream().filter(one -> !JdbcUrls.isOne(one)).toList();
    if (!source.isEmpty() && !source.equalsIgnoreCase(Database.SOURCE)) {
      throw Refusal.of(
          "A jdbc: URL cannot be read with --source %s. Leave that out.", Words.quote(source));
    } else if (urls.size() > 1) {
      throw Refusal.of(
          "A run reads one database, but the inputs are %s. Give one URL.", Words.some(inputs));
    }
    // A URL that came as a source option is never shown.
    String shown = urls.isEmpty() ? "the jdbc source" : JdbcUrls.hidden(urls.get(0));
    Secrets secrets = Secrets.of(reading.settings(), urls);
    Database database = new Database(urls.isEmpty() ? Words.capitalized(shown) : shown, secrets);
    Map<String, String> options = options(reading, urls);
    Function<Optional<String>, OpenTable> read =
        table -> new DatabaseQuery(reading, database, options).read(table, shown);
    if (options.containsKey(DatabaseQuery.TABLE)) {
      String unread = " is not read, since a source option names the rows.";
      tables.forEach(table -> reading.notes().warn(Words.quote(table) + unread));
      return List.of(read.apply(Optional.empty()));
    }
    return tables.size() < 2
        ? List.of(read.apply(tables.stream().findFirst()))
        : tables.stream().map(one -> read.apply(Optional.of(one)).named(List.of(one))).toList();
  }

  /** The options of Spark's JDBC source, whose names have no case, with a query as its table. */
  private static Map<String, String> options(Reading reading, List<String> urls) {
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    urls.forEach(url -> options.put(Database.URL, url));
    Settings settings = reading.settings();
    settings.all(Options.SOURCE_OPTION).forEach(one -> options.put(one.getKey(), one.getValue()));
    if (!options.containsKey(Database.URL)) {
      String example = "'stpm mine jdbc:postgresql://HOST/DB readings'";
      throw Refusal.of("No database is named. Give its URL and a table, as in %s.", example);
    } else if (!urls.isEmpty() && !urls.contains(options.get(Database.URL))) {
      Notes notes = reading.notes();
      notes.warn("--source-option url is read, and not the URL that is given as the input.");
    }
    for (String count : List.of("fetchsize", "queryTimeout", "numPartitions")) {
      if (!options.getOrDefault(count, "0").matches("-?\\d+")) {
        throw new Refusal("--source-option " + count + " is not valid. Give a whole number.");
      }
    }
    String query = options.remove("query");
    if (query != null && options.containsKey(DatabaseQuery.TABLE)) {
      throw new Refusal("--source-option gives both dbtable and query. Give one of them.");
    } else if (query != null) {
      options.put(DatabaseQuery.TABLE, "(" + query.replaceFirst("[;\\s]+$", "") + "\n) stpm_query");
    }
    PostgresLogin.moveOut(options);
    return options;
  }
}
