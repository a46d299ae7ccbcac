package io.stpm.core.settings;

import io.stpm.core.Words;
import java.io.Serializable;

/** Which pairs of series approximate mining keeps; {@code value} is an NMI or a percentage. */
public record MinNmi(Kind kind, double value) implements Serializable {
  static final MinNmi DEFAULT = new MinNmi(Kind.TOP, 50);

  /** A fixed threshold, the best share of the pairs, or the paper's bound for each pair. */
  public enum Kind {
    FIXED,
    TOP,
    BOUND
  }

  static MinNmi parse(String text) {
    if (text.equals("bound")) {
      return new MinNmi(Kind.BOUND, 0);
    }
    boolean isShare = text.startsWith("top:") && text.endsWith("%");
    String number = isShare ? text.substring("top:".length(), text.length() - 1) : text;
    double value = Syntax.numberOrNan(number);
    if (isShare ? value > 0 && value <= 100 : value >= 0 && value <= 1) {
      return new MinNmi(isShare ? Kind.TOP : Kind.FIXED, value);
    }
    throw new Syntax.Mismatch("a number from 0 to 1, a share such as top:50%, or bound");
  }

  @Override
  public String toString() {
    return switch (kind) {
      case FIXED -> Words.number(value);
      case TOP -> "top:" + Words.number(value) + "%";
      case BOUND -> "bound";
    };
  }
}
