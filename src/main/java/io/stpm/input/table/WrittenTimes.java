package io.stpm.input.table;

import java.util.Arrays;

/**
 * The times of some rows as written. The arrays may be the cells' own, and must not be changed.
 *
 * @param wallClock microseconds, or {@link #BLANK} or {@link WrittenTime#INVALID}
 * @param offsets seconds east of UTC or {@link WrittenTime#NO_OFFSET}, for each row or one for all
 */
public record WrittenTimes(long[] wallClock, int[] offsets) {
  /** The time of a row whose cell is empty. */
  public static final long BLANK = Long.MIN_VALUE + 1;

  /** Times that all have one offset. */
  public static WrittenTimes of(long[] wallClock, int offset) {
    return new WrittenTimes(wallClock, new int[] {offset});
  }

  /** Times with an offset for each row, of which one is kept if all are equal. */
  static WrittenTimes of(long[] wallClock, int[] offsets) {
    boolean alike = offsets.length > 0 && Arrays.stream(offsets).allMatch(one -> one == offsets[0]);
    return alike ? of(wallClock, offsets[0]) : new WrittenTimes(wallClock, offsets);
  }

  public boolean haveOneOffset() {
    return offsets.length == 1;
  }

  public int offset(int row) {
    return offsets[haveOneOffset() ? 0 : row];
  }

  /**
   * The wall clock for a text that is no time: blank if it spells a missing value, else invalid.
   */
  public static long ofOther(String text) {
    return Missing.USUAL.isPlaceholder(text) ? BLANK : WrittenTime.INVALID;
  }
}
