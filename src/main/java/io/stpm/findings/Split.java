package io.stpm.findings;

import io.stpm.model.fit.Deviations;
import io.stpm.model.fit.UsualValues;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * The deviations inside a usual time against those outside it, since the season began.
 *
 * @param sides 1 for each reading inside, -1 for one outside, and 0 for one that does not count
 * @param sign 1 for a season of high values, and -1 for one of low values
 * @param means the weighted mean deviation inside, and then that outside
 * @param variance the pooled variance around those means
 */
record Split(
    Deviations deviations,
    int[] sides,
    int sign,
    Consistency consistency,
    double[] means,
    double variance) {
  /** A residual counts as no more than this many times the size that nine in ten stay below. */
  private static final double WILD = 6;

  private static final int SAMPLED = 100;

  /** Splits the deviations, and sets the sides of the readings before the season began to 0. */
  static Split of(Deviations deviations, int[] sides, int sign, Consistency consistency) {
    if (!Double.isNaN(consistency.since())) {
      Arrays.fill(sides, 0, Samples.below(deviations.signal().times(), consistency.since()), 0);
    }
    double[] values = deviations.signal().values();
    double[] means = new double[2];
    double[] totals = new double[2];
    double squares = 0;
    for (int i = 0; i < sides.length; i++) {
      double weight = sides[i] == 0 ? 0 : deviations.weights()[i];
      // The sign bit is the index of a side, with no branch to mispredict.
      means[sides[i] >>> 31] += weight * values[i];
      totals[sides[i] >>> 31] += weight;
      // Weights above 1 tell how much a ratio counts, and those below it also tame outliers.
      squares += (weight < 1 ? weight * weight : weight) * values[i] * values[i];
    }
    for (int side = 0; side < 2; side++) {
      squares -= means[side] * means[side] / totals[side];
      means[side] /= totals[side];
    }
    double variance = Math.max(0, squares) / (totals[0] + totals[1]);
    return new Split(deviations, sides, sign, consistency, means, variance);
  }

  /**
   * The means of a fit's residuals inside and then outside. A profile is smoothed, shrunk and deaf
   * to downpours, so its sizes are those of the readings only with these.
   */
  double[] meansOf(double[] residuals) {
    double bound =
        WILD * Samples.quantile(Samples.map(Samples.some(residuals, SAMPLED), Math::abs), 0.9);
    double[] sums = new double[2];
    double[] counts = new double[2];
    for (int i = 0; i < sides.length; i++) {
      if (sides[i] != 0 && deviations.weights()[i] > 0) {
        sums[sides[i] >>> 31] +=
            residuals[i] > bound ? bound : residuals[i] < -bound ? -bound : residuals[i];
        counts[sides[i] >>> 31]++;
      }
    }
    return MathArrays.ebeDivide(sums, counts);
  }

  /** The amount by which the usual time stands out, the season's way. */
  double contrast() {
    return sign * (means[0] - means[1]);
  }

  /** The contrast in pooled standard deviations (Cohen, 1988). */
  double cohensD() {
    return contrast() / Math.sqrt(variance + Double.MIN_NORMAL);
  }

  /** A share of the time or, for a season of a state's absence, the rest of the time. */
  private double signed(double share) {
    return sign > 0 ? share : 1 - share;
  }

  /**
   * The season's size, with the usual values that the model gives inside and outside. A state has
   * no trend to follow, so its means are its shares as they were seen.
   */
  EffectSize size(UsualValues usual, double explained, boolean state) {
    double cut = (means[0] + means[1]) / 2;
    double[] values = deviations.signal().values();
    double[] counts = new double[2];
    double[] holding = new double[2];
    for (int i = 0; i < sides.length; i++) {
      if (sides[i] != 0) {
        counts[sides[i] >>> 31]++;
        holding[sides[i] >>> 31] +=
            state
                ? signed(Math.max(0, Math.min(1, deviations.reading(i, values[i]))))
                : sign * (values[i] - cut) > 0 ? 1 : 0;
      }
    }
    double shareInside = holding[0] / counts[0];
    double shareOutside = holding[1] / counts[1];
    double all = holding[0] + holding[1];
    double spread = all * (counts[0] + counts[1] - all);
    double phi =
        spread > 0 ? (shareInside - shareOutside) * Math.sqrt(counts[0] * counts[1] / spread) : 0;
    UsualValues told =
        state ? UsualValues.ofShares(signed(shareInside), signed(shareOutside)) : usual;
    int support = (int) Math.round(all);
    return new EffectSize(
        told, explained, cut, deviations.relative(), shareInside, shareOutside, support, phi);
  }
}
