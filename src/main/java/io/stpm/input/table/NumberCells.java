package io.stpm.input.table;

import io.stpm.core.Gather;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.DecimalMark;
import java.util.Arrays;

/**
 * A column that its source holds as numbers.
 *
 * @param values NaN for none
 * @param wholes the exact values if some are too long for a double, as identifiers are; else empty
 */
public record NumberCells(double[] values, long[] wholes) implements Cells {
  private static final double LARGEST_WHOLE = 1e18;

  @Override
  public int rows() {
    return values.length;
  }

  @Override
  public String text(int row) {
    return Double.isNaN(values[row]) ? "" : textOf(identity(row));
  }

  private String textOf(long identity) {
    double number = Double.longBitsToDouble(identity);
    return wholes.length > 0 ? Long.toString(identity) : Words.number(number);
  }

  private long identity(int row) {
    return wholes.length > 0 ? wholes[row] : Double.doubleToLongBits(values[row]);
  }

  @Override
  public TextCells texts() {
    return TextCells.byKeys(
        rows(), this::identity, row -> Double.isNaN(values[row]) ? 1 : 0, this::text);
  }

  @Override
  public NumberCells select(int[] rows) {
    return new NumberCells(
        Gather.of(values, rows), wholes.length > 0 ? Gather.of(wholes, rows) : wholes);
  }

  @Override
  public void addTo(ProfileBuilder profile) {
    NumberCells readings = this;
    for (double number : profile.missing.numbers()) {
      readings = readings.without(number, DecimalMark.POINT);
    }
    int whole = 0;
    int present = 0;
    for (double number : readings.values) {
      present += number >= Double.NEGATIVE_INFINITY ? 1 : 0;
      whole += number == (double) (long) number && Math.abs(number) < LARGEST_WHOLE ? 1 : 0;
    }
    whole = wholes.length > 0 ? present : whole;
    profile.addKind(Profile.Kind.MISSING, values.length - present);
    profile.addKind(Profile.Kind.WHOLE, whole);
    profile.addKind(Profile.Kind.POINT, present - whole);
    profile.widen(readings.values);
    KeptTexts texts = new KeptTexts(profile, rows());
    for (int row = 0; row < values.length && !texts.isFull(); row++) {
      if (!Double.isNaN(readings.values[row])) {
        texts.add(identity(row));
      }
    }
    texts.finish(this::textOf);
  }

  @Override
  public NumberCells without(double number, DecimalMark mark) {
    return new NumberCells(
        Arrays.stream(values).map(value -> value == number ? Double.NaN : value).toArray(), wholes);
  }

  @Override
  public double[] numbers(DecimalMark mark) {
    return values;
  }
}
