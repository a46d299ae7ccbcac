package io.stpm.input.source;

import java.io.Serializable;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.jdbc.JdbcDialects;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The rows that need not be read, since their time lies before a day. Only a column of dates or
 * stamps can tell, or a folder that is named for its day; other rows are read all the same.
 *
 * @param columns the names that the column of times may have
 */
public record OldRows(Set<String> columns, long beforeEpochDay) implements Serializable {
  public static final OldRows NONE = new OldRows(Set.of(), 0);

  private static final Pattern DAY_FOLDER =
      Pattern.compile("/([^/=]+)=(\\d{4}-\\d\\d-\\d\\d)(?=/)");

  private LocalDate day() {
    return LocalDate.ofEpochDay(beforeEpochDay);
  }

  /** The files but for those in the folders of earlier days. If all are, the last is kept. */
  List<Content> leftOf(List<Content> files) {
    List<Content> left = files.stream().filter(file -> !isInOldFolder(file)).toList();
    return left.isEmpty() ? files.subList(Math.max(0, files.size() - 1), files.size()) : left;
  }

  private boolean isInOldFolder(Content file) {
    Stream<MatchResult> folders = DAY_FOLDER.matcher(file.path()).results();
    Predicate<MatchResult> isEarlier = folder -> folder.group(2).compareTo(day().toString()) < 0;
    return folders.filter(folder -> columns.contains(folder.group(1))).anyMatch(isEarlier);
  }

  /** The frame with a filter that Spark can push into its source. */
  Dataset<Row> leftOf(Dataset<Row> frame) {
    for (StructField field : frame.schema().fields()) {
      boolean typed = field.dataType().typeName().matches("date|timestamp(_ntz)?");
      if (typed && columns.contains(field.name())) {
        Column times = FrameColumns.named(frame, field.name());
        return frame.where(times.geq(functions.lit(day().toString()).cast(field.dataType())));
      }
    }
    return frame;
  }

  /** Whether the statistics of a row group of Parquet show that all its rows are old. */
  boolean holdsAll(BlockMetaData group) {
    for (ColumnChunkMetaData column : group.getColumns()) {
      Statistics<?> seen = column.getStatistics();
      boolean known = columns.contains(column.getPath().toDotString()) && seen.hasNonNullValue();
      if (known && seen.genericGetMax() instanceof Number latest) {
        return isOld(latest, column.getPrimitiveType().getLogicalTypeAnnotation());
      }
    }
    return false;
  }

  private boolean isOld(Number time, @Nullable LogicalTypeAnnotation type) {
    if (type instanceof TimestampLogicalTypeAnnotation stamps) {
      double seconds = (double) TimeUnit.DAYS.toSeconds(beforeEpochDay);
      return switch (stamps.getUnit()) {
        case MILLIS -> time.doubleValue() / 1e3 < seconds;
        case MICROS -> time.doubleValue() / 1e6 < seconds;
        case NANOS -> time.doubleValue() / 1e9 < seconds;
      };
    }
    return type instanceof DateLogicalTypeAnnotation && time.longValue() < beforeEpochDay;
  }

  /**
   * The condition in a database's own SQL that keeps the other rows, if a column is that of the
   * times.
   */
  Optional<String> condition(String url, String name, String quoted, DatabaseColumn column) {
    boolean dates = column.time().equals("DATE");
    Object day = dates ? Date.valueOf(day()) : Timestamp.valueOf(day().atStartOfDay());
    String condition = " WHERE " + quoted + " >= " + JdbcDialects.get(url).compileValue(day);
    boolean ofTimes = columns.contains(name) && !column.time().isEmpty();
    return ofTimes ? Optional.of(condition) : Optional.empty();
  }
}
