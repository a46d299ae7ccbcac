package io.stpm.input.table;

import io.stpm.core.Counts;
import io.stpm.core.Gather;
import io.stpm.core.Groups;
import io.stpm.core.PairCodes;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.time.DateOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A dictionary-encoded column: its distinct texts, end to end, and for each row the code of its
 * text. Each distinct text is parsed once, and a row takes two bytes.
 */
public record TextCells(String joined, int[] ends, char[] codes) implements Cells {
  public static TextCells of(List<String> distinct, char[] codes) {
    int[] ends = distinct.stream().mapToInt(String::length).toArray();
    Counts.accumulate(ends);
    return new TextCells(String.join("", distinct), ends, codes);
  }

  /**
   * Encodes rows that are each identified by two longs. The text is made only for the first row of
   * each distinct pair.
   */
  public static TextCells byKeys(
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

  /** Changes each distinct text, and keeps the rows' codes. */
  public TextCells map(UnaryOperator<String> change) {
    return of(byCode().map(change).toList(), codes);
  }

  /** How many codes there are; after {@link #select}, some may have no row. */
  public int distinct() {
    return ends.length;
  }

  private String ofCode(int code) {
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

  /** How many rows have each text. */
  Map<String, Long> counts() {
    long[] ofCode = new long[distinct()];
    for (char code : codes) {
      ofCode[code]++;
    }
    Map<String, Long> counts = new HashMap<>();
    IntStream.range(0, ofCode.length)
        .filter(code -> ofCode[code] > 0)
        .forEach(code -> counts.merge(ofCode(code), ofCode[code], Long::sum));
    return counts;
  }

  /** Hands on each wanted text with its rows. After {@link #map}, a text may come twice. */
  public void forEachText(Predicate<String> wanted, BiConsumer<String, int[]> action) {
    int[] codeOfRow = Gather.of(IntStream.range(0, distinct()).toArray(), codes);
    for (int[] rows : Groups.indexes(codeOfRow, distinct())) {
      if (rows.length > 0 && wanted.test(text(rows[0]))) {
        action.accept(text(rows[0]), rows);
      }
    }
  }

  @Override
  public void addTo(ProfileBuilder profile) {
    counts().forEach(profile::add);
  }

  @Override
  public double[] numbers(DecimalMark mark) {
    return toDoubles(text -> Numbers.preferring(mark, text));
  }

  /** Each row's time, by a parser that gives null for a text that is no time. */
  public WrittenTimes times(DateOrder order, Function<String, @Nullable WrittenTime> parser) {
    long[] wallClock = new long[distinct()];
    int[] offset = new int[distinct()];
    for (int code = 0; code < wallClock.length; code++) {
      String text = ofCode(code);
      WrittenTime written = parser.apply(text);
      wallClock[code] = written == null ? WrittenTimes.ofOther(text) : written.wallClock(order);
      offset[code] = written == null ? WrittenTime.NO_OFFSET : written.offset();
    }
    return WrittenTimes.of(Gather.of(wallClock, codes), Gather.of(offset, codes));
  }

  public double[] toDoubles(ToDoubleFunction<String> each) {
    return Gather.of(byCode().mapToDouble(each).toArray(), codes);
  }

  public long[] toLongs(ToLongFunction<String> each) {
    return Gather.of(byCode().mapToLong(each).toArray(), codes);
  }

  public int[] toInts(ToIntFunction<String> each) {
    return Gather.of(byCode().mapToInt(each).toArray(), codes);
  }

  /** The distinct texts, in the order of their codes. */
  public Stream<String> byCode() {
    return IntStream.range(0, distinct()).mapToObj(this::ofCode);
  }
}
