package io.stpm.input.table;

import io.stpm.core.settings.Choices.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one {@link Shape} as {@link Numbers} would, by arithmetic on their digits.
 * What the shape means is learnt by parsing its sample, so the two cannot disagree.
 */
final class NumberShape {
  private static final int LARGEST_SCALE = 200;

  private final Shape shape;
  private final DecimalMark mark;
  private final double ofSample;
  private final int scale;
  private final boolean scaled;

  NumberShape(Shape shape, DecimalMark mark) {
    this.shape = shape;
    this.mark = mark;
    ofSample = Numbers.preferring(mark, shape.sample());
    int digits = shape.places().length;
    double power = digits - 1 - Math.rint(Math.log10(Math.abs(ofSample)));
    // A shape that took its limit of digits may have left some in the sample, which must be
    // parsed.
    scaled = digits > 0 && digits < Shape.MOST_DIGITS && Math.abs(power) <= LARGEST_SCALE;
    scale = (int) power;
  }

  boolean isNumber() {
    return !Double.isNaN(ofSample);
  }

  /**
   * The kind of all cells of the shape; null if it depends on their digits, or they are no numbers.
   */
  Profile.@Nullable Kind kind() {
    boolean marked = shape.sample().contains(".") || shape.sample().contains(",");
    return scaled && (marked || scale <= 0) ? Profile.Kind.ofNumber(shape.sample()) : null;
  }

  /** The number of the cell with these digits, or NaN if the shape is no number. */
  double value(long digits) {
    if (scaled) {
      return Math.copySign(Decimals.of(digits, scale), ofSample);
    }
    return digits == 0 || !isNumber() ? ofSample : Numbers.preferring(mark, shape.text(digits));
  }
}
