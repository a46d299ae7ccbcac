package io.stpm.input.table;

import io.stpm.core.settings.DecimalMark;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.core.time.DateOrder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Adds {@link DigitCells} to a profile, a shape at a time, making as few texts as it can. */
final class DigitCensus {
  private final DigitCells cells;
  private final ProfileBuilder profile;
  private final long[] digits;

  /** The rows whose kind their shape does not tell, which are profiled from their texts. */
  private final IntArrayList unread = new IntArrayList();

  DigitCensus(DigitCells cells, ProfileBuilder profile) {
    this.cells = cells;
    this.profile = profile;
    digits = cells.digits();
  }

  void count() {
    cells.shapes().forEachText(any -> true, (shape, rows) -> countShape(rows));
    cells.select(unread.toIntArray()).texts().addTo(profile);
  }

  private void countShape(int[] rows) {
    Shape shape = cells.shape(rows[0]);
    NumberShape numbers = new NumberShape(shape, DecimalMark.POINT);
    Profile.Kind kind = numbers.kind();
    KeptTexts texts = new KeptTexts(profile, rows.length);
    if (kind != null) {
      countNumbers(rows, numbers, kind, texts);
    } else if (!numbers.isNumber()
        && TimeText.isOf(Form.TEXT, cells.text(rows[0]))
        && !profile.missing().hasTimes()) {
      countTimes(rows, new TimeShape(shape, digits[rows[0]], DateOrder.DAY_FIRST), texts);
    } else {
      Arrays.stream(rows).forEach(unread::add);
    }
    texts.finish(shape::text);
  }

  private void countNumbers(int[] rows, NumberShape numbers, Profile.Kind kind, KeptTexts texts) {
    int missing = 0;
    for (int row : rows) {
      double number = numbers.value(digits[row]);
      if (profile.missing().matches(number)) {
        missing++;
      } else {
        profile.widen(number);
        texts.add(digits[row]);
      }
    }
    profile.addKind(kind, rows.length - missing);
    profile.addKind(Profile.Kind.MISSING, missing);
  }

  @SuppressWarnings("ReferenceEquality") // A run of one day's cells gets one object.
  private void countTimes(int[] rows, TimeShape times, KeptTexts texts) {
    for (int from = 0, to = 0; from < rows.length; from = to) {
      TimeShape.Day day = times.day(digits[rows[from]]);
      if (day == null || !day.written().isValid()) {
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
}
