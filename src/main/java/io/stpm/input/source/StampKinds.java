package io.stpm.input.source;

import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;

/** Finds the columns of stamps whose type in Spark does not tell how to read them. */
final class StampKinds {
  private StampKinds() {}

  /** By column. */
  static Map<String, FrameColumn.Kind> of(
      Reading reading, String source, Dataset<Row> frame, String name) {
    return switch (source) {
      // Most ORC files hold instants, which their writer put down in UTC.
      case "orc" -> all(namesOfType(frame, "timestamp"), FrameColumn.Kind.UTC_IN_MACHINE_ZONE);
      case "jdbc" ->
          all(
              withNoZoneInDatabase(reading, frame, name),
              FrameColumn.Kind.WALL_CLOCK_IN_MACHINE_ZONE);
      case "parquet" -> inNanoseconds(reading, frame);
      default -> Map.of();
    };
  }

  /** Spark makes instants of them, by the zone of the machine that reads them. */
  private static Set<String> withNoZoneInDatabase(
      Reading reading, Dataset<Row> frame, String name) {
    Set<String> stamps = namesOfType(frame, "timestamp");
    if (!stamps.isEmpty()) {
      stamps.retainAll(
          namesOfType(
              DataSources.load(
                  reading, "jdbc", List.of(), name, Map.of("preferTimestampNTZ", "true")),
              "timestamp_ntz"));
    }
    return stamps;
  }

  /** Spark hands them over as plain numbers, so only a file's footer tells. */
  private static Map<String, FrameColumn.Kind> inNanoseconds(Reading reading, Dataset<Row> frame) {
    Set<String> wholes = namesOfType(frame, "long");
    Optional<String> first = Arrays.stream(frame.inputFiles()).sorted().findFirst();
    if (wholes.isEmpty() || first.isEmpty()) {
      return Map.of();
    }
    String file = new Path(URI.create(first.get())).toString();
    Map<String, FrameColumn.Kind> kinds = new HashMap<>();
    try (ParquetFileReader reader = ParquetFiles.open(reading.workspace().storage(), file)) {
      for (Type field : reader.getFileMetaData().getSchema().getFields()) {
        if (wholes.contains(field.getName())
            && field.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation stamp
            && stamp.getUnit() == TimeUnit.NANOS) {
          kinds.put(
              field.getName(),
              stamp.isAdjustedToUTC()
                  ? FrameColumn.Kind.INSTANT_IN_NANOS
                  : FrameColumn.Kind.WALL_CLOCK_IN_NANOS);
        }
      }
    } catch (IOException e) {
      throw ParquetSplit.unreadable(file, e);
    }
    return kinds;
  }

  private static Map<String, FrameColumn.Kind> all(Set<String> columns, FrameColumn.Kind kind) {
    return columns.stream().collect(Collectors.toMap(column -> column, column -> kind));
  }

  private static Set<String> namesOfType(Dataset<Row> frame, String type) {
    return Arrays.stream(frame.schema().fields())
        .filter(field -> field.dataType().typeName().equals(type))
        .map(StructField::name)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
