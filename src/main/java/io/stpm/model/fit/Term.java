package io.stpm.model.fit;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import java.util.List;

/**
 * One cycle as the fit tried it, for findings to read.
 *
 * @param effects none if no shape predicts held-out cycles
 * @param deviations what they were fitted to, with weights that owe nothing to them
 * @param residuals what they leave of those
 * @param pValue of the search that picked this very period; 0 for one that was tried anyway
 */
public record Term(
    PhaseBins phases,
    List<CalendarEffect> effects,
    Deviations deviations,
    double[] residuals,
    double pValue) {

  public Cycle cycle() {
    return phases.cycle();
  }

  Term picked(double searchPValue) {
    return new Term(phases, effects, deviations, residuals, searchPValue);
  }

  /** That of its effects, as a share of the residuals' variance. */
  double optimism() {
    if (effects.isEmpty()) {
      return 0;
    }
    double squares = Double.MIN_NORMAL;
    double total = 0;
    for (int i = 0; i < residuals.length; i++) {
      squares += deviations.weights()[i] * residuals[i] * residuals[i];
      total += deviations.weights()[i];
    }
    return Math.min(
        3, effects.stream().mapToDouble(CalendarEffect::optimism).sum() * total / squares);
  }
}
