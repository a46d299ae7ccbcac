package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.LESSER_HILL;
import static io.stpm.findings.ClaimParameters.LONGEST_SHARE;
import static io.stpm.findings.ClaimParameters.MOST_STRETCHES;
import static io.stpm.findings.ClaimParameters.PLATEAU;
import static io.stpm.findings.ClaimParameters.STANDARD_ERRORS;

import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.Stretches.Stretch;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds where a profile is high: each hill above its median, at half its height (the full width at
 * half maximum). Where the median is itself the top, as workdays are, it is that whole plateau.
 */
final class Peaks {
  private Peaks() {}

  /**
   * The stretches in which a profile is high or, with the sign -1, low. Empty if there is none, or
   * if they are too many or too long to be a usual time.
   *
   * @param covered the bins that have readings; the others are ignored
   */
  static Optional<Stretches> of(
      SeasonalProfile profile, boolean[] covered, int sign, RuleTraces traces) {
    int bins = covered.length;
    double[] heights = new double[bins];
    Arrays.setAll(heights, bin -> covered[bin] ? sign * profile.heights()[bin] : Double.NaN);
    double median = Samples.median(heights);
    double top = Samples.max(heights) - median;
    double depth = median - Samples.min(heights);
    if (!(top + depth > 0)) {
      return Optional.empty();
    }
    double least = STANDARD_ERRORS * profile.error();
    // The test of the cycle vouches for the profile's greatest feature, and for no other.
    boolean plateau = top < depth && (top < PLATEAU * (top + depth) || top < least);
    double base = plateau ? median + (top - depth) / 2 : median;
    boolean[] inside = Bins.where(bins, bin -> heights[bin] > base);
    if (!plateau) {
      narrowHills(inside, heights, base, Math.min(top, Math.max(least, LESSER_HILL * top)));
    }
    double slight = Math.min(2 * profile.error(), (top + depth) / 4);
    bridgeDips(inside, heights, plateau ? median - depth : median, slight);
    traces.removeFrom(inside, heights, base, sign);
    Stretches time = Stretches.of(traces.term().phases(), inside, profile.condition());
    // Where the top is lost in the noise, so are any gaps in it.
    int most = plateau && depth < 2 * least ? 1 : MOST_STRETCHES;
    int known = (int) IntStream.range(0, bins).filter(bin -> covered[bin]).count();
    boolean tooMuch =
        time.stretches().size() > most || time.shareOfCycle() * bins > LONGEST_SHARE * known;
    return time.stretches().isEmpty() || tooMuch ? Optional.empty() : Optional.of(time);
  }

  /** Cuts each hill back to half its height above the base, and drops those that are too low. */
  private static void narrowHills(boolean[] inside, double[] heights, double base, double least) {
    for (Stretch hill : Stretches.runs(inside)) {
      double top = Samples.max(Bins.heights(hill, heights)) - base;
      for (int i = 0; i < hill.length(); i++) {
        int bin = (hill.first() + i) % inside.length;
        inside[bin] = top >= least && heights[bin] - base > top / 2;
      }
    }
  }

  /** Joins two stretches across a dip that stays above the base, and is slight or short. */
  private static void bridgeDips(boolean[] inside, double[] heights, double base, double slight) {
    int bins = inside.length;
    for (Stretch dip : Stretches.runs(Stretches.complement(inside))) {
      double before = heights[(dip.first() + bins - 1) % bins];
      double rim = Math.min(before, heights[(dip.first() + dip.length()) % bins]);
      double lowest = Arrays.stream(Bins.heights(dip, heights)).reduce(rim, Math::min);
      Bins.fill(inside, dip, lowest > base && (rim - lowest < slight || 16 * dip.length() <= bins));
    }
  }
}
