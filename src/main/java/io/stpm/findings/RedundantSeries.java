package io.stpm.findings;

import io.stpm.core.Groups;
import io.stpm.findings.link.LinkSearch;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which fields measure one thing, as the sets of a union-find structure. */
record RedundantSeries(Map<String, String> parents) implements Serializable {
  /** Two fields measure one thing if they do so in half the keys that were tried. */
  static RedundantSeries of(List<LinkSearch.Pair> pairs) {
    RedundantSeries all = new RedundantSeries(new HashMap<>());
    for (List<LinkSearch.Pair> keys :
        Groups.by(pairs, pair -> List.of(pair.first().field(), pair.second().field()))) {
      String field = keys.get(0).first().field();
      String other = keys.get(0).second().field();
      if (2 * keys.stream().filter(LinkSearch.Pair::redundant).count() >= keys.size()
          && !all.are(field, other)) {
        all.parents.put(all.thingOf(field), all.thingOf(other));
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
