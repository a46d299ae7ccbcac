package io.stpm.input.source;

import io.stpm.input.cell.Decimals;
import io.stpm.input.table.Cells;
import io.stpm.input.table.TimeCells;
import io.stpm.time.Micros;
import io.stpm.time.Span;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.YearMonthIntervalType;

/**
 * One field of a Dataset's rows, and how its values become cells.
 *
 * @param inMachineZone whether Spark has read stamps that were written in UTC as if they were in
 *     the zone of the task's machine, as it does for ORC
 */
record FrameColumn(int field, DataType type, boolean inMachineZone) implements Serializable {
  Cells cells(List<Row> rows) {
    TypedCells cells = new TypedCells(rows.size(), row -> !rows.get(row).isNullAt(field));
    IntFunction<Object> value = row -> rows.get(row).get(field);
    // An interval is an amount, of seconds or of months.
    if (type instanceof DayTimeIntervalType) {
      return cells.numbers(row -> seconds((Duration) value.apply(row)));
    }
    if (type instanceof YearMonthIntervalType) {
      return cells.wholes(row -> ((Period) value.apply(row)).toTotalMonths());
    }
    return switch (type instanceof DecimalType decimal ? typeThatHolds(decimal) : type.typeName()) {
      case "double" -> cells.numbers(row -> ((Number) value.apply(row)).doubleValue());
      case "float" -> cells.numbers(row -> Decimals.of((Float) value.apply(row)));
      case "long", "integer", "short", "byte" ->
          cells.wholes(row -> ((Number) value.apply(row)).longValue());
      case "date" -> cells.times(TimeCells.Type.DATE, row -> day(value.apply(row)) * Span.DAY);
      case "timestamp_ntz" ->
          cells.times(
              TimeCells.Type.WALL_CLOCK, row -> Micros.of((LocalDateTime) value.apply(row)));
      case "timestamp" -> cells.times(TimeCells.Type.INSTANT, row -> micros(value.apply(row)));
      default -> cells.texts(row -> value.apply(row).toString());
    };
  }

  /** Text keeps all the digits of a long identifier. */
  private static String typeThatHolds(DecimalType decimal) {
    if (decimal.scale() > 0) {
      return "double";
    }
    return decimal.precision() <= TypedCells.LONG_DIGITS ? "long" : "string";
  }

  private static double seconds(Duration length) {
    return length.toSeconds() + length.toNanosPart() / 1e9;
  }

  /** Spark gives the classes of {@code java.sql} or of {@code java.time}, as its session says. */
  private static long day(Object value) {
    return (value instanceof java.sql.Date old ? old.toLocalDate() : (LocalDate) value)
        .toEpochDay();
  }

  private long micros(Object value) {
    if (value instanceof java.sql.Timestamp old) {
      return inMachineZone ? Micros.of(old.toLocalDateTime()) : Micros.of(old.toInstant());
    }
    return inMachineZone
        ? Micros.of(LocalDateTime.ofInstant((Instant) value, ZoneId.systemDefault()))
        : Micros.of((Instant) value);
  }
}
