package io.stpm.core.time;

import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;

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
    // Between the two changes, the wall-clock times that are neither skipped nor repeated.
    from =
        before == null
            ? Long.MIN_VALUE
            : Math.max(Micros.of(before.getDateTimeBefore()), Micros.of(before.getDateTimeAfter()));
    to =
        after == null
            ? Long.MAX_VALUE
            : Math.min(Micros.of(after.getDateTimeBefore()), Micros.of(after.getDateTimeAfter()));
    return instant;
  }
}
