package io.stpm.findings.link;

import static io.stpm.findings.link.LagGrid.MARGIN;
import static java.lang.Double.NaN;

import io.stpm.model.stats.LeastSquares;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * A value of the leader on only one side of which the follower responds: a hinge, as in the "hockey
 * stick" models of heat and deaths (Armstrong, 2006).
 *
 * @param above whether the response lies above the value, and else below
 * @param effect the effect of one unit on that side
 */
public record Threshold(double value, boolean above, double effect) implements Serializable {
  /** The hinges that are tried lie at these shares of the leader's values. */
  private static final double[] SHARES = {0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9};

  /** The z-score of a hinge against a straight line: once in 3,000 for the best of them. */
  private static final double SURE = 4;

  /** The idle side has less than this share of the other's slope. */
  private static final double IDLE = 0.25;

  /** A hinge's usual value is its mean among this many groups of like expected values. */
  private static final int GROUPS = 16;

  /** The threshold of a lead of one key, or null if it has none. */
  static @Nullable Threshold of(
      LagGrid grid, Anomalies follower, Lead lead, TransferFunction link) {
    double[] values = Anomalies.doubles(lead.anomalies().values(), NaN);
    double[] expected = Anomalies.doubles(lead.anomalies().expected(), NaN);
    double[] weights = grid.weights(follower.scores(), lead.months());
    double[] known = Samples.tabulate(values.length, row -> weights[row] > 0 ? values[row] : NaN);
    double[] inMonths = Samples.sorted(Samples.some(known, 2048));
    double least = Samples.min(expected);
    double range = Samples.max(expected) - least + Double.MIN_NORMAL;
    int[] groups = new int[grid.count()];
    Arrays.setAll(groups, step -> (int) (GROUPS * (expected[MARGIN + step] - least) / range));
    LeastSquares fit = new LeastSquares(link.partialResiduals());
    int line = include(fit, link, values.clone(), groups);
    double most = SURE * SURE * lead.inflation() * fit.residualSquares() / StatUtils.sum(weights);
    Threshold best = null;
    for (double share : inMonths.length > 0 ? SHARES : new double[0]) {
      double value = inMonths[(int) (share * inMonths.length)];
      int hinge = include(fit, link, Samples.map(values, one -> Math.max(0, one - value)), groups);
      if (fit.loss(hinge) > most) {
        most = fit.loss(hinge);
        double below = follower.unit() * fit.coefficient(line);
        double above = below + follower.unit() * fit.coefficient(hinge);
        boolean up = Math.abs(above) > Math.abs(below);
        double effect = up ? above : below;
        boolean hasIdleSide = Math.abs(up ? below : above) < IDLE * Math.abs(effect);
        best = hasIdleSide ? new Threshold(value, up, effect) : null;
      }
      fit.truncate(hinge);
    }
    return best;
  }

  /**
   * Adds to a fit what some values would cause once they are centred in their groups, and returns
   * its index.
   */
  private static int include(LeastSquares fit, TransferFunction link, double[] own, int[] groups) {
    Anomalies.centre(own, groups);
    double[] caused = link.responseTo(Samples.map(own, one -> Double.isNaN(one) ? 0 : one));
    return fit.include(List.of(caused))[0];
  }
}
