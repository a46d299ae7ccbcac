package io.stpm.model.fit;

import java.util.List;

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
