package io.stpm.findings.season;

import static io.stpm.findings.season.ClaimParameters.SHAPE;

import io.stpm.model.calendar.Stretches;
import io.stpm.model.stats.Samples;
import java.util.Optional;

/**
 * Finds where a profile is high: each hill above its median, at half its height (the full width at
 * half maximum). Where the median is itself the top, as workdays are, it is that whole plateau.
 */
final class Peaks {
  private Peaks() {}

  /** With the sign -1, where it is low. Empty if that is nowhere, or no time that could be told. */
  static Optional<Stretches> of(
      SeasonalProfile profile, boolean[] covered, int sign, RuleTraces traces) {
    double[] heights = new double[covered.length];
    int count = 0;
    for (int bin = 0; bin < heights.length; bin++) {
      heights[bin] = covered[bin] ? sign * profile.heights()[bin] : Double.NaN;
      count += covered[bin] ? 1 : 0;
    }
    double median = Samples.median(heights);
    double top = Samples.max(heights) - median;
    double depth = median - Samples.min(heights);
    if (!(top + depth > 0)) {
      return Optional.empty();
    }
    double least = SHAPE.errors() * profile.error();
    // The test of the cycle vouches for the profile's greatest feature, and for no other.
    boolean plateau = top < depth && (top < SHAPE.plateau() * (top + depth) || top < least);
    double base = plateau ? median + (top - depth) / 2 : median;
    boolean[] inside = plateau ? above(heights, base) : hills(heights, base, top, least);
    bridgeDips(inside, heights, plateau ? median - depth : median, profile.error(), top + depth);
    traces.removeFrom(inside, heights, base, sign);
    Stretches time = Stretches.of(traces.term().phases(), inside, profile.condition());
    // Where the top is lost in the noise, so are any gaps in it.
    int most = plateau && depth < 2 * least ? 1 : SHAPE.mostStretches();
    return time.stretches().isEmpty()
            || time.stretches().size() > most
            || time.shareOfCycle() * heights.length > SHAPE.longest() * count
        ? Optional.empty()
        : Optional.of(time);
  }

  private static boolean[] above(double[] heights, double bound) {
    boolean[] above = new boolean[heights.length];
    for (int bin = 0; bin < above.length; bin++) {
      above[bin] = heights[bin] > bound;
    }
    return above;
  }

  private static boolean[] hills(double[] heights, double base, double highest, double least) {
    boolean[] inside = new boolean[heights.length];
    for (Stretches.Stretch hill : Stretches.runs(above(heights, base))) {
      double top = 0;
      for (int i = hill.first(); i < hill.first() + hill.length(); i++) {
        top = Math.max(top, heights[i % heights.length] - base);
      }
      if (top == highest || top >= Math.max(least, SHAPE.lesserHill() * highest)) {
        for (int i = hill.first(); i < hill.first() + hill.length(); i++) {
          inside[i % heights.length] = heights[i % heights.length] - base > top / 2;
        }
      }
    }
    return inside;
  }

  /** A dip parts nothing if it stays above the base, and is short or within the error. */
  private static void bridgeDips(
      boolean[] inside, double[] heights, double base, double error, double range) {
    int bins = inside.length;
    for (Stretches.Stretch dip : Stretches.runs(Stretches.complement(inside))) {
      double rim =
          Math.min(
              heights[(dip.first() + bins - 1) % bins],
              heights[(dip.first() + dip.length()) % bins]);
      double lowest = rim;
      for (int i = dip.first(); i < dip.first() + dip.length(); i++) {
        lowest = Math.min(lowest, heights[i % bins]);
      }
      boolean slight = rim - lowest < Math.min(2 * error, range / 4) || 16 * dip.length() <= bins;
      for (int i = dip.first(); lowest > base && slight && i < dip.first() + dip.length(); i++) {
        inside[i % bins] = true;
      }
    }
  }
}
