package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.dot;
import static org.apache.commons.math3.util.MathArrays.ebeMultiply;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One cycle as the fit tried it, for findings to read.
 *
 * @param effects the calendar effects, of which there is none if no shape predicts held-out cycles
 * @param deviations what the effects were fitted to, with weights that owe nothing to them
 * @param residuals what the effects leave of the deviations
 * @param pValue the p-value of the search that picked this very period; 0 for one that was tried
 *     anyway
 * @param pooled whether the effects, and the p-value, are those of many keys together
 */
public record Term(
    PhaseBins phases,
    List<CalendarEffect> effects,
    Deviations deviations,
    double[] residuals,
    double pValue,
    boolean pooled) {

  public Cycle cycle() {
    return phases.cycle();
  }

  Term picked(double searchPValue) {
    return new Term(phases, effects, deviations, residuals, searchPValue, false);
  }

  /** The optimism of the effects, as a share of the residuals' variance. */
  double optimism() {
    if (effects.isEmpty()) {
      return 0;
    }
    double[] weights = deviations.weights();
    double squares = dot(ebeMultiply(weights, residuals), residuals);
    double optimism = effects.stream().mapToDouble(CalendarEffect::optimism).sum();
    return Math.min(3, optimism * StatUtils.sum(weights) / (squares + Double.MIN_NORMAL));
  }
}
