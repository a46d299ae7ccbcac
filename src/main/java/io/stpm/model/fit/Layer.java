package io.stpm.model.fit;

import java.util.List;

/**
 * A component with what it was fitted to.
 *
 * @param beforeRules for each of its rules, what the weekdays and the rules before it leave
 */
public record Layer(Component component, List<Term> terms, List<Deviations> beforeRules) {
  static Layer of(Term term) {
    return new Layer(
        new Component(term.deviations().relative(), term.effects(), List.of()),
        List.of(term),
        List.of());
  }
}
