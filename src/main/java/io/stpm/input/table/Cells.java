package io.stpm.input.table;

import io.stpm.core.Hashes;
import io.stpm.core.settings.Choices.DecimalMark;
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

  /** The row's cell as text, which is empty if the row has no value. */
  String text(int row);

  /** The cells dictionary-encoded, with a code for each distinct text. */
  TextCells texts();

  /** The cells of these rows, in this order. */
  Cells select(int[] rows);

  void addTo(ProfileBuilder profile);

  /**
   * Each row's number, read with this decimal mark where the cell allows it, or NaN. The array must
   * not be changed.
   */
  default double[] numbers(DecimalMark mark) {
    return texts().numbers(mark);
  }

  /** A copy in which each cell that reads as this number is empty. */
  default Cells without(double number, DecimalMark mark) {
    return texts().map(text -> Numbers.preferring(mark, text) == number ? "" : text);
  }

  /**
   * A hash of each row's cell. Equal texts have equal hashes; with {@code ofNumbers}, equal numbers
   * do, such as 1.50 and 1.5.
   */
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
