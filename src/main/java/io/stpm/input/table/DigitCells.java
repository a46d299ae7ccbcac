package io.stpm.input.table;

import io.stpm.core.Gather;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.core.time.DateOrder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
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
    return TextCells.byKeys(rows(), row -> digits[row], row -> shapes.codes()[row], this::text);
  }

  @Override
  public DigitCells select(int[] rows) {
    return new DigitCells(shapes.select(rows), Gather.of(digits, rows));
  }

  @Override
  public void addTo(ProfileBuilder profile) {
    // The rows whose kind their shape does not tell are profiled from their texts.
    IntArrayList unread = new IntArrayList();
    shapes.forEachText(any -> true, (shape, rows) -> addShape(rows, profile, unread));
    select(unread.toIntArray()).texts().addTo(profile);
  }

  /** Profiles the rows of one shape, making as few texts as it can. */
  private void addShape(int[] rows, ProfileBuilder profile, IntArrayList unread) {
    Shape shape = shape(rows[0]);
    NumberShape numbers = new NumberShape(shape, DecimalMark.POINT);
    Profile.Kind kind = numbers.kind();
    KeptTexts texts = new KeptTexts(profile, rows.length);
    if (kind != null) {
      int present = 0;
      for (int row : rows) {
        double number = numbers.value(digits[row]);
        if (!profile.missing.matches(number)) {
          present++;
          profile.widen(number);
          texts.add(digits[row]);
        }
      }
      profile.addKind(kind, present);
      profile.addKind(Profile.Kind.MISSING, rows.length - present);
    } else if (numbers.isNumber()
        || !TimeText.isOf(Form.TEXT, text(rows[0]))
        || profile.missing.hasTimes()) {
      unread.addElements(unread.size(), rows);
    } else {
      addTimes(rows, profile, texts, unread);
    }
    texts.finish(shape::text);
  }

  @SuppressWarnings("ReferenceEquality") // A run of one day's cells gets one object.
  private void addTimes(int[] rows, ProfileBuilder profile, KeptTexts texts, IntArrayList unread) {
    TimeShape times = new TimeShape(shape(rows[0]), digits[rows[0]], DateOrder.DAY_FIRST);
    for (int from = 0, to = 0; from < rows.length; from = to) {
      TimeShape.Day day = times.day(digits[rows[from]]);
      if (day == null || !day.isValid()) {
        unread.add(rows[to++]);
        continue;
      }
      do {
        // Within a shape, texts sort as their digits do.
        texts.addOdd(digits[rows[to++]]);
      } while (to < rows.length && times.day(digits[rows[to]]) == day);
      profile.addTime(day.written(), to - from);
    }
  }

  @Override
  public double[] numbers(DecimalMark mark) {
    NumberShape[] readers = new NumberShape[shapes.distinct()];
    double[] numbers = new double[rows()];
    for (int row = 0; row < numbers.length; row++) {
      char code = shapes.codes()[row];
      if (readers[code] == null) {
        readers[code] = new NumberShape(shape(row), mark);
      }
      numbers[row] = readers[code].value(digits[row]);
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
    TimeShape[] readers = new TimeShape[shapes.distinct()];
    long[] wallClock = new long[rows()];
    int[] offsets = new int[rows()];
    for (int row = 0; row < wallClock.length; row++) {
      char code = shapes.codes()[row];
      if (readers[code] == null) {
        readers[code] = new TimeShape(shape(row), digits[row], order);
      }
      TimeShape.Day day = readers[code].day(digits[row]);
      wallClock[row] = day == null ? WrittenTimes.ofOther(text(row)) : readers[code].wallClock(day);
      offsets[row] = day == null ? WrittenTime.NO_OFFSET : day.written().offset();
    }
    return WrittenTimes.of(wallClock, offsets);
  }
}
