package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Season;
import io.stpm.mining.pattern.SeasonalPattern;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * For some events, where each occurs and where its series has a reading: all that strength and lift
 * need besides a pattern's own support.
 *
 * @param firstWord the word of the whole timeline at which the bitmaps start
 * @param events ascending
 * @param observedElsewhere how many granules outside the bitmaps count as observed
 */
public record Marginals(
    int firstWord, int[] events, long[][] support, long[][] observed, int observedElsewhere)
    implements Serializable {

  /**
   * Joins pieces that hold the same events into bitmaps from the first to the last, so that a
   * short-lived key costs only its own granules.
   *
   * @param alwaysObserved whether a granule with no instance counts as observed, as with intervals
   */
  public static Marginals join(List<Marginals> pieces, int granules, boolean alwaysObserved) {
    int[] events = pieces.get(0).events;
    int first = pieces.stream().mapToInt(Marginals::firstWord).min().orElseThrow();
    int words =
        pieces.stream().mapToInt(piece -> piece.firstWord + piece.words()).max().orElseThrow()
            - first;
    int inside = Math.min(words * Long.SIZE, granules - first * Long.SIZE);
    long[][] support = new long[events.length][words];
    long[][] observed = new long[events.length][words];
    for (int i = 0; i < events.length; i++) {
      for (Marginals piece : pieces) {
        System.arraycopy(piece.support[i], 0, support[i], piece.firstWord - first, piece.words());
        System.arraycopy(piece.observed[i], 0, observed[i], piece.firstWord - first, piece.words());
      }
      if (alwaysObserved) {
        Bits.fill(observed[i], 0, inside);
      }
    }
    return new Marginals(first, events, support, observed, alwaysObserved ? granules - inside : 0);
  }

  /** The same for fewer events, given ascending. */
  public Marginals select(int[] fewer) {
    long[][] fewerSupport = new long[fewer.length][];
    long[][] fewerObserved = new long[fewer.length][];
    for (int i = 0; i < fewer.length; i++) {
      int index = indexOf(fewer[i]);
      fewerSupport[i] = support[index];
      fewerObserved[i] = observed[index];
    }
    return new Marginals(firstWord, fewer, fewerSupport, fewerObserved, observedElsewhere);
  }

  int words() {
    return support[0].length;
  }

  int indexOf(int event) {
    return Arrays.binarySearch(events, event);
  }

  /** The granules that hold all of these events; with none given, every bit is set. */
  long[] together(int[] some) {
    long[] all = new long[words()];
    Arrays.fill(all, -1);
    for (int event : some) {
      Bits.and(all, support[indexOf(event)]);
    }
    return all;
  }

  /**
   * The seasons count from the start of these bitmaps, and those returned from that of the
   * timeline.
   */
  SeasonalPattern measure(Pattern pattern, int count, List<Season> seasons) {
    int[] distinct = pattern.eventSet();
    long[][] supports = new long[distinct.length][];
    long[] allObserved = new long[words()];
    Arrays.fill(allObserved, -1);
    for (int i = 0; i < distinct.length; i++) {
      int index = indexOf(distinct[i]);
      supports[i] = support[index];
      Bits.and(allObserved, observed[index]);
    }
    int shift = firstWord * Long.SIZE;
    return new SeasonalPattern(
        pattern,
        count,
        shift == 0
            ? seasons
            : seasons.stream()
                .map(
                    season ->
                        new Season(season.first() + shift, season.last() + shift, season.density()))
                .toList(),
        Measures.strength(count, seasons, allObserved, observedElsewhere),
        Measures.lift(supports, allObserved, observedElsewhere));
  }
}
