package io.stpm.findings.season;

import io.stpm.model.fit.Deviations;
import io.stpm.model.stats.Samples;
import java.util.function.DoubleUnaryOperator;

/** The deviations inside a usual time against those outside it, since the season began. */
final class Split {
  private final Deviations deviations;
  private final int[] sides;
  private final int sign;
  private final int from;

  /** Inside first, then outside. */
  private final double[] means = new double[2];

  private final double variance;

  /** A side is 1 for a reading inside, -1 for one outside, and 0 for one that does not count. */
  Split(Deviations deviations, int[] sides, int sign, Consistency consistency) {
    this.deviations = deviations;
    this.sides = sides;
    this.sign = sign;
    double since = consistency.since();
    from = Double.isNaN(since) ? 0 : Samples.below(deviations.signal().times(), since);
    double[] values = deviations.signal().values();
    double[] totals = new double[2];
    double squares = 0;
    for (int i = from; i < sides.length; i++) {
      double weight = sides[i] == 0 ? 0 : deviations.weights()[i];
      means[sides[i] >>> 31] += weight * values[i];
      totals[sides[i] >>> 31] += weight;
      // Weights above 1 tell how much a ratio counts, and those below it also tame outliers.
      squares += (weight < 1 ? weight * weight : weight) * values[i] * values[i];
    }
    for (int side = 0; side < 2; side++) {
      squares -= means[side] * means[side] / totals[side];
      means[side] /= totals[side];
    }
    variance = Math.max(0, squares) / (totals[0] + totals[1]);
  }

  Deviations deviations() {
    return deviations;
  }

  /** -1 for a season of low values. */
  int sign() {
    return sign;
  }

  double contrast() {
    return sign * (means[0] - means[1]);
  }

  double cohensD() {
    return contrast() / Math.sqrt(variance + Double.MIN_NORMAL);
  }

  /** Of a reading's time, that in the state or, for a season of its absence, out of it. */
  private double share(int reading) {
    double deviation = deviations.signal().values()[reading];
    double share = Math.max(0, Math.min(1, deviations.reading(reading, deviation)));
    return sign > 0 ? share : 1 - share;
  }

  /** A state has no trend to follow, so its means are its shares as they were seen. */
  EffectSize size(double inside, double outside, double explained, boolean state) {
    double cut = (means[0] + means[1]) / 2;
    double[] values = deviations.signal().values();
    double[] counts = new double[2];
    double[] holding = new double[2];
    for (int i = from; i < sides.length; i++) {
      if (sides[i] != 0) {
        counts[sides[i] >>> 31]++;
        holding[sides[i] >>> 31] += state ? share(i) : sign * (values[i] - cut) > 0 ? 1 : 0;
      }
    }
    double shareInside = holding[0] / counts[0];
    double shareOutside = holding[1] / counts[1];
    double all = holding[0] + holding[1];
    double spread = all * (counts[0] + counts[1] - all);
    DoubleUnaryOperator ofState = share -> sign > 0 ? share : 1 - share;
    return new EffectSize(
        state ? ofState.applyAsDouble(shareInside) : inside,
        state ? ofState.applyAsDouble(shareOutside) : outside,
        explained,
        cut,
        deviations.relative(),
        shareInside,
        shareOutside,
        (int) Math.round(all),
        spread > 0 ? (shareInside - shareOutside) * Math.sqrt(counts[0] * counts[1] / spread) : 0);
  }
}
