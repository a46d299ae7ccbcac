package io.stpm.input.table;

import io.stpm.core.Gather;
import io.stpm.core.settings.DecimalMark;
import io.stpm.core.time.DateOrder;
import java.util.Arrays;

/**
 * A column of text with many values, as each row's {@link Shape} and digits. A row takes ten bytes,
 * and numbers and times are read from it without a text being made.
 *
 * @param shapes the sample of each row's shape
 */
public record DigitCells(TextCells shapes, long[] digits) implements Cells {
  @Override
  public int rows() {
    return digits.length;
  }

  Shape shape(int row) {
    return Shape.of(shapes.text(row), digits[row]);
  }

  @Override
  public String text(int row) {
    return shape(row).text(digits[row]);
  }

  @Override
  public TextCells texts() {
    char[] shapeOf = shapes.codes();
    return TextCells.byKeys(rows(), row -> digits[row], row -> shapeOf[row], this::text);
  }

  @Override
  public DigitCells select(int[] rows) {
    return new DigitCells(shapes.select(rows), Gather.of(digits, rows));
  }

  @Override
  public void addTo(ProfileBuilder profile) {
    new DigitCensus(this, profile).count();
  }

  @Override
  public double[] numbers(DecimalMark mark) {
    char[] shapeOf = shapes.codes();
    NumberShape[] readers = new NumberShape[shapes.distinct()];
    double[] numbers = new double[rows()];
    for (int row = 0; row < numbers.length; row++) {
      NumberShape reader = readers[shapeOf[row]];
      if (reader == null) {
        reader = new NumberShape(shape(row), mark);
        readers[shapeOf[row]] = reader;
      }
      numbers[row] = reader.value(digits[row]);
    }
    return numbers;
  }

  @Override
  public Cells without(double number, DecimalMark mark) {
    int empty = shapes.distinct();
    if (empty > Character.MAX_VALUE) {
      return Cells.super.without(number, mark);
    }
    double[] numbers = numbers(mark);
    char[] codes = shapes.codes().clone();
    long[] kept = digits.clone();
    for (int row = 0; row < kept.length; row++) {
      if (numbers[row] == number) {
        codes[row] = (char) empty;
        kept[row] = 0;
      }
    }
    int[] ends = Arrays.copyOf(shapes.ends(), empty + 1);
    ends[empty] = shapes.joined().length();
    return new DigitCells(new TextCells(shapes.joined(), ends, codes), kept);
  }

  @Override
  public WrittenTimes times(DateOrder order) {
    char[] shapeOf = shapes.codes();
    TimeShape[] readers = new TimeShape[shapes.distinct()];
    long[] wallClock = new long[rows()];
    int[] offsets = new int[rows()];
    for (int row = 0; row < wallClock.length; row++) {
      TimeShape reader = readers[shapeOf[row]];
      if (reader == null) {
        reader = new TimeShape(shape(row), digits[row], order);
        readers[shapeOf[row]] = reader;
      }
      TimeShape.Day day = reader.day(digits[row]);
      if (day == null) {
        wallClock[row] = WrittenTimes.ofOther(text(row));
      } else {
        wallClock[row] =
            day.start() == WrittenTime.INVALID ? day.start() : day.start() + reader.timeOfDay();
      }
      offsets[row] = day == null ? WrittenTime.NO_OFFSET : day.written().offset();
    }
    return WrittenTimes.of(wallClock, offsets);
  }
}
