package io.stpm.core.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;

/** Conversions between microseconds since 1970 and {@code java.time}. */
public final class Micros {
  private Micros() {}

  public static long of(Instant instant) {
    return instant.getEpochSecond() * Span.SECOND + instant.getNano() / 1000;
  }

  /** A wall-clock time, counted as if it were in UTC. */
  public static long of(LocalDateTime wallClock) {
    return of(wallClock.toInstant(ZoneOffset.UTC));
  }

  public static Instant instant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  public static LocalDateTime wallClock(long micros) {
    return LocalDateTime.ofInstant(instant(micros), ZoneOffset.UTC);
  }

  /**
   * The instant of a wall-clock time: the earlier of a repeated one, and the end of a skipped hour.
   */
  static long inZone(long wallClock, ZoneId zone) {
    if (zone instanceof ZoneOffset offset) {
      return wallClock - offset.getTotalSeconds() * Span.SECOND;
    }
    LocalDateTime local = wallClock(wallClock);
    ZoneOffsetTransition change = zone.getRules().getTransition(local);
    return of(
        change != null && change.isGap() ? change.getInstant() : local.atZone(zone).toInstant());
  }
}
