package io.stpm.model.symbol;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.values.TickValues;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.fit.Spells;
import io.stpm.model.series.SeriesValues;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;

/**
 * The alphabets of the series that are symbolized as spells, and what their spells are like.
 *
 * @param fits by a series' id in the input
 * @param length of a spell in ticks, and {@code rate} of one event's spells a tick: each the median
 *     over the series, and 0 if none has a spell
 * @param runs how many stretches they have in all
 */
public record SpellCensus(Map<Integer, Fit> fits, double length, double rate, long runs) {
  public static final SpellCensus NONE = new SpellCensus(Map.of(), 0, 0, 0);

  /**
   * The counts of one series.
   *
   * @param usual the index of its commonest state; {@link Alphabet#NO_USUAL} for numbers
   */
  @DefaultSerializer(RecordSerializer.class)
  record Counted(
      int id, int usual, int events, long ticks, long ticksInSpells, long spells, int runs)
      implements Serializable {}

  /**
   * Counts the spells.
   *
   * @param values each series whole: its states, or else the marks of {@link Spells}
   * @param asRead the catalog of the values as they were read
   * @param states the ids of the series of states, ascending
   */
  public static SpellCensus of(SeriesValues values, Broadcast<Catalog> asRead, int[] states) {
    List<Counted> all =
        values
            .pieces()
            .map(
                whole ->
                    count(whole, asRead.value(), Arrays.binarySearch(states, whole.series()) >= 0))
            .collect();
    Map<Integer, Fit> fits = new HashMap<>();
    for (Counted one : all) {
      Alphabet alphabet =
          one.usual == Alphabet.NO_USUAL
              ? Alphabet.SPELLS
              : alphabetOf(one.id, asRead.value()).asSpells(one.usual);
      fits.put(one.id, new Fit(one.ticks, 0, alphabet, null));
    }
    List<Counted> lively = all.stream().filter(one -> one.spells > 0).toList();
    return new SpellCensus(
        fits,
        median(lively, one -> (double) one.ticksInSpells / (double) one.spells),
        median(lively, one -> (double) one.spells / one.events / (double) one.ticks),
        all.stream().mapToLong(Counted::runs).sum());
  }

  private static Alphabet alphabetOf(int id, Catalog catalog) {
    return catalog.series().get(catalog.indexOfInput(id)).alphabet();
  }

  private static Counted count(TickValues whole, Catalog asRead, boolean ofStates) {
    Alphabet alphabet = ofStates ? alphabetOf(whole.series(), asRead) : Alphabet.SPELLS;
    long[] ticks = new long[alphabet.symbols().size()];
    long[] spells = new long[ticks.length];
    for (int i = 0, before = -1; i < whole.size(); i++) {
      if (!Double.isNaN(whole.value(i))) {
        int symbol = alphabet.symbolOf(whole.value(i));
        ticks[symbol] += whole.length(i);
        spells[symbol] += symbol == before ? 0 : 1;
        before = symbol;
      }
    }
    int usual =
        ofStates
            ? IntStream.range(0, ticks.length)
                .reduce((one, other) -> ticks[other] > ticks[one] ? other : one)
                .orElseThrow()
            : alphabet.usual();
    long all = Arrays.stream(ticks).sum();
    return new Counted(
        whole.series(),
        ofStates ? usual : Alphabet.NO_USUAL,
        (int) Arrays.stream(spells).filter(count -> count > 0).count()
            - (spells[usual] > 0 ? 1 : 0),
        all,
        all - ticks[usual],
        Arrays.stream(spells).sum() - spells[usual],
        whole.size());
  }

  private static double median(List<Counted> all, ToDoubleFunction<Counted> measure) {
    return all.isEmpty() ? 0 : Samples.median(all.stream().mapToDouble(measure).toArray());
  }
}
