package io.stpm.input.source;

import static java.time.temporal.ChronoUnit.MILLIS;

import io.stpm.core.Words;
import io.stpm.input.table.Numbers;
import io.stpm.input.table.TimeText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;

/**
 * What a cell holds: words, or else a number in a format.
 *
 * @param number for a date, the days since 30 December 1899
 */
record Cell(String words, double number, CellFormat format) {
  static final Cell BLANK = of("");
  static final LocalDateTime EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
  static final double MILLIS_OF_A_DAY = 86_400_000;

  /**
   * The least number that is taken for a date under a format that shows none; it is a day of 1927.
   * Hours that were filled down past midnight never count so many days.
   */
  static final int FIRST_HIDDEN_DATE = 10_000;

  /** The digits that a spreadsheet shows. It stores more than it shows or was given. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final int DAYS_TO_1904 = 1462;
  private static final int DAYS_FROM_YEAR_1 = 693_593;
  private static final int DAYS_TO_YEAR_10000 = 2_958_466;

  /** The day that the 1900 system gives to a 29 February which never was. */
  private static final int FALSE_LEAP_DAY = 60;

  static Cell of(String words) {
    return new Cell(words, Double.NaN, CellFormat.GENERAL);
  }

  /** A stored number, in a workbook that counts its days from 1900 or from 1904. */
  static Cell of(double number, CellFormat format, boolean from1904) {
    if (!format.isTime() || !(number >= -DAYS_FROM_YEAR_1 && number < DAYS_TO_YEAR_10000)) {
      return new Cell("", number, CellFormat.GENERAL);
    }
    // A format such as mm:ss.0 may hide a date, but a small number in it is none.
    boolean date = format.date() || number >= FIRST_HIDDEN_DATE;
    int shift = from1904 ? DAYS_TO_1904 : number >= 0 && number <= FALSE_LEAP_DAY ? 1 : 0;
    return new Cell("", date ? number + shift : number, format);
  }

  boolean isFigure() {
    return !Double.isNaN(number) || Numbers.isNumber(words) || TimeText.TIME.describes(words);
  }

  /** The words or the plain number, whatever the format. */
  String text() {
    String text = Double.isNaN(number) ? words : Words.number(number);
    boolean tooLong = Double.isFinite(number) && text.length() > SHOWN.getPrecision();
    return tooLong ? Words.number(new BigDecimal(text).round(SHOWN).doubleValue()) : text;
  }

  /** The number as a time, to the millisecond or to the second. */
  LocalDateTime time(boolean fractions) {
    double millis = number * MILLIS_OF_A_DAY;
    return EPOCH.plus(fractions ? Math.round(millis) : 1000 * Math.round(millis / 1000), MILLIS);
  }
}
