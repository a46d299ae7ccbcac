package io.stpm.result;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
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
    return new WriteContext(new MessageType("row", types(schema)), Map.of());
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
