package io.stpm.findings.wording;

import io.stpm.findings.SizeRange;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** Two values side by side, with no more digits than show how they differ. */
public final class Sizes {
  private Sizes() {}

  /** Two values, such as "about 250 kWh, against 60". Their difference keeps two digits. */
  public static String against(double value, double other, String unit) {
    double gap = value - other;
    return "about " + rounded(value, gap) + suffix(unit) + ", against " + rounded(other, gap);
  }

  /** A unit as it follows a number. */
  static String suffix(String unit) {
    return unit.isEmpty() || unit.equals("%") ? unit : " " + unit;
  }

  /**
   * The size of a season in several series, such as "about 30% more than at other times (12% to
   * 55%)".
   */
  static String ofSeveral(SizeRange range, boolean ofStates, String unit, String comparison) {
    boolean percent = range.relative() || ofStates;
    double scale = percent ? 100 : 1;
    DoubleFunction<String> text =
        size ->
            rounded(scale * size, scale * Math.max(size, range.median())) + (percent ? "%" : "");
    String inUnits = unit.equals("%") ? " points" : suffix(unit);
    String after = ofStates ? " of the time" : percent ? "" : inUnits;
    String all = text.apply(range.least()) + " to " + text.apply(range.most());
    return "about " + text.apply(range.median()) + after + comparison + " (" + all + " among them)";
  }

  /** Two shares, such as "60% of the time, against 5%". */
  public static String sharesAgainst(double share, double other) {
    double difference = 100 * (share - other);
    DoubleFunction<String> text =
        one -> Math.abs(difference) < 1 ? rounded(100 * one, difference) + "%" : percent(one);
    return text.apply(share) + " of the time, against " + text.apply(other);
  }

  /** A value, rounded to the place of the second digit of a difference. */
  public static String rounded(double value, double difference) {
    int places = 1 - (int) Math.floor(Math.log10(Math.max(Math.abs(difference), 1e-300)));
    BigDecimal digits =
        BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, digits.scale()) + "f", digits);
  }

  static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
