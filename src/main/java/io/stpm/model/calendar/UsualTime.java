package io.stpm.model.calendar;

import java.io.Serializable;
import java.util.List;

/** When in its cycle something usually holds. */
public sealed interface UsualTime extends Serializable permits Stretches, DayRule {
  /** A time from a start up to an end. */
  record Window(double start, double end) {}

  Cycle cycle();

  default Condition condition() {
    return Condition.ALWAYS;
  }

  /** Its share of all time. */
  double share();

  /** The share of its cycle that its longest stretch takes. */
  double longestShare();

  /**
   * What lies of it in the one cycle from a time on, or in the week or year if it has a condition.
   * There is at least one window, and at most a thousand.
   */
  List<Window> windowsFrom(double time);

  /** When it next begins, at this time or later. */
  double nextStart(double time);

  /** The share of this time that is also in another, of a like cycle. */
  double shareIn(UsualTime other);
}
