package io.stpm.input.source;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds a table by asking the database for its names, so that a user's word never becomes SQL. */
final class DatabaseCatalog {
  /**
   * The types of tables that hold no user's data. Drivers name their types freely, so the others
   * cannot be listed.
   */
  private static final String NO_DATA = "(?i).*(SYSTEM|INDEX|SEQUENCE|TYPE).*";

  private record Entry(String schema, String table, boolean inUsualSchema) {
    /** The names by which a user can give the table, the shortest first. */
    Stream<String> names() {
      String qualified = schema.isEmpty() ? table : schema + "." + table;
      return inUsualSchema ? Stream.of(table, qualified) : Stream.of(qualified);
    }
  }

  private DatabaseCatalog() {}

  /** The table or view as SQL. Case and schema matter only where there is a choice. */
  static String relation(Connection connection, Optional<String> wanted, String database)
      throws SQLException {
    List<Entry> all = entries(connection);
    if (wanted.isEmpty()) {
      String fix = "Give one after the URL, or give --source-option query=SQL.";
      throw Refusal.of("No table is named. %s %s", fix, offer(all));
    }
    String name = wanted.get();
    List<Predicate<Entry>> bestFirst =
        List.of(
            entry -> entry.names().anyMatch(name::equals),
            entry -> entry.names().anyMatch(name::equalsIgnoreCase),
            entry -> name.equalsIgnoreCase(entry.table));
    for (Predicate<Entry> matches : bestFirst) {
      List<Entry> found = all.stream().filter(matches).toList();
      if (found.size() > 1) {
        throw Refusal.of(
            "%s names several tables of %s. %s", Words.quote(name), database, offer(found));
      } else if (found.size() == 1) {
        Entry one = found.get(0);
        String schema = one.schema.isEmpty() ? "" : quoted(connection, one.schema) + ".";
        return schema + quoted(connection, one.table);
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
        String type = tables.getString("TABLE_TYPE");
        boolean data = type != null && !type.matches(NO_DATA);
        if (data && !schema.equalsIgnoreCase("information_schema")) {
          entries.add(new Entry(schema, tables.getString("TABLE_NAME"), schema.equals(usual)));
        }
      }
    }
    return entries;
  }

  private static String offer(List<Entry> entries) {
    List<String> names = entries.stream().flatMap(one -> one.names().limit(1)).sorted().toList();
    String none = "This login sees no tables there.";
    return names.isEmpty() ? none : "Choose from " + Words.some(names) + ".";
  }
}
