package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.deviation;
import static io.stpm.model.stats.Samples.quantile;
import static io.stpm.model.stats.Samples.tabulate;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.model.stats.Samples;

/**
 * The residuals of a series in robust standard deviations. These are measured apart for times at
 * which the model expects little or much, so a quiet night has a spread of its own. They come from
 * the quartiles, which spells of up to a fifth of the time hardly move; the deciles of {@link
 * Residuals} would lie in such spells.
 */
final class RobustScores {
  /** The interquartile range of a normal distribution, in standard deviations. */
  private static final double BETWEEN_QUARTILES = 1.349;

  private static final int SAMPLED_FOR_BORDERS = 128;

  private RobustScores() {}

  /** Scores the values that the model speaks of; see {@link Bookkeeping#whileOpen}. */
  static double[] of(SeriesModel model, Signal amounts) {
    double[] expected = model.expected(amounts.times());
    double[] scores = ebeSubtract(amounts.values(), expected);
    double[] sorted = Samples.sorted(Samples.some(expected, SAMPLED_FOR_BORDERS));
    int count = Residuals.groups(expected.length);
    double[] borders = tabulate(count - 1, i -> sorted[(i + 1) * sorted.length / count]);
    double overall = deviation(scores);
    int[] groupOf = Residuals.groupsOf(expected, borders);
    double[] spreads =
        Residuals.grouped(scores, groupOf, count)
            .mapToDouble(own -> spread(own, overall))
            .toArray();
    for (int i = 0; i < scores.length; i++) {
      double spread = spreads[groupOf[i]];
      scores[i] = spread > Residuals.ROUNDING * Math.abs(expected[i]) ? scores[i] / spread : 0;
    }
    return scores;
  }

  private static double spread(double[] residuals, double overall) {
    double own = (quantile(residuals, 0.75) - quantile(residuals, 0.25)) / BETWEEN_QUARTILES;
    // Where the model expects the same at most times, a group may have few residuals.
    boolean enough = 4 * residuals.length >= Residuals.FEWEST_IN_A_GROUP;
    return enough && own > Residuals.NO_WIDTH * overall ? own : overall;
  }
}
