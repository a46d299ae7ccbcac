package io.stpm.input.table;

import io.stpm.core.time.Span;
import java.time.DayOfWeek;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one cell as a {@link WrittenTime}, in one pass and without exceptions. */
final class TimeParser {
  static final int LONGEST = 64;
  private static final Set<String> ORDINALS = Set.of("st", "nd", "rd", "th", "er");

  /** Words within a date or around its clock, as in "5 de enero de 2020" and "kl 14". */
  private static final Set<String> FILLERS =
      Set.of("de", "del", "r", "г", "à", "at", "um", "kl", "klo", "Uhr");

  private static final Pattern CLOCK_MARK =
      Pattern.compile("\\*|\\(?(?!GMT)([A-Z]{2,3}T|MES?Z)\\)?");
  private static final String DATE_SEPARATORS = "-/., 年月년월";
  private static final String SPACES = " \u00A0\u202F";

  private static final char FIRST_IDEOGRAPH = '\u2E80';

  /** The count of digits that marks a part which was written as a month's name. */
  private static final int NAMED = -1;

  private final String text;
  private int at;
  private final int[] parts = new int[3];
  private final int[] digits = new int[3];
  private long time = -1;

  /** A word that is looked up as a month only once all else is a date. */
  private String foreignMonth = "";

  private int offset = WrittenTime.NO_OFFSET;

  TimeParser(String text) {
    this.text = text.length() > LONGEST ? "" : text;
  }

  @Nullable WrittenTime dateTime() {
    if (text.length() == 7 && text.matches("Q[1-4][ /-]\\d{4}")) {
      return ordered(Integer.parseInt(text.substring(3)), 3 * (text.charAt(1) - '0') - 2, 1);
    }
    int length = digitsAhead();
    if (length >= 8) {
      return length <= 14 && length % 2 == 0 ? compact(length) : null;
    }
    int count = 0;
    while (count < 3 && readPart(count)) {
      int end = at;
      skip(DATE_SEPARATORS);
      skipFiller();
      String letter = ++count == 1 && length == 4 ? word().toLowerCase(Locale.ROOT) : "";
      if (letter.length() == 1 && "wqm".contains(letter)) {
        return period(Character.toLowerCase(text.charAt(at++)));
      }
      boolean clockAhead = digitsAhead() <= 2 && charAt(at + digitsAhead()) == ':';
      if (count == 3 || at == text.length() || clockAhead) {
        at = end;
        break;
      }
    }
    skip("日일月월");
    if (at == text.length()) {
      return date(count);
    }
    boolean dotted = !Numbers.isDigit(charAt(at + 1)) && skip(".");
    boolean apart = count == 3 && (skip("Tt_,:" + SPACES) || dotted);
    skipFiller();
    return apart && (at == text.length() || readTime()) ? date(count) : null;
  }

  private void skipFiller() {
    if (FILLERS.contains(word())) {
      at += word().length();
      skip(".," + SPACES);
    }
  }

  @Nullable WrittenTime timeOfDay() {
    return digitsAhead() < text.length() && readTime() ? ordered(1970, 1, 1) : null;
  }

  private boolean readPart(int index) {
    digits[index] = digitsAhead();
    if (digits[index] > 0) {
      parts[index] = number(Math.min(4, digits[index]));
      at += ORDINALS.contains(word()) ? 2 : 0;
      return digits[index] <= 4 && digits[index] != 3;
    }
    String word = word();
    parts[index] = CalendarNames.englishMonth(word);
    digits[index] = NAMED;
    at += word.length();
    boolean foreign = parts[index] == 0 && foreignMonth.isEmpty() && word.length() >= 3;
    foreignMonth = foreign ? word : foreignMonth;
    return foreign || parts[index] > 0;
  }

  private @Nullable WrittenTime date(int count) {
    WrittenTime date = inOrder(count);
    if (date == null || foreignMonth.isEmpty()) {
      return date;
    }
    boolean dated = date.second() == 0 && TimeText.isYear(date.first());
    int month = dated ? CalendarNames.month(foreignMonth) : 0;
    return month == 0 ? null : ordered(date.first(), month, date.third());
  }

  private @Nullable WrittenTime inOrder(int count) {
    if (count == 2) {
      // A spreadsheet shows a month as Jan-12.
      boolean shortYear = digits[0] == NAMED && digits[1] == 2 && text.contains("-");
      WrittenTime monthFirst = digits[1] == 4 || shortYear ? ordered(year(1), parts[0], 1) : null;
      return digits[0] == 4 ? ordered(parts[0], parts[1], 1) : monthFirst;
    }
    if (count < 3 || digits[2] == NAMED || (digits[0] == NAMED && digits[1] == NAMED)) {
      return null;
    } else if (digits[0] == 4) {
      return ordered(parts[0], parts[1], parts[2]);
    } else if (digits[2] < 2) {
      return null;
    } else if (digits[0] == NAMED || digits[1] == NAMED) {
      int month = digits[0] == NAMED ? 0 : 1;
      return ordered(year(2), parts[month], parts[1 - month]);
    }
    return new WrittenTime(parts[0], parts[1], parts[2], false, time, offset);
  }

  private int year(int part) {
    return digits[part] == 4 ? parts[part] : WrittenTime.fullYear(parts[part]);
  }

  private WrittenTime ordered(int year, int month, int day) {
    return new WrittenTime(year, month, day, true, time, offset);
  }

  /** Reads a date such as 20120105, which hours, minutes and seconds or a time may follow. */
  private @Nullable WrittenTime compact(int length) {
    int year = number(4);
    int month = number(2);
    int day = number(2);
    boolean whole = at == text.length() || ((length > 8 || skip("Tt_-:" + SPACES)) && readTime());
    return whole ? ordered(year, month, day) : null;
  }

  /** Reads the rest of a period such as 2012-W05, 2012-W05-3, 2012Q1 or 2012M01. */
  private @Nullable WrittenTime period(char kind) {
    int index = digitsAhead() <= 2 ? number(digitsAhead()) : 0;
    int weekday = kind == 'w' && skip("-") && digitsAhead() == 1 ? number(1) : 1;
    if (at < text.length() || index == 0 || parts[0] == 0 || weekday < 1 || weekday > 7) {
      return null;
    }
    if (kind != 'w') {
      return ordered(parts[0], kind == 'q' ? 3 * index - 2 : index, 1);
    }
    long monday = WrittenTime.monday(parts[0], index, DayOfWeek.MONDAY);
    return monday == WrittenTime.INVALID ? null : WrittenTime.ofDay(monday + weekday - 1);
  }

  /** Reads the rest of the text as a time of day with any offset. */
  private boolean readTime() {
    int length = digitsAhead();
    if (length == 0 || length > 6 || (length > 2 && length % 2 == 1)) {
      return false;
    }
    int hour = number(Math.min(2, length));
    int minute = nextPair(length > 2);
    int second = minute < 0 ? -1 : nextPair(length > 2);
    long fraction = second >= 0 && ".,".indexOf(charAt(at)) >= 0 ? fraction() : 0;
    skip("時时시" + SPACES);
    skipFiller();
    String rest = text.substring(at).toLowerCase(Locale.ROOT);
    if (!rest.isEmpty() && Stream.of("am", "pm", "a.m.", "p.m.").anyMatch(rest::startsWith)) {
      if (hour > 12) {
        return false;
      }
      hour = hour % 12 + (rest.charAt(0) == 'p' ? 12 : 0);
      at += rest.charAt(1) == '.' ? 4 : 2;
      skip(SPACES);
    }
    time = ((hour * 60L + Math.max(0, minute)) * 60 + Math.max(0, second)) * Span.SECOND + fraction;
    boolean valid = minute < 60 && second <= 60 && time <= Span.DAY;
    return valid && ((minute >= 0 && isClockMark()) || readOffset());
  }

  /** Reads the next two digits of a clock, after a separator unless it is compact; -1 if absent. */
  private int nextPair(boolean compact) {
    int from = compact ? at : at + 1;
    boolean separated = compact || ":.h".indexOf(charAt(at)) >= 0;
    if (!separated || !Numbers.isDigit(charAt(from)) || !Numbers.isDigit(charAt(from + 1))) {
      return -1;
    }
    at = from;
    return number(2);
  }

  private long fraction() {
    int from = ++at;
    at += digitsAhead();
    return Long.parseLong(text.substring(from, at) + "000000", 0, 6, 10);
  }

  /**
   * Whether the rest is a clock mark, such as CET or *. It names the zone of the wall clock, or
   * tells the two passes through an hour apart, and gives no offset.
   */
  private boolean isClockMark() {
    return at < text.length() && CLOCK_MARK.matcher(text.substring(at)).matches();
  }

  private boolean readOffset() {
    String zone = word().toLowerCase(Locale.ROOT);
    if (zone.equals("z") || zone.equals("utc") || zone.equals("gmt")) {
      at += zone.length();
      offset = 0;
    }
    char sign = charAt(at);
    if (sign == '+' || sign == '-') {
      at++;
      int length = digitsAhead();
      int hours = number(Math.min(2, length));
      int minutes = Math.max(0, nextPair(length > 2));
      offset = (sign == '-' ? -60 : 60) * (60 * hours + minutes);
      if (length == 0 || minutes > 59 || Math.abs(offset) > 18 * 3600) {
        return false;
      }
    }
    return at == text.length()
        || (offset != WrittenTime.NO_OFFSET && charAt(at) == '[' && text.endsWith("]"));
  }

  /**
   * The word ahead. It ends at Chinese, Japanese or Korean letters, which stand for units of time.
   */
  private String word() {
    int end = at;
    while (Character.isLetter(charAt(end)) && charAt(end) < FIRST_IDEOGRAPH) {
      end++;
    }
    return end == at ? "" : text.substring(at, end);
  }

  private int digitsAhead() {
    return Numbers.digitsEnd(text, at, text.length()) - at;
  }

  private int number(int length) {
    int number = 0;
    for (int end = at + length; at < end; at++) {
      number = 10 * number + text.charAt(at) - '0';
    }
    return number;
  }

  private boolean skip(String characters) {
    int from = at;
    while (characters.indexOf(charAt(at)) >= 0) {
      at++;
    }
    return at > from;
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }
}
