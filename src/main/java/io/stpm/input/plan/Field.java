package io.stpm.input.plan;

import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.values.Aggregate;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.DigitCells;
import io.stpm.input.table.Missing;
import io.stpm.input.table.NumberCells;
import io.stpm.input.table.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;

/**
 * One measured thing: a column of a wide table, or a name in a long one. With keys, each key has a
 * series of it.
 *
 * @param dictionary the sorted symbols of text; empty for numbers
 * @param unit as the input names it, or empty
 */
public record Field(
    String name,
    int column,
    DecimalMark mark,
    List<String> dictionary,
    Aggregate aggregate,
    String unit)
    implements Serializable {

  public Field as(String otherName, Aggregate other) {
    return new Field(otherName, column, mark, dictionary, other, unit);
  }

  public boolean isText() {
    return !dictionary.isEmpty();
  }

  /** A text's index in the dictionary; NaN for no reading. */
  public double indexOf(String text) {
    int index = Collections.binarySearch(dictionary, text);
    return index < 0 ? Double.NaN : index;
  }

  /**
   * Whether the shapes of the field's cells show, with no number parsed, that each has a reading.
   */
  boolean isFilled(Chunk chunk, Missing missing) {
    return !isText()
        && missing.numbers().length == 0
        && chunk.column(column) instanceof DigitCells cells
        && cells.shapes().byCode().allMatch(Numbers::isNumber);
  }

  /** Each cell's number, or its text's index; NaN for no reading. The array must not be changed. */
  public double[] values(Cells cells, Missing missing) {
    if (isText()) {
      return cells.texts().toDoubles(this::indexOf);
    } else if (aggregate == Aggregate.COUNT && !(cells instanceof NumberCells)) {
      Predicate<String> absent = text -> missing.matches(text, Numbers.preferring(mark, text));
      return cells.texts().toDoubles(text -> absent.test(text) ? Double.NaN : 1);
    }
    double[] numbers = cells.numbers(mark);
    boolean asTheyAre = aggregate != Aggregate.COUNT && aggregate != Aggregate.DIRECTION;
    DoubleUnaryOperator value = one -> missing.matches(one) ? Double.NaN : aggregate.decode(one);
    boolean unchanged = asTheyAre && missing.numbers().length == 0;
    return unchanged ? numbers : Arrays.stream(numbers).map(value).toArray();
  }
}
