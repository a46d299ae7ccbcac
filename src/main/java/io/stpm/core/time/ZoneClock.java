package io.stpm.core.time;

import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Turns many wall-clock times of one zone into instants, as {@link Micros#inZone} does, but looks
 * up the zone's rules only near a change of its offset. An instance serves one thread.
 */
public final class ZoneClock {
  private final ZoneId zone;
  private long from = Long.MAX_VALUE;
  private long to = Long.MIN_VALUE;
  private long offset;

  public ZoneClock(ZoneId zone) {
    this.zone = zone;
  }

  public long instant(long wallClock) {
    return wallClock >= from && wallClock < to ? wallClock - offset : lookUp(wallClock);
  }

  private long lookUp(long wallClock) {
    long instant = Micros.inZone(wallClock, zone);
    ZoneOffsetTransition before = zone.getRules().previousTransition(Micros.instant(instant + 1));
    ZoneOffsetTransition after = zone.getRules().nextTransition(Micros.instant(instant));
    offset = zone.getRules().getOffset(Micros.instant(instant)).getTotalSeconds() * Span.SECOND;
    // The offset holds for the wall-clock times between the two changes that are neither skipped
    // nor repeated.
    from = before == null ? Long.MIN_VALUE : wallClocks(before).max().orElseThrow();
    to = after == null ? Long.MAX_VALUE : wallClocks(after).min().orElseThrow();
    return instant;
  }

  /** The wall-clock times that a change of the offset leaps from and to. */
  private static LongStream wallClocks(ZoneOffsetTransition change) {
    return Stream.of(change.getDateTimeBefore(), change.getDateTimeAfter()).mapToLong(Micros::of);
  }
}
