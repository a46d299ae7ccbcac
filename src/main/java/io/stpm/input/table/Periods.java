package io.stpm.input.table;

import io.stpm.core.Words;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.TimeFormat.Form;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Year;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads parts of a year and of a day that are written as counts, among any words. */
public final class Periods {
  private static final int LONGEST_PERIOD = 28;
  private static final String COUNT = "\\d{1,3}|(?<!\\p{L})[IVX]{1,4}(?!\\p{L})";
  private static final Pattern YEAR_AND_COUNT =
      Pattern.compile("\\D*(?<year>\\d{4})\\D*?(?<count>" + COUNT + ")(?:\\.0)?\\D*");
  private static final Pattern COUNT_AND_YEAR =
      Pattern.compile("\\D*?(?<count>" + COUNT + ")\\D+(?<year>\\d{4})\\D*");
  private static final Pattern COUNT_AMONG_WORDS = Pattern.compile("\\D*?(" + COUNT + ")\\D*");
  private static final List<String> ROMAN =
      List.of("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII");

  /** The periods that a count beside a year may number. Only the whole column tells which. */
  public static final List<Form> FORMS =
      List.of(Form.YEAR_MONTH, Form.YEAR_QUARTER, Form.YEAR_WEEK, Form.YEAR_DAY);

  private Periods() {}

  /** Whether the words of a text are the name or the letter of a quarter, a month or a week. */
  public static boolean areNamedIn(String text) {
    String words = Words.plainName(text.replaceAll("\\d|\\b[IVX]+\\b", " "));
    return Stream.of(Lexicon.PERIOD_LETTER, Lexicon.QUARTER, Lexicon.MONTH, Lexicon.WEEK)
        .anyMatch(name -> name.names(words));
  }

  /**
   * The start of a period that is written as a year and a count, in either order and among any
   * words: 202005, 2020T2, "KW 5 2020", "II кв. 2020". Null for any other text.
   */
  public static @Nullable WrittenTime start(String text, Form form) {
    Matcher match = YEAR_AND_COUNT.matcher(text.length() > LONGEST_PERIOD ? "" : text);
    // Beside the name of a month, the count is a day and no period.
    if ((!match.matches() && !match.usePattern(COUNT_AND_YEAR).matches())
        || Arrays.stream(text.split("\\P{L}+", -1))
            .anyMatch(word -> CalendarNames.month(word) > 0)) {
      return null;
    }
    int year = Integer.parseInt(match.group("year"));
    // As a number, October's 2020.10 has lost its zero.
    boolean cut = form != Form.YEAR_QUARTER && text.matches("\\d{4}[.,]\\d");
    int count = number(match.group("count")) * (cut ? 10 : 1);
    long day =
        switch (TimeText.isYear(year) ? form : Form.NUMBER) {
          case YEAR_MONTH -> WrittenTime.epochDay(year, count, 1);
          case YEAR_QUARTER -> WrittenTime.epochDay(year, 3L * count - 2, 1);
          case YEAR_WEEK -> WrittenTime.monday(year, count, DayOfWeek.MONDAY);
          case EPI_WEEKS -> WrittenTime.monday(year, count, DayOfWeek.SUNDAY);
          case YEAR_DAY ->
              match.group("count").length() == 3 && count >= 1 && count <= Year.of(year).length()
                  ? LocalDate.ofYearDay(year, count).toEpochDay()
                  : WrittenTime.INVALID;
          default -> WrittenTime.INVALID;
        };
    return day == WrittenTime.INVALID ? null : WrittenTime.ofDay(day);
  }

  /** The number in a part of a time, such as 3, M03, "3月", "1. Quartal" or IV; else NaN. */
  public static double count(String text) {
    double plain = Numbers.preferring(DecimalMark.POINT, text);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    Matcher match = COUNT_AMONG_WORDS.matcher(text);
    if (match.matches()) {
      return number(match.group(1));
    }
    return text.matches("\\d{4}\\D{1,6}") ? Integer.parseInt(text.substring(0, 4)) : Double.NaN;
  }

  /** Whether a month is the thirteenth, under which some agencies list the year's mean. */
  public static boolean isMeanOfYear(String month) {
    return month.equals("M13");
  }

  private static int number(String count) {
    return Numbers.isDigit(count.charAt(0)) ? Integer.parseInt(count) : ROMAN.indexOf(count) + 1;
  }
}
