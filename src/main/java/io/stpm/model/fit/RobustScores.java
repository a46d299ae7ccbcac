package io.stpm.model.fit;

import static io.stpm.model.fit.FitParameters.SPREAD;

import io.stpm.model.stats.Samples;
import java.util.Arrays;

/**
 * What a model leaves of its series, in robust standard deviations. Those are told apart for times
 * at which the model expects little or much, so a quiet night has a spread of its own. They come
 * from the quartiles, which spells of up to a fifth of the time hardly move; the deciles of {@link
 * Residuals} would lie in such spells.
 */
final class RobustScores {
  /** The interquartile range of a normal distribution, in standard deviations. */
  private static final double BETWEEN_QUARTILES = 1.349;

  private static final int SAMPLED_FOR_BORDERS = 128;

  private RobustScores() {}

  /** Of the values that the model speaks of; see {@link Bookkeeping#whileOpen}. */
  static double[] of(SeriesModel model, Signal amounts) {
    double[] expected = model.expected(amounts.times());
    double[] scores = new double[expected.length];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = amounts.values()[i] - expected[i];
    }
    double[] borders = borders(expected);
    int[] groupOf = new int[scores.length];
    int[] sizes = new int[borders.length + 1];
    for (int i = 0; i < scores.length; i++) {
      groupOf[i] = Samples.below(borders, expected[i]);
      sizes[groupOf[i]]++;
    }
    double[][] groups = new double[sizes.length][];
    Arrays.setAll(groups, group -> new double[sizes[group]]);
    for (int i = 0; i < scores.length; i++) {
      groups[groupOf[i]][--sizes[groupOf[i]]] = scores[i];
    }
    double overall = Samples.deviation(scores);
    double[] spreads = new double[groups.length];
    Arrays.setAll(spreads, group -> spread(groups[group], overall));
    for (int i = 0; i < scores.length; i++) {
      double spread = spreads[groupOf[i]];
      scores[i] = spread > SPREAD.rounding() * Math.abs(expected[i]) ? scores[i] / spread : 0;
    }
    return scores;
  }

  private static double[] borders(double[] expected) {
    double[] sorted = Samples.sorted(Samples.some(expected, SAMPLED_FOR_BORDERS));
    double[] borders =
        new double
            [Math.max(1, Math.min(SPREAD.mostGroups(), expected.length / SPREAD.fewestInAGroup()))
                - 1];
    Arrays.setAll(borders, i -> sorted[(i + 1) * sorted.length / (borders.length + 1)]);
    return borders;
  }

  private static double spread(double[] residuals, double overall) {
    double own =
        (Samples.quantile(residuals, 0.75) - Samples.quantile(residuals, 0.25)) / BETWEEN_QUARTILES;
    // Where the model expects the same at most times, a group may have few residuals.
    return own > SPREAD.noWidth() * overall && 4 * residuals.length >= SPREAD.fewestInAGroup()
        ? own
        : overall;
  }
}
