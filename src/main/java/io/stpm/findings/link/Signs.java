package io.stpm.findings.link;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import io.stpm.core.Bits;
import io.stpm.core.Groups;
import io.stpm.core.Hashes;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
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

  /** The binary places of a mean. The product of two fits an int for the longest series. */
  private static final int FRACTION_BITS = 5;

  /** So many leaders pass by chance for each follower, and get the full test for nothing. */
  private static final double BY_CHANCE = 4;

  /**
   * The signs of a series' sums over each band of lags. The first band is its innovations.
   *
   * @param words for each band in turn, a word of each quarter of the year, then their next words,
   *     and so on
   * @param means for each band and quarter, the number of set bits over the root of all bits, in
   *     fixed point
   * @param spreads for each band, one over the root of the bits' variance and of their count's root
   */
  record Bitmaps(long[] words, int[] means, float[] spreads) implements Serializable {
    static Bitmaps of(LagGrid grid, Anomalies series, long seed) {
      // With less than two years, the steps are dealt out to the quarters in turn.
      IntUnaryOperator quarterOf =
          step -> grid.isSeasonal() ? (grid.months()[step] + 1) % 12 / 3 : step % QUARTERS;
      int[][] quarters =
          Groups.indexes(IntStream.range(0, grid.count()).map(quarterOf).toArray(), QUARTERS);
      int longest = Stream.of(quarters).mapToInt(steps -> steps.length).max().orElseThrow();
      int length = QUARTERS * Bits.words(longest);
      int bands = grid.bands().size();
      Bitmaps own =
          new Bitmaps(new long[bands * length], new int[bands * QUARTERS], new float[bands]);
      double[] sums = Samples.runningSums(Anomalies.doubles(series.innovations(), 0), 0);
      for (int index = 0; index < bands; index++) {
        Band band = grid.bands().get(index);
        double variance = Double.MIN_NORMAL;
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
          int[] steps = quarters[quarter];
          int set = 0;
          for (int i = 0; i < steps.length; i++) {
            int row = LagGrid.MARGIN + steps[i];
            double sum = sums[row - band.from() + 1] - sums[row - band.to()];
            // A gap gets a bit by lot, so that series with the same gaps do not seem to agree.
            long bit =
                sum == 0 ? Hashes.mix(seed, row) & 1 : ~Double.doubleToRawLongBits(sum) >>> 63;
            own.words[index * length + QUARTERS * (i >> 6) + quarter] |= bit << i;
            set += (int) bit;
          }
          double count = max(1, steps.length);
          own.means[index * QUARTERS + quarter] =
              (int) Math.round((set << FRACTION_BITS) / Math.sqrt(count));
          variance += set * (count - set) / count;
        }
        own.spreads[index] =
            (float) Math.min(1e6, Math.pow(grid.count(), 0.25) / Math.sqrt(variance));
      }
      return own;
    }

    /**
     * The largest z-score of the agreement with a follower, in any band, all year or in a quarter.
     */
    float agreement(Bitmaps follower) {
      long[] own = follower.words;
      int length = words.length / spreads.length;
      float most = 0;
      for (int band = 0, word = 0; band < spreads.length; band++) {
        // Four counts in one loop, since a loop for each quarter would be mostly its own upkeep.
        int winter = 0;
        int spring = 0;
        int summer = 0;
        int autumn = 0;
        for (int i = 0; i < length; i += QUARTERS, word += QUARTERS) {
          winter += Long.bitCount(words[word] & own[i]);
          spring += Long.bitCount(words[word + 1] & own[i + 1]);
          summer += Long.bitCount(words[word + 2] & own[i + 2]);
          autumn += Long.bitCount(words[word + 3] & own[i + 3]);
        }
        int first = excess(winter, band, 0, follower);
        int second = excess(spring, band, 1, follower);
        int third = excess(summer, band, 2, follower);
        int fourth = excess(autumn, band, 3, follower);
        int ofQuarter = max(max(abs(first), abs(second)), max(abs(third), abs(fourth)));
        int ofYear = abs(first + second + third + fourth);
        // A quarter's count has half the year's deviation, and as one of four must be a 16th
        // higher.
        float z = spreads[band] * max(ofYear, 2 * ofQuarter - (ofQuarter >> 3));
        most = z > most ? z : most;
      }
      return most * follower.spreads[0] / (1 << (2 * FRACTION_BITS));
    }

    private int excess(int both, int band, int quarter, Bitmaps follower) {
      return (both << (2 * FRACTION_BITS))
          - means[band * QUARTERS + quarter] * follower.means[quarter];
    }
  }

  /** A leader that has passed the screen. */
  public record Likely(long leader, float score) implements Serializable {
    /** The likeliest of two lists of one follower. */
    public static List<Likely> best(List<Likely> some, List<Likely> others) {
      Comparator<Likely> order = Comparator.comparingDouble(one -> -one.score);
      return Stream.concat(some.stream(), others.stream())
          .sorted(order.thenComparingLong(Likely::leader))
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
    double tests = 2.0 * members * scales.stream().mapToInt(one -> one.bands().size() * 2).sum();
    return -new NormalDistribution(null, 0, 1)
        .inverseCumulativeProbability(Math.min(0.5, BY_CHANCE / tests));
  }

  /** The likeliest leaders of this follower among some members of its group. */
  public List<Likely> leadersAmong(List<Signs> leaders, double cutoff) {

    List<Likely> likely = new ArrayList<>();
    for (Signs leader : follows ? leaders : List.<Signs>of()) {
      float most = 0;
      for (int scale = 0; scale < scales.size(); scale++) {
        Bitmaps own = scales.get(scale);
        Bitmaps other = leader.scales.get(scale);
        most = own == null || other == null ? most : max(most, other.agreement(own));
      }
      if (most > cutoff && Member.areAPair(subject, leader.subject)) {
        likely.add(new Likely(leader.number, most));
      }
    }
    return Likely.best(likely, List.of());
  }
}
