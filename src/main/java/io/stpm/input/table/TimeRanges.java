package io.stpm.input.table;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a range of time, such as {@code 00:00 - 00:15}, down to its start. */
final class TimeRanges {
  private static final List<String> BETWEEN = List.of(" - ", " \u2013 ", " to ");
  private static final Pattern CLOCKS =
      Pattern.compile("((\\d\\d?)(?::(\\d\\d))?)\\h*[-\u2013]\\h*(\\d\\d?)(?::(\\d\\d))?");

  private TimeRanges() {}

  /**
   * The start of a range, or the whole text unless the same form stands on both sides of a dash.
   */
  static String start(String text) {
    for (String between : BETWEEN) {
      int at = text.indexOf(between);
      if (at > 0 && isEndOf(text.substring(0, at), text.substring(at + between.length()))) {
        return text.substring(0, at);
      }
    }
    return text;
  }

  /** Whether a text can end a range. In "2024-03-05 - 14:00", the clock belongs to the date. */
  private static boolean isEndOf(String start, String end) {
    boolean alike = start.contains(":") == end.contains(":");
    return alike && end.length() >= 4 && end.chars().anyMatch(Character::isDigit);
  }

  /**
   * The start of a range of clocks. Without spaces around the dash, an end more than an hour after
   * the start is taken for an offset, as in 14:00-05:00.
   */
  static String startOfClock(String text) {
    Matcher clocks = CLOCKS.matcher(text);
    int minutes =
        clocks.matches() ? Math.floorMod(minutes(clocks, 4) - minutes(clocks, 2), 1440) : 0;
    return minutes > 0 && minutes <= 60
        ? clocks.group(2) + ":" + Objects.requireNonNullElse(clocks.group(3), "00")
        : start(text);
  }

  private static int minutes(Matcher clocks, int group) {
    return 60 * Integer.parseInt(clocks.group(group))
        + Integer.parseInt(Objects.requireNonNullElse(clocks.group(group + 1), "0"));
  }
}
