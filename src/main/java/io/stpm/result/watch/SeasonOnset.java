package io.stpm.result.watch;

import io.stpm.findings.TestedSeason;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The start of a yearly season that a series is claimed to have.
 *
 * @param sign 1 for a high season, and -1 for a low one
 * @param contrast the amount by which the season stands out
 * @param patience the slots by which it has come late in at most one year of five
 */
record SeasonOnset(Stretches time, int sign, double contrast, int patience)
    implements Serializable {
  /** A season is a month long from so many days. */
  private static final int SHORTEST_DAYS = 28;

  private static final double USUAL_YEARS = 0.8;

  /** The slots from a season's usual start until it came or was over. */
  record Wait(int from, int to) {
    int length() {
      return to - from;
    }
  }

  /** The onset of a season of a month or more that has not stopped. */
  static Stream<SeasonOnset> of(TestedSeason claim, LevelFilter past, Slots slots) {
    if (!(claim.time() instanceof Stretches all)
        || !all.cycle().equals(Cycle.YEAR)
        || !all.condition().isAlways()
        || claim.effect().consistency().hasStopped()
        || all.longestShare() * Cycle.YEAR.length() < SHORTEST_DAYS) {
      return Stream.empty();
    }
    Stretches time = new Stretches(all.phases(), List.of(all.longest()), all.condition());
    int sign = claim.isTrough() ? -1 : 1;
    double contrast = Math.abs(claim.meanInside() - claim.meanOutside());
    List<Wait> waits = new SeasonOnset(time, sign, contrast, 0).waits(past, slots);
    double usual =
        Samples.quantile(waits.stream().mapToDouble(Wait::length).toArray(), USUAL_YEARS);
    int patience = usual > slots.lasting() / 2.0 ? (int) usual : slots.lasting() / 2;
    return Stream.of(new SeasonOnset(time, sign, contrast, patience));
  }

  /**
   * The wait in each year. The season has come once a week's readings lie nearer to it than to the
   * rest of the year.
   */
  List<Wait> waits(LevelFilter readings, Slots slots) {
    List<Wait> waits = new ArrayList<>();
    int week = slots.lasting() / 2;
    double[] times = slots.times();
    int lastYear = Days.year(Days.of(times[times.length - 1]));
    for (int year = Days.year(Days.of(times[0])); year <= lastYear; year++) {
      UsualTime.Window window = time.window(year - 1970L, time.longest());
      int from = Samples.below(times, window.start());
      int end = Samples.below(times, window.end());
      int to = from + week;
      while (to <= end && sign * readings.shortfall(from, to - week, to) > contrast / 2) {
        to++;
      }
      if (from > 0 && from < end) {
        waits.add(new Wait(from, Math.min(end, to - 1)));
      }
    }
    return waits;
  }
}
