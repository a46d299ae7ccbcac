package io.stpm.input.table;

import java.util.Arrays;

/**
 * What is left of a cell when its digits are taken out. A cell is its shape and one long, with
 * nothing lost, and a column of a million numbers or stamps has only a few shapes.
 *
 * <p>The digits taken are the first that is not 0 and up to 17 after it, short of any exponent. The
 * shape is the cell with a 1 and zeros in their place, and so is a cell of the same kind: {@code
 * -0.0375} is the shape {@code -0.0100} with 375, and {@code 2024-03-05} is {@code 1000-00-00} with
 * 20240305.
 *
 * @param places where the digits stand in the sample
 */
record Shape(String sample, int[] places) {
  static final int MOST_DIGITS = 18;

  /** The shape that a sample stands for, given the digits of any cell that has the shape. */
  static Shape of(String sample, long digits) {
    int[] places = new int[digits == 0 ? 0 : Long.toString(digits).length()];
    int at = sample.indexOf('1');
    for (int i = 0; i < places.length; at++) {
      if (Numbers.isDigit(sample.charAt(at))) {
        places[i++] = at;
      }
    }
    return new Shape(sample, places);
  }

  String text(long digits) {
    char[] text = sample.toCharArray();
    long rest = digits;
    for (int i = places.length - 1; i >= 0; i--, rest /= 10) {
      text[places[i]] = (char) ('0' + rest % 10);
    }
    return new String(text);
  }

  /** How many of the digits stand in the sample's characters [from, to). */
  int digitsIn(int from, int to) {
    return (int) Arrays.stream(places).filter(place -> place >= from && place < to).count();
  }
}
