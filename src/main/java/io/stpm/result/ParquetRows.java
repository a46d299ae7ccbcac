package io.stpm.result;

import static java.util.Objects.requireNonNull;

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
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.ColumnOrder;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes rows as a Parquet file, with the bundled parquet-java. */
final class ParquetRows extends WriteSupport<Object[]> {
  private static final long ROW_GROUP_BYTES = 32L << 20;
  private static final String LIST = "list";
  private static final String ELEMENT = "element";

  private final List<Column> schema;
  private @Nullable RecordConsumer consumer;

  private ParquetRows(List<Column> schema) {
    this.schema = schema;
  }

  static void write(List<Column> schema, Iterator<Object[]> rows, OutputStream out)
      throws IOException {
    try (ParquetWriter<Object[]> writer =
        new Builder(new Streamed(out), schema)
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build()) {
      while (rows.hasNext()) {
        writer.write(rows.next());
      }
    }
  }

  @Override
  @SuppressWarnings("deprecation") // The method is abstract all the same.
  public WriteContext init(Configuration unused) {
    return new WriteContext(new MessageType("row", types(schema)), zones());
  }

  /** Parquet's types have no zone, so the zones go into the note that pandas reads. */
  private Map<String, String> zones() {
    ObjectNode note = Json.object();
    note.putArray("index_columns");
    ArrayNode columns = note.putArray("columns");
    for (Column column : schema) {
      if (column.kind() == Column.Kind.INSTANT) {
        columns
            .addObject()
            .put("name", column.name())
            .put("field_name", column.name())
            .put("pandas_type", "datetimetz")
            .put("numpy_type", "datetime64[us]")
            .putObject("metadata")
            .put("timezone", column.zone());
      }
    }
    return columns.isEmpty() ? Map.of() : Map.of("pandas", note.toString());
  }

  private static List<Type> types(List<Column> columns) {
    return columns.stream().map(ParquetRows::type).toList();
  }

  private static Type type(Column column) {
    return switch (column.kind()) {
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(column.name());
      case WHOLE -> Types.optional(PrimitiveTypeName.INT32).named(column.name());
      case LONG -> Types.optional(PrimitiveTypeName.INT64).named(column.name());
      case DATE ->
          Types.optional(PrimitiveTypeName.INT32)
              .as(LogicalTypeAnnotation.dateType())
              .named(column.name());
      case WALL_CLOCK, INSTANT ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(
                  LogicalTypeAnnotation.timestampType(
                      column.kind() == Column.Kind.INSTANT, LogicalTypeAnnotation.TimeUnit.MICROS))
              .named(column.name());
      // Under the library's default order, IEEE 754's, other readers drop a column's statistics.
      case NUMBER ->
          Types.optional(PrimitiveTypeName.DOUBLE)
              .columnOrder(ColumnOrder.typeDefined())
              .named(column.name());
      case TRUTH -> Types.optional(PrimitiveTypeName.BOOLEAN).named(column.name());
      case LIST ->
          Types.optionalList()
              .optionalGroupElement()
              .addFields(types(column.items()).toArray(Type[]::new))
              .named(column.name());
    };
  }

  @Override
  public void prepareForWrite(RecordConsumer recordConsumer) {
    consumer = recordConsumer;
  }

  @Override
  public void write(Object[] row) {
    RecordConsumer out = requireNonNull(consumer);
    out.startMessage();
    writeFields(schema, row, out);
    out.endMessage();
  }

  private static void writeFields(
      List<Column> columns, @Nullable Object[] row, RecordConsumer out) {
    for (int i = 0; i < row.length; i++) {
      Column column = columns.get(i);
      Object value = row[i];
      if (value != null) {
        out.startField(column.name(), i);
        switch (column.kind()) {
          case TEXT -> out.addBinary(Binary.fromString((String) value));
          case WHOLE -> out.addInteger((Integer) value);
          case LONG -> out.addLong((Long) value);
          case DATE -> out.addInteger((int) LocalDate.parse((String) value).toEpochDay());
          case WALL_CLOCK -> out.addLong(Micros.of(LocalDateTime.parse((String) value)));
          case INSTANT -> out.addLong(Micros.of(OffsetDateTime.parse((String) value).toInstant()));
          case NUMBER -> out.addDouble((Double) value);
          case TRUTH -> out.addBoolean((Boolean) value);
          case LIST -> writeList(column.items(), (Object[][]) value, out);
        }
        out.endField(column.name(), i);
      }
    }
  }

  private static void writeList(List<Column> columns, Object[][] items, RecordConsumer out) {
    out.startGroup();
    if (items.length > 0) {
      out.startField(LIST, 0);
      for (Object[] item : items) {
        out.startGroup();
        out.startField(ELEMENT, 0);
        out.startGroup();
        writeFields(columns, item, out);
        out.endGroup();
        out.endField(ELEMENT, 0);
        out.endGroup();
      }
      out.endField(LIST, 0);
    }
    out.endGroup();
  }

  private static final class Builder extends ParquetWriter.Builder<Object[], Builder> {
    private final List<Column> schema;

    Builder(OutputFile file, List<Column> schema) {
      super(file);
      this.schema = schema;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // The method is abstract all the same.
    protected WriteSupport<Object[]> getWriteSupport(Configuration unused) {
      return new ParquetRows(schema);
    }
  }

  /** A file that is open already, and that its opener closes. */
  private record Streamed(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return new PositionOutputStream() {
        private long position;

        @Override
        public long getPos() {
          return position;
        }

        @Override
        public void write(int oneByte) throws IOException {
          out.write(oneByte);
          position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          out.write(bytes, offset, length);
          position += length;
        }
      };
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
