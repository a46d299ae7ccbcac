package io.stpm.model.calendar;

import io.stpm.model.calendar.UsualTime.Window;
import java.io.Serializable;
import java.util.List;

/**
 * The ticks by which readings count days: single days, weeks or months.
 *
 * @param days the days of a tick, or 0 if it is some months
 * @param months the months of a tick, or 0 if it is some days
 * @param origin the day, or the month since 1970, with which some tick begins
 */
public record Grain(int days, int months, int origin) implements Serializable {
  public static final Grain DAYS = new Grain(1, 0, 0);

  /**
   * The grains that readings may have, given the time of one and the step between them. A week's
   * stamp may be its first day or its last, so there are two; the likelier comes first.
   */
  public static List<Grain> of(double time, double step) {
    int stamp = Days.of(time);
    int days = (int) Math.round(step);
    int months = (int) Math.round(step / Cycle.MONTH.length());
    if (days <= 1) {
      return List.of(DAYS);
    } else if (months > 0 && step == months * Cycle.MONTH.length()) {
      // The time of some months is their middle.
      int first = Days.monthsSince1970(Days.of(time - step / 2 + Days.HALF_MONTH));
      return List.of(new Grain(0, months, Math.floorMod(first, months)));
    }
    Grain begins = new Grain(days, 0, Math.floorMod(stamp, days));
    Grain ends = new Grain(days, 0, Math.floorMod(stamp + 1, days));
    return Days.weekday(stamp + 1) <= 1 ? List.of(begins, ends) : List.of(ends, begins);
  }

  public boolean isCoarse() {
    return days != 1;
  }

  /** The mean days of a tick. */
  public double length() {
    return days + months * Cycle.MONTH.length();
  }

  /** The days of the tick that holds a day. */
  Window tickAt(int day) {
    if (months == 0) {
      int start = day - Math.floorMod(day - origin, days);
      return new Window(start, start + days);
    }
    int month = Days.monthsSince1970(day);
    int first = month - Math.floorMod(month - origin, months);
    return new Window(Days.firstOfMonth(first), Days.firstOfMonth(first + months));
  }
}
