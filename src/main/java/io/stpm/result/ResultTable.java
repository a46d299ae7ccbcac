package io.stpm.result;

import io.stpm.core.Utf8Buffer;
import io.stpm.core.Words;
import io.stpm.core.settings.Format;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.spark.Workspace;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Rows that lie on the executors, as {@link RowText} takes them. */
public record ResultTable(Workspace workspace, List<Column> schema, JavaRDD<Object[]> rows) {
  private static final int BUFFER = 1 << 16;
  private static final long FEW_ROWS = 50_000;

  /** What gives no more than so many rows is written as one file. */
  static <T> JavaRDD<T> inOneFileIfFew(JavaRDD<T> items, long rows) {
    return rows <= FEW_ROWS ? items.coalesce(1) : items;
  }

  public Dataset<Row> dataset() {
    StructType plain = Column.schema(Column.withTimesAsText(schema));
    return Column.withTimesTyped(
        workspace.session().createDataFrame(rows.map(ResultTable::row), plain), schema);
  }

  public static Row row(@Nullable Object[] values) {
    return RowFactory.create(
        Arrays.stream(values)
            .map(
                value ->
                    value instanceof Object[][] items
                        ? Arrays.stream(items).map(ResultTable::row).toArray(Row[]::new)
                        : value)
            .toArray());
  }

  /** Writes files named {@code part-*} into a new folder, and returns how many rows they have. */
  public long write(Path folder, Format format) throws IOException {
    List<Column> columns = schema;
    if (format == Format.PARQUET) {
      return PartFiles.write(
              workspace,
              rows,
              folder,
              "snappy.parquet",
              (part, out) -> ParquetRows.write(columns, part, out))
          .items();
    }
    return PartFiles.write(
            workspace,
            rows,
            folder,
            Words.label(format),
            (part, out) -> writeText(new RowText(columns, format), part, out))
        .items();
  }

  private static void writeText(RowText text, Iterator<Object[]> rows, OutputStream out)
      throws IOException {
    Utf8Buffer lines = new Utf8Buffer().add(text.header());
    while (rows.hasNext()) {
      text.appendLine(rows.next(), lines);
      if (lines.size() > BUFFER) {
        lines.drainTo(out);
      }
    }
    lines.drainTo(out);
  }
}
