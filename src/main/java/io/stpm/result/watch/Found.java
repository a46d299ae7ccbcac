package io.stpm.result.watch;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.input.plan.SeriesIds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a task finds in new readings.
 *
 * @param unknown the ids of the series that have readings and no model
 * @param known the number of those that have both
 */
record Found(
    List<Departure> departures,
    List<Cues.Spelled> spells,
    List<Integer> unknown,
    Set<String> knownKeys,
    int known)
    implements Serializable {
  Found withoutSpells() {
    return new Found(departures, List.of(), unknown, knownKeys, known);
  }

  /**
   * Notes on the keys and the series that have readings and no model. An input with no others is
   * refused.
   */
  static List<String> unwatched(List<Found> all, SeriesIds ids, StoredModels models) {
    Set<String> knownKeys = new HashSet<>();
    all.forEach(one -> knownKeys.addAll(one.knownKeys));
    Set<String> keys = new LinkedHashSet<>();
    List<String> series = new ArrayList<>();
    for (int id : all.stream().flatMap(one -> one.unknown.stream()).sorted().toList()) {
      String key = ids.keys().get(ids.keyOf(id));
      if (knownKeys.contains(key)) {
        series.add(ids.name(id));
      } else {
        keys.add(key);
      }
    }
    if (all.stream().allMatch(one -> one.known == 0) && !(keys.isEmpty() && series.isEmpty())) {
      throw Refusal.of(
          "The input has %s, and the result has %s. Give rows of the table that was mined.",
          Words.some(keys.isEmpty() ? series : keys),
          Words.some(keys.isEmpty() ? models.fields() : new TreeSet<>(knownKeys)));
    }
    List<String> notes = new ArrayList<>();
    if (!keys.isEmpty()) {
      String count = Words.count(keys.size(), "new key");
      notes.add("Not watched until the next mining: " + count + ", " + Words.some(keys) + ".");
    }
    if (!series.isEmpty()) {
      notes.add("Not watched, for want of a model: " + Words.some(series) + ".");
    }
    return notes;
  }
}
