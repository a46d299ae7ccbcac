package io.stpm.input.source;

import static io.stpm.input.table.TimeCells.Type.DATE;
import static io.stpm.input.table.TimeCells.Type.INSTANT;
import static io.stpm.input.table.TimeCells.Type.WALL_CLOCK;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Decimals;
import io.stpm.input.table.TimeCells;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** One column of a Parquet row group, as cells of the type that it declares. */
final class ParquetColumn {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final ColumnReader reader;
  private final PrimitiveType type;
  private final @Nullable PandasPeriods periods;
  private final int definitionOfValue;
  private boolean started;
  private @Nullable Binary lastBytes;
  private String lastText = "";

  private ParquetColumn(ColumnReader reader, ParquetHints hints) {
    this.reader = reader;
    type = reader.getDescriptor().getPrimitiveType();
    periods = hints.periods().get(type.getName());
    definitionOfValue = reader.getDescriptor().getMaxDefinitionLevel();
  }

  /** The flat columns of a row group. */
  static List<ParquetColumn> of(ParquetFileReader file, int group, ParquetHints hints)
      throws IOException {
    FileMetaData about = file.getFileMetaData();
    MessageType all = about.getSchema();
    List<Type> fields = all.getFields().stream().filter(ParquetColumn::isFlat).toList();
    MessageType flat = new MessageType(all.getName(), fields);
    file.setRequestedSchema(flat);
    PageReadStore pages = file.readRowGroup(group);
    List<ColumnDescriptor> columns = flat.getColumns();
    long rows = pages.getRowCount();
    if (columns.stream().anyMatch(one -> pages.getPageReader(one).getTotalValueCount() != rows)) {
      throw new IOException("A column is not as long as its row group");
    }
    // Values are taken from the columns' readers, so nothing is sent to the converter.
    GroupConverter unused = new DummyRecordConverter(flat).getRootConverter();
    ColumnReadStore store = new ColumnReadStoreImpl(pages, unused, flat, about.getCreatedBy());
    Stream<ColumnReader> readers = columns.stream().map(store::getColumnReader);
    return readers.map(reader -> new ParquetColumn(reader, hints)).toList();
  }

  static boolean isBeyondSpark(Type field, ParquetHints hints) {
    return hints.periods().containsKey(field.getName())
        || String.valueOf(field.getLogicalTypeAnnotation()).matches("FLOAT16|.*NANOS.*");
  }

  /** Whether a field holds one number, time or text for each row. */
  static boolean isFlat(Type field) {
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      return false;
    }
    PrimitiveTypeName stored = field.asPrimitiveType().getPrimitiveTypeName();
    boolean bytes = stored == BINARY || stored == FIXED_LEN_BYTE_ARRAY;
    String meaning = String.valueOf(field.getLogicalTypeAnnotation());
    return !bytes || meaning.matches("STRING|ENUM|JSON|UUID|FLOAT16|DECIMAL.*");
  }

  Cells next(int rows) {
    TypedCells cells = new TypedCells(rows, row -> advance());
    PrimitiveTypeName stored = type.getPrimitiveTypeName();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    IntToLongFunction whole =
        stored == INT32 ? row -> reader.getInteger() : row -> reader.getLong();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimals(cells, decimal, whole);
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      return cells.times(DATE, row -> reader.getInteger() * Span.DAY);
    } else if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      TimeCells.Type kind = stamp.isAdjustedToUTC() ? INSTANT : WALL_CLOCK;
      return cells.times(kind, row -> micros(reader.getLong(), stamp.getUnit()));
    } else if (meaning instanceof TimeLogicalTypeAnnotation time) {
      IntToLongFunction ofDay = row -> micros(whole.applyAsLong(row), time.getUnit());
      return cells.texts(row -> Micros.wallClock(ofDay.applyAsLong(row)).toLocalTime().toString());
    } else if (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
      IntToLongFunction unsigned = row -> Integer.toUnsignedLong(reader.getInteger());
      return stored == INT32 ? cells.wholes(unsigned) : unsignedLongs(cells);
    }
    // Declared types come first, since a later writer may have kept pandas' note and cast them.
    if (periods != null && stored == INT64) {
      return cells.times(periods.type(), row -> periods.startOf(reader.getLong()));
    } else if (LogicalTypeAnnotation.float16Type().equals(meaning)) {
      // The library offers a 16-bit float only as text.
      return cells.numbers(row -> Float.parseFloat(text()));
    }
    return switch (stored) {
      case DOUBLE -> cells.numbers(row -> reader.getDouble());
      case FLOAT -> cells.numbers(row -> Decimals.of(reader.getFloat()));
      case INT32, INT64 -> cells.wholes(whole);
      case INT96 -> cells.times(INSTANT, row -> micros(NanoTime.fromBinary(reader.getBinary())));
      case BOOLEAN -> cells.texts(row -> Boolean.toString(reader.getBoolean()));
      case BINARY, FIXED_LEN_BYTE_ARRAY -> cells.texts(row -> text());
    };
  }

  /** Moves to the next row, and says whether it has a value. */
  private boolean advance() {
    if (started) {
      reader.consume();
    }
    started = true;
    return reader.getCurrentDefinitionLevel() == definitionOfValue;
  }

  private Cells decimals(
      TypedCells cells, DecimalLogicalTypeAnnotation decimal, IntToLongFunction whole) {
    int scale = decimal.getScale();
    if (decimal.getPrecision() > TypedCells.LONG_DIGITS) {
      IntToDoubleFunction number = row -> new BigDecimal(unscaled(), scale).doubleValue();
      return scale == 0 ? cells.texts(row -> unscaled().toString()) : cells.numbers(number);
    }
    boolean inBytes = type.getPrimitiveTypeName().javaType == Binary.class;
    IntToLongFunction digits = inBytes ? row -> unscaled().longValue() : whole;
    IntToDoubleFunction number = row -> Decimals.of(digits.applyAsLong(row), scale);
    return scale == 0 ? cells.wholes(digits) : cells.numbers(number);
  }

  /**
   * Reads unsigned 64-bit integers. If one is too large for a long, all keep their digits as text.
   */
  private Cells unsignedLongs(TypedCells cells) {
    long[] bits = new long[cells.rows()];
    Cells signed = cells.wholes(row -> bits[row] = reader.getLong());
    TypedCells again = new TypedCells(bits.length, row -> !signed.text(row).isEmpty());
    boolean fit = Arrays.stream(bits).allMatch(value -> value >= 0);
    return fit ? signed : again.texts(row -> Long.toUnsignedString(bits[row]));
  }

  private BigInteger unscaled() {
    return new BigInteger(reader.getBinary().getBytes());
  }

  @SuppressWarnings("ReferenceEquality") // A dictionary gives a run of one value as one object.
  private String text() {
    Binary bytes = reader.getBinary();
    if (bytes != lastBytes) {
      lastText = type.stringifier().stringify(bytes);
      lastBytes = bytes;
    }
    return lastText;
  }

  private static long micros(NanoTime time) {
    return (time.getJulianDay() - JULIAN_DAY_OF_1970) * Span.DAY + time.getTimeOfDayNanos() / 1000;
  }

  private static long micros(long count, TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> count * 1000;
      case MICROS -> count;
      case NANOS -> Math.floorDiv(count, 1000);
    };
  }
}
