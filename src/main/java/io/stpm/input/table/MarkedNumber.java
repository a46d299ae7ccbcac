package io.stpm.input.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number with a mark or a unit after it, such as {@code 80.6#}, {@code 45 p} or {@code 12 kWh}.
 */
public record MarkedNumber(String number, String suffix) {
  private static final int LONGEST = 32;
  private static final int LONGEST_SUFFIX = 8;
  private static final Pattern FORM =
      Pattern.compile("([\\d.,+\u2212 -]++)([^\\d:/]+[23]?(/[^\\d:/]+[23]?)?)");

  /** Splits a marked number; the result is empty for any other text, a plain number included. */
  public static Optional<MarkedNumber> parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (text.length() > LONGEST || !parts.matches() || parts.group(2).length() > LONGEST_SUFFIX) {
      return Optional.empty();
    }
    return Optional.of(new MarkedNumber(parts.group(1).strip(), parts.group(2)))
        .filter(marked -> Numbers.isNumber(marked.number) && !Numbers.isNumber(text));
  }

  /** A marked number without its suffix, and any other text as it is. */
  public static String bare(String text) {
    return parse(text).map(MarkedNumber::number).orElse(text);
  }

  /** Whether a suffix says how sure a value is, as agencies do, and leaves its size as it is. */
  public static boolean isMark(String suffix) {
    return suffix.matches(
        "[*#\u2020\u2021^]{1,3}|[bcdefiprsuz]{1,3}|[EPR]|[(\\[][a-zA-Z]{1,2}[)\\]]");
  }
}
