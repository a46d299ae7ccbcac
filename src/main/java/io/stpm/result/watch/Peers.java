package io.stpm.result.watch;

import io.stpm.core.Hashes;
import io.stpm.findings.Survey;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * The series that may move together: those of one field in all keys or, in a table with no keys,
 * all of them.
 *
 * @param count the number of keys, or else of series; 0 if there are too few to have a {@link
 *     CommonMove}
 * @param keysByField the number of keys that have each field
 */
record Peers(int count, Map<String, Integer> keysByField) implements Serializable {
  /** With fewer peers, one that departs would drag their median along. */
  static final int FEWEST = 5;

  /** Fewer columns mostly measure different things, and more are mostly gauges of one kind. */
  private static final int FEWEST_WITH_NO_KEYS = 20;

  /** The peers whose median is taken. Their own noise then adds an eighth of one series'. */
  private static final int SAMPLED = 100;

  static Peers of(Survey survey, SeriesIds ids) {
    Map<String, Integer> keysByField = new HashMap<>();
    survey.byField().value().forEach((field, tests) -> keysByField.put(field, tests.keys()));
    int count = ids.hasKeys() ? ids.keys().size() : ids.fields().size();
    return new Peers(
        count < (ids.hasKeys() ? FEWEST : FEWEST_WITH_NO_KEYS) ? 0 : count, keysByField);
  }

  /** The name of a subject's group of peers. */
  static String of(Subject subject) {
    return subject.key().isEmpty() ? "" : subject.field();
  }

  /** The number of series in a group. */
  int in(String group) {
    return keysByField.getOrDefault(group, count);
  }

  /** Whether a series is among those whose median is taken. */
  boolean samples(SeriesIds ids, int id) {
    return samples(ids.keys().get(ids.keyOf(id)), ids.fieldOf(id).name());
  }

  boolean samples(Subject subject) {
    return !subject.isState() && samples(subject.key(), subject.field());
  }

  private boolean samples(String key, String field) {
    return count > 0 && Math.floorMod(Hashes.of(key.isEmpty() ? field : key), count) < SAMPLED;
  }
}
