package io.stpm.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit.MICROS;
import static org.apache.parquet.schema.LogicalTypeAnnotation.dateType;
import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;
import static org.apache.parquet.schema.LogicalTypeAnnotation.timestampType;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.time.Micros;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.ColumnOrder;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows as a Parquet file, through the generic records of the bundled parquet-java. A
 * hand-written {@code WriteSupport} saved only a fifth of the CPU time on 200,000 rows of patterns.
 */
final class ParquetRows {
  private static final long ROW_GROUP_BYTES = 32L << 20;

  private ParquetRows() {}

  static void write(List<Column> schema, Iterator<Object[]> rows, OutputStream out)
      throws IOException {
    MessageType type = new MessageType("row", types(schema));
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new OpenFile(out))
            .withType(type)
            .withExtraMetaData(zones(schema))
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build()) {
      while (rows.hasNext()) {
        writer.write(fill(new SimpleGroup(type), schema, rows.next()));
      }
    }
  }

  /** Parquet's types have no zone, so the zones go into the footer's note that pandas reads. */
  private static Map<String, String> zones(List<Column> schema) {
    ObjectNode note = Json.object();
    note.putArray("index_columns");
    ArrayNode columns = note.putArray("columns");
    for (Column column : schema) {
      if (column.kind() == Column.Kind.INSTANT) {
        ObjectNode entry = columns.addObject();
        entry.put("name", column.name()).put("field_name", column.name());
        entry.put("pandas_type", "datetimetz").put("numpy_type", "datetime64[us]");
        entry.putObject("metadata").put("timezone", column.zone());
      }
    }
    return columns.isEmpty() ? Map.of() : Map.of("pandas", note.toString());
  }

  private static Type[] types(List<Column> columns) {
    return columns.stream().map(column -> type(column).named(column.name())).toArray(Type[]::new);
  }

  private static Types.Builder<?, ? extends Type> type(Column column) {
    return switch (column.kind()) {
      case TEXT -> Types.optional(BINARY).as(stringType());
      case WHOLE -> Types.optional(INT32);
      case LONG -> Types.optional(INT64);
      case DATE -> Types.optional(INT32).as(dateType());
      case WALL_CLOCK -> Types.optional(INT64).as(timestampType(false, MICROS));
      case INSTANT -> Types.optional(INT64).as(timestampType(true, MICROS));
      // Under the library's default order, IEEE 754's, other readers drop a column's statistics.
      case NUMBER -> Types.optional(DOUBLE).columnOrder(ColumnOrder.typeDefined());
      case TRUTH -> Types.optional(BOOLEAN);
      case WHOLES -> Types.optionalList().optionalElement(INT32);
      case TEXTS -> Types.optionalList().optionalElement(BINARY).as(stringType());
      case LIST -> Types.optionalList().optionalGroupElement().addFields(types(column.items()));
    };
  }

  private static Group fill(Group group, List<Column> columns, @Nullable Object[] row) {
    for (int i = 0; i < row.length; i++) {
      Object value = row[i];
      if (value != null) {
        add(group, i, columns.get(i), value);
      }
    }
    return group;
  }

  private static void add(Group group, int field, Column column, Object value) {
    String text = value instanceof String string ? string : "";
    switch (column.kind()) {
      case TEXT -> group.add(field, Binary.fromConstantByteArray(text.getBytes(UTF_8)));
      case WHOLE -> group.add(field, (int) value);
      case LONG -> group.add(field, (long) value);
      case DATE -> group.add(field, (int) LocalDate.parse(text).toEpochDay());
      case WALL_CLOCK -> group.add(field, Micros.of(LocalDateTime.parse(text)));
      case INSTANT -> group.add(field, Micros.of(OffsetDateTime.parse(text).toInstant()));
      case NUMBER -> group.add(field, (double) value);
      case TRUTH -> group.add(field, (boolean) value);
      case WHOLES, TEXTS -> {
        Group list = group.addGroup(field);
        Column item = column.kind() == Column.Kind.WHOLES ? Column.whole("") : Column.text("");
        Stream.of((Object[]) value).forEach(one -> add(list.addGroup(0), 0, item, one));
      }
      case LIST -> {
        // Parquet's LIST has three layers: the list, a repeated group, and the element in that.
        Group list = group.addGroup(field);
        for (Object[] item : (Object[][]) value) {
          fill(list.addGroup(0).addGroup(0), column.items(), item);
        }
      }
    }
  }

  /** A stream that is open already, as the file that the library wants to create. */
  private record OpenFile(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return HadoopStreams.wrap(new FSDataOutputStream(out, null));
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
