package io.stpm.mining.kernel;

/**
 * Finds the positions of a word that come at most one period after a set bit, by doubling shifts.
 */
final class Reach {
  /** The longest period that three doubling shifts cover. */
  static final int SHORT = 8;

  private final int period;
  private final int shift1;
  private final int shift2;
  private final int shift3;

  Reach(int period) {
    this.period = Math.min(period, Long.SIZE);
    int near = Math.min(period, SHORT);
    shift1 = Math.min(1, near - 1);
    shift2 = Math.min(2, near - 1 - shift1);
    shift3 = near - 1 - shift1 - shift2;
  }

  /**
   * The positions of a word that come at most one period after a set bit, for a period of at most
   * {@link #SHORT}. The method has no loop, so that a loop around it vectorises.
   */
  long shortlyAfter(long word) {
    long after = word << 1;
    after |= after << shift1;
    after |= after << shift2;
    return after | (after << shift3);
  }

  /** The positions of a word that a set bit of the word before reaches, for a period as short. */
  long carried(long previous) {
    long carried = previous >>> -period;
    carried |= carried >>> 1;
    carried |= carried >>> 2;
    return carried | (carried >>> 4);
  }

  long after(long word) {
    long after = shortlyAfter(word);
    for (int covered = SHORT; covered < period; covered *= 2) {
      after |= after << Math.min(covered, period - covered);
    }
    return after;
  }
}
