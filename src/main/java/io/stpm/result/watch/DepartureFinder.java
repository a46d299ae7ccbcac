package io.stpm.result.watch;

import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import io.stpm.result.watch.Alerts.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads one subject's departures off the run of its filter.
 *
 * @param longest the most slots for which a shift is followed
 */
record DepartureFinder(Monitor monitor, LevelFilter readings, Slots slots, int longest) {
  /**
   * The departures in those of its own stretches that reach a surprise, and in those that it
   * shares. A stretch that a late season explains is told as that.
   */
  List<Departure> in(List<Surprising> own, double least, List<Surprising> shared) {
    List<Departure> all = new ArrayList<>();
    own.stream().filter(one -> one.surprise() >= least).forEach(one -> all.add(departure(one)));
    shared.forEach(one -> all.add(departure(one)));
    for (SeasonOnset onset : all.isEmpty() ? List.<SeasonOnset>of() : monitor.onsets()) {
      onset.waits(readings, slots).stream()
          .filter(wait -> wait.length() > onset.patience())
          .forEach(wait -> tellLate(onset.sign(), wait.from(), wait.to(), all));
    }
    return all;
  }

  private Departure departure(Surprising one) {
    int sign = one.stretch().sign();
    int from = one.stretch().from();
    int to = one.stretch().to();
    double clarity = sign * readings.meanScore(one.stretch()) * Math.sqrt(to - from);
    for (LevelFilter.Shift shift : readings.shifts) {
      if (shift.sign() == sign && from < shift.slot() && to > shift.slot() - slots.lasting()) {
        return sized(Kind.SHIFT, sign, from, shift.slot(), endOf(shift), one.surprise(), clarity);
      }
    }
    return sized(Kind.UNUSUAL, sign, from, to, to, one.surprise(), clarity);
  }

  /** A shift ends where the next one the other way begins, or once it is no longer followed. */
  private int endOf(LevelFilter.Shift shift) {
    int end = Math.min(slots.count(), shift.slot() + longest);
    for (LevelFilter.Shift next : readings.shifts) {
      boolean isBack = next.slot() > shift.slot() && next.sign() != shift.sign();
      end = isBack ? Math.min(end, next.slot() - slots.lasting()) : end;
    }
    return end;
  }

  private Departure sized(
      Kind kind, int sign, int from, int onset, int to, double surprise, double clarity) {
    Subject subject = monitor.subject();
    double actual = readings.mean(readings.values, from, to);
    double expected = readings.expectedAsAt(from, from, to);
    return new Departure(
        kind, subject, sign, from, onset, to, surprise, clarity, actual, expected, null, from);
  }

  /**
   * Puts a season that is late in some slots in the place of the departures that it explains,
   * unless they began long before it.
   */
  private void tellLate(int sign, int from, int to, List<Departure> all) {
    int earliest = from - slots.lasting();
    Predicate<Departure> explained =
        one -> one.isOfLevel() && one.from() >= earliest && one.from() <= to && one.to() >= from;
    Stream<Departure> shortfalls = all.stream().filter(explained).filter(one -> one.sign() != sign);
    Departure clearest = shortfalls.min(Departure.CLEAREST_FIRST).orElse(null);
    if (clearest != null) {
      int onset = from + slots.lasting();
      all.removeIf(explained);
      all.add(sized(Kind.LATE, sign, from, onset, to, clearest.surprise(), clearest.clarity()));
    }
  }

  /**
   * The silences, of which the slots between two others do not count, since no rows were given for
   * them.
   */
  List<Departure> silences(int ungivenFrom, int ungivenTo) {
    List<Departure> all = new ArrayList<>();
    double[] given =
        monitor.zeros()
            ? Samples.map(readings.values, one -> one == 0 ? Double.NaN : one)
            : readings.values;
    for (Stretch gap : Monitor.gaps(given)) {
      boolean meets = gap.from() < ungivenTo && gap.to() > ungivenFrom && ungivenFrom < ungivenTo;
      int from = meets ? ungivenTo : gap.from();
      if (gap.to() - from >= monitor.silence()) {
        all.add(Departure.of(Kind.MISSING, monitor.subject(), 0, from, gap.to(), null, from));
      }
    }
    return all;
  }
}
