package io.stpm.input.plan;

import io.stpm.core.Words;
import io.stpm.core.time.Span;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Periods;
import io.stpm.input.table.Profile;
import io.stpm.input.table.Profile.Kind;
import io.stpm.input.table.TimeText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How well a column's values suit one part of a time, such as the month; the worst first. */
enum PartValues {
  UNFIT,
  /** The values lie in the part's range. */
  FIT,
  /** The values reach both ends of the range. */
  SPAN,
  /** The values fill the range evenly, or are clocks or names of months. */
  FILL;

  /**
   * The least ratio of the rarest value's count to the commonest's. A calendar's values stay above
   * it, even with the 31st or a partial year.
   */
  private static final double EVEN = 0.45;

  private static final List<Integer> PERIODS_OF_A_DAY = List.of(24, 48, 96, 144, 288);
  private static final int HALF_HOURS = 48;

  /**
   * Judges a column's values for a role. A column that is named for the role may have fractions, or
   * a wild cell that is refused later.
   */
  static PartValues of(Profile cells, Role role, boolean named) {
    boolean clocks = cells.isMostly(Kind.TIME_OF_DAY);
    if (role == Role.TIME || clocks) {
      boolean dotted = named && !cells.isDiscrete() && allTexts(cells, "\\d\\d?\\.[0-5]\\d");
      return role == Role.TIME && (dotted || clocks) ? FILL : UNFIT;
    }
    DoubleSummaryStatistics range = numbers(cells, role).summaryStatistics();
    double min = range.getMin();
    double max = range.getMax();
    boolean whole =
        cells.isDiscrete()
            || (role == Role.YEAR && numbers(cells, role).allMatch(year -> year % 1 == 0))
            || (named && (role == Role.HOUR || role == Role.DAY_OF_YEAR));
    if (!(whole && min >= 0 && min <= max && fit(role, min, max, named))) {
      return UNFIT;
    } else if (role == Role.MONTH && allTexts(cells, "\\D{4,}|\\D*\\p{Ll}\\D*")) {
      return FILL;
    } else if (!span(role, min, max, cells.texts().size())) {
      return FIT;
    }
    // The periods beyond a day's come once a year.
    long ofLast = cells.texts().getOrDefault(Words.number(max), 0L);
    boolean overfull = max % 24 != 0 && 2 * ofLast > cells.texts().getOrDefault("1", 0L);
    return areEven(cells) && !(role == Role.PERIOD && overfull) ? FILL : SPAN;
  }

  private static DoubleStream numbers(Profile cells, Role role) {
    Stream<String> texts = cells.texts().keySet().stream();
    return cells.isNumeric()
        ? Arrays.stream(cells.extremes()).filter(Double::isFinite)
        : texts.filter(text -> !Periods.isMeanOfYear(text)).mapToDouble(role::number);
  }

  private static boolean allTexts(Profile cells, String form) {
    Set<String> texts = cells.texts().keySet();
    return !texts.isEmpty() && texts.stream().allMatch(text -> text.matches(form));
  }

  private static boolean fit(Role role, double min, double max, boolean named) {
    boolean years = TimeText.isYear(min) && TimeText.isYear(max);
    return switch (role) {
      case YEAR -> named ? (min >= 1000 && max <= 9999) || max < 100 : years;
      case QUARTER -> named || max <= 4;
      case MONTH -> named || max <= 12;
      case WEEK -> named || max <= 53;
      case DAY -> max <= 31;
      case DAY_OF_YEAR -> max <= 367;
      case HOUR -> max <= 24;
      case HOUR_AND_MINUTE -> min <= 100 && max >= 2300 && max <= 2400;
      case PERIOD -> min == 1 && periodsOfADay(max).isPresent();
      case MINUTE, SECOND -> max <= 60;
      case DATE, TIME -> false;
    };
  }

  private static boolean span(Role role, double min, double max, int distinct) {
    return switch (role) {
      case QUARTER -> min == 1 && max == 4;
      case MONTH -> min == 1 && max == 12;
      case WEEK -> min == 1 && max >= 52;
      case DAY -> min == 1 && max == 31;
      case DAY_OF_YEAR -> min == 1 && max >= 365;
      case HOUR -> min <= 1 && max == min + 23;
      case MINUTE, SECOND -> distinct > 1 && max - min == 60 - 60.0 / distinct;
      default -> true;
    };
  }

  /**
   * Whether all values are about equally frequent. Among more than 31, the two rarest are excused:
   * they may be a week 53, or the extra periods when summer time ends.
   */
  private static boolean areEven(Profile cells) {
    long[] counts = cells.texts().values().stream().mapToLong(count -> count).sorted().toArray();
    int size = counts.length;
    return size == 0 || (double) counts[size > 31 ? 2 : 0] >= EVEN * (double) counts[size - 1];
  }

  /** The length of a period in microseconds: half an hour, unless the numbers show otherwise. */
  static long periodLength(Profile cells) {
    return Span.DAY / periodsOfADay(numbers(cells, Role.PERIOD).max().orElse(0)).orElse(HALF_HOURS);
  }

  /**
   * The periods of a usual day, given the highest number. A day on which the clocks go back has an
   * hour's periods more.
   */
  private static Optional<Integer> periodsOfADay(double max) {
    return PERIODS_OF_A_DAY.stream().filter(n -> max == n || max == n * 25.0 / 24).findFirst();
  }
}
