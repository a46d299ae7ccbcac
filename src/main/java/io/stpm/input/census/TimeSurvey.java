package io.stpm.input.census;

import io.stpm.config.Options;
import io.stpm.input.decode.RowDecoder;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Notes;
import io.stpm.input.table.Table;
import io.stpm.model.Refusal;
import io.stpm.util.Words;
import java.time.ZoneOffset;

/** The rows' times, read in the zone that they imply. */
public record TimeSurvey(StampReader time, TimeCensus census, boolean zoneGiven) {
  public Extent extent() {
    return census.extent();
  }

  public static TimeSurvey of(
      Table table, RowDecoder decoder, StampReader time, boolean zoneGiven) {
    TimeCensus all = TimeCensus.of(table, decoder, time);
    if (all.extent().rows() == 0) {
      throw new Refusal(
          table.name()
              + " has no row with both a time and a reading. Check --time, --series and"
              + " --missing.");
    }
    SeriesIds.checkCount(all.spans().size());
    StampReader zoned =
        zoneGiven || all.extent().withOffset().isEmpty()
            ? time
            : time.in(OwnClock.of(table, time, all.extent()));
    if (!zoned.zone().equals(time.zone()) && all.extent().anyWithoutOffset()) {
      return new TimeSurvey(zoned, of(table, decoder, zoned, true).census, zoneGiven);
    }
    all.extent().checkPlausible(zoned);
    return new TimeSurvey(zoned, all, zoneGiven);
  }

  /** Says which rows could not be used, and what looks wrong with the others. */
  public void warn(Notes notes) {
    if (extent().offsetsVary() && !zoneGiven) {
      notes.add(
          time.zone() instanceof ZoneOffset
              ? "The stamps' offsets follow no one zone, and all are put on the clock of "
                  + Options.ZONE.print(time.zone())
                  + " (--zone)."
              : "The stamps' offsets follow the clock of " + time.zone() + " (--zone).");
    }
    if (extent().timeless() > 0) {
      notes.warn(
          "Skipped " + Words.count(extent().timeless(), "row") + " with readings but no time.");
    }
    if (extent().unnamed() > 0) {
      notes.warn(
          "Skipped " + Words.count(extent().unnamed(), "row") + " with no key or series name.");
    }
  }
}
