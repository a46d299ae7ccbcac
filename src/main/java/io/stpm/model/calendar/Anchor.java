package io.stpm.model.calendar;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A day that returns by some rule, such as the second Tuesday of each month or Good Friday. */
public sealed interface Anchor extends Serializable {
  Cycle cycle();

  /** Its days from one up to another, ascending. */
  int[] daysBetween(int from, int to);

  /**
   * The feast, holiday or month that it is counted from; runs around it are one question to many
   * keys.
   */
  String origin();

  /** The day so many days after one of its own. */
  default int plus(int day, int days) {
    return day + days;
  }

  /**
   * A day of every month, or of every third or twelfth.
   *
   * @param month the first month that has it; January is 0
   * @param nth from 1 for the first such day of the month, or from -1 for the last
   * @param counted which days count: a weekday from 0 for Monday, or one of the constants
   */
  record InMonth(int every, int month, int nth, int counted) implements Anchor {
    public static final int ALL_DAYS = 7;
    public static final int BUSINESS_DAYS = 8;

    @Override
    public Cycle cycle() {
      if (every == 1) {
        return Cycle.MONTH;
      }
      return every == 3 ? Cycle.QUARTER : Cycle.YEAR;
    }

    @Override
    public int[] daysBetween(int from, int to) {
      int first = Days.monthsSince1970(from);
      int last = Days.monthsSince1970(to);
      int[] days = new int[(last - first) / every + 1];
      int count = 0;
      for (int one = first + Math.floorMod(month - first, every); one <= last; one += every) {
        int day = dayIn(one);
        if (day >= from && day < to && Days.monthsSince1970(day) == one) {
          days[count++] = day;
        }
      }
      return Arrays.copyOf(days, count);
    }

    public boolean isLeapDay() {
      return equals(new InMonth(12, 1, 29, ALL_DAYS));
    }

    @Override
    public String origin() {
      return "month " + month + " of " + every;
    }

    private int dayIn(int months) {
      int outside = nth > 0 ? Days.firstOfMonth(months) - 1 : Days.firstOfMonth(months + 1);
      if (counted >= ALL_DAYS) {
        return plus(outside, nth);
      }
      int ahead = Math.floorMod(counted - Days.weekday(outside), 7);
      return outside + ahead + 7 * (nth > 0 && ahead > 0 ? nth - 1 : nth);
    }

    @Override
    public int plus(int day, int days) {
      return counted == BUSINESS_DAYS ? Days.plusBusinessDays(day, days) : day + days;
    }
  }

  /** So many days after a movable feast. */
  record AfterFeast(Feast feast, int days) implements Anchor {
    @Override
    public String origin() {
      return "feast " + feast;
    }

    @Override
    public Cycle cycle() {
      return Cycle.YEAR;
    }

    @Override
    public int[] daysBetween(int from, int to) {
      return IntStream.of(feast.daysBetween(from - days, to - days)).map(d -> d + days).toArray();
    }
  }

  /** Every so many weeks, as on a given day. */
  record EveryWeeks(int weeks, int day) implements Anchor {
    @Override
    public String origin() {
      return weeks + " weeks";
    }

    @Override
    public Cycle cycle() {
      return Cycle.ofDays(7.0 * weeks);
    }

    @Override
    public int[] daysBetween(int from, int to) {
      int step = 7 * weeks;
      return IntStream.iterate(
              from + Math.floorMod(day - from, step), one -> one < to, one -> one + step)
          .toArray();
    }
  }

  /** A holiday that the user has named. */
  record Named(Holiday holiday) implements Anchor {
    @Override
    public String origin() {
      return "holiday " + holiday.name();
    }

    @Override
    public Cycle cycle() {
      return Cycle.YEAR;
    }

    @Override
    public int[] daysBetween(int from, int to) {
      return IntStream.of(holiday.days()).filter(day -> day >= from && day < to).toArray();
    }
  }
}
