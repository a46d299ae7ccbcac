package io.stpm.result;

import static org.apache.spark.sql.types.DataTypes.createStructField;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A column of a result table. Spark's own schema classes take a while to load, so they are only
 * made where a Dataset is wanted.
 *
 * @param items the columns of each item of a list
 * @param zone the time zone in which instants are shown
 */
public record Column(String name, Kind kind, List<Column> items, String zone)
    implements Serializable {
  /**
   * The type of a column's values. A row holds a date, a wall-clock time or an instant as its ISO
   * text.
   */
  public enum Kind {
    TEXT,
    WHOLE,
    LONG,
    NUMBER,
    TRUTH,
    DATE,
    WALL_CLOCK,
    INSTANT,
    /** A list of rows, each with the column's {@link Column#items}. */
    LIST,
    WHOLES,
    TEXTS
  }

  static Column of(String name, Kind kind) {
    return new Column(name, kind, List.of(), "");
  }

  public static Column text(String name) {
    return of(name, Kind.TEXT);
  }

  public static Column whole(String name) {
    return of(name, Kind.WHOLE);
  }

  public static Column number(String name) {
    return of(name, Kind.NUMBER);
  }

  public static Column truth(String name) {
    return of(name, Kind.TRUTH);
  }

  public static Column list(String name, Column... items) {
    return new Column(name, Kind.LIST, List.of(items), "");
  }

  /** A copy of the columns, with text in place of times. */
  static List<Column> withTimesAsText(List<Column> columns) {
    return columns.stream().map(column -> column.isTime() ? text(column.name) : column).toList();
  }

  /** Casts the times of a table to their types, whether they had them or were text. */
  static Dataset<Row> withTimesTyped(Dataset<Row> table, List<Column> columns) {
    for (Column column : columns) {
      if (column.isTime()) {
        table = table.withColumn(column.name, table.col(column.name).cast(column.type()));
      }
    }
    return table;
  }

  /** Whether a value is a list, which CSV holds as JSON. */
  boolean isList() {
    return kind == Kind.LIST || kind == Kind.WHOLES || kind == Kind.TEXTS;
  }

  private boolean isTime() {
    return kind == Kind.DATE || kind == Kind.WALL_CLOCK || kind == Kind.INSTANT;
  }

  public static StructType schema(List<Column> columns) {
    Stream<StructField> fields =
        columns.stream().map(one -> createStructField(one.name, one.type(), true));
    return DataTypes.createStructType(fields.toList());
  }

  DataType type() {
    return switch (kind) {
      case TEXT -> DataTypes.StringType;
      case WHOLE -> DataTypes.IntegerType;
      case LONG -> DataTypes.LongType;
      case DATE -> DataTypes.DateType;
      case WALL_CLOCK -> DataTypes.TimestampNTZType;
      case INSTANT -> DataTypes.TimestampType;
      case NUMBER -> DataTypes.DoubleType;
      case TRUTH -> DataTypes.BooleanType;
      case WHOLES -> DataTypes.createArrayType(DataTypes.IntegerType);
      case TEXTS -> DataTypes.createArrayType(DataTypes.StringType);
      case LIST -> DataTypes.createArrayType(schema(items));
    };
  }
}
