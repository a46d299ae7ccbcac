package io.stpm.findings;

import io.stpm.core.Bits;
import io.stpm.core.Lazily;
import io.stpm.mining.kernel.Marginals;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.kernel.Witnesses;
import io.stpm.mining.kernel.Witnesses.Witness;
import io.stpm.mining.pattern.Pattern;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import io.stpm.model.series.SlotSums;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import scala.Tuple2;

/**
 * Where one pattern occurs in some pieces of the database.
 *
 * @param sums counts of granules: in channel 0 those with the pattern, and in channel 1 those with
 *     all its events. The weights count the granules in which all its series have readings.
 * @param latest its latest occurrences, in the order of time; none unless its charts are wanted
 */
record PatternSupport(SlotSums sums, List<Witness> latest) implements Serializable {
  /** The occurrences that are kept: they give a mean to within a tenth of the readings' spread. */
  private static final int MOST_KEPT = 100;

  /** The support in one piece of each pattern of its scope, by the pattern's index. */
  static Iterator<Tuple2<Integer, PatternSupport>> in(
      Sequences piece, PatternSeasons.Task task, SearchSpec search) {
    int[] own = task.patterns().of(piece);
    if (own.length == 0) {
      return Collections.emptyIterator();
    }
    int[] events = task.patterns().eventsAt(own);
    Axis granules = task.granules();
    Witnesses witnesses = new Witnesses(piece, events, search);
    Marginals all = piece.marginals(events);
    return Lazily.map(
        Arrays.stream(own).iterator(),
        index -> {
          Pattern pattern = task.patterns().all().get(index);
          SlotSums sums = observed(piece, all.select(pattern.eventSet()), search, granules);
          List<Witness> found = new ArrayList<>();
          witnesses.forEach(
              pattern,
              (granule, witness) -> {
                sums.sums()[0][
                    granules.slot((long) piece.firstGranule() + granule) - sums.firstSlot()]++;
                if (task.detailed()[index]) {
                  found.add(witness.get());
                }
              });
          return new Tuple2<>(index, new PatternSupport(sums, latest(found)));
        });
  }

  private static List<Witness> latest(List<Witness> all) {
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
    List<Witness> both = new ArrayList<>(latest);
    both.addAll(other.latest);
    both.sort(Comparator.comparingInt(Witness::position));
    return new PatternSupport(sums.merge(other.sums), latest(both));
  }

  /** Counts every granule as observed, even beyond the pieces, as for an input of intervals. */
  PatternSupport overAll(Axis granules) {
    return new PatternSupport(sums.overAll(granules, (double) granules.width()), latest);
  }

  /** The share of the granules with readings in which the pattern occurs. */
  Signal overall(Axis granules) {
    return sums.signal(0, granules).orElseThrow();
  }

  /**
   * The pattern's share of the granules that hold all its events, in which the events' own seasons
   * cannot show.
   */
  Signal givenItsEvents(Axis granules) {
    SlotSums given = new SlotSums(sums.firstSlot(), sums.sums()[1], sums.sums());
    return given.signal(0, granules).orElseThrow();
  }
}
