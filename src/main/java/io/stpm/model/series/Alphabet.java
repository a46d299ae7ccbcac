package io.stpm.model.series;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The symbols of one series. A value gets the symbol whose index is the number of cuts below it, so
 * one that equals a cut falls in the lower bin. Where each value is a symbol, the values are cuts.
 *
 * @param method the method as applied, such as {@code quantile:3} or {@code none}
 * @param binned whether the symbols stand for ranges
 * @param usual in an alphabet of spells, the index of the symbol between spells, and else -1. That
 *     symbol shows that there is a reading, and is in no pattern
 */
public record Alphabet(
    String method, boolean binned, double[] cuts, List<String> symbols, int usual)
    implements Serializable {
  static final int NO_USUAL = -1;
  public static final String METHOD_OF_SPELLS = "spells";

  /** The alphabet of a series of numbers whose spells are marked -1 and 1, among zeros. */
  public static final Alphabet SPELLS =
      new Alphabet(
          METHOD_OF_SPELLS, true, new double[] {-1, 0}, List.of("low", "usual", "high"), 1);

  /**
   * Interns the texts, since the driver holds an alphabet for each series and nearly all are alike.
   */
  public Alphabet {
    method = method.intern();
    symbols = symbols.stream().map(String::intern).toList();
  }

  static Alphabet ofBins(String method, double[] cuts, List<String> names) {
    return new Alphabet(
        method, true, cuts, names.isEmpty() ? usualNames(cuts.length + 1) : names, NO_USUAL);
  }

  static Alphabet ofValues(String method, double[] values, List<String> symbols) {
    return new Alphabet(method, false, Arrays.copyOf(values, values.length - 1), symbols, NO_USUAL);
  }

  private static List<String> usualNames(int bins) {
    return switch (bins) {
      case 1 -> List.of("constant");
      case 2 -> List.of("low", "high");
      case 3 -> List.of("low", "medium", "high");
      case 4 -> List.of("very_low", "low", "high", "very_high");
      case 5 -> List.of("very_low", "low", "medium", "high", "very_high");
      default -> IntStream.rangeClosed(1, bins).mapToObj(bin -> "level_" + bin).toList();
    };
  }

  /** An alphabet of the same states, in which all but the commonest are spells. */
  Alphabet asSpells(int commonest) {
    return new Alphabet(METHOD_OF_SPELLS, binned, cuts, symbols, commonest);
  }

  public boolean isOfSpells() {
    return usual != NO_USUAL;
  }

  /** The symbols that a pattern can have. */
  public List<String> mined() {
    return isOfSpells()
        ? symbols.stream().filter(symbol -> !symbol.equals(symbols.get(usual))).toList()
        : symbols;
  }

  /** Whether the user has named its bins. */
  public boolean hasOwnNames() {
    return binned && !symbols.equals(usualNames(symbols.size()));
  }

  int symbolOf(double value) {
    if (cuts.length > 8) {
      int found = Arrays.binarySearch(cuts, value + 0.0);
      return found < 0 ? ~found : found;
    }
    int below = 0;
    for (double cut : cuts) {
      // The sign of the difference takes no branch. Neither is NaN, and no cut is infinite.
      below += (int) (Double.doubleToRawLongBits(cut - value) >>> 63);
    }
    return below;
  }
}
