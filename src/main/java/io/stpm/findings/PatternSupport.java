package io.stpm.findings;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.kernel.Marginals;
import io.stpm.kernel.SearchSpec;
import io.stpm.kernel.Sequences;
import io.stpm.kernel.Witnesses;
import io.stpm.kernel.season.Bits;
import io.stpm.model.Pattern;
import io.stpm.model.SeasonalPattern;
import io.stpm.seasonal.Signal;
import io.stpm.series.track.Axis;
import io.stpm.series.track.SlotSums;
import io.stpm.util.Hashes;
import io.stpm.util.Lazily;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Where one pattern occurs in some pieces of the database.
 *
 * @param sums channel 0 is whether it occurs, and channel 1 whether all its events do
 * @param alike how many of the occurrences looked at had the example's shape
 */
@DefaultSerializer(RecordSerializer.class)
record PatternSupport(SlotSums sums, Witnesses.@Nullable Witness example, int alike)
    implements Serializable {
  private static final int EXAMPLES_LOOKED_AT = 200;

  /** For each of the patterns that is of the piece's scope, by its index. */
  static Iterator<Tuple2<Integer, PatternSupport>> in(
      Sequences piece, List<SeasonalPattern> patterns, SearchSpec search, Axis granules) {
    int[] own =
        IntStream.range(0, patterns.size())
            .filter(i -> piece.scope().holds(patterns.get(i).pattern()))
            .toArray();
    if (own.length == 0) {
      return Collections.emptyIterator();
    }
    List<Pattern> wanted = Arrays.stream(own).mapToObj(i -> patterns.get(i).pattern()).toList();
    Witnesses witnesses = new Witnesses(piece, wanted, search);
    Marginals all = piece.marginals(Pattern.eventsOf(wanted));
    return Lazily.map(
        Arrays.stream(own).iterator(),
        index -> {
          SeasonalPattern found = patterns.get(index);
          SlotSums sums = observed(piece, all.select(found.pattern().eventSet()), search, granules);
          return new Tuple2<>(index, of(piece, found, witnesses, sums, granules));
        });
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

  private static PatternSupport of(
      Sequences piece, SeasonalPattern found, Witnesses witnesses, SlotSums sums, Axis granules) {
    Map<Long, List<Witnesses.Witness>> byShape = new LinkedHashMap<>();
    int[] lookedAt = {0};
    witnesses.forEach(
        found.pattern(),
        (granule, witness) -> {
          int index = piece.firstGranule() + granule;
          sums.sums()[0][granules.slot(index) - sums.firstSlot()]++;
          if (lookedAt[0] < EXAMPLES_LOOKED_AT && found.isInSeason(index + 1)) {
            lookedAt[0]++;
            Witnesses.Witness one = witness.get();
            byShape
                .computeIfAbsent(shape(one, piece.origin()[granule]), unused -> new ArrayList<>())
                .add(one);
          }
        });
    return byShape.values().stream()
        .max(Comparator.comparingInt(List::size))
        .map(alike -> new PatternSupport(sums, alike.get(alike.size() - 1), alike.size()))
        .orElse(new PatternSupport(sums, null, 0));
  }

  private static long shape(Witnesses.Witness witness, long origin) {
    long hash = 0;
    for (int i = 0; i < witness.start().length; i++) {
      hash = Hashes.mix(Hashes.mix(hash, witness.start()[i] - origin), witness.end()[i] - origin);
    }
    return hash;
  }

  PatternSupport merge(PatternSupport other) {
    Comparator<PatternSupport> better =
        Comparator.comparingInt(PatternSupport::alike)
            .thenComparingInt(one -> one.example == null ? 0 : one.example.position());
    PatternSupport best = better.compare(this, other) >= 0 ? this : other;
    return new PatternSupport(sums.merge(other.sums), best.example, best.alike);
  }

  /** For intervals, where granules beyond the pieces count as observed too. */
  PatternSupport overAll(Axis granules) {
    return new PatternSupport(sums.overAll(granules, (double) granules.width()), example, alike);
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
