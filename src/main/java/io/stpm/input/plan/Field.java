package io.stpm.input.plan;

import io.stpm.config.DecimalMark;
import io.stpm.input.cell.Missing;
import io.stpm.input.cell.Numbers;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.DigitCells;
import io.stpm.input.table.NumberCells;
import io.stpm.values.Aggregate;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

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

  /** One with no unit, whose readings need no aggregate of their own. */
  public Field(String name, int column, DecimalMark mark, List<String> dictionary) {
    this(
        name, column, mark, dictionary, dictionary.isEmpty() ? Aggregate.MEAN : Aggregate.MODE, "");
  }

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

  /** Whether the shapes of its cells show, with no number read, that each has a value. */
  public boolean isFilled(Chunk chunk, Missing missing) {
    return !isText()
        && missing.numbers().length == 0
        && chunk.column(column) instanceof DigitCells cells
        && IntStream.range(0, cells.shapes().distinct())
            .mapToObj(cells.shapes()::ofCode)
            .allMatch(Numbers::isNumber);
  }

  /** Each cell's number, or its text's index; NaN for no reading. The array must not be changed. */
  public double[] values(Cells cells, Missing missing) {
    if (isText()) {
      return cells.texts().toDoubles(this::indexOf);
    }
    if (aggregate == Aggregate.COUNT && !(cells instanceof NumberCells)) {
      return cells
          .texts()
          .toDoubles(
              text -> missing.matches(text, Numbers.preferring(mark, text)) ? Double.NaN : 1);
    }
    double[] numbers = cells.numbers(mark);
    if (missing.numbers().length == 0
        && aggregate != Aggregate.COUNT
        && aggregate != Aggregate.DIRECTION) {
      return numbers;
    }
    return Arrays.stream(numbers)
        .map(number -> missing.matches(number) ? Double.NaN : aggregate.decode(number))
        .toArray();
  }
}
