package io.stpm.model.fit;

import static io.stpm.model.fit.FitParameters.RULES;

import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Fits the effects that tell one day from its neighbours: the weekday, rules such as holidays, and
 * last a shape of the month for what no rule explains. After each new rule the baseline and the
 * weekdays are fitted again without its days (backfitting), so a second Tuesday leaves no trace on
 * the other Tuesdays.
 */
final class DayEffectsFit {
  private final Remainder rest;
  private final double window;
  private final Optional<PhaseBins> weekdays;

  private final List<DayRuleSearch.Found> found = new ArrayList<>();
  private final List<Double> pValues = new ArrayList<>();
  private Deviations deviations;
  private Optional<Term> week;

  private DayEffectsFit(Remainder rest, Optional<PhaseBins> weekdays) {
    this.rest = rest;
    this.weekdays = weekdays;
    // A baseline that spans much of the data would not follow its trend.
    window = 7 * Math.max(1, Math.min(RULES.weeksOfBaseline(), (int) (rest.signal().span() / 21)));

    deviations = Deviations.of(rest, window);
    week = weekdays.map(phases -> ProfileFit.of(rest, deviations, phases));
  }

  /** Empty if the readings are too few or too far apart. */
  static Optional<Layer> of(Remainder rest, AnchorCatalog anchors) {
    Signal signal = rest.signal();
    Optional<PhaseBins> weekdays = ProfileFit.phases(Cycle.WEEK, signal);
    Optional<PhaseBins> dates = ProfileFit.phases(Cycle.MONTH, signal);
    if (weekdays.isEmpty() && dates.isEmpty()) {
      return Optional.empty();
    }
    DayEffectsFit fit = new DayEffectsFit(rest, weekdays);
    // Where days are missing, the weekdays that are left would move the baseline.
    if (signal.size() * signal.spacing() < 0.98 * signal.span()) {
      fit.refit();
    }
    if (Signal.isDailyOrFiner(signal.spacing())
        && dates.isPresent()
        && !anchors.families().isEmpty()) {
      fit.findRules(new DayRuleSearch(rest, anchors));
    }
    return Optional.of(fit.layer(dates));
  }

  private void refit() {
    Remainder adjusted = rest.withWeights(onOrdinaryDays(rest.weights())).without(weekAlone());
    double[] baseline =
        new MovingAverage(adjusted.signal(), adjusted.weights(), window)
            .values(deviations.relative());
    deviations = Deviations.of(rest, baseline, deviations.relative());
    week = weekdays.map(phases -> ProfileFit.of(rest, onOrdinaryDays(deviations), phases));
  }

  private Component weekAlone() {
    return new Component(
        deviations.relative(), week.map(Term::effects).orElse(List.of()), List.of());
  }

  private Deviations onOrdinaryDays(Deviations all) {
    return all.withWeights(onOrdinaryDays(all.weights()));
  }

  private double[] onOrdinaryDays(double[] weights) {
    double[] ordinary = weights;
    for (DayRuleSearch.Found one : found) {
      ordinary = without(one, ordinary, 0);
    }
    return ordinary;
  }

  private static double[] without(DayRuleSearch.Found rule, double[] values, double instead) {
    double[] left = values.clone();
    for (int i = 0; i < left.length; i++) {
      left[i] = rule.bins()[i] < 0 ? left[i] : instead;
    }
    return left;
  }

  private Deviations beyondWeekdays() {
    return week.map(term -> deviations.with(term.residuals())).orElse(deviations);
  }

  /**
   * Forward selection, and then backward elimination: each rule is tested on what all others leave.
   */
  private void findRules(DayRuleSearch search) {
    for (Optional<DayRuleSearch.Found> next = search.next(deviations, leftBy(found));
        next.isPresent();
        next = search.next(deviations, leftBy(found))) {
      found.add(next.get());
      // A holiday acts on top of a monthly rule, as New Year's Day does on a first of the month.
      found.sort(Comparator.comparingDouble(one -> one.rule().cycle().length()));
      refit();
    }
    List<DayRuleSearch.Found> all = List.copyOf(found);
    for (DayRuleSearch.Found one : all) {
      double[] left = leftBy(found.stream().filter(other -> !other.equals(one)).toList());
      DayScores scores = search.scores(deviations, left);
      double pValue = one.hypothesis().pValue(scores);
      if (pValue <= RULES.level() && !one.hypothesis().isOwedToSomeQuarters(scores)) {
        pValues.add(pValue);
      } else {
        found.remove(one);
      }
    }
    if (found.size() < all.size()) {
      refit();
    }
  }

  /** NaN on holidays, whose effect differs from year to year. */
  private double[] leftBy(List<DayRuleSearch.Found> rules) {
    double[] left = beyondWeekdays().signal().values();
    for (DayRuleSearch.Found one : rules) {
      left = one.isHoliday() ? without(one, left, Double.NaN) : fit(one, left).residuals();
    }
    return left;
  }

  /**
   * A shorter cycle's rule is fitted off the holidays, which mostly fall at the turn of a month.
   */
  private RuleFit fit(DayRuleSearch.Found rule, double[] values) {
    double[] weights = deviations.weights();
    for (DayRuleSearch.Found one : found) {
      weights = one.isHoliday() && !rule.isHoliday() ? without(one, weights, 0) : weights;
    }
    return RuleFit.of(rule, rest, deviations, weights, values);
  }

  private Layer layer(Optional<PhaseBins> dates) {
    List<Term> terms = new ArrayList<>();
    week.ifPresent(terms::add);
    dates.ifPresent(
        phases -> terms.add(ProfileFit.of(rest, onOrdinaryDays(beyondWeekdays()), phases)));
    double[] left = terms.get(terms.size() - 1).residuals();
    List<RuleEffect> rules = new ArrayList<>();
    List<Deviations> beforeRules = new ArrayList<>();
    for (DayRuleSearch.Found one : found) {
      RuleFit fit = fit(one, left);
      rules.add(
          new RuleEffect(
              one.rule(),
              one.core(),
              one.hypothesis().sign(),
              fit.weekdayShares(),
              fit.effects(),
              pValues.get(rules.size())));
      beforeRules.add(deviations.with(left));
      left = fit.residuals();
    }
    List<CalendarEffect> effects = terms.stream().flatMap(term -> term.effects().stream()).toList();
    return new Layer(new Component(deviations.relative(), effects, rules), terms, beforeRules);
  }
}
