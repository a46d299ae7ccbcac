package io.stpm.result.watch;

import static java.util.Comparator.comparingInt;

import io.stpm.core.spark.ByKey;
import io.stpm.core.values.Event;
import io.stpm.model.fit.Spells;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import io.stpm.result.watch.Alerts.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/** Finds where the first events of some cues have come, among the spells of each key. */
record Cues(List<Cue> all) implements Serializable {
  /** A cue is told if its event followed this often: so many times, in this share of all. */
  private static final int FEWEST_HITS = 6;

  private static final double LEAST_HIT_RATE = 0.3;

  /** It must also follow so many times as often as it came at the same lag before the cue. */
  private static final double LEAST_GAIN = 2;

  /** The spells of one event of a subject, for the cues of one key. */
  record Spelled(String key, Subject subject, Event event, int[] starts, int[] ends)
      implements Serializable {
    static Spelled of(String key, Subject subject, Event event, LevelFilter readings, int sign) {
      double[] marks =
          subject.isState()
              ? Samples.map(readings.values, share -> Math.signum(share - 0.5))
              : Spells.marks(readings.scores);
      IntPredicate holds = slot -> slot >= 0 && slot < marks.length && marks[slot] == sign;
      IntPredicate turns = slot -> holds.test(slot) != holds.test(slot - 1);
      int[] starts = IntStream.range(0, marks.length).filter(turns.and(holds)).toArray();
      int[] ends =
          IntStream.rangeClosed(1, marks.length).filter(turns.and(holds.negate())).toArray();
      return new Spelled(key, subject, event, starts, ends);
    }

    /** Whether a spell holds within the time that a cue gives from a slot on. */
    boolean follows(Cue cue, int slot) {
      int found = Arrays.binarySearch(ends, slot + cue.from() + 1);
      int first = found < 0 ? ~found : found;
      return first < starts.length && starts[first] <= slot + cue.to();
    }

    /** The latest start at a slot or before it; far in the past if there is none. */
    int startBy(int slot) {
      int found = Arrays.binarySearch(starts, slot);
      return found >= 0 ? slot : found == -1 ? Integer.MIN_VALUE / 2 : starts[~found - 1];
    }
  }

  /** A cue whose first events have come at a slot, with the spells of what is to follow. */
  private record Trial(int cue, int slot, Spelled then) {}

  /** The spells of a subject that some cue names. */
  List<Spelled> spells(Subject subject, LevelFilter readings) {
    List<Spelled> named = new ArrayList<>();
    for (boolean high : all.isEmpty() ? new boolean[0] : new boolean[] {true, false}) {
      String symbol = subject.event(high).symbol();
      for (String key : new TreeSet<>(List.of(subject.key(), ""))) {
        Event event = new Event(key.isEmpty() ? subject.series() : subject.field(), symbol);
        if (all.stream().anyMatch(cue -> cue.names(key, event))) {
          named.add(Spelled.of(key, subject, event, readings, high ? 1 : -1));
        }
      }
    }
    return named;
  }

  static JavaRDD<List<Spelled>> byKey(JavaRDD<Spelled> spells) {
    return ByKey.groups(spells, Spelled::key, spells.getNumPartitions());
  }

  private List<Trial> trials(List<Spelled> ofKey, Slots slots) {
    Map<Event, Spelled> byEvent = new HashMap<>();
    ofKey.forEach(one -> byEvent.put(one.event, one));
    List<Trial> trials = new ArrayList<>();
    for (int index = 0; index < all.size(); index++) {
      Cue cue = all.get(index);
      Spelled then = byEvent.get(cue.then());
      List<Spelled> first =
          cue.first().stream().map(byEvent::get).filter(Objects::nonNull).toList();
      if (then != null && cue.holdsIn(then.key) && first.size() == cue.first().size()) {
        for (int slot : first.get(first.size() - 1).starts) {
          int earliest = slot;
          for (int event = first.size() - 2; event >= 0; event--) {
            earliest = first.get(event).startBy(earliest);
          }
          boolean inWindow = slot - earliest <= cue.window();
          // A spell in the first slot may have begun before it.
          if (slot > 0 && inWindow && cue.holdsAt(slots.time(slot + cue.from()))) {
            trials.add(new Trial(index, slot, then));
          }
        }
      }
    }
    return trials;
  }

  /**
   * For each cue in turn, its trials in some keys, its hits, and its hits a shift's time earlier.
   */
  long[] counts(Iterator<List<Spelled>> keys, Slots slots) {
    long[] counts = new long[3 * all.size()];
    while (keys.hasNext()) {
      for (Trial trial : trials(keys.next(), slots)) {
        Cue cue = all.get(trial.cue);
        int control = trial.slot - cue.to() - slots.lasting();
        if (trial.slot + cue.to() < slots.count()) {
          counts[3 * trial.cue]++;
          counts[3 * trial.cue + 1] += trial.then.follows(cue, trial.slot) ? 1 : 0;
          counts[3 * trial.cue + 2] += trial.then.follows(cue, control) ? 1 : 0;
        }
      }
    }
    return counts;
  }

  /** The cues that the {@link #counts} of all keys bear out. */
  Cues borneOut(long[] counts) {
    List<Cue> kept = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      double trials = (double) counts[3 * i];
      double hits = (double) counts[3 * i + 1];
      double controls = (double) counts[3 * i + 2];
      if (hits >= FEWEST_HITS && hits >= LEAST_HIT_RATE * trials && hits >= LEAST_GAIN * controls) {
        kept.add(all.get(i).counted((int) hits, (int) trials));
      }
    }
    return new Cues(kept);
  }

  /** What is due in one key after a slot. An event that is due already is not told again. */
  Iterator<Departure> due(List<Spelled> ofKey, Slots slots, int after) {
    List<Departure> due = new ArrayList<>();
    IdentityHashMap<Spelled, Integer> dueUntil = new IdentityHashMap<>();
    List<Trial> trials = trials(ofKey, slots);
    trials.sort(comparingInt(Trial::slot).thenComparingDouble(one -> -all.get(one.cue).hitRate()));
    for (Trial trial : trials) {
      Cue cue = all.get(trial.cue);
      Spelled then = trial.then;
      int start = trial.slot + cue.from();
      int end = trial.slot + cue.to() + 1;
      if (start >= dueUntil.getOrDefault(then, 0)) {
        dueUntil.put(then, end);
        int sign = then.subject.isState() ? 0 : then.event.symbol().equals("high") ? 1 : -1;
        due.add(Departure.of(Kind.DUE, then.subject, sign, start, end, cue, trial.slot));
      }
    }
    return due.stream().filter(one -> one.to() > after).iterator();
  }
}
