package io.stpm.model.fit;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The effects of one time scale, which add up.
 *
 * @param multiplies whether their sum is a share of all that is slower, 0.2 for a fifth more
 * @param borrowed whether the effects are those of other keys; see {@link Loan}
 */
public record Component(
    boolean multiplies, List<CalendarEffect> effects, List<RuleEffect> rules, boolean borrowed)
    implements Serializable {
  static final Component NONE = new Component(false, List.of(), List.of());

  public Component(boolean multiplies, List<CalendarEffect> effects, List<RuleEffect> rules) {
    this(multiplies, effects, rules, false);
  }

  public boolean isEmpty() {
    return effects.isEmpty() && rules.isEmpty();
  }

  /** The sum of the effects at each of these ascending times. */
  public double[] at(double[] times) {
    double[] sums = new double[times.length];
    effects.forEach(effect -> effect.addTo(sums, times, effect.binning().binsOf(times), 1));
    rules.forEach(rule -> rule.applyTo(sums, times));
    return sums;
  }

  /** The component with no past: each effect has only the values that hold for the future. */
  Component latest() {
    UnaryOperator<List<CalendarEffect>> latest =
        some ->
            some.stream().map(one -> CalendarEffect.steady(one.binning(), one.latest())).toList();
    return new Component(
        multiplies,
        latest.apply(effects),
        rules.stream()
            .map(
                one ->
                    new RuleEffect(
                        one.rule(),
                        one.core(),
                        one.sign(),
                        one.weekdayShares(),
                        latest.apply(one.effects()),
                        0))
            .toList(),
        borrowed);
  }

  public Component without(RuleEffect rule) {
    return new Component(
        multiplies, effects, rules.stream().filter(one -> !one.equals(rule)).toList());
  }

  /**
   * Applies a sum of these effects to the value of all that is slower: the level with the slower
   * components.
   */
  public double combine(double slower, double sum) {
    return multiplies ? slower * Math.max(0, 1 + sum) : slower + sum;
  }

  void applyTo(double[] slower, double[] times) {
    double[] sums = at(times);
    for (int i = 0; i < sums.length; i++) {
      slower[i] = combine(slower[i], sums[i]);
    }
  }

  /** The effective number of parameters of all effects and rules. */
  double freedom() {
    return Stream.concat(effects.stream(), rules.stream().flatMap(rule -> rule.effects().stream()))
        .mapToDouble(CalendarEffect::freedom)
        .sum();
  }
}
