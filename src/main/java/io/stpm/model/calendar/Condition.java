package io.stpm.model.calendar;

import java.io.Serializable;

/**
 * The days to which something is confined.
 *
 * @param weekdays a bit for each, from Monday up
 * @param months a bit for each, from January up
 */
public record Condition(int weekdays, int months) implements Serializable {
  public static final int BUSINESS_DAYS = 0b0011111;
  public static final int WEEKENDS = 0b1100000;
  public static final Condition ALWAYS = new Condition(0b1111111, 0b111111111111);

  public boolean holdsAt(double time) {
    int day = Days.of(time);
    return (weekdays >> Days.weekday(day) & 1) == 1
        && (!limitsMonths() || (months >> Days.month(day) & 1) == 1);
  }

  public boolean limitsWeekdays() {
    return weekdays != ALWAYS.weekdays;
  }

  public boolean limitsMonths() {
    return months != ALWAYS.months;
  }

  public boolean isAlways() {
    return !limitsWeekdays() && !limitsMonths();
  }

  /** The share of all days on which the condition holds. */
  public double share() {
    return Integer.bitCount(weekdays) * Integer.bitCount(months) / 84.0;
  }

  /** The days on which both conditions hold. */
  public Condition and(Condition other) {
    return new Condition(weekdays & other.weekdays, months & other.months);
  }

  /**
   * The days on which either holds. The two must differ only in their weekdays, or only in their
   * months.
   */
  public Condition or(Condition other) {
    return new Condition(weekdays | other.weekdays, months | other.months);
  }

  /** The months as a usual time in the year. Some month must be left out. */
  public Stretches monthsOfYear() {
    return stretches(months, Cycle.YEAR, 12);
  }

  /** The weekdays as a usual time in the week. Some weekday must be left out. */
  public Stretches daysOfWeek() {
    return stretches(weekdays, Cycle.WEEK, 7);
  }

  private static Stretches stretches(int set, Cycle cycle, int count) {
    boolean[] bits = new boolean[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (set >> i & 1) == 1;
    }
    return Stretches.of(new PhaseBins(cycle, count), bits, ALWAYS);
  }
}
