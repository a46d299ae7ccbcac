package io.stpm.model.series;

import io.stpm.core.values.TickValues;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the spells of a search are like. Lengths and rates are medians over the series, or 0 if none
 * has a spell.
 *
 * @param length of a spell, in ticks
 * @param rate how many spells one event has per tick
 * @param runs how many stretches the series have in all, those between spells included
 */
public record SpellCensus(double length, double rate, long runs) {
  /** The alphabet and the spells of the series with an id. Both measures are NaN with no spell. */
  record Counted(int id, Fit fit, double length, double rate, int runs) implements Serializable {
    /** The symbol between spells is the alphabet's own or, among states, the commonest. */
    public static Counted of(TickValues whole, Alphabet alphabet) {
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
      int commonest =
          IntStream.range(0, ticks.length).reduce(0, (a, b) -> ticks[b] > ticks[a] ? b : a);
      Alphabet ofSpells = alphabet.isOfSpells() ? alphabet : alphabet.asSpells(commonest);
      long all = Arrays.stream(ticks).sum();
      spells[ofSpells.usual()] = 0;
      double count = (double) Arrays.stream(spells).sum();
      double events = (double) Arrays.stream(spells).filter(some -> some > 0).count();
      double length = (double) (all - ticks[ofSpells.usual()]) / count;
      Fit fit = new Fit(all, 0, ofSpells, null);
      return new Counted(whole.series(), fit, length, count / events / (double) all, whole.size());
    }
  }

  public static SpellCensus of(List<Counted> all) {
    long runs = all.stream().mapToLong(Counted::runs).sum();
    return new SpellCensus(median(all, Counted::length), median(all, Counted::rate), runs);
  }

  private static double median(List<Counted> all, ToDoubleFunction<Counted> measure) {
    double[] known = all.stream().mapToDouble(measure).filter(Double::isFinite).toArray();
    return known.length == 0 ? 0 : Samples.median(known);
  }
}
