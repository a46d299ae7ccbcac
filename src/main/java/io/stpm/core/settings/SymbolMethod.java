package io.stpm.core.settings;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.values.Aggregate;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a series becomes symbols.
 *
 * @param bins how many bins a fitted method aims at
 * @param cuts those of {@code cuts:}, ascending
 * @param names for the bins of {@code cuts:}; empty for the usual names
 */
public record SymbolMethod(Kind kind, int bins, double[] cuts, List<String> names)
    implements Serializable {
  public static final int MOST_SYMBOLS = 1000;
  public static final SymbolMethod AUTO = of(Kind.AUTO, 3);
  public static final SymbolMethod SPELLS = of(Kind.SPELLS, 3);
  public static final SymbolMethod NONE = of(Kind.NONE, 0);
  public static final SymbolMethod VALUES = of(Kind.VALUES, 0);

  /** The cuts for directions, as {@link Aggregate#DIRECTION} decodes them. */
  public static final SymbolMethod COMPASS =
      new SymbolMethod(Kind.CUTS, 4, new double[] {45, 135, 225}, List.of("N", "E", "S", "W"));

  /** {@code NONE} takes each cell's text as its symbol, and {@code VALUES} each number. */
  public enum Kind {
    AUTO,
    NONE,
    VALUES,
    SPELLS,
    QUANTILE,
    SAX,
    WIDTH,
    CUTS
  }

  private static SymbolMethod of(Kind kind, int bins) {
    return new SymbolMethod(kind, bins, new double[0], List.of());
  }

  /** Whether the text starts like a method, which tells where a series' name ends. */
  static boolean isNamedBy(String text) {
    return kindOf(text).isPresent();
  }

  private static Optional<Kind> kindOf(String text) {
    String name = text.split(":", -1)[0].strip();
    return Stream.of(Kind.values()).filter(kind -> kind.name().equalsIgnoreCase(name)).findAny();
  }

  public static SymbolMethod parse(String text) {
    String methods = "auto, none, values, spells, quantile:N, sax:N, width:N or cuts:A,B";
    Kind kind = kindOf(text).orElseThrow(() -> fault(text, "is no method. Use " + methods + "."));
    String[] parts = text.split(":", 3);
    return switch (kind) {
      case AUTO, NONE, VALUES, SPELLS -> {
        if (parts.length > 1) {
          throw fault(text, "takes no argument.");
        }
        yield of(kind, AUTO.bins);
      }
      case QUANTILE, SAX, WIDTH -> {
        boolean whole = parts.length == 2 && parts[1].strip().matches("\\d{1,4}");
        int bins = whole ? Integer.parseInt(parts[1].strip()) : 0;
        if (bins < 1 || bins > MOST_SYMBOLS) {
          String example = Words.label(kind) + ":3";
          throw fault(text, "needs 1 to " + MOST_SYMBOLS + " bins, as in " + example + ".");
        }
        yield of(kind, bins);
      }
      case CUTS -> parseCuts(text, parts);
    };
  }

  private static SymbolMethod parseCuts(String text, String[] parts) {
    String[] numbers = (parts.length > 1 ? parts[1] : "").split(",", -1);
    double[] cuts = Stream.of(numbers).mapToDouble(Syntax::numberOrNan).toArray();
    if (Arrays.stream(cuts).anyMatch(Double::isNaN)) {
      throw fault(text, "needs numbers, as in cuts:0,20 or cuts:0,20:cold,mild,warm.");
    }
    boolean rising = IntStream.range(1, cuts.length).allMatch(i -> cuts[i] > cuts[i - 1]);
    if (!rising || cuts.length >= MOST_SYMBOLS || !Arrays.stream(cuts).allMatch(Double::isFinite)) {
      throw fault(text, "needs fewer than " + MOST_SYMBOLS + " finite cuts in rising order.");
    }
    String[] written = parts.length > 2 ? parts[2].split(",", -1) : new String[0];
    List<String> names = Stream.of(written).map(String::strip).toList();
    boolean distinct = Set.copyOf(names).size() == names.size() && !names.contains("");
    if (!names.isEmpty() && !(distinct && names.size() == cuts.length + 1)) {
      throw fault(text, "needs " + (cuts.length + 1) + " different names, one for each bin.");
    }
    return new SymbolMethod(Kind.CUTS, cuts.length + 1, cuts, names);
  }

  private static Refusal fault(String text, String problem) {
    return new Refusal("--symbolize " + Words.quote(text) + " " + problem);
  }

  /** The text that {@link #parse} reads as this method. */
  @Override
  public String toString() {
    return switch (kind) {
      case AUTO, NONE, VALUES, SPELLS -> Words.label(kind);
      case QUANTILE, SAX, WIDTH -> Words.label(kind) + ":" + bins;
      case CUTS ->
          Arrays.stream(cuts).mapToObj(Words::number).collect(Collectors.joining(",", "cuts:", ""))
              + (names.isEmpty() ? "" : ":" + String.join(",", names));
    };
  }

  public boolean isSpells() {
    return kind == Kind.SPELLS;
  }

  public boolean needsNumbers() {
    return kind != Kind.AUTO && kind != Kind.NONE;
  }
}
