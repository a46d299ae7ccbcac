package io.stpm.input.plan;

import io.stpm.core.time.Micros;
import io.stpm.input.table.WrittenTime;
import io.stpm.input.table.WrittenTimes;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A repair of dates that each look right alone, but that the whole column shows to be wrong.
 *
 * @param swapped whether day and month have changed places, wherever both are at most 12
 * @param lastCentury the first year that is moved back by a century
 */
record DateMend(boolean swapped, int lastCentury) implements Serializable {
  static final DateMend NONE = new DateMend(false, Integer.MAX_VALUE);

  WrittenTimes of(WrittenTimes times) {
    LongStream mended = Arrays.stream(times.wallClock()).map(this::of);
    return equals(NONE) ? times : new WrittenTimes(mended.toArray(), times.offsets());
  }

  private long of(long wallClock) {
    if (wallClock == WrittenTimes.BLANK || wallClock == WrittenTime.INVALID) {
      return wallClock;
    }
    LocalDateTime time = Micros.wallClock(wallClock);
    if (swapped && time.getDayOfMonth() <= 12) {
      time = time.withDayOfMonth(time.getMonthValue()).withMonth(time.getDayOfMonth());
    }
    return Micros.of(time.getYear() >= lastCentury ? time.minusYears(100) : time);
  }
}
