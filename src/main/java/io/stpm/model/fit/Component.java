package io.stpm.model.fit;

import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.PhaseByContext;
import java.io.Serializable;
import java.util.List;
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

  /** A component of one steady effect, with a height for each phase. */
  static Component steady(PhaseBins phases, double[] heights, boolean relative, boolean borrowed) {
    CalendarEffect effect = CalendarEffect.steady(PhaseByContext.plain(phases), heights);
    return new Component(relative, List.of(effect), List.of(), borrowed);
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
    List<RuleEffect> latestRules = rules.stream().map(RuleEffect::latest).toList();
    return new Component(multiplies, CalendarEffect.latestOf(effects), latestRules, borrowed);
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
    Stream<CalendarEffect> ofRules = rules.stream().flatMap(rule -> rule.effects().stream());
    return Stream.concat(effects.stream(), ofRules).mapToDouble(CalendarEffect::freedom).sum();
  }
}
