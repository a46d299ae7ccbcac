package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.mining.pattern.SeasonalPattern.Season;
import java.util.List;

/**
 * Strength and lift. Both are taken over the granules in which every series of a pattern has a
 * reading: those of the bitmap {@code observed}, and {@code elsewhere} more outside it.
 */
final class Measures {
  private Measures() {}

  /** The phi coefficient between "the pattern occurs" and "the granule lies within a season". */
  static double strength(int support, List<Season> seasons, long[] observed, int elsewhere) {
    long all = (long) Bits.count(observed) + elsewhere;
    long inSeason = 0;
    long spanned = 0;
    for (Season season : seasons) {
      inSeason += season.density();
      spanned += Bits.countBetween(observed, 0, season.first() - 1, season.last() - 1);
    }
    double spread =
        Math.sqrt((double) (support * (all - support)) * (double) (spanned * (all - spanned)));
    return spread == 0 ? 0 : (double) (inSeason * all - support * spanned) / spread;
  }

  /** How much more often than by chance the least attached event comes with the others. */
  static double lift(long[][] eventSupports, long[] observed, int elsewhere) {
    if (eventSupports.length == 1) {
      return 1;
    }
    double all = (double) Bits.count(observed) + elsewhere;
    double least = Double.POSITIVE_INFINITY;
    for (long[] alone : eventSupports) {
      long together = 0;
      long others = 0;
      for (int w = 0; w < observed.length; w++) {
        long word = observed[w];
        for (long[] other : eventSupports) {
          word &= other == alone ? -1 : other[w];
        }
        others += Long.bitCount(word);
        together += Long.bitCount(word & alone[w]);
      }
      double expected = (double) (others * Bits.countBoth(alone, observed));
      least = Math.min(least, (double) together * all / expected);
    }
    return least;
  }
}
