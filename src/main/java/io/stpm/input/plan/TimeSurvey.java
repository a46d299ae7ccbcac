package io.stpm.input.plan;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.time.Stamping;
import io.stpm.input.table.Column;
import io.stpm.input.table.Profile.Kind;
import io.stpm.input.table.Table;
import io.stpm.input.table.WrittenTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The rows' times, read in the zone that they imply. */
record TimeSurvey(StampReader time, TimeCensus census, boolean zoneGiven) {
  /**
   * Many zones keep one clock. These zones are tried first, since their names are the best known.
   */
  private static final String BEST_KNOWN =
      "Europe/Berlin Europe/London Europe/Athens America/New_York America/Chicago America/Denver"
          + " America/Los_Angeles Australia/Sydney Pacific/Auckland";

  Extent extent() {
    return census.extent();
  }

  static TimeSurvey of(Table table, RowDecoder decoder, StampReader time, boolean zoneGiven) {
    TimeCensus all = TimeCensus.of(table.chunks(), decoder, time);
    if (all.extent().rows() == 0) {
      String fix = "Check --time, --series and --missing.";
      throw Refusal.of("%s has no row with both a time and a reading. %s", table.name(), fix);
    }
    SeriesIds.checkCount(all.spans().size());
    List<ZoneOffset> offsets = all.extent().withOffset();
    boolean settled = zoneGiven || offsets.isEmpty();
    StampReader zoned = settled ? time : time.in(ownClock(table, time, offsets));
    boolean dependsOnZone = all.extent().firstByOffset().containsKey(WrittenTime.NO_OFFSET);
    if (dependsOnZone && !zoned.zone().equals(time.zone())) {
      return new TimeSurvey(zoned, of(table, decoder, zoned, true).census, zoneGiven);
    }
    all.extent().checkPlausible(zoned);
    return new TimeSurvey(zoned, all, zoneGiven);
  }

  /** The zone whose clock gives the stamps their several offsets, or else the earliest offset. */
  private static ZoneId ownClock(Table table, StampReader time, List<ZoneOffset> offsets) {
    if (offsets.size() == 1) {
      return offsets.get(0);
    }
    List<OffsetDateTime> stamps =
        Sample.of(table, time).rows().stream().flatMap(row -> row.withOffset().stream()).toList();
    Stream<String> places = ZoneId.getAvailableZoneIds().stream().filter(id -> id.contains("/"));
    Stream<String> names = Stream.concat(Stream.of(BEST_KNOWN.split(" ", -1)), places.sorted());
    Stream<ZoneId> zones = names.map(ZoneId::of).filter(zone -> !zone.getRules().isFixedOffset());
    return zones.filter(zone -> givesAll(zone, stamps)).findFirst().orElse(offsets.get(0));
  }

  private static boolean givesAll(ZoneId zone, List<OffsetDateTime> stamps) {
    return stamps.stream().allMatch(at -> at.atZoneSameInstant(zone).toOffsetDateTime().equals(at));
  }

  /** The type in which the table has its times. */
  Stamping.Type typeIn(Table table) {
    Stream<Column> columns = Arrays.stream(time.columns()).mapToObj(table::column);
    boolean clock = columns.anyMatch(one -> one.profile().has(Kind.DATE_AND_TIME));
    Stamping.Type local = clock ? Stamping.Type.WALL_CLOCK : Stamping.Type.DATE;
    return extent().withOffset().isEmpty() ? local : Stamping.Type.INSTANT;
  }

  /** Says which rows could not be used, and what looks wrong with the others. */
  void warn(Notes notes) {
    if (extent().withOffset().size() > 1 && !zoneGiven) {
      String how = time.zone() instanceof ZoneOffset ? "no one zone, and all are put on " : "";
      String zone = Options.ZONE.print(time.zone());
      notes.add("The stamps' offsets follow %sthe clock of %s (--zone).", how, zone);
    }
    if (extent().timeless() > 0) {
      notes.warn("Skipped %s with readings but no time.", Words.count(extent().timeless(), "row"));
    }
    if (extent().unnamed() > 0) {
      notes.warn("Skipped %s with no key or series name.", Words.count(extent().unnamed(), "row"));
    }
  }
}
