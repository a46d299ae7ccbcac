package io.stpm.result.watch;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads one subject's departures off the run of its filter.
 *
 * @param longest the most slots for which a shift is followed
 */
record DepartureFinder(Monitor monitor, LevelFilter readings, Slots slots, int longest) {
  /** A stretch that is to be told, with its surprise. */
  record Surprising(Stretch stretch, double surprise) implements Serializable {}

  /**
   * The departures in some stretches of its own, and in those of its field that it takes part in. A
   * stretch that a late season explains is told as that.
   */
  List<Departure> in(List<Surprising> own, List<Surprising> ofField, @Nullable CommonMove common) {
    List<Departure> all = new ArrayList<>();
    own.forEach(one -> all.add(departure(one)));
    for (Surprising one : ofField) {
      if (requireNonNull(common)
          .includes(
              one.stretch, readings.mean(readings.scores, one.stretch.from(), one.stretch.to()))) {
        all.add(departure(one));
      }
    }
    for (SeasonOnset onset : all.isEmpty() ? List.<SeasonOnset>of() : monitor.onsets()) {
      onset.waits(readings, slots).stream()
          .filter(wait -> wait.to() - wait.from() > onset.patience())
          .forEach(wait -> tellLate(onset, wait, all));
    }
    return all;
  }

  private Departure departure(Surprising one) {
    Stretch stretch = one.stretch;
    int from = stretch.from();
    double clarity =
        stretch.sign()
            * readings.mean(readings.scores, from, stretch.to())
            * Math.sqrt(stretch.to() - from);
    for (LevelFilter.Shift shift : readings.shifts) {
      if (shift.sign() == stretch.sign()
          && from < shift.slot()
          && stretch.to() > shift.slot() - slots.lasting()) {
        int back =
            readings.shifts.stream()
                .filter(next -> next.slot() > shift.slot() && next.sign() != shift.sign())
                .mapToInt(next -> next.slot() - slots.lasting())
                .min()
                .orElse(slots.count());
        int to = Math.min(back, shift.slot() + longest);
        return sized(
            Alerts.Kind.SHIFT, stretch.sign(), from, shift.slot(), to, one.surprise, clarity);
      }
    }
    return sized(
        Alerts.Kind.UNUSUAL,
        stretch.sign(),
        from,
        stretch.to(),
        stretch.to(),
        one.surprise,
        clarity);
  }

  private Departure sized(
      Alerts.Kind kind, int sign, int from, int onset, int to, double surprise, double clarity) {
    return new Departure(
        kind,
        monitor.subject(),
        sign,
        from,
        onset,
        to,
        surprise,
        clarity,
        readings.mean(readings.values, from, to),
        readings.expectedAsAt(from, from, to),
        null,
        from);
  }

  /**
   * Puts a late season in the place of the departures that it explains, unless they began long
   * before it.
   */
  private void tellLate(SeasonOnset season, SeasonOnset.Wait wait, List<Departure> all) {
    Predicate<Departure> explained =
        one ->
            one.isOfLevel()
                && one.touches(wait.from(), wait.to())
                && one.from() >= wait.from() - slots.lasting();
    all.stream()
        .filter(explained)
        .filter(one -> one.sign() != season.sign())
        .min(Departure.CLEAREST_FIRST)
        .ifPresent(
            shortfall -> {
              all.removeIf(explained);
              all.add(
                  sized(
                      Alerts.Kind.LATE,
                      season.sign(),
                      wait.from(),
                      wait.from() + slots.lasting(),
                      wait.to(),
                      shortfall.surprise(),
                      shortfall.clarity()));
            });
  }

  /**
   * The silences, of which the slots between two others do not count, since no rows were given for
   * them.
   */
  List<Departure> silences(int ungivenFrom, int ungivenTo) {
    List<Departure> all = new ArrayList<>();
    for (Stretch gap : Monitor.gaps(readings.values)) {
      int from =
          gap.from() < ungivenTo && gap.to() > ungivenFrom && ungivenFrom < ungivenTo
              ? ungivenTo
              : gap.from();
      if (gap.to() - from >= monitor.silence()) {
        all.add(
            Departure.of(Alerts.Kind.MISSING, monitor.subject(), 0, from, gap.to(), null, from));
      }
    }
    return all;
  }
}
