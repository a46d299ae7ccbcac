package io.stpm.input.table;

import io.stpm.core.settings.TimeFormat.Form;
import java.util.regex.Pattern;

/** The one definition of whether a text is a time, for cells and for the names of columns. */
public enum TimeText {
  /** A date or a part of a year, with no other text to go by: 5 March 2024, 2024-W10 or 202403. */
  TIME,
  YEAR,
  /** A time of day such as 14:30, but not 1430. */
  CLOCK,
  /** A text that has a year or starts like a date, but cannot be read as one. */
  LOOKALIKE,
  NONE;

  /** Numbers outside these two years are taken for amounts. */
  private static final int FIRST_YEAR = 1600;

  private static final int LAST_YEAR = 2200;
  private static final int LONGEST_LOOKALIKE = 39;
  private static final Pattern FOUR_DIGITS = Pattern.compile("\\d{4}");
  private static final Pattern MONTH_IN_DIGITS = Pattern.compile("\\d{6}|\\d{4}\\.\\d\\d?");
  private static final Pattern LIKE_A_DATE =
      Pattern.compile(
          "(.*\\D)?(19|20)\\d\\d(\\D.*)?|\\d\\d?[/.-]\\d\\d?([/.-]\\d\\d)?( .*)?"
              + "|\\D{0,3}\\d{1,3}\\D\\d\\d?\\D\\d\\d?\\D?");

  public static TimeText of(String text) {
    if (Numbers.isNumber(text)) {
      return ofNumber(text);
    }
    if (isOf(Form.TEXT, text)
        || (isOf(Form.YEAR_WEEK, text) && text.indexOf('_') < 0 && Periods.areNamedIn(text))) {
      return TIME;
    }
    if (text.contains(":") && WrittenTime.parseTimeOfDay(text) != null) {
      return CLOCK;
    }
    boolean alike = text.length() <= LONGEST_LOOKALIKE && LIKE_A_DATE.matcher(text).matches();
    return alike ? LOOKALIKE : NONE;
  }

  private static TimeText ofNumber(String text) {
    if (FOUR_DIGITS.matcher(text).matches()) {
      return isYear(Integer.parseInt(text)) ? YEAR : NONE;
    }
    Form form = MONTH_IN_DIGITS.matcher(text).matches() ? Form.YEAR_MONTH : Form.TEXT;
    return isOf(form, text) ? TIME : NONE;
  }

  public boolean isRead() {
    return this == TIME || this == YEAR || this == CLOCK;
  }

  public boolean describes(String text) {
    return of(text) == this;
  }

  /**
   * Whether a text is a valid time of a form: {@link Form#TEXT}, compact dates included, or one of
   * the {@link Periods#FORMS}.
   */
  public static boolean isOf(Form form, String text) {
    boolean compact = form == Form.TEXT && Numbers.isNumber(text);
    if (compact && (text.length() < "yyyymmdd".length() || !text.matches("\\d+"))) {
      return false;
    }
    WrittenTime written = form == Form.TEXT ? WrittenTime.parse(text) : Periods.start(text, form);
    return written != null && written.isValid() && (!compact || isYear(written.first()));
  }

  public static boolean isYear(double number) {
    return number >= FIRST_YEAR && number <= LAST_YEAR;
  }

  /**
   * Whether a cell is plainly words, as in a header or a row of totals, and no blank or mistyped
   * time.
   */
  public static boolean isWords(String text) {
    boolean mayBe = !Missing.USUAL.isPlaceholder(text) && !Numbers.isDigit(text.charAt(0));
    return mayBe && !Numbers.isNumber(text) && WrittenTime.parse(text) == null && of(text) != TIME;
  }
}
