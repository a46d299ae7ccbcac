package io.stpm.input.table;

import io.stpm.config.DecimalMark;
import io.stpm.input.cell.Numbers;
import io.stpm.input.cell.ProfileBuilder;
import io.stpm.input.cell.WrittenTime;
import io.stpm.time.DateOrder;
import io.stpm.util.Gather;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column as its distinct texts, end to end, and for each row which one it has. Each distinct text
 * is parsed once, and a row takes two bytes.
 */
public record TextCells(String joined, int[] ends, char[] codes) implements Cells {
  public static TextCells of(List<String> distinct, char[] codes) {
    int[] ends = new int[distinct.size()];
    for (int code = 0, end = 0; code < ends.length; code++) {
      end += distinct.get(code).length();
      ends[code] = end;
    }
    return new TextCells(String.join("", distinct), ends, codes);
  }

  /** Rows that are alike in two keys have one text, which is asked of the first of them. */
  static TextCells byKeys(
      int rows, IntToLongFunction key, IntToLongFunction otherKey, IntFunction<String> text) {
    PairCodes pairs = new PairCodes();
    List<String> distinct = new ArrayList<>();
    char[] codes = new char[rows];
    for (int row = 0; row < rows; row++) {
      codes[row] = (char) pairs.code(key.applyAsLong(row), otherKey.applyAsLong(row));
      if (codes[row] == distinct.size()) {
        distinct.add(text.apply(row));
      }
    }
    return of(distinct, codes);
  }

  /** A column with one text in every row. */
  public static TextCells constant(String text, int rows) {
    return of(List.of(text), new char[rows]);
  }

  /** The same rows with each distinct text changed. */
  public TextCells map(UnaryOperator<String> change) {
    return of(IntStream.range(0, distinct()).mapToObj(this::ofCode).map(change).toList(), codes);
  }

  /** How many codes there are; after {@link #select}, some may have no row. */
  public int distinct() {
    return ends.length;
  }

  public String ofCode(int code) {
    return joined.substring(code == 0 ? 0 : ends[code - 1], ends[code]);
  }

  @Override
  public int rows() {
    return codes.length;
  }

  @Override
  public String text(int row) {
    return ofCode(codes[row]);
  }

  @Override
  public TextCells texts() {
    return this;
  }

  @Override
  public TextCells select(int[] rows) {
    return new TextCells(joined, ends, Gather.of(codes, rows));
  }

  /** How many rows have each code. */
  public int[] counts() {
    int[] counts = new int[distinct()];
    for (char code : codes) {
      counts[code]++;
    }
    return counts;
  }

  @Override
  public void addTo(ProfileBuilder profile) {
    int[] counts = counts();
    for (int code = 0; code < counts.length; code++) {
      if (counts[code] > 0) {
        profile.add(ofCode(code), counts[code]);
      }
    }
  }

  @Override
  public double[] numbers(DecimalMark mark) {
    return toDoubles(text -> Numbers.preferring(mark, text));
  }

  /** Each row's time by a parser that gives null for a text that is none. */
  public WrittenTimes times(DateOrder order, Function<String, @Nullable WrittenTime> parser) {
    long[] wallClock = new long[distinct()];
    int[] offset = new int[distinct()];
    for (int code = 0; code < wallClock.length; code++) {
      String text = ofCode(code);
      WrittenTime written = parser.apply(text);
      wallClock[code] = written == null ? WrittenTimes.ofOther(text) : written.wallClock(order);
      offset[code] = written == null ? WrittenTime.NO_OFFSET : written.offset();
    }
    return WrittenTimes.of(byRow(wallClock), byRow(offset));
  }

  public double[] toDoubles(ToDoubleFunction<String> each) {
    double[] ofCode = new double[distinct()];
    Arrays.setAll(ofCode, code -> each.applyAsDouble(ofCode(code)));
    double[] values = new double[codes.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = ofCode[codes[row]];
    }
    return values;
  }

  public long[] toLongs(ToLongFunction<String> each) {
    return byRow(IntStream.range(0, distinct()).mapToObj(this::ofCode).mapToLong(each).toArray());
  }

  public int[] toInts(ToIntFunction<String> each) {
    return byRow(IntStream.range(0, distinct()).mapToObj(this::ofCode).mapToInt(each).toArray());
  }

  private long[] byRow(long[] ofCode) {
    long[] values = new long[codes.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = ofCode[codes[row]];
    }
    return values;
  }

  private int[] byRow(int[] ofCode) {
    int[] values = new int[codes.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = ofCode[codes[row]];
    }
    return values;
  }
}
