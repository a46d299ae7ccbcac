package io.stpm.input.source;

import static io.stpm.input.source.DatabaseCatalog.quoted;
import static io.stpm.input.source.DatabaseCatalog.relation;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.input.table.Chunk;
import java.sql.Connection;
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
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** Has Spark's JDBC source read a relation, with each column as {@link DatabaseColumn} says. */
final class DatabaseQuery {
  static final String TABLE = "dbtable";

  /**
   * The rows of one fetch. They take a few megabytes, and far longer to read than a round trip
   * takes.
   */
  private static final int MOST_FETCHED = 10_000;

  private static final String SCHEMA = "customSchema";
  private static final String PARTITION_COLUMN = "partitionColumn";
  private static final String RANGED = "stpm_range";

  private final Reading reading;
  private final Database database;
  private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<String> names = new ArrayList<>();
  private final Map<String, String> units = new HashMap<>();
  private final List<String> casts = new ArrayList<>();
  private final StringJoiner selected = new StringJoiner(", ");
  private final StringJoiner fetched = new StringJoiner(", ");
  private String condition = "";

  /** The options are copied, since each relation rewrites them for Spark. */
  DatabaseQuery(Reading reading, Database database, Map<String, String> given) {
    this.reading = reading;
    this.database = database;
    options.putAll(given);
  }

  /** Reads a table or, if none is given, the relation that the options name. */
  OpenTable read(Optional<String> table, String databaseName) {
    String name = table.map(one -> one + " in ").orElse("") + databaseName;
    Dataset<Row> frame = database.orRefused(() -> load(table, databaseName, name));
    JavaRDD<Row> rows = database.guarded(reading.workspace().spark(), frame.javaRDD());
    return FrameTables.read(reading, rows, FrameColumns.of(reading, frame, name, ""), units);
  }

  private Dataset<Row> load(Optional<String> table, String databaseName, String name)
      throws SQLException {
    options.put(Database.DRIVER, database.driver(options).getClass().getName());
    Stream<String> ofSpark = Stream.of(SCHEMA, "keytab", "principal", "connectionProvider");
    List<String> onlyOfSpark = ofSpark.filter(options::containsKey).toList();
    if (!onlyOfSpark.isEmpty()) {
      return withSparksTypes("With --source-option " + Words.some(onlyOfSpark));
    }
    try (Connection connection = database.connect(options)) {
      String given = options.get(TABLE);
      String relation = given != null ? given : relation(connection, table, databaseName);
      addColumns(connection, relation, name);
      options.put(TABLE, "(SELECT " + selected + " FROM " + relation + condition + ") stpm_rows");
    }
    if (!options.getOrDefault(PARTITION_COLUMN, RANGED).equals(RANGED)) {
      throw new Refusal(
          "--source-option partitionColumn names no column. Give one of numbers, dates or stamps.");
    }
    options.put(SCHEMA, fetched.toString());
    Dataset<Row> rows = frame(Math.min(MOST_FETCHED, Chunk.mostRows(4 * names.size())));
    return rows.selectExpr(casts.toArray(String[]::new)).toDF(names.toArray(String[]::new));
  }

  private Dataset<Row> frame(int usualFetch) {
    // Spark streams from PostgreSQL only if this option's name is in lower case.
    options.put("fetchsize", Objects.toString(options.remove("fetchsize"), "" + usualFetch));
    return reading.workspace().session().read().format(Database.SOURCE).options(options).load();
  }

  /**
   * Reads with the types that Spark chooses: for a schema that the user gives, and for logins that
   * only Spark can make.
   */
  private Dataset<Row> withSparksTypes(String cause) {
    if (!options.containsKey(TABLE)) {
      throw new Refusal(cause + ", name the table with --source-option dbtable=NAME.");
    }
    String risk = "It may misread intervals and tiny numbers: cast those in a query.";
    reading.notes().warn("%s, Spark's reader chooses the types. %s", cause, risk);
    for (StructField field : frame(MOST_FETCHED).schema().fields()) {
      // As text, stamps do not pass through the machine's zone.
      boolean stamp = field.dataType().typeName().startsWith("timestamp");
      DataType type = stamp ? DataTypes.StringType : field.dataType();
      fetched.add(DataTypes.createStructField(field.name(), type, true).toDDL());
    }
    options.put(SCHEMA, fetched.toString());
    return frame(MOST_FETCHED);
  }

  private void addColumns(Connection connection, String relation, String name) throws SQLException {
    List<String> nested = new ArrayList<>();
    String noRows =
        options.getOrDefault("prepareQuery", "") + " SELECT * FROM " + relation + " WHERE 1=0";
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(Integer.parseInt(options.getOrDefault("queryTimeout", "0")));
      // The statement closes its result.
      ResultSetMetaData all = statement.executeQuery(noRows).getMetaData();
      for (int i = 1; i <= all.getColumnCount(); i++) {
        Optional<DatabaseColumn> column = DatabaseColumn.of(all, i);
        if (column.isPresent()) {
          add(connection, all.getColumnLabel(i), column.get());
        } else {
          nested.add(all.getColumnLabel(i));
        }
      }
    }
    reading.leaveOutNested(name, names.size(), nested);
  }

  /**
   * Adds a column to the query. Spark sees it under a numbered name, which no rule of case or
   * quoting can confuse.
   */
  private void add(Connection connection, String name, DatabaseColumn column) throws SQLException {
    String quoted = quoted(connection, name);
    String alias = "stpm_" + names.size();
    names.add(name);
    selected.add(column.selected().replace("%s", quoted) + " AS " + quoted(connection, alias));
    if (!column.fetched().isEmpty()) {
      fetched.add(alias + " " + column.fetched());
    }
    casts.add(column.cast(alias));
    String url = options.getOrDefault(Database.URL, "");
    condition = reading.old().condition(url, name, quoted, column).orElse(condition);
    if (!column.unit().isEmpty()) {
      units.put(name, column.unit());
    }
    String wanted = options.getOrDefault(PARTITION_COLUMN, "");
    if (wanted.equalsIgnoreCase(name) || wanted.equals(quoted)) {
      // Ranges need the column in its own type, and not as text.
      selected.add(column.ranged().replace("%s", quoted) + " AS " + quoted(connection, RANGED));
      options.put(PARTITION_COLUMN, RANGED);
      if (column.isInstant()) {
        // Spark's bounds have no offset, so tasks in different zones would not agree on them.
        options.merge(
            "sessionInitStatement", "SET TIME ZONE 'UTC'", (own, utc) -> own + "\n; " + utc);
      }
    }
  }
}
