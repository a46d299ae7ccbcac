package io.stpm.model.fit;

import io.stpm.model.fit.Decomposition.Layer;
import java.util.List;

/**
 * A model with the working of its fit, which is several times the size of the series and so stays
 * in the task that made it.
 *
 * @param layers one for each of the model's components
 * @param variance the variance of the readings around their level, at its latest height
 */
public record Decomposition(SeriesModel model, List<Layer> layers, double variance) {
  /**
   * A component, with the data that it was fitted to.
   *
   * @param beforeRules for each of its rules, what the weekdays and the rules before it leave
   */
  public record Layer(Component component, List<Term> terms, List<Deviations> beforeRules) {
    static Layer of(Term term) {
      Component component = new Component(term.deviations().relative(), term.effects(), List.of());
      return new Layer(component, List.of(term), List.of());
    }
  }
}
