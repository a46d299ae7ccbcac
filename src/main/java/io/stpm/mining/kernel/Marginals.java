package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.pattern.SeasonalPattern.Season;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The granules in which each of some events occurs, and those in which its series has a reading:
 * all that strength and lift need besides a pattern's own support.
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
    int end = pieces.stream().mapToInt(one -> one.firstWord + one.words()).max().orElseThrow();
    int words = end - first;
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

  /** The marginals of fewer events, given ascending. */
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

  public long[] supportOf(int event) {
    return support[indexOf(event)];
  }

  /** The granules that hold all of these events; with none given, every bit is set. */
  long[] together(int[] some) {
    long[] all = Bits.full(words());
    for (int event : some) {
      Bits.and(all, supportOf(event));
    }
    return all;
  }

  /**
   * Adds strength and lift to a pattern. The seasons given count from the start of these bitmaps,
   * and those returned from the start of the timeline.
   */
  SeasonalPattern measure(Pattern pattern, int count, List<Season> seasons) {
    int[] distinct = pattern.eventSet();
    long[][] supports = new long[distinct.length][];
    long[] allObserved = Bits.full(words());
    for (int i = 0; i < distinct.length; i++) {
      int index = indexOf(distinct[i]);
      supports[i] = support[index];
      Bits.and(allObserved, observed[index]);
    }
    double strength = Measures.strength(count, seasons, allObserved, observedElsewhere);
    double lift = Measures.lift(supports, allObserved, observedElsewhere);
    List<Season> placed =
        firstWord == 0 ? seasons : seasons.stream().map(this::onTimeline).toList();
    return new SeasonalPattern(pattern, count, placed, strength, lift);
  }

  private Season onTimeline(Season season) {
    int shift = firstWord * Long.SIZE;
    return new Season(season.first() + shift, season.last() + shift, season.density());
  }
}
