package io.stpm.input.source;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Origin;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Reads through Spark SQL: Datasets, catalog tables, and any data source by name. */
final class FrameTables {
  /** The source that stands for the catalog. */
  static final String CATALOG = "table";

  private FrameTables() {}

  /** Reads a Spark source, which gets the inputs as they were written. */
  static OpenTable read(Reading reading, String source, List<String> inputs) {
    String given = Secrets.hide(Words.some(inputs), reading.settings());
    String name = inputs.isEmpty() ? "the " + source + " source" : given;
    return read(reading, load(reading, source, inputs, name, false), name, source);
  }

  /** Reads a frame. {@code source} names the Spark source that made it, or is empty. */
  static OpenTable read(Reading reading, Dataset<Row> frame, String name, String source) {
    JavaRDD<Row> rows = reading.old().leftOf(frame).javaRDD();
    return read(reading, rows, FrameColumns.of(reading, frame, name, source), Map.of());
  }

  /** Reads the rows of a frame, with any units by column name. */
  static OpenTable read(
      Reading reading, JavaRDD<Row> all, FrameColumns flat, Map<String, String> units) {
    String name = flat.table();
    ColumnNames names = new ColumnNames();
    names.add(flat.names(), name, reading.notes());
    JavaRDD<Chunk> loose = all.mapPartitions(rows -> Lazily.map(flat.batches(rows), flat::chunk));
    JavaRDD<Chunk> chunks = loose.mapPartitionsWithIndex(TypedCells::numbered, true);
    Origin origin = Origin.of(name, names.all(), sources(name, chunks)).withUnits(units);
    return OpenTable.of(reading, origin, chunks, List.of());
  }

  /**
   * The {@linkplain Origin#sources sources} of a frame's parts, whose rows are counted through all
   * of them.
   */
  static List<String> sources(String name, JavaRDD<Chunk> chunks) {
    IntStream parts = IntStream.range(0, chunks.getNumPartitions());
    return parts.mapToObj(part -> part == 0 ? name + ", row" : "").toList();
  }

  /** Loads a frame from a Spark source. The user's options win over the usual ones. */
  static Dataset<Row> load(
      Reading reading, String source, List<String> inputs, String name, boolean jsonArray) {
    Settings settings = reading.settings();
    String zone = settings.find(Options.ZONE).orElse(ZoneOffset.UTC).getId();
    Map<String, String> usual =
        switch (source) {
          case "json" -> Map.of("mode", "FAILFAST", "primitivesAsString", "true", "timeZone", zone);
          case "csv" -> Map.of("mode", "FAILFAST", "header", "true", "timeZone", zone);
          case "xml" -> Map.of("timeZone", zone);
          case "parquet", "orc" -> Map.of("mergeSchema", "true");
          default -> Map.of();
        };
    DataFrameReader reader = reading.workspace().session().read().options(usual);
    if (jsonArray) {
      reader.option("multiLine", true);
    }
    settings.all(Options.SOURCE_OPTION).forEach(one -> reader.option(one.getKey(), one.getValue()));
    try {
      String[] paths = inputs.toArray(String[]::new);
      return source.equals(CATALOG) ? reader.table(paths[0]) : reader.format(source).load(paths);
    } catch (Exception e) { // Each source has exceptions of its own, many of them undeclared.
      String subject = inputs.isEmpty() ? Words.capitalized(name) : name;
      String fault = subject + " cannot be read" + (inputs.isEmpty() ? "" : " as " + source) + ": ";
      String fix = " Check the input, --source and --source-option.";
      throw new Refusal(fault + Secrets.hide(reason(e), settings) + fix, e);
    }
  }

  private static String reason(Throwable failure) {
    Throwable cause = failure instanceof SparkException ? failure.getCause() : null;
    return cause != null ? reason(cause) : Words.sentence(Words.firstLine(failure));
  }
}
