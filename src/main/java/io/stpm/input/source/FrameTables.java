package io.stpm.input.source;

import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Origin;
import io.stpm.model.Refusal;
import io.stpm.util.Lazily;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Reads a Dataset, or other rows of Spark's, as a table. Numbers and times keep their types. */
final class FrameTables {
  static final String NOT_FLAT = "as nested or binary";

  /** The columns that hold one number, time or text for each row. */
  record Flat(List<String> names, List<FrameColumn> columns) implements Serializable {
    /** Rows are held as objects until their chunk is full, so chunks are a quarter of the usual. */
    int rowsAtOnce() {
      return Chunk.mostRows(4 * columns.size());
    }

    /** It is yet to be numbered. */
    Chunk chunk(List<Row> rows) {
      return new Chunk(
          0,
          0,
          new int[0],
          rows.size(),
          columns.stream().map(column -> column.cells(rows)).toArray(Cells[]::new));
    }
  }

  private FrameTables() {}

  /** The source is the name of the one that Spark has read the frame by, or empty. */
  static OpenTable read(Reading reading, Dataset<Row> frame, String name, String source) {
    return read(reading, frame.javaRDD(), flat(reading, frame, name, source), name, Map.of());
  }

  /** The units are by column. */
  static OpenTable read(
      Reading reading, JavaRDD<Row> all, Flat flat, String name, Map<String, String> units) {
    ColumnNames names = new ColumnNames();
    names.add(flat.names, name, reading.notes());
    JavaRDD<Chunk> chunks =
        all.mapPartitionsWithIndex(
            (part, rows) ->
                numbered(part, Lazily.map(Lazily.batches(rows, flat.rowsAtOnce()), flat::chunk)),
            true);
    return OpenTable.of(
        reading,
        Origin.of(name, names.all(), sources(name, chunks.getNumPartitions())).withUnits(units),
        chunks,
        List.of());
  }

  static Flat flat(Reading reading, Dataset<Row> frame, String name, String source) {
    StructField[] fields = frame.schema().fields();
    Flat flat = new Flat(new ArrayList<>(), new ArrayList<>());
    List<String> leftOut = new ArrayList<>();
    for (int i = 0; i < fields.length; i++) {
      if (isFlat(fields[i].dataType())) {
        flat.names.add(fields[i].name());
        // Most ORC files hold instants, which their writer put down in UTC.
        flat.columns.add(new FrameColumn(i, fields[i].dataType(), source.equals("orc")));
      } else {
        leftOut.add(fields[i].name());
      }
    }
    reading.notes().leftOut(NOT_FLAT, leftOut);
    checkFlat(name, flat.names);
    return flat;
  }

  /** Refuses a table that has none of the columns that can be read. */
  static void checkFlat(String table, List<String> flat) {
    if (flat.isEmpty()) {
      throw new Refusal(
          table + " has no column of numbers, text or times. Flatten nested columns first.");
    }
  }

  private static boolean isFlat(DataType type) {
    return !(type instanceof StructType
        || type instanceof ArrayType
        || type instanceof MapType
        || type instanceof BinaryType);
  }

  /** Rows are counted through all parts. */
  static List<String> sources(String name, int parts) {
    return IntStream.range(0, parts).mapToObj(part -> part == 0 ? name + ", row" : "").toList();
  }

  static Iterator<Chunk> numbered(int part, Iterator<Chunk> chunks) {
    AtomicLong read = new AtomicLong();
    return Lazily.map(
        chunks,
        chunk ->
            new Chunk(part, read.getAndAdd(chunk.rows()), new int[0], read.get(), chunk.columns()));
  }
}
