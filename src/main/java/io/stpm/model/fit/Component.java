package io.stpm.model.fit;

import java.io.Serializable;
import java.util.List;

/**
 * The effects of one time scale, which add up.
 *
 * @param multiplies whether their sum is a share of all that is slower, 0.2 for a fifth more
 */
public record Component(boolean multiplies, List<CalendarEffect> effects, List<RuleEffect> rules)
    implements Serializable {

  public boolean isEmpty() {
    return effects.isEmpty() && rules.isEmpty();
  }

  /** The sum at each of these ascending times. */
  public double[] at(double[] times) {
    double[] sums = new double[times.length];
    effects.forEach(effect -> effect.addTo(sums, times, 1));
    rules.forEach(rule -> rule.applyTo(sums, times));
    return sums;
  }

  public Component without(RuleEffect rule) {
    return new Component(
        multiplies, effects, rules.stream().filter(one -> !one.equals(rule)).toList());
  }

  /** A value of all that is slower, with a sum of these effects. */
  public double combine(double slower, double sum) {
    return multiplies ? slower * Math.max(0, 1 + sum) : slower + sum;
  }

  void applyTo(double[] slower, double[] times) {
    double[] sums = at(times);
    for (int i = 0; i < sums.length; i++) {
      slower[i] = combine(slower[i], sums[i]);
    }
  }

  double freedom() {
    double freedom = 0;
    for (CalendarEffect effect : effects) {
      freedom += effect.freedom();
    }
    for (RuleEffect rule : rules) {
      freedom += rule.effects().stream().mapToDouble(CalendarEffect::freedom).sum();
    }
    return freedom;
  }
}
