package io.stpm.core;

import static java.lang.Character.isLetterOrDigit;
import static java.lang.Character.isLowerCase;
import static java.lang.Character.isUpperCase;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Numbers, lists and users' text as they appear in messages, whatever the locale. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 8;

  private static final Pattern ACCENTS = Pattern.compile("(?<=[a-z])\\p{Mn}+");

  private static final Pattern CONTROLS = Pattern.compile("\\p{Cc}");

  private Words() {}

  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A count with its noun, such as "1 row" or "2,000 rows"; "series" is its own plural. */
  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 || noun.endsWith("series") ? "" : "s");
  }

  public static String decimal(double number, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", number);
  }

  /** The shortest text that reads back as the same number: {@code 1}, not {@code 1.0}. */
  public static String number(double number) {
    if (Double.isInfinite(number)) {
      return number > 0 ? "inf" : "-inf";
    }
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e18;
    return whole ? Long.toString((long) number) : Double.toString(number);
  }

  /** A number to six digits, for reading and not for reading back. */
  public static String rounded(double number) {
    return Double.isFinite(number)
        ? number(new BigDecimal(number).round(new MathContext(6)).doubleValue())
        : number(number);
  }

  public static String quote(String text) {
    boolean cut = text.length() > LONGEST_QUOTE;
    return "'" + printable(cut ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
  }

  /** Text that can neither break a line nor steer a terminal. */
  public static String printable(String text) {
    return CONTROLS.matcher(text).replaceAll(" ");
  }

  /**
   * The one form of a text that Unicode can write in two, as an accent within or after its letter.
   */
  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /**
   * A text without case, and without the accents of Latin letters. The marks of other scripts stay,
   * since they tell words apart.
   */
  public static String folded(String text) {
    String apart = Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFD);
    return ACCENTS.matcher(apart).replaceAll("");
  }

  /** A name in lower case, with one space between its words and no punctuation. */
  public static String plainName(String name) {
    StringBuilder plain = new StringBuilder();
    char before = ' ';
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean breaks = !isLetterOrDigit(before) || (isLowerCase(before) && isUpperCase(c));
      if (isLetterOrDigit(c)) {
        plain.append(breaks && plain.length() > 0 ? " " : "").append(Character.toLowerCase(c));
      }
      before = c;
    }
    return plain.toString();
  }

  /** A failure's class and first line, for failures whose message is only a path or a host. */
  public static String kindAndFirstLine(Throwable failure) {
    return failure.getClass().getSimpleName() + ": " + firstLine(failure);
  }

  public static String capitalized(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** The first line of a failure's message. */
  public static String firstLine(Throwable failure) {
    return printable(String.valueOf(failure.getMessage()).lines().findFirst().orElse(""));
  }

  /** Some words with exactly one full stop at their end. */
  public static String sentence(String words) {
    return words.replaceFirst("[.;:\\s]*$", ".");
  }

  /** The first few items, and how many more there are. */
  public static String some(Collection<String> items) {
    Stream<String> shown = items.stream().limit(LONGEST_LIST).map(Words::printable);
    String first =
        shown.map(item -> item.contains(",") ? "'" + item + "'" : item).collect(joining(", "));
    int more = items.size() - LONGEST_LIST;
    return more > 0 ? first + " and " + count(more) + " more" : first;
  }

  /** How a constant is spelt in flags: {@code day-first} for {@code DAY_FIRST}. */
  public static String dashed(Enum<?> constant) {
    return label(constant).replace('_', '-');
  }

  /** How a constant is spelt in output: {@code followed_by} for {@code FOLLOWED_BY}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** An ISO time without its offset, and without a midnight. */
  public static String shortTime(String label) {
    String midnightAndOffset = "(T00:00:00)?(Z|(?<=:\\d\\d)[+-]\\d\\d:\\d\\d)$";
    return label.replaceFirst(midnightAndOffset, "").replace('T', ' ');
  }
}
