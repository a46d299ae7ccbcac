package io.stpm.input.table;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.apache.commons.lang3.StringUtils;

/**
 * The names of months and weekdays: in English, and in other languages from the JDK's locale data.
 */
public final class CalendarNames {
  private static final int SHORTEST = 3;
  private static final Integer AMBIGUOUS = -1;
  private static final Month[] MONTHS = Month.values();
  private static final DayOfWeek[] WEEKDAYS = DayOfWeek.values();

  /**
   * The names in other languages. Loading their locales takes some tenths of a second, so this
   * holder class is not touched until a word is likely to be such a name.
   */
  private static final class Foreign {
    /** Croatian is left out: its months have the names of other months in Czech and Polish. */
    static final String LANGUAGES =
        "de de-AT fr es pt it nl sv da nb fi is pl cs sk sl hu ro bg sr ru uk el tr ca et lv lt id"
            + " ms";

    static final Map<String, Integer> MONTHS = numbered(ChronoField.MONTH_OF_YEAR);

    /**
     * The month or weekday of each folded name, and of its first three letters. A whole name or an
     * abbreviation wins over the first letters of another, and a word that languages disagree on is
     * ambiguous.
     */
    static Map<String, Integer> numbered(ChronoField field) {
      BinaryOperator<Integer> agreed = (one, other) -> one.equals(other) ? one : AMBIGUOUS;
      Map<String, Integer> whole = new HashMap<>();
      Map<String, Integer> starts = new HashMap<>();
      for (String language : LANGUAGES.split(" ", -1)) {
        Map<String, Integer> names = names(field, language);
        names.forEach((name, number) -> whole.merge(name, number, agreed));
        names.forEach((name, n) -> starts.merge(StringUtils.left(name, SHORTEST), n, agreed));
      }
      starts.putAll(whole);
      return starts;
    }

    static Map<String, Integer> names(ChronoField field, String language) {
      Locale locale = Locale.forLanguageTag(language);
      Map<String, Integer> names = new HashMap<>();
      for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
        DateTimeFormatter format =
            new DateTimeFormatterBuilder().appendText(field, style).toFormatter(locale);
        for (int number = 1; number <= field.range().getMaximum(); number++) {
          String name = format.format(LocalDate.EPOCH.with(field, number));
          // Catalan writes "de gener" and "d’abril".
          names.put(folded(name.replaceFirst("^d(e |’)", "")), number);
        }
      }
      return names;
    }
  }

  private static final class ForeignWeekdays {
    static final Set<String> ALL = Foreign.numbered(ChronoField.DAY_OF_WEEK).keySet();
  }

  private CalendarNames() {}

  /** The month that a name or its abbreviation stands for, or 0. */
  public static int month(String word) {
    int english = englishMonth(word);
    boolean mayBeForeign =
        english == 0 && word.length() >= SHORTEST && Character.isLetter(word.charAt(0));
    return mayBeForeign ? Math.max(0, Foreign.MONTHS.getOrDefault(folded(word), 0)) : english;
  }

  public static int englishMonth(String word) {
    return indexOfStart(MONTHS, word) + 1;
  }

  static boolean isWeekday(String word) {
    return indexOfStart(WEEKDAYS, word) >= 0
        || word.matches("[月火水木金土日월화수목금토일]")
        || ForeignWeekdays.ALL.contains(folded(word));
  }

  private static int indexOfStart(Enum<?>[] names, String word) {
    for (int i = 0; word.length() >= SHORTEST && i < names.length; i++) {
      if (names[i].name().regionMatches(true, 0, word, 0, word.length())) {
        return i;
      }
    }
    return -1;
  }

  /** A name in lower case, without accents and dots. */
  private static String folded(String name) {
    String bare = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("[\\p{M}.]", "");
    return bare.toLowerCase(Locale.ROOT).replace('ı', 'i');
  }
}
