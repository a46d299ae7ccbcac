package io.stpm.result.watch;

import io.stpm.core.Lazily;
import io.stpm.findings.SeriesTests;
import io.stpm.findings.TestedSeason;
import io.stpm.model.series.Models.Modelled;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A task's watch over the history of its subjects.
 *
 * @param zeros the fields in which a tick with no row counts as 0
 * @param least the surprise below which no stretch can be an alert
 */
record Replay(Slots slots, CommonMoves moves, Cues cues, Set<String> zeros, double least)
    implements Serializable {
  /** The series' own stretches that each task offers as the most unusual. */
  private static final int MOST_OFFERED = 50;

  /** What one task leaves. {@code pack} holds its monitors, as they are stored. */
  record Part(byte[] pack, Seen seen, List<Cues.Spelled> spells) implements Serializable {}

  /** The largest surprise under way in each slot, and the departures that may be told. */
  record Seen(double[] largest, List<Departure> departures) implements Serializable {
    Seen plus(Seen other) {
      return new Seen(
          Samples.tabulate(largest.length, slot -> Math.max(largest[slot], other.largest[slot])),
          Stream.concat(departures.stream(), other.departures.stream()).toList());
    }
  }

  Part run(
      Iterator<Modelled<SeriesTests>> subjects, Function<SeriesTests, List<TestedSeason>> claimsOf)
      throws IOException {
    Seen seen = new Seen(new double[slots.count()], new ArrayList<>());
    List<Cues.Spelled> spells = new ArrayList<>();
    Queue<Departure> worst = new PriorityQueue<>(Comparator.comparingDouble(Departure::surprise));
    Function<Modelled<SeriesTests>, Monitor> replay =
        fit -> {
          Subject subject = fit.subject();
          Past past = Past.of(fit, slots);
          List<Stretch> own = moves.own(subject, past.readings().scores);
          List<TestedSeason> claims = subject.isState() ? List.of() : claimsOf.apply(fit.tests());
          Monitor monitor = past.monitor(own, claims, zeros.contains(subject.field()), slots);
          offer(monitor, past.readings(), monitor.rarity().rated(own), seen, worst);
          spells.addAll(cues.spells(subject, past.readings()));
          return monitor;
        };
    byte[] pack = ModelFiles.pack(Lazily.map(subjects, replay));
    seen.departures.addAll(worst);
    return new Part(pack, seen, spells);
  }

  /**
   * Keeps a subject's departures that are shared or may go on. The others vie for a place among the
   * worst.
   */
  private void offer(
      Monitor monitor,
      LevelFilter readings,
      List<Surprising> own,
      Seen seen,
      Queue<Departure> worst) {
    own.forEach(one -> AlarmRates.cover(seen.largest, one));
    List<Surprising> shared = moves.shared(monitor.subject(), readings);
    int longest = slots.kept() - slots.lasting();
    DepartureFinder finder = new DepartureFinder(monitor, readings, slots, longest);
    for (Departure one : finder.in(own, least, shared)) {
      boolean isCommon = shared.stream().anyMatch(move -> move.surprise() == one.surprise());
      (isCommon || one.to() > slots.firstKept() ? seen.departures : worst).add(one);
      if (worst.size() > MOST_OFFERED) {
        worst.remove();
      }
    }
    finder.silences(0, 0).stream()
        .filter(one -> one.to() == slots.count() && one.from() > slots.firstKept())
        .forEach(seen.departures::add);
  }
}
