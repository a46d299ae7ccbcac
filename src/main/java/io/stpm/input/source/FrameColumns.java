package io.stpm.input.source;

import static io.stpm.input.table.TimeCells.Type.DATE;
import static io.stpm.input.table.TimeCells.Type.INSTANT;
import static io.stpm.input.table.TimeCells.Type.WALL_CLOCK;

import io.stpm.core.Lazily;
import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Decimals;
import java.io.Serializable;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.YearMonthIntervalType;

/**
 * The fields of a Dataset that hold one number, time or text for each row, and how their values
 * become cells. Numbers and times keep their types.
 *
 * @param table the frame's name in messages
 * @param inMachineZone whether Spark has read stamps that were written in UTC as if they were in
 *     the zone of the task's machine, as it does for ORC
 */
record FrameColumns(String table, StructType schema, List<Integer> flat, boolean inMachineZone)
    implements Serializable {
  private static final String NESTED = "struct|array|map|binary";

  /**
   * Finds a frame's flat fields. {@code source} names the Spark source that read it, or is empty.
   */
  static FrameColumns of(Reading reading, Dataset<Row> frame, String name, String source) {
    StructField[] fields = frame.schema().fields();
    Predicate<StructField> isNested = field -> field.dataType().typeName().matches(NESTED);
    IntStream all = IntStream.range(0, fields.length);
    List<Integer> flat = all.filter(i -> !isNested.test(fields[i])).boxed().toList();
    List<String> nested = Stream.of(fields).filter(isNested).map(StructField::name).toList();
    reading.leaveOutNested(name, flat.size(), nested);
    // Most ORC files hold instants, which their writer put down in UTC.
    return new FrameColumns(name, frame.schema(), flat, source.equals("orc"));
  }

  /** The column of exactly this name, which may hold dots and backticks. */
  static Column named(Dataset<Row> frame, String name) {
    return frame.col("`" + name.replace("`", "``") + "`");
  }

  List<String> names() {
    return flat.stream().map(field -> schema.fields()[field].name()).toList();
  }

  /**
   * Cuts rows into batches. Rows are held as objects until their chunk is full, so chunks are a
   * quarter of the usual size.
   */
  Iterator<List<Row>> batches(Iterator<Row> rows) {
    return Lazily.batches(rows, Chunk.mostRows(4 * flat.size()));
  }

  Chunk chunk(List<Row> rows) {
    return TypedCells.chunk(flat.stream().map(field -> cells(rows, field)));
  }

  private Cells cells(List<Row> rows, int field) {
    DataType type = schema.fields()[field].dataType();
    TypedCells cells = new TypedCells(rows.size(), row -> !rows.get(row).isNullAt(field));
    IntFunction<Object> value = row -> rows.get(row).get(field);
    // An interval is an amount, of seconds or of months.
    if (type instanceof DayTimeIntervalType) {
      return cells.numbers(row -> seconds((Duration) value.apply(row)));
    } else if (type instanceof YearMonthIntervalType) {
      return cells.wholes(row -> ((Period) value.apply(row)).toTotalMonths());
    }
    return switch (type instanceof DecimalType decimal ? typeThatHolds(decimal) : type.typeName()) {
      case "double" -> cells.numbers(row -> ((Number) value.apply(row)).doubleValue());
      case "float" -> cells.numbers(row -> Decimals.of((Float) value.apply(row)));
      case "long", "integer", "short", "byte" ->
          cells.wholes(row -> ((Number) value.apply(row)).longValue());
      case "date" -> cells.times(DATE, row -> day(value.apply(row)) * Span.DAY);
      case "timestamp_ntz" ->
          cells.times(WALL_CLOCK, row -> Micros.of((LocalDateTime) value.apply(row)));
      case "timestamp" -> cells.times(INSTANT, row -> micros(value.apply(row)));
      default -> cells.texts(row -> value.apply(row).toString());
    };
  }

  /** The type in which a decimal is read. Only text keeps all the digits of a long identifier. */
  private static String typeThatHolds(DecimalType decimal) {
    String whole = decimal.precision() <= TypedCells.LONG_DIGITS ? "long" : "string";
    return decimal.scale() > 0 ? "double" : whole;
  }

  private static double seconds(Duration length) {
    return length.toSeconds() + length.toNanosPart() / 1e9;
  }

  /**
   * A date's epoch day. Spark gives the classes of {@code java.sql} or of {@code java.time}, as its
   * session says.
   */
  private static long day(Object value) {
    return (value instanceof Date old ? old.toLocalDate() : (LocalDate) value).toEpochDay();
  }

  private long micros(Object value) {
    if (value instanceof Timestamp old) {
      return inMachineZone ? Micros.of(old.toLocalDateTime()) : Micros.of(old.toInstant());
    }
    return inMachineZone
        ? Micros.of(LocalDateTime.ofInstant((Instant) value, ZoneId.systemDefault()))
        : Micros.of((Instant) value);
  }
}
