package io.stpm.input.source;

import io.stpm.model.Refusal;
import io.stpm.util.Words;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds a table by asking the database for its names, so that a user's word never becomes SQL. */
final class DatabaseCatalog {
  /** Drivers name the types of tables freely, so those that hold no data of a user's are named. */
  private static final String NO_DATA = "(?i).*(SYSTEM|INDEX|SEQUENCE|TYPE).*";

  private record Entry(String schema, String table, boolean inUsualSchema) {
    String qualified() {
      return schema.isEmpty() ? table : schema + "." + table;
    }

    String shortest() {
      return inUsualSchema ? table : qualified();
    }
  }

  private DatabaseCatalog() {}

  /** The table or view as SQL. Its case and its schema matter only where there is a choice. */
  static String relation(Connection connection, Optional<String> wanted, String database)
      throws SQLException {
    List<Entry> all = entries(connection);
    if (wanted.isEmpty()) {
      throw new Refusal(
          "No table is named. Give one after the URL, or give --source-option query=SQL. "
              + offer(all));
    }
    String name = wanted.get();
    List<Predicate<Entry>> bestFirst =
        List.of(
            entry -> name.equals(entry.shortest()) || name.equals(entry.qualified()),
            entry ->
                name.equalsIgnoreCase(entry.shortest()) || name.equalsIgnoreCase(entry.qualified()),
            entry -> name.equalsIgnoreCase(entry.table));
    for (Predicate<Entry> matches : bestFirst) {
      List<Entry> found = all.stream().filter(matches).toList();
      if (found.size() == 1) {
        Entry entry = found.get(0);
        return (entry.schema.isEmpty() ? "" : quoted(connection, entry.schema) + ".")
            + quoted(connection, entry.table);
      }
      if (found.size() > 1) {
        throw new Refusal(
            Words.quote(name) + " names several tables of " + database + ". " + offer(found));
      }
    }
    throw new Refusal(database + " has no table " + Words.quote(name) + ". " + offer(all));
  }

  static String quoted(Connection connection, String name) throws SQLException {
    String quote = connection.getMetaData().getIdentifierQuoteString().strip();
    return quote + name.replace(quote, quote + quote) + quote;
  }

  private static List<Entry> entries(Connection connection) throws SQLException {
    String usual = Objects.requireNonNullElse(connection.getSchema(), "");
    List<Entry> entries = new ArrayList<>();
    try (ResultSet tables =
        connection.getMetaData().getTables(connection.getCatalog(), null, "%", null)) {
      while (tables.next()) {
        String schema = Objects.requireNonNullElse(tables.getString("TABLE_SCHEM"), "");
        String table = tables.getString("TABLE_NAME");
        String type = tables.getString("TABLE_TYPE");
        if (type != null
            && !type.matches(NO_DATA)
            && !schema.equalsIgnoreCase("information_schema")) {
          entries.add(new Entry(schema, table, schema.equals(usual)));
        }
      }
    }
    return entries;
  }

  private static String offer(List<Entry> entries) {
    return entries.isEmpty()
        ? "This login sees no tables there."
        : "Choose from "
            + Words.some(entries.stream().map(Entry::shortest).sorted().toList())
            + ".";
  }
}
