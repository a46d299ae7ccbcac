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
    if (text.startsWith("top:") && text.endsWith("%")) {
      double percent = Syntax.numberOrNan(text.substring("top:".length(), text.length() - 1));
      if (percent > 0 && percent <= 100) {
        return new MinNmi(Kind.TOP, percent);
      }
    }
    double least = Syntax.numberOrNan(text);
    if (least >= 0 && least <= 1) {
      return new MinNmi(Kind.FIXED, least);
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
