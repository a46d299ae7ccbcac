package io.stpm.findings.pattern;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Bits;
import io.stpm.core.Lazily;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.mining.kernel.Marginals;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.kernel.Witnesses;
import io.stpm.mining.pattern.Pattern;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import io.stpm.model.series.SlotSums;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import scala.Tuple2;

/**
 * Where one pattern occurs in some pieces of the database.
 *
 * @param sums channel 0 is whether it occurs, and channel 1 whether all its events do
 * @param latest of its occurrences, in the order of time
 */
@DefaultSerializer(RecordSerializer.class)
record PatternSupport(SlotSums sums, List<Witnesses.Witness> latest) implements Serializable {
  /** So many tell a mean to within a tenth of the readings' spread. */
  private static final int MOST_KEPT = 100;

  /** For each of the patterns that is of the piece's scope, by its index. */
  static Iterator<Tuple2<Integer, PatternSupport>> in(
      Sequences piece, ScopedPatterns patterns, SearchSpec search, Axis granules) {
    int[] own = patterns.of(piece);
    if (own.length == 0) {
      return Collections.emptyIterator();
    }
    int[] events = Pattern.eventsOf(patterns.at(own));
    Witnesses witnesses = new Witnesses(piece, events, search);
    Marginals all = piece.marginals(events);
    return Lazily.map(
        Arrays.stream(own).iterator(),
        index -> {
          Pattern pattern = patterns.all().get(index);
          SlotSums sums = observed(piece, all.select(pattern.eventSet()), search, granules);
          List<Witnesses.Witness> found = witnesses.of(pattern);
          found.forEach(
              one -> sums.sums()[0][granules.slot(one.position() - 1L) - sums.firstSlot()]++);
          return new Tuple2<>(index, new PatternSupport(sums, latest(found)));
        });
  }

  private static List<Witnesses.Witness> latest(List<Witnesses.Witness> all) {
    return List.copyOf(all.subList(Math.max(0, all.size() - MOST_KEPT), all.size()));
  }

  private static SlotSums observed(
      Sequences piece, Marginals events, SearchSpec search, Axis granules) {
    int first = piece.firstGranule();
    int count = Math.min(piece.granules(), search.granules() - first);
    SlotSums sums = SlotSums.empty(granules.slot(first), granules.slot(first + count - 1L), 2);
    for (int granule = 0; granule < count; granule++) {
      boolean observed = true;
      boolean together = true;
      for (int i = 0; i < events.events().length; i++) {
        observed &= Bits.get(events.observed()[i], granule);
        together &= Bits.get(events.support()[i], granule);
      }
      int index = granules.slot((long) first + granule) - sums.firstSlot();
      sums.weights()[index] += observed || search.alwaysObserved() ? 1 : 0;
      sums.sums()[1][index] += together ? 1 : 0;
    }
    return sums;
  }

  PatternSupport merge(PatternSupport other) {
    return new PatternSupport(
        sums.merge(other.sums),
        latest(
            Stream.concat(latest.stream(), other.latest.stream())
                .sorted(Comparator.comparingInt(Witnesses.Witness::position))
                .toList()));
  }

  /** For intervals, where granules beyond the pieces count as observed too. */
  PatternSupport overAll(Axis granules) {
    return new PatternSupport(sums.overAll(granules, (double) granules.width()), latest);
  }

  /** The share of the granules with readings in which it occurs. */
  Signal overall(Axis granules) {
    return sums.signal(0, granules).orElseThrow();
  }

  /**
   * The same among the granules that hold all its events, so that their own seasons cannot show.
   */
  Signal givenItsEvents(Axis granules) {
    return new SlotSums(sums.firstSlot(), sums.sums()[1], sums.sums())
        .signal(0, granules)
        .orElseThrow();
  }
}
