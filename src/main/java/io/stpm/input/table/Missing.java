package io.stpm.input.table;

import static io.stpm.core.settings.Choices.DecimalMark.POINT;

import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Which cells hold no reading: the usual spellings, and those of {@code --missing}. */
public record Missing(List<String> texts, double[] numbers) implements Serializable {
  public static final Missing USUAL = new Missing(List.of(), new double[0]);

  private static final Set<String> ALWAYS =
      Set.of(
          "", "na", "n/a", "n.a.", "nan", "-nan", "nat", "null", "#n/a", "#na", "<na>", "\\n",
          "#div/0!", "#value!", "#num!", "#ref!");

  /** Spellings that mean no reading among numbers, but may be a category among text. */
  private static final Set<String> AMONG_NUMBERS =
      Set.of(
          "-", "--", "---", "\u2013", "\u2014", ".", "..", "...", "\u2026", "?", "none", "nil",
          "missing", "mm", "mq", "**", "***", "****", "*****", ":");

  public static Missing of(Settings settings) {
    List<String> lists = settings.all(Options.MISSING);
    Stream<String> items = lists.stream().flatMap(list -> Arrays.stream(list.split(",", -1)));
    List<String> texts = items.map(String::strip).toList();
    Stream<String> numbers = texts.stream().filter(Numbers::isNumber);
    return new Missing(texts, numbers.mapToDouble(text -> Numbers.parse(text, POINT)).toArray());
  }

  /** Whether a cell holds no reading, given its text and its number or NaN. */
  public boolean matches(String text, double number) {
    return Double.isNaN(number) ? isSpelt(text, ALWAYS) || texts.contains(text) : matches(number);
  }

  public boolean matches(double number) {
    return ArrayUtils.contains(numbers, number) && !Double.isNaN(number);
  }

  /** Whether some time, such as 9999-12-31, stands for no reading. */
  boolean hasTimes() {
    return texts.stream().anyMatch(TimeText.TIME::describes);
  }

  /** Whether the text stands for no reading, at least in a column of numbers. */
  public boolean isPlaceholder(String text) {
    boolean flaggedColon = text.startsWith(": ") && text.length() <= 5;
    return flaggedColon || isSpelt(text, ALWAYS) || isSpelt(text, AMONG_NUMBERS);
  }

  private static boolean isSpelt(String text, Set<String> spellings) {
    return spellings.contains(text.toLowerCase(Locale.ROOT));
  }
}
