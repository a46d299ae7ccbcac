package io.stpm.input.source;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.jdbc.JdbcDialects;
import org.apache.spark.sql.types.StructField;

/**
 * The rows that need not be read, since their time lies before a day. Only a column of dates or
 * stamps can tell, or a folder that is named for its day; other rows are read all the same.
 *
 * @param columns the names that the column of times may have
 */
public record OldRows(Set<String> columns, long beforeEpochDay) implements Serializable {
  public static final OldRows NONE = new OldRows(Set.of(), 0);

  private static final java.util.regex.Pattern DAY_FOLDER =
      java.util.regex.Pattern.compile("/([^/=]+)=(\\d{4}-\\d\\d-\\d\\d)(?=/)");

  private LocalDate day() {
    return LocalDate.ofEpochDay(beforeEpochDay);
  }

  /** The files but for those in the folders of earlier days. If all are, the last is kept. */
  List<Content> leftOf(List<Content> files) {
    List<Content> left =
        files.stream()
            .filter(
                file ->
                    DAY_FOLDER
                        .matcher(file.path())
                        .results()
                        .noneMatch(
                            folder ->
                                columns.contains(folder.group(1))
                                    && folder.group(2).compareTo(day().toString()) < 0))
            .toList();
    return left.isEmpty() ? files.subList(Math.max(0, files.size() - 1), files.size()) : left;
  }

  /** The frame with a filter that Spark can push into its source. */
  Dataset<Row> leftOf(Dataset<Row> frame) {
    for (StructField field : frame.schema().fields()) {
      if (columns.contains(field.name())
          && field.dataType().typeName().matches("date|timestamp(_ntz)?")) {
        return frame.where(
            frame
                .col("`" + field.name().replace("`", "``") + "`")
                .geq(functions.lit(day().toString()).cast(field.dataType())));
      }
    }
    return frame;
  }

  /** Whether the statistics of a row group of Parquet show that all its rows are old. */
  boolean holdsAll(BlockMetaData group) {
    for (ColumnChunkMetaData column : group.getColumns()) {
      LogicalTypeAnnotation type = column.getPrimitiveType().getLogicalTypeAnnotation();
      Statistics<?> seen = column.getStatistics();
      if (columns.contains(column.getPath().toDotString())
          && seen.hasNonNullValue()
          && seen.genericGetMax() instanceof Number latest) {
        return type instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamps
            ? latest.doubleValue()
                    / switch (stamps.getUnit()) {
                      case MILLIS -> 1e3;
                      case MICROS -> 1e6;
                      case NANOS -> 1e9;
                    }
                < (double) TimeUnit.DAYS.toSeconds(beforeEpochDay)
            : type instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
                && latest.longValue() < beforeEpochDay;
      }
    }
    return false;
  }

  /**
   * The condition in a database's own SQL that keeps the other rows, if a column is that of the
   * times.
   */
  Optional<String> condition(String url, String name, String quoted, DatabaseColumn column) {
    Object day =
        column.time().equals("DATE")
            ? java.sql.Date.valueOf(day())
            : java.sql.Timestamp.valueOf(day().atStartOfDay());
    return Optional.of(" WHERE " + quoted + " >= " + JdbcDialects.get(url).compileValue(day))
        .filter(any -> columns.contains(name) && !column.time().isEmpty());
  }
}
