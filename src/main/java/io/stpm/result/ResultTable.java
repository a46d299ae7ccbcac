package io.stpm.result;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.Lazily;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.Format;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.spark.Workspace;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A table whose rows lie on the executors, each an array as {@link RowText} takes it. */
public record ResultTable(Workspace workspace, List<Column> schema, JavaRDD<Object[]> rows) {

  private static final long FEW_ROWS = 50_000;

  /** Gathers the items into one partition, and so one file, if they give few rows. */
  static <T> JavaRDD<T> inOneFileIfFew(JavaRDD<T> items, long rows) {
    return rows <= FEW_ROWS ? items.coalesce(1) : items;
  }

  public Dataset<Row> dataset() {
    StructType plain = Column.schema(Column.withTimesAsText(schema));
    return Column.withTimesTyped(
        workspace.session().createDataFrame(rows.map(ResultTable::row), plain), schema);
  }

  /** All the rows on the driver, as the format JSON has them. */
  public List<JsonNode> collect() {
    List<Column> columns = schema;
    JavaRDD<String> lines =
        rows.mapPartitions(part -> Lazily.map(part, new RowText(columns, Format.JSON)::line));
    return lines.collect().stream().map(line -> Uncheck.apply(Json::parse, line)).toList();
  }

  static Row row(@Nullable Object[] values) {
    return RowFactory.create(Arrays.stream(values).map(ResultTable::cell).toArray());
  }

  private static @Nullable Object cell(@Nullable Object value) {
    return value instanceof Object[][] items
        ? Arrays.stream(items).map(ResultTable::row).toArray(Row[]::new)
        : value;
  }

  /** Writes files named {@code part-*} into a new folder, and returns how many rows they have. */
  public long write(Path folder, Format format) throws IOException {
    // A task cannot take this record along, for its workspace.
    List<Column> columns = schema;
    PartFiles.Content<Object[]> content =
        format == Format.PARQUET
            ? (part, out) -> ParquetRows.write(columns, part, out)
            : (part, out) -> new RowText(columns, format).write(part, out);
    String extension = format == Format.PARQUET ? "snappy.parquet" : Words.label(format);
    return PartFiles.write(workspace, rows, folder, extension, content).items();
  }
}
