package io.stpm.input.source;

import io.stpm.model.Refusal;
import io.stpm.util.Words;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/**
 * Reads a table or a query of a database through Spark's JDBC source.
 *
 * @param options those of that source, whose names have no case
 */
record DatabaseTables(Reading reading, Database database, Map<String, String> options) {
  private static final String TABLE = "dbtable";
  private static final String SCHEMA = "customSchema";

  /** A source option that names the rows wins over the table. */
  OpenTable read(Optional<String> table, String databaseName) {
    String query = options.remove("query");
    if (query != null
        && options.put(TABLE, "(" + query.replaceFirst("[;\\s]+$", "") + "\n) stpm_query")
            != null) {
      throw new Refusal("--source-option gives both dbtable and query. Give one of them.");
    }
    if (table.isPresent() && options.containsKey(TABLE)) {
      reading
          .notes()
          .warn("%s is not read, since a source option names the rows.", Words.quote(table.get()));
    }
    String name =
        (table.isEmpty() || options.containsKey(TABLE) ? "" : table.get() + " in ") + databaseName;
    DatabaseQuery typed = new DatabaseQuery(options);
    Dataset<Row> frame = database.orRefused(() -> load(typed, table, databaseName, name));
    JavaRDD<Row> rows = database.guarded(reading.workspace().spark(), frame.javaRDD());
    return FrameTables.read(
        reading, rows, FrameTables.flat(reading, frame, name, ""), name, typed.units());
  }

  private Dataset<Row> load(
      DatabaseQuery typed, Optional<String> table, String databaseName, String name)
      throws SQLException {
    options.put(Database.DRIVER, database.driver(options).getClass().getName());
    List<String> onlyOfSpark =
        Stream.of(SCHEMA, "keytab", "principal", "connectionProvider")
            .filter(options::containsKey)
            .toList();
    if (!onlyOfSpark.isEmpty()) {
      return withSparksTypes("With --source-option " + Words.some(onlyOfSpark));
    }
    try (Connection connection = database.connect(options)) {
      String given = options.get(TABLE);
      String relation =
          given != null ? given : DatabaseCatalog.relation(connection, table, databaseName);
      return typed.load(reading, connection, relation, name);
    }
  }

  /** For types that the user gives, and for logins that only Spark can make. */
  private Dataset<Row> withSparksTypes(String cause) {
    if (!options.containsKey(TABLE)) {
      throw new Refusal(cause + ", name the table with --source-option dbtable=NAME.");
    }
    reading
        .notes()
        .warn(
            "%s, Spark's reader chooses the types. It may misread intervals and tiny numbers: cast"
                + " those in a query.",
            cause);
    options.putIfAbsent("fetchsize", Integer.toString(DatabaseQuery.MOST_FETCHED));
    DataFrameReader reader =
        reading.workspace().session().read().format(DatabaseSource.NAME).options(options);
    // As text, stamps do not pass through the machine's zone.
    String schema =
        Arrays.stream(reader.load().schema().fields())
            .map(
                field ->
                    field.dataType().typeName().startsWith("timestamp")
                        ? DataTypes.createStructField(field.name(), DataTypes.StringType, true)
                        : DataTypes.createStructField(field.name(), field.dataType(), true))
            .map(field -> field.toDDL())
            .collect(Collectors.joining(", "));
    return reader.option(SCHEMA, schema).load();
  }
}
