package io.stpm.input.table;

import java.util.stream.IntStream;

/**
 * Converts a decimal's digits to the nearest double, as {@link Double#parseDouble} would, without
 * making a text. Short decimals take Clinger's fast path ("How to read floating point numbers
 * accurately", 1990).
 */
public final class Decimals {
  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS =
      IntStream.rangeClosed(0, 22).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  private static final long LARGEST_EXACT = 1L << 53;
  private static final long LARGEST_SPLIT = 1L << 62;

  /** A relative error far above that of the correction, within which rounding must not change. */
  private static final double MARGIN = 0x1p-40;

  private Decimals() {}

  /** The value of {@code digits} times ten to the power of {@code -scale}. */
  public static double of(long digits, int scale) {
    if (scale >= 0 && scale < TENS.length && digits > -LARGEST_SPLIT && digits < LARGEST_SPLIT) {
      double high = (double) digits;
      double quotient = high / TENS[scale];
      if (Math.abs(digits) <= LARGEST_EXACT) {
        // Both operands are exact, so their quotient is rounded correctly.
        return quotient;
      }
      double remainder = Math.fma(-quotient, TENS[scale], high) + (double) (digits - (long) high);
      double correction = remainder / TENS[scale];
      double nearest = quotient + correction * (1 + MARGIN);
      // Only a value all but halfway between two doubles leaves a doubt.
      if (nearest == quotient + correction * (1 - MARGIN)) {
        return nearest;
      }
    }
    return Double.parseDouble(digits + "e" + -scale);
  }

  /** The shortest decimal that is this float: 12.2, and not 12.199999809265137. */
  public static double of(float number) {
    if (Math.abs(number) >= 1e-3 && Math.abs(number) < 1e7) {
      for (int scale = 0; scale <= 12; scale++) {
        double decimal = Math.rint(number * TENS[scale]) / TENS[scale];
        if ((float) decimal == number) {
          return decimal;
        }
      }
    }
    return number == 0 ? 0 : Double.parseDouble(Float.toString(number));
  }
}
