package io.stpm.core.settings;

import io.stpm.core.Words;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Amount.Count;
import io.stpm.core.time.Amount.Lasting;
import io.stpm.core.time.Amount.Share;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.lang3.math.NumberUtils;

/** How the values of one type are read from a flag's text, and written back. */
record Syntax<T>(Function<String, T> parser, Function<T, String> printer) {
  private static final int LARGEST_WHOLE = 2_000_000_000;

  static final Syntax<String> TEXT = of(text -> text);
  static final Syntax<Boolean> TRUTH = of(Syntax::truth);
  static final Syntax<Amount> LENGTH_OR_ZERO = of(Syntax::lengthOrZero);
  static final Syntax<Amount> LENGTH = of(text -> positive(lengthOrZero(text)));

  /** Stamps may count nanoseconds, so a step has no upper limit. */
  static final Syntax<Amount> STEP = of(text -> positive(countOrLength(text)));

  static final Syntax<Amount> LENGTH_OR_SHARE = of(text -> positive(amount(text)));
  static final Syntax<AmountRange> RANGE = of(Syntax::range);
  static final Syntax<Charset> CHARSET = of(Syntax::charset);
  static final Syntax<Character> DELIMITER = of(Syntax::delimiter);
  static final Syntax<Map.Entry<String, String>> ASSIGNMENT = of(Syntax::assignment);

  static final Syntax<Integer> YEAR = whole(0).where(year -> year <= 9999, "a year, or 0");
  static final Syntax<SeriesRule<String>> RENAMING =
      TEXT.bySeries()
          .where(one -> one.isNamed() || one.value().equals("none"), "TEXT=NAME or none");
  static final Syntax<SeriesRule<Amount>> DELAY =
      LENGTH.bySeries().where(SeriesRule::isNamed, "a series and a length, as in heat=14d");
  static final Syntax<SeriesRule<SymbolMethod>> METHOD_BY_SERIES =
      of(SymbolMethod::parse).bySeries(SymbolMethod::isNamedBy);

  /** A code for no reading, by series; {@code none} is NaN. */
  static final Syntax<SeriesRule<Double>> SENTINEL =
      new Syntax<>(Syntax::numberOrNone, one -> one.isNaN() ? "none" : Words.number(one))
          .bySeries();

  static final Syntax<ZoneId> ZONE =
      new Syntax<>(Syntax::zone, zone -> zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId());

  /** Says what kind of value was expected; {@link Option} adds which setting it was. */
  static final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    Mismatch(String expected) {
      super(expected);
    }

    Mismatch(String expected, Throwable cause) {
      super(expected, cause);
    }
  }

  /** The syntax of a type whose {@code toString} is its text. */
  static <T> Syntax<T> of(Function<String, T> parser) {
    return new Syntax<>(parser, Object::toString);
  }

  static <E extends Enum<E>> Syntax<E> oneOf(Class<E> type) {
    Map<String, E> named = new LinkedHashMap<>();
    EnumSet.allOf(type).forEach(constant -> named.put(Words.dashed(constant), constant));
    Function<String, Optional<E>> find =
        text -> Optional.ofNullable(named.get(text.strip().toLowerCase(Locale.ROOT)));
    String expected = "one of " + String.join(", ", named.keySet());
    return new Syntax<>(find.andThen(found -> expect(found, expected)), Words::dashed);
  }

  static <E extends Enum<E>> Syntax<SeriesRule<E>> ruleOf(Class<E> type) {
    return oneOf(type).bySeries();
  }

  /** Values with commas between; a repeated one counts once. */
  Syntax<List<T>> list() {
    return new Syntax<>(
        text -> Arrays.stream(text.split(",", -1)).map(parser).distinct().toList(),
        values -> values.stream().map(printer).collect(Collectors.joining(",")));
  }

  /** {@code [SERIES=]VALUE}, for values that hold no equals sign. */
  Syntax<SeriesRule<T>> bySeries() {
    return bySeries(any -> true);
  }

  /**
   * {@code [SERIES=]VALUE}. Names and values may both hold an equals sign, so the last one counts
   * after which a value can start.
   */
  Syntax<SeriesRule<T>> bySeries(Predicate<String> startsValue) {
    return new Syntax<>(
        text -> rule(text, startsValue),
        one -> one.series().map(names -> names + "=").orElse("") + printer.apply(one.value()));
  }

  private SeriesRule<T> rule(String text, Predicate<String> startsValue) {
    for (int at = text.lastIndexOf('='); at > 0; at = text.lastIndexOf('=', at - 1)) {
      if (startsValue.test(text.substring(at + 1))) {
        return SeriesRule.of(text.substring(0, at), parser.apply(text.substring(at + 1)));
      }
    }
    String value = startsValue.test(text) ? text : text.substring(text.lastIndexOf('=') + 1);
    return SeriesRule.forAll(parser.apply(value));
  }

  /** A narrower syntax, which refuses the values that fail a test. */
  Syntax<T> where(Predicate<T> valid, String expected) {
    return new Syntax<>(
        parser.andThen(value -> expect(Optional.of(value).filter(valid), expected)), printer);
  }

  private static <T> T expect(Optional<T> value, String expected) {
    return value.orElseThrow(() -> new Mismatch(expected));
  }

  /** {@code all}, {@code none} or a list. */
  static <E extends Enum<E>> Syntax<List<E>> someOf(Class<E> type) {
    Syntax<List<E>> list = oneOf(type).list();
    List<E> all = List.of(type.getEnumConstants());
    return new Syntax<>(
        text ->
            switch (text.strip()) {
              case "all" -> all;
              case "none" -> List.of();
              default -> list.parser.apply(text);
            },
        some ->
            some.isEmpty() ? "none" : some.size() == all.size() ? "all" : list.printer.apply(some));
  }

  static Syntax<Integer> whole(int least) {
    Syntax<Integer> digits =
        of(text -> text.strip().matches("\\d{1,10}") ? NumberUtils.toInt(text.strip(), -1) : -1);
    String expected = "a whole number from " + least + " to " + LARGEST_WHOLE;
    return digits.where(n -> n >= least && n <= LARGEST_WHOLE, expected);
  }

  static Syntax<Double> number(double least, double most) {
    String expected = "a number from " + Words.number(least) + " to " + Words.number(most);
    return new Syntax<Double>(Syntax::numberOrNan, Words::number)
        .where(number -> number >= least && number <= most, expected);
  }

  static double numberOrNan(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException noNumber) {
      return Double.NaN;
    }
  }

  private static Double numberOrNone(String text) {
    Syntax<Double> any = number(-Double.MAX_VALUE, Double.MAX_VALUE);
    return text.strip().equals("none") ? Double.NaN : any.parser.apply(text);
  }

  private static boolean truth(String text) {
    return expect(
        Optional.ofNullable(Map.of("true", true, "false", false).get(text)), "true or false");
  }

  private static Amount lengthOrZero(String text) {
    Predicate<Amount> isLength =
        one -> one instanceof Count count ? count.count() <= Amount.MOST : one instanceof Lasting;
    String expected = "a whole number or a duration such as 15min, 6h, 1d, 1w, 1mo or 1y";
    return expect(Amount.parse(text).filter(isLength), expected);
  }

  private static Amount countOrLength(String text) {
    Optional<Amount> count = Amount.parse(text).filter(Count.class::isInstance);
    return count.orElseGet(() -> lengthOrZero(text));
  }

  private static Amount amount(String text) {
    return expect(
        Amount.parse(text), "granules (7), a share up to 100% (0.4%) or a duration (90d)");
  }

  private static Amount positive(Amount amount) {
    boolean isZeroShare = amount instanceof Share share && share.percent().signum() == 0;
    if (isZeroShare || amount.equals(Amount.of(0))) {
      throw new Mismatch("more than 0");
    }
    return amount;
  }

  private static AmountRange range(String text) {
    String[] ends = text.split("\\.\\.", -1);
    if (ends.length != 2) {
      throw new Mismatch("a range such as 90..270 or 120d..330d");
    }
    return new AmountRange(amount(ends[0]), amount(ends[1]));
  }

  private static ZoneId zone(String text) {
    try {
      return ZoneId.of(text.strip()).normalized();
    } catch (DateTimeException e) {
      throw new Mismatch("a zone such as UTC, +01:00 or Europe/Madrid", e);
    }
  }

  private static Charset charset(String text) {
    try {
      return Charset.forName(text.strip());
    } catch (IllegalArgumentException e) {
      throw new Mismatch("an encoding such as UTF-8, UTF-16LE or windows-1252", e);
    }
  }

  private static char delimiter(String text) {
    String plain = Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(text, text);
    if (plain.length() != 1 || "\"\r\n".contains(plain)) {
      throw new Mismatch("one character other than a quote, or tab or space");
    }
    return plain.charAt(0);
  }

  private static Map.Entry<String, String> assignment(String text) {
    int equals = text.indexOf('=');
    if (equals < 1) {
      throw new Mismatch("KEY=VALUE");
    }
    return Map.entry(text.substring(0, equals), text.substring(equals + 1));
  }
}
