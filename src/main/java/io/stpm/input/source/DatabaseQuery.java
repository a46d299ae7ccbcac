package io.stpm.input.source;

import io.stpm.input.table.Chunk;
import io.stpm.model.Refusal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Has Spark's JDBC source read a relation, with each column as {@link DatabaseColumn} says. */
final class DatabaseQuery {
  /** So many rows take a few megabytes, and far longer to read than a round trip takes. */
  static final int MOST_FETCHED = 10_000;

  private static final String PARTITION_COLUMN = "partitionColumn";
  private static final String RANGED = "stpm_range";

  private final Map<String, String> options;
  private final List<String> names = new ArrayList<>();
  private final Map<String, String> units = new HashMap<>();
  private final List<String> casts = new ArrayList<>();
  private final StringJoiner selected = new StringJoiner(", ");
  private final StringJoiner fetched = new StringJoiner(", ");

  /** The options, whose names have no case, are rewritten for Spark. */
  DatabaseQuery(Map<String, String> options) {
    this.options = options;
  }

  /** The unit of each column that has one, once the relation is loaded. */
  Map<String, String> units() {
    return units;
  }

  Dataset<Row> load(Reading reading, Connection connection, String relation, String name)
      throws SQLException {
    reading.notes().leftOut(FrameTables.NOT_FLAT, addColumns(connection, relation));
    FrameTables.checkFlat(name, names);
    if (!options.getOrDefault(PARTITION_COLUMN, RANGED).equals(RANGED)) {
      throw new Refusal(
          "--source-option partitionColumn names no column. Give one of numbers, dates or stamps.");
    }
    options.put("dbtable", "(SELECT " + selected + " FROM " + relation + ") stpm_rows");
    options.put("customSchema", fetched.toString());
    // Spark streams from PostgreSQL only if this option's name is in lower case.
    int usual = Math.min(MOST_FETCHED, Chunk.mostRows(4 * names.size()));
    options.put(
        "fetchsize",
        Objects.requireNonNullElse(options.remove("fetchsize"), Integer.toString(usual)));
    return reading
        .workspace()
        .session()
        .read()
        .format(DatabaseSource.NAME)
        .options(options)
        .load()
        .selectExpr(casts.toArray(String[]::new))
        .toDF(names.toArray(String[]::new));
  }

  /** Returns the names of the columns that are left out. */
  private List<String> addColumns(Connection connection, String relation) throws SQLException {
    List<String> leftOut = new ArrayList<>();
    String noRows =
        options.getOrDefault("prepareQuery", "") + " SELECT * FROM " + relation + " WHERE 1=0";
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(Integer.parseInt(options.getOrDefault("queryTimeout", "0")));
      try (ResultSet none = statement.executeQuery(noRows)) {
        ResultSetMetaData all = none.getMetaData();
        for (int i = 1; i <= all.getColumnCount(); i++) {
          Optional<DatabaseColumn> column = DatabaseColumn.of(all, i);
          if (column.isPresent()) {
            add(connection, all.getColumnLabel(i), column.get());
          } else {
            leftOut.add(all.getColumnLabel(i));
          }
        }
      }
    }
    return leftOut;
  }

  /** Spark sees columns under numbered names, which no rule of case or quoting can confuse. */
  private void add(Connection connection, String name, DatabaseColumn column) throws SQLException {
    String quoted = DatabaseCatalog.quoted(connection, name);
    String alias = "stpm_" + names.size();
    names.add(name);
    selected.add(
        column.selected().replace("%s", quoted)
            + " AS "
            + DatabaseCatalog.quoted(connection, alias));
    if (!column.fetched().isEmpty()) {
      fetched.add(alias + " " + column.fetched());
    }
    casts.add(column.cast(alias));
    if (!column.unit().isEmpty()) {
      units.put(name, column.unit());
    }
    String wanted = options.getOrDefault(PARTITION_COLUMN, "");
    if (wanted.equalsIgnoreCase(name) || wanted.equals(quoted)) {
      // Ranges need the column in its own type, and not as text.
      selected.add(
          column.ranged().replace("%s", quoted)
              + " AS "
              + DatabaseCatalog.quoted(connection, RANGED));
      options.put(PARTITION_COLUMN, RANGED);
      if (column.isInstant()) {
        // Spark's bounds have no offset, so tasks in different zones would not agree on them.
        options.merge(
            "sessionInitStatement", "SET TIME ZONE 'UTC'", (own, utc) -> own + "\n; " + utc);
      }
    }
  }
}
