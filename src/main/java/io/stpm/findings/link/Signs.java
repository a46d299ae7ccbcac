package io.stpm.findings.link;

import io.stpm.core.Bits;
import io.stpm.core.Groups;
import io.stpm.core.Hashes;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A member's innovations as bitmaps of their signs, by which a group too large for a test of each
 * pair is screened. One population count compares 64 steps (the polarity coincidence correlator;
 * Wolff, Thomas and Williams, 1962), at the price of a third of a z-score.
 *
 * @param number the member's {@linkplain Member#number number}
 * @param asked whether the member's pairs are wanted; a pair needs one such end
 * @param scales its bitmaps on each scale; null where it has too few readings
 */
public record Signs(
    long number,
    int group,
    Subject subject,
    boolean follows,
    boolean asked,
    List<@Nullable Bitmaps> scales)
    implements Serializable {
  private static final int QUARTERS = 4;

  /** A link in one quarter must have a z-score this much higher, since there are four. */
  private static final float FOR_A_QUARTER = 0.3f;

  /** So many leaders pass by chance for each follower, and get the full test for nothing. */
  private static final double BY_CHANCE = 4;

  /**
   * The signs of a series' sums over each band of lags. The first band is its innovations.
   *
   * @param words for each band in turn, the bits of each quarter of the year in turn
   * @param ends the word after each quarter's, within a band
   * @param means for each band and quarter, the number of set bits over the root of all bits
   * @param spreads for each band and quarter, the root of the count of bits times their variance
   */
  record Bitmaps(long[] words, int[] ends, float[] means, float[] spreads) implements Serializable {
    static Bitmaps of(LagGrid grid, Anomalies series, long seed) {
      int[][] quarters =
          Groups.indexes(
              Arrays.stream(grid.months()).map(month -> (month + 1) % 12 / 3).toArray(), QUARTERS);
      int[] ends = new int[QUARTERS];
      Arrays.setAll(ends, i -> (i == 0 ? 0 : ends[i - 1]) + Bits.words(quarters[i].length));
      int bands = grid.bands().size();
      Bitmaps own =
          new Bitmaps(
              new long[bands * ends[QUARTERS - 1]],
              ends,
              new float[bands * QUARTERS],
              new float[bands * QUARTERS]);
      double[] sums = Samples.runningSums(Anomalies.doubles(series.innovations(), 0), 0);
      for (int index = 0; index < bands * QUARTERS; index++) {
        Band band = grid.bands().get(index / QUARTERS);
        int[] within = quarters[index % QUARTERS];
        int first =
            index / QUARTERS * ends[QUARTERS - 1]
                + ends[index % QUARTERS]
                - Bits.words(within.length);
        long set = 0;
        for (int i = 0; i < within.length; i++) {
          int row = LagGrid.MARGIN + within[i];
          double sum = sums[row - band.from() + 1] - sums[row - band.to()];
          // A gap gets a bit by lot, so that series with the same gaps do not seem to agree.
          long bit = sum == 0 ? Hashes.mix(seed, row) & 1 : ~Double.doubleToRawLongBits(sum) >>> 63;
          own.words[first + (i >> 6)] |= bit << i;
          set += bit;
        }
        double count = Math.max(1, within.length);
        own.means[index] = (float) ((double) set / Math.sqrt(count));
        own.spreads[index] =
            (float) (Math.sqrt((double) set * (count - (double) set)) / Math.pow(count, 0.75));
      }
      return own;
    }

    /** The largest squared z-score of the agreement with a follower, in any band and quarter. */
    float agreement(Bitmaps follower, float ofQuarter) {
      float most = 0;
      for (int index = 0, word = 0; index < means.length; ) {
        float sum = 0;
        float variance = Float.MIN_NORMAL;
        for (int quarter = 0, own = 0; quarter < QUARTERS; quarter++, index++) {
          int both = 0;
          for (int end = ends[quarter]; own < end; ) {
            both += Long.bitCount(words[word++] & follower.words[own++]);
          }
          float excess = both - means[index] * follower.means[quarter];
          float spread = spreads[index] * follower.spreads[quarter];
          sum += excess;
          variance += spread * spread;
          if (ofQuarter * excess * excess > most * spread * spread && spread > 0) {
            most = ofQuarter * excess * excess / (spread * spread);
          }
        }
        most = sum * sum > most * variance ? sum * sum / variance : most;
      }
      return most;
    }
  }

  /** A leader that has passed the screen. */
  public record Likely(long leader, float score) implements Serializable {
    /** The likeliest of two lists of one follower. */
    public static List<Likely> best(List<Likely> some, List<Likely> others) {
      return Stream.concat(some.stream(), others.stream())
          .sorted(
              Comparator.comparingDouble((Likely one) -> -one.score)
                  .thenComparingLong(Likely::leader))
          .limit(LinkSearch.MOST_LEADERS)
          .toList();
    }
  }

  public static Signs of(Member member, int group, boolean asked, List<LagGrid> scales) {
    List<@Nullable Bitmaps> all = new ArrayList<>();
    for (Anomalies own : member.scales()) {
      all.add(own == null ? null : Bitmaps.of(scales.get(all.size()), own, member.number()));
    }
    return new Signs(member.number(), group, member.subject(), member.follows(), asked, all);
  }

  /** The z-score that a few leaders of each follower reach by chance, in a group of this size. */
  public static double cutoff(long members, List<LagGrid> scales) {
    double tests =
        2.0
            * members
            * scales.stream()
                .mapToInt(one -> one.bands().size() * (one.isSeasonal() ? 2 : 1))
                .sum();
    return -new NormalDistribution(null, 0, 1)
        .inverseCumulativeProbability(Math.min(0.5, BY_CHANCE / tests));
  }

  /** The likeliest leaders of this follower among some members of its group. */
  public List<Likely> leadersAmong(List<Signs> leaders, double cutoff) {
    float ofQuarter = (float) Math.pow(cutoff / (cutoff + FOR_A_QUARTER), 2);
    List<Likely> likely = new ArrayList<>();
    for (Signs leader : follows ? leaders : List.<Signs>of()) {
      float most = 0;
      for (int scale = 0; scale < scales.size(); scale++) {
        Bitmaps own = scales.get(scale);
        Bitmaps other = leader.scales.get(scale);
        most =
            own == null || other == null ? most : Math.max(most, other.agreement(own, ofQuarter));
      }
      if (most > cutoff * cutoff && Member.areAPair(subject, leader.subject)) {
        likely.add(new Likely(leader.number, most));
      }
    }
    return Likely.best(likely, List.of());
  }
}
