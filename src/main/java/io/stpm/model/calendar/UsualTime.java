package io.stpm.model.calendar;

import java.io.Serializable;
import java.util.List;

/** The part of its cycle in which something usually holds. */
public sealed interface UsualTime extends Serializable permits Stretches, DayRule {
  /** A time from a start up to an end. */
  record Window(double start, double end) {
    /** The length of the time that lies in both windows. */
    double overlap(Window other) {
      return Math.max(0, Math.min(end, other.end) - Math.max(start, other.start));
    }
  }

  Cycle cycle();

  default Condition condition() {
    return Condition.ALWAYS;
  }

  /** The share of all time that this usual time takes. */
  double share();

  /** The share of its cycle that its longest stretch takes. */
  double longestShare();

  /**
   * The windows of this usual time in the one cycle from a time on, or in the week or year if it
   * has a condition. There is at least one window, and at most a thousand.
   */
  List<Window> windowsFrom(double time);

  /** The next start of a window, at the given time or later. */
  double nextStart(double time);

  /** The share of this time that is also in another, of a like cycle. */
  double shareIn(UsualTime other);
}
