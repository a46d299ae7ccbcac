package io.stpm.findings;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which fields measure one thing, as the sets of a union-find structure. */
record RedundantSeries(Map<String, String> parents) implements Serializable {
  /** Joins pairs of fields that are alike, or of which one is worked out from the other. */
  static RedundantSeries of(Collection<List<String>> pairs) {
    RedundantSeries all = new RedundantSeries(new HashMap<>());
    for (List<String> pair : pairs.stream().sorted(Comparator.comparing(List::toString)).toList()) {
      if (!all.are(pair.get(0), pair.get(1))) {
        all.parents.put(all.thingOf(pair.get(0)), all.thingOf(pair.get(1)));
      }
    }
    return all;
  }

  /** One field that stands for all that measure the same. */
  String thingOf(String field) {
    String parent = parents.get(field);
    return parent == null ? field : thingOf(parent);
  }

  /** Whether two findings with these things would tell one fact twice. */
  static boolean overlap(Set<String> things, Set<String> others) {
    return things.stream().filter(others::contains).count() > 1;
  }

  boolean are(String field, String other) {
    return thingOf(field).equals(thingOf(other));
  }
}
