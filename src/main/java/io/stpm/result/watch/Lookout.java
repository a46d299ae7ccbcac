package io.stpm.result.watch;

import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * A task's watch over the new readings of its series.
 *
 * @param threshold the surprise from which a stretch is an alert
 */
record Lookout(NewReadings fresh, CommonMoves moves, Cues cues, double threshold)
    implements Serializable {

  Found run(Iterator<Paired> all) {
    List<Departure> departures = new ArrayList<>();
    List<Cues.Spelled> spells = new ArrayList<>();
    List<Integer> unknown = new ArrayList<>();
    Set<String> knownKeys = new HashSet<>();
    int known = 0;
    Slots slots = fresh.slots();
    while (all.hasNext()) {
      Paired series = all.next();
      if (series.monitors().isEmpty()) {
        unknown.add(series.pieces().get(0).series());
      } else {
        knownKeys.add(series.monitors().get(0).subject().key());
        known += series.pieces().isEmpty() ? 0 : 1;
      }
      for (Monitor monitor : series.monitors()) {
        Subject subject = monitor.subject();
        LevelFilter readings = fresh.follow(monitor, series.pieces());
        List<Surprising> own = monitor.rarity().rated(moves.own(subject, readings.scores));
        DepartureFinder finder = new DepartureFinder(monitor, readings, slots, slots.count());
        departures.addAll(finder.silences(fresh.kept(), fresh.given()));
        departures.addAll(finder.in(own, threshold, moves.shared(subject, readings)));
        spells.addAll(cues.spells(subject, readings));
      }
    }
    return new Found(departures, spells, unknown, knownKeys, known);
  }
}
