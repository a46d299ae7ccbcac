package io.stpm.input.census;

import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Table;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;

/** Finds the zone whose clock gives stamps the offsets that they carry. */
final class OwnClock {
  /** Many zones keep one clock. These are tried first, since their names are the best known. */
  private static final List<String> BEST_KNOWN =
      List.of(
          "Europe/Berlin",
          "Europe/London",
          "Europe/Athens",
          "America/New_York",
          "America/Chicago",
          "America/Denver",
          "America/Los_Angeles",
          "Australia/Sydney",
          "Pacific/Auckland");

  private OwnClock() {}

  /** The earliest stamp's offset, if that never changes or no zone explains how it does. */
  static ZoneId of(Table table, StampReader time, Extent extent) {
    ZoneId earliest = ZoneOffset.ofTotalSeconds(extent.withOffset().get(0).offset());
    if (!extent.offsetsVary()) {
      return earliest;
    }
    List<OffsetDateTime> stamps = Sample.of(table, time).withOffsets().toList();
    Stream<String> places = ZoneId.getAvailableZoneIds().stream().filter(id -> id.contains("/"));
    return Stream.concat(BEST_KNOWN.stream(), places.sorted())
        .map(ZoneId::of)
        .filter(zone -> !zone.getRules().isFixedOffset())
        .filter(zone -> stamps.stream().allMatch(stamp -> keeps(zone, stamp)))
        .findFirst()
        .orElse(earliest);
  }

  private static boolean keeps(ZoneId zone, OffsetDateTime stamp) {
    return zone.getRules().getOffset(stamp.toInstant()).equals(stamp.getOffset());
  }
}
