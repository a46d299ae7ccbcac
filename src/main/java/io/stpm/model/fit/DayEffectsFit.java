package io.stpm.model.fit;

import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.calendar.AnchorCatalog.Run;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.fit.DayRuleSearch.Found;
import io.stpm.model.fit.Decomposition.Layer;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Fits the effects that tell one day from its neighbours: the weekday, rules such as holidays, and
 * last a shape of the month for what no rule explains. After each new rule the baseline and the
 * weekdays are fitted again without its days (backfitting), so a second Tuesday leaves no trace on
 * the other Tuesdays.
 */
final class DayEffectsFit {
  /** The baseline is a moving average over the fewest whole weeks that span a month. */
  private static final int WEEKS_OF_BASELINE = 5;

  /**
   * Noise is persistent, as the weather is, if a week's sum varies this many times as much as that
   * of independent days. A day's neighbours then tell about half of its variance.
   */
  private static final double PERSISTENT = 2;

  /** The days on each side by whose median a day's weather is told. It ignores two days off. */
  private static final int NEIGHBOURS = 2;

  /** A p-value so small that a second test would change no decision. */
  private static final double SETTLED = 1e-8;

  private final Remainder rest;
  private final double window;
  private final Optional<PhaseBins> weekdays;

  private final List<Found> found = new ArrayList<>();
  private final List<Double> pValues = new ArrayList<>();
  private Deviations deviations;
  private Optional<Term> week;

  private DayEffectsFit(Remainder rest, Optional<PhaseBins> weekdays) {
    this.rest = rest;
    this.weekdays = weekdays;
    // A baseline that spans much of the data would not follow its trend.
    window = 7 * Math.max(1, Math.min(WEEKS_OF_BASELINE, (int) (rest.signal().span() / 21)));

    deviations = Deviations.of(rest, window);
    week = weekdays.map(phases -> ProfileFit.of(rest, deviations, phases));
    // Where days are missing, the weekdays that are left would move the baseline.
    if (rest.signal().size() * rest.signal().spacing() < 0.98 * rest.signal().span()) {
      refit();
    }
  }

  /**
   * Fits the days' effects: a layer for any long holidays, and one for all else. There is none if
   * the readings are too few or too far apart.
   */
  static List<Layer> of(Remainder rest, AnchorCatalog anchors) {
    Signal signal = rest.signal();
    Optional<PhaseBins> weekdays = ProfileFit.phases(Cycle.WEEK, signal);
    Optional<PhaseBins> dates = ProfileFit.phases(Cycle.MONTH, signal);
    if (weekdays.isEmpty() && dates.isEmpty()) {
      return List.of();
    }
    DayEffectsFit fit = new DayEffectsFit(rest, weekdays);
    boolean daily = Signal.isDailyOrFiner(signal.spacing());
    if (!daily || dates.isEmpty() || anchors.families().isEmpty()) {
      return List.of(fit.layer(dates));
    }
    Optional<Layer> longOnes = fit.longHolidays(anchors.runs());
    if (longOnes.isPresent()) {
      fit = new DayEffectsFit(rest.without(longOnes.get().component()), weekdays);
    }
    fit.findRules(anchors);
    return Stream.concat(longOnes.stream(), Stream.of(fit.layer(dates))).toList();
  }

  private Component weekly() {
    List<CalendarEffect> effects = week.map(Term::effects).orElse(List.of());
    return new Component(deviations.relative(), effects, List.of());
  }

  /** Fits the holidays that last so long that the baseline would take them up. */
  private Optional<Layer> longHolidays(List<Run> runs) {
    boolean promising = runs.stream().anyMatch(run -> HolidayRegression.isPromising(run, rest));
    return promising ? HolidayRegression.of(rest.without(weekly()), runs) : Optional.empty();
  }

  /** Fits the baseline and the weekdays again, on the days that no rule has. */
  private void refit() {
    boolean relative = deviations.relative();
    Remainder adjusted = rest.withWeights(outside(found, rest.weights())).without(weekly());
    deviations = Deviations.of(rest, adjusted.average(window).values(relative), relative);
    week = weekdays.map(phases -> ProfileFit.of(rest, onOrdinaryDays(deviations), phases));
  }

  private Deviations onOrdinaryDays(Deviations all) {
    return all.withWeights(outside(found, all.weights()));
  }

  /** Weights that are 0 on the days of some rules. */
  private static double[] outside(List<Found> rules, double[] weights) {
    double[] ordinary = weights;
    for (Found one : rules) {
      ordinary = one.replace(ordinary, 0);
    }
    return ordinary;
  }

  private Deviations beyondWeekdays() {
    return week.map(term -> deviations.with(term.residuals())).orElse(deviations);
  }

  /**
   * Finds the rules by forward selection, and then backward elimination: each rule is tested on
   * what all others leave.
   */
  private void findRules(AnchorCatalog anchors) {
    DayRuleSearch search = new DayRuleSearch(rest, anchors);
    DayScores last = select(search, false);
    // A holiday may lie beneath the weather, and yet stand out from the days beside it.
    boolean persistent = last.inflation(7) > PERSISTENT;
    List<Found> plain = List.copyOf(found);
    if (persistent) {
      select(new DayRuleSearch(rest, anchors), true);
    }
    List<Found> all = List.copyOf(found);
    for (Found one : all) {
      double[] left = leftBy(found.stream().filter(other -> !other.equals(one)).toList());
      DayScores scores = search.scores(deviations, left);
      double pValue = plain.contains(one) ? one.hypothesis().pValue(scores) : 1;
      if (persistent && pValue > SETTLED) {
        pValue = Math.min(pValue, one.hypothesis().pValue(search.scores(deviations, local(left))));
      }
      pValue *= persistent ? 2 : 1;
      if (pValue <= DayRuleSearch.ALPHA && !one.hypothesis().isOwedToSomeQuarters(scores)) {
        pValues.add(pValue);
      } else {
        found.remove(one);
      }
    }
    // The days off are part of their holidays, and so are never told as findings of their own.
    for (Found dayOff : search.observed(found, last)) {
      found.add(dayOff);
      pValues.add(1.0);
    }
    if (!found.equals(all)) {
      refit();
    }
  }

  /** Adds rules until there is none, and returns the scores of what they leave. */
  private DayScores select(DayRuleSearch search, boolean againstNeighbours) {
    while (true) {
      double[] left = againstNeighbours ? local(leftBy(found)) : leftBy(found);
      DayScores scores = search.scores(deviations, left);
      Optional<Found> next = search.next(scores, deviations, left);
      if (next.isEmpty()) {
        return scores;
      }
      found.add(next.get());
      // A holiday acts on top of a monthly rule, as New Year's Day does on a first of the month.
      found.sort(Comparator.comparingDouble(one -> one.rule().cycle().length()));
      refit();
    }
  }

  private static double[] local(double[] residuals) {
    return ebeSubtract(residuals, Samples.runningMedians(residuals, NEIGHBOURS));
  }

  /**
   * The residuals that the weekdays and some rules leave. They are NaN on holidays, whose effect
   * differs from year to year.
   */
  private double[] leftBy(List<Found> rules) {
    double[] left = beyondWeekdays().signal().values();
    for (Found one : rules) {
      left = one.isHoliday() ? one.replace(left, Double.NaN) : fit(one, left).residuals();
    }
    return left;
  }

  /**
   * Fits one rule. That of a cycle shorter than a year is fitted off the holidays, which mostly
   * fall at the turn of a month.
   */
  private RuleFit fit(Found rule, double[] values) {
    List<Found> apart = found.stream().filter(one -> one.isHoliday() && !rule.isHoliday()).toList();
    return RuleFit.of(rule, rest, deviations, outside(apart, deviations.weights()), values);
  }

  private Layer layer(Optional<PhaseBins> dates) {
    List<Term> terms = new ArrayList<>();
    week.ifPresent(terms::add);
    dates.ifPresent(
        phases -> terms.add(ProfileFit.of(rest, onOrdinaryDays(beyondWeekdays()), phases)));
    double[] left = terms.get(terms.size() - 1).residuals();
    List<RuleEffect> rules = new ArrayList<>();
    List<Deviations> beforeRules = new ArrayList<>();
    for (Found one : found) {
      RuleFit fit = fit(one, left);
      rules.add(fit.effect(one, pValues.get(rules.size())));
      beforeRules.add(deviations.with(left));
      left = fit.residuals();
    }
    List<CalendarEffect> effects = terms.stream().flatMap(term -> term.effects().stream()).toList();
    return new Layer(new Component(deviations.relative(), effects, rules), terms, beforeRules);
  }
}
