package io.stpm.input.source;

import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.CellStyle;

/**
 * The parts of a time that a number's format shows. POI tells only whether there are any.
 *
 * @param elapsed whether the hours go on past 24, as in {@code [h]:mm}
 * @param fractions whether parts of a second are shown
 */
record CellFormat(boolean date, boolean clock, boolean elapsed, boolean fractions) {
  static final CellFormat GENERAL = new CellFormat(false, false, false, false);

  /** Quoted and escaped text, padding, and the brackets of colours, locales and conditions. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm|a/p");

  private static final Pattern FRACTIONS = Pattern.compile("(?<=s]?)[.,]0+");

  static CellFormat of(CellStyle style) {
    String code = style.getDataFormatString();
    if (code != null && !code.startsWith("reserved")) {
      return parse(code);
    }
    // POI lacks the formats of East Asia and Thailand that a file need not spell out.
    return switch (style.getDataFormat()) {
      case 27, 28, 29, 30, 31, 34, 35, 36, 71, 72, 73, 74, 77, 81 -> parse("y-m-d");
      case 50, 51, 52, 53, 54, 55, 56, 57, 58 -> parse("y-m-d");
      case 32, 33, 75, 76, 78, 80 -> parse("h:mm:ss");
      default -> GENERAL;
    };
  }

  /** Parses a format's code, such as {@code d/m/yy hh\.mm}. */
  static CellFormat parse(String written) {
    String bare = LITERALS.matcher(written.toLowerCase(Locale.ROOT)).replaceAll("");
    String code = FRACTIONS.matcher(bare).replaceAll("");
    boolean elapsed = code.contains("[");
    // Some writers leave a unit unquoted, as in "0.0 days".
    if (!elapsed && code.matches("[^;]*[0#?].*") && !code.contains("yy")) {
      return GENERAL;
    }
    boolean clock = elapsed || code.matches(".*[hs].*");
    boolean date = !elapsed && (code.matches(".*[dy].*") || (!clock && code.contains("mmm")));
    return new CellFormat(date, clock, elapsed, !code.equals(bare));
  }

  boolean isTime() {
    return date || clock;
  }
}
