package io.stpm.result.watch;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.spark.ByKey;
import io.stpm.core.values.Event;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.fit.Spells;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Finds where the first events of some cues have come, among the spells of each key. */
record Cues(List<Cue> all) implements Serializable {
  /** A cue is told if its event followed this often: so many times, in this share of all. */
  private static final int FEWEST_HITS = 6;

  private static final double LEAST_HIT_RATE = 0.3;

  /** It must also follow so many times as often as it came at the same lag before the cue. */
  private static final double LEAST_GAIN = 2;

  /** The spells of one event of a subject, for the cues of one key. */
  @DefaultSerializer(RecordSerializer.class)
  record Spelled(String key, Subject subject, String symbol, int[] starts, int[] ends)
      implements Serializable {
    boolean holdsWithin(int from, int to) {
      int found = Arrays.binarySearch(ends, from + 1);
      int first = found < 0 ? ~found : found;
      return first < starts.length && starts[first] <= to;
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
        if (all.stream()
            .anyMatch(
                cue ->
                    cue.holdsIn(key)
                        && (cue.then().equals(event) || cue.first().contains(event)))) {
          double[] marks =
              subject.isState()
                  ? Samples.map(readings.values, share -> Math.signum(share - 0.5))
                  : Spells.marks(readings.scores);
          IntPredicate holds =
              slot -> slot >= 0 && slot < marks.length && marks[slot] == (high ? 1 : -1);
          named.add(
              new Spelled(
                  key,
                  subject,
                  symbol,
                  IntStream.range(0, marks.length)
                      .filter(slot -> holds.test(slot) && !holds.test(slot - 1))
                      .toArray(),
                  IntStream.rangeClosed(1, marks.length)
                      .filter(slot -> holds.test(slot - 1) && !holds.test(slot))
                      .toArray()));
        }
      }
    }
    return named;
  }

  static JavaRDD<Iterable<Spelled>> byKey(JavaRDD<Spelled> spells) {
    return ByKey.group(spells.keyBy(Spelled::key), spells.getNumPartitions()).values();
  }

  private List<Trial> trials(Iterable<Spelled> ofKey, Slots slots) {
    Map<Event, Spelled> byEvent = new HashMap<>();
    ofKey.forEach(
        one ->
            byEvent.put(
                new Event(
                    one.key.isEmpty() ? one.subject.series() : one.subject.field(), one.symbol),
                one));
    List<Trial> trials = new ArrayList<>();
    for (int index = 0; index < all.size(); index++) {
      Cue cue = all.get(index);
      Spelled then = byEvent.get(cue.then());
      List<Spelled> first =
          cue.first().stream().flatMap(event -> Stream.ofNullable(byEvent.get(event))).toList();
      if (then != null && cue.holdsIn(then.key) && first.size() == cue.first().size()) {
        for (int slot : first.get(first.size() - 1).starts) {
          int earliest = slot;
          for (int event = first.size() - 2; event >= 0; event--) {
            earliest = first.get(event).startBy(earliest);
          }
          // A spell in the first slot may have begun before it.
          if (slot > 0
              && slot - earliest <= cue.window()
              && cue.holdsAt(slots.time(slot + cue.from()))) {
            trials.add(new Trial(index, slot, then));
          }
        }
      }
    }
    return trials;
  }

  /** For each cue in turn, its trials in one key, its hits, and its hits a shift's time earlier. */
  long[] counts(Iterable<Spelled> ofKey, Slots slots) {
    long[] counts = new long[3 * all.size()];
    for (Trial trial : trials(ofKey, slots)) {
      Cue cue = all.get(trial.cue);
      int control = trial.slot - cue.to() - slots.lasting();
      if (trial.slot + cue.to() < slots.count()) {
        counts[3 * trial.cue]++;
        counts[3 * trial.cue + 1] +=
            trial.then.holdsWithin(trial.slot + cue.from(), trial.slot + cue.to()) ? 1 : 0;
        counts[3 * trial.cue + 2] +=
            trial.then.holdsWithin(control + cue.from(), control + cue.to()) ? 1 : 0;
      }
    }
    return counts;
  }

  /** The cues that the {@link #counts} of all keys bear out. */
  Cues borneOut(long[] counts) {
    return new Cues(
        IntStream.range(0, all.size())
            .filter(
                i ->
                    (double) counts[3 * i + 1]
                        >= Math.max(
                            FEWEST_HITS,
                            Math.max(
                                LEAST_HIT_RATE * (double) counts[3 * i],
                                LEAST_GAIN * (double) counts[3 * i + 2])))
            .mapToObj(i -> all.get(i).counted((int) counts[3 * i + 1], (int) counts[3 * i]))
            .toList());
  }

  /** What is due in one key after a slot. An event that is due already is not told again. */
  List<Departure> due(Iterable<Spelled> ofKey, Slots slots, int after) {
    List<Departure> due = new ArrayList<>();
    IdentityHashMap<Spelled, Integer> dueUntil = new IdentityHashMap<>();
    Comparator<Trial> surestFirst =
        Comparator.comparingInt(Trial::slot)
            .thenComparingDouble(one -> -all.get(one.cue).hitRate());
    for (Trial trial : trials(ofKey, slots).stream().sorted(surestFirst).toList()) {
      Cue cue = all.get(trial.cue);
      int end = trial.slot + cue.to() + 1;
      if (trial.slot + cue.from() >= dueUntil.getOrDefault(trial.then, 0)) {
        dueUntil.put(trial.then, end);
        int sign = trial.then.subject.isState() ? 0 : trial.then.symbol.equals("high") ? 1 : -1;
        due.add(
            Departure.of(
                Alerts.Kind.DUE,
                trial.then.subject,
                sign,
                trial.slot + cue.from(),
                end,
                cue,
                trial.slot));
      }
    }
    return due.stream().filter(one -> one.to() > after).toList();
  }
}
