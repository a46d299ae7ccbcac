package io.stpm.input.table;

import io.stpm.core.Hashes;
import io.stpm.core.settings.DecimalMark;
import io.stpm.core.time.DateOrder;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One column of a {@link Chunk}, in the form that its source gave or that suits its text. Every
 * form can answer every question, and gives the answer that its cells' texts would; they differ
 * only in which answers come without making a text.
 */
public sealed interface Cells extends Serializable
    permits TextCells, DigitCells, NumberCells, TimeCells {
  long EMPTY_HASH = Double.doubleToLongBits(Double.NaN);

  int rows();

  /** Empty for no value. */
  String text(int row);

  /** The same cells with a code for each distinct text. */
  TextCells texts();

  /** The cells of these rows, in this order. */
  Cells select(int[] rows);

  void addTo(ProfileBuilder profile);

  /** Each row's number, preferably with this mark, or NaN. The array must not be changed. */
  default double[] numbers(DecimalMark mark) {
    return texts().numbers(mark);
  }

  /** The same, but empty where a cell is this number, preferably with this mark. */
  default Cells without(double number, DecimalMark mark) {
    return texts().map(text -> Numbers.preferring(mark, text) == number ? "" : text);
  }

  /** A number for each row, equal where the texts are, or if asked where the numbers are. */
  default long[] hashes(boolean ofNumbers) {
    return ofNumbers
        ? Arrays.stream(numbers(DecimalMark.POINT)).mapToLong(Double::doubleToLongBits).toArray()
        : texts().toLongs(text -> text.isEmpty() ? EMPTY_HASH : Hashes.of(text));
  }

  /** Each row's date and time. */
  default WrittenTimes times(DateOrder order) {
    return texts().times(order, WrittenTime::parse);
  }
}
