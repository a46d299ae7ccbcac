package io.stpm.input.table;

import io.stpm.core.settings.Choices.DecimalMark;

/**
 * Reads numbers as people write them: either decimal mark, thousands, a currency or percent sign.
 */
public final class Numbers {
  private static final String GROUPING = " '\u2019\u00A0\u202F";
  private static final String UNITS = "%$\u20AC\u00A3\u00A5";
  private static final int EXACT_DIGITS = 15;

  private Numbers() {}

  public static boolean isNumber(String text) {
    return !Double.isNaN(preferring(DecimalMark.POINT, text));
  }

  /**
   * Parses with this decimal mark where the text allows it, and else with the other; NaN for no
   * number.
   */
  public static double preferring(DecimalMark mark, String text) {
    DecimalMark other = mark == DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT;
    double number = parse(text, mark);
    return Double.isNaN(number) ? parse(text, other) : number;
  }

  /** Parses a number with this decimal mark; NaN for any other text. */
  public static double parse(String text, DecimalMark mark) {
    // Accounts write a negative number as (5) or 5-.
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    int first = bracketed ? 1 : 0;
    int to = text.length();
    boolean debit = to > 1 && (bracketed || text.endsWith("-"));
    if (debit && isDigit(text.charAt(first)) && isDigit(text.charAt(to - 2))) {
      return 0 - parse(text.substring(first, to - 1), mark);
    }
    int from = 0;
    if (to > 1 && UNITS.indexOf(text.charAt(to - 1)) >= 0) {
      to -= GROUPING.indexOf(text.charAt(to - 2)) >= 0 ? 2 : 1;
    }
    boolean negative = false;
    for (boolean signed = false, priced = false; from < to; from++) {
      char c = text.charAt(from);
      if (!signed && (c == '-' || c == '+' || c == '\u2212')) {
        signed = true;
        negative = c != '+';
      } else if (!priced && UNITS.indexOf(c) > 0) {
        priced = true;
      } else {
        break;
      }
    }
    char point = mark == DecimalMark.POINT ? '.' : ',';
    double magnitude = from >= to ? Double.NaN : magnitude(text, from, to, point);
    return negative ? 0 - magnitude : magnitude;
  }

  private static double magnitude(String text, int from, int to, char mark) {
    if (text.charAt(from) > '9') {
      String word = text.substring(from, to);
      boolean infinite = word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
      return infinite || word.equals("\u221E") ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    int wholeEnd = wholePartEnd(text, from, to, mark == '.' ? ',' : '.');
    boolean marked = wholeEnd >= 0 && wholeEnd < to && text.charAt(wholeEnd) == mark;
    int end = marked ? digitsEnd(text, wholeEnd + 1, to) : wholeEnd;
    int decimals = Math.max(0, end - wholeEnd - 1);
    boolean hasDigits = wholeEnd > from || decimals > 0;
    if (!hasDigits || (end < to && !isExponent(text, end, to))) {
      return Double.NaN;
    }
    if (end == to && to - from <= EXACT_DIGITS) {

      long digits = 0;
      for (int i = from; i < to; i++) {
        digits = isDigit(text.charAt(i)) ? 10 * digits + text.charAt(i) - '0' : digits;
      }
      return Decimals.of(digits, decimals);
    }
    StringBuilder plain = new StringBuilder();
    for (int i = from; i < to; i++) {
      if (i >= wholeEnd || isDigit(text.charAt(i))) {
        plain.append(text.charAt(i) == mark ? '.' : text.charAt(i));
      }
    }
    return Double.parseDouble(plain.toString());
  }

  /** The end of the digits before the decimal mark, or -1 if they are grouped wrongly. */
  private static int wholePartEnd(String text, int from, int to, char thousands) {
    int end = digitsEnd(text, from, to);
    char separator = end == to || end == from ? '\0' : text.charAt(end);
    if (separator != thousands && GROUPING.indexOf(separator) < 0) {
      return end;
    }
    boolean valid = end - from <= 3 && text.charAt(from) != '0';
    int group = 3;
    while (valid && end < to && text.charAt(end) == separator) {
      group = digitsEnd(text, end + 1, to) - end - 1;
      // Lakhs and crores have groups of two before the last.
      valid = group == 3 || (group == 2 && separator == ',');
      end += group + 1;
    }
    return valid && group == 3 ? end : -1;
  }

  private static boolean isExponent(String text, int from, int to) {
    boolean signed = from + 1 < to && "+-".indexOf(text.charAt(from + 1)) >= 0;
    int digits = from + (signed ? 2 : 1);
    return (text.charAt(from) | 0x20) == 'e' && digits < to && digitsEnd(text, digits, to) == to;
  }

  static int digitsEnd(String text, int from, int to) {
    int end = from;
    while (end < to && isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
