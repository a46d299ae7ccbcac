package io.stpm.report;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.job.Catalog;
import io.stpm.model.SeasonalPattern;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The strongest patterns of some partitions, one for each set of events, with a count of all.
 *
 * @param counts how many patterns there are of each length
 */
@DefaultSerializer(RecordSerializer.class)
record Shortlist(List<SeasonalPattern> patterns, List<SeasonalPattern> events, long[] counts)
    implements Serializable {
  static final double LEAST_LIFT = 1.2;

  /** Many more than are shown, since most strong patterns only restate one another. */
  private static final int PATTERNS = 2000;

  private static final int EVENTS = 20;

  static Shortlist of(Iterator<SeasonalPattern> found, Catalog catalog, int levels) {
    List<SeasonalPattern> patterns = new ArrayList<>();
    List<SeasonalPattern> events = new ArrayList<>();
    long[] counts = new long[levels];
    double weakest = 0;
    while (found.hasNext()) {
      SeasonalPattern one = found.next();
      counts[one.pattern().length() - 1]++;
      if (one.pattern().length() == 1 && one.strength() > 0) {
        events.add(one);
        events = events.size() > PATTERNS ? strongest(events, EVENTS) : events;
      } else if (one.strength() > 0
          && one.strength() >= weakest
          && one.lift() >= LEAST_LIFT
          && catalog.seriesIn(one.pattern()) > 1) {
        patterns.add(one);
        if (patterns.size() > 4 * PATTERNS) {
          patterns = strongest(patterns, PATTERNS);
          weakest = patterns.size() == PATTERNS ? patterns.get(PATTERNS - 1).strength() : weakest;
        }
      }
    }
    return new Shortlist(strongest(patterns, PATTERNS), strongest(events, EVENTS), counts);
  }

  Shortlist merge(Shortlist other) {
    long[] sum = new long[counts.length];
    Arrays.setAll(sum, i -> counts[i] + other.counts[i]);
    return new Shortlist(
        strongest(Stream.concat(patterns.stream(), other.patterns.stream()).toList(), PATTERNS),
        strongest(Stream.concat(events.stream(), other.events.stream()).toList(), EVENTS),
        sum);
  }

  private static List<SeasonalPattern> strongest(List<SeasonalPattern> some, int most) {
    List<SeasonalPattern> sorted = new ArrayList<>(some);
    Collections.sort(sorted);
    Set<List<Integer>> seen = new HashSet<>();
    List<SeasonalPattern> kept = new ArrayList<>();
    for (int i = 0; i < sorted.size() && kept.size() < most; i++) {
      if (seen.add(eventsOf(sorted.get(i)))) {
        kept.add(sorted.get(i));
      }
    }
    return kept;
  }

  static List<Integer> eventsOf(SeasonalPattern found) {
    List<Integer> events = new ArrayList<>();
    for (int event : found.pattern().eventSet()) {
      events.add(event);
    }
    return events;
  }
}
