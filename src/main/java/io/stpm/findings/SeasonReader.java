package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.AGREEING;
import static io.stpm.findings.ClaimParameters.ALIKE;
import static io.stpm.findings.ClaimParameters.ALPHA;
import static io.stpm.findings.ClaimParameters.CONDITIONS_TRIED;
import static io.stpm.findings.ClaimParameters.DORMANT_MONTH;
import static io.stpm.findings.ClaimParameters.LEAST_D;
import static io.stpm.findings.ClaimParameters.LEAST_D_OF_RATIO;
import static io.stpm.findings.ClaimParameters.LEAST_EXPLAINED;
import static io.stpm.findings.ClaimParameters.LEVEL_ERROR;
import static io.stpm.findings.ClaimParameters.NOTABLE_RATIO;
import static io.stpm.findings.ClaimParameters.STANDARD_ERRORS;

import io.stpm.core.Spread;
import io.stpm.findings.Consistency.Status;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.fit.Component;
import io.stpm.model.fit.Decomposition;
import io.stpm.model.fit.Decomposition.Layer;
import io.stpm.model.fit.Deviations;
import io.stpm.model.fit.RuleEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.fit.Term;
import io.stpm.model.fit.UsualValues;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads the seasons of one series off its model, one layer at a time. The model says when and how
 * much; a season is told only if the cycles agree beyond chance, the readings bear it out, and it
 * is large enough to matter.
 *
 * @param component the model's component at this layer
 * @param variance the variance of the readings around their level
 */
record SeasonReader(
    SeriesModel model, int layer, Component component, double variance, boolean state) {
  /**
   * The seasons of a fit's calendar effects and rules.
   *
   * @param state whether the series is the share of the time that is spent in a state
   */
  static List<SeasonalEffect> read(Decomposition fit, boolean state) {
    List<SeasonalEffect> seasons = new ArrayList<>();
    for (int i = 0; i < fit.layers().size(); i++) {
      Layer layer = fit.layers().get(i);
      Component component = fit.model().components().get(i);
      SeasonReader reader = new SeasonReader(fit.model(), i, component, fit.variance(), state);
      // What a key adds to a borrowed shape is no season of its own.
      layer.terms().stream()
          .filter(term -> term.pooled() || !fit.model().borrowed().contains(term.cycle()))
          .forEach(term -> seasons.addAll(reader.ofTerm(term)));
      for (int rule = 0; rule < layer.beforeRules().size(); rule++) {
        reader.ofRule(layer, rule).ifPresent(seasons::add);
      }
    }
    return seasons;
  }

  /**
   * The seasons of one cycle, at their latest times. A season that has stopped shows only in the
   * calendar effects without their drift.
   */
  private List<SeasonalEffect> ofTerm(Term term) {
    List<SeasonalEffect> seasons = ofEffects(term.effects(), term);
    List<CalendarEffect> steady = term.effects().stream().filter(one -> !one.isDrift()).toList();
    if (steady.size() < term.effects().size()) {
      seasons.removeIf(season -> season.consistency().absent() > 0);
      seasons.replaceAll(season -> withFormerTime(season, term));
      List<SeasonalEffect> stopped = ofEffects(steady, term);
      stopped.removeIf(season -> season.consistency().absent() == 0);
      seasons.forEach(current -> stopped.removeIf(season -> season.high() == current.high()));
      seasons.addAll(stopped);
    }
    return seasons;
  }

  /** Adds where a season was in the first cycles, if that was one clear stretch and another. */
  private SeasonalEffect withFormerTime(SeasonalEffect season, Term term) {
    UsualTime now = season.time();
    SeasonalProfile first = SeasonalProfile.atFirst(term.effects(), now.condition());
    boolean[] covered = PhaseIndex.of(term, now.condition()).covered();
    boolean clear = first.swing() > STANDARD_ERRORS * first.error();
    return Peaks.of(first, covered, season.high() ? 1 : -1, new RuleTraces(model, component, term))
        .filter(earlier -> clear && earlier.stretches().size() == 1)
        .filter(earlier -> Math.max(earlier.shareIn(now), now.shareIn(earlier)) < ALIKE)
        .map(season::movedFrom)
        .orElse(season);
  }

  /**
   * The months in which a cycle can have a season. A calendar effect that multiplies the slower
   * components means nothing in the months in which those are all but 0.
   */
  private Condition activeMonths(Term term) {
    if (!term.deviations().relative() || !isBrief(term.cycle())) {
      return Condition.ALWAYS;
    }
    // Each month of the next year is sampled at the noons of one week in its middle.
    int january = 12 * (Days.year(Days.of(term.deviations().signal().end())) + 1 - 1970);
    double[] noons =
        Samples.tabulate(12 * 7, i -> Days.firstOfMonth(january + i / 7) + 11.5 + i % 7);
    double[] slower = model.withComponents(layer, noons);
    double[] byMonth =
        Samples.tabulate(12, month -> Samples.mean(slower, 7 * month, 7 * month + 7));
    int months = 0;
    for (int month = 0; month < 12; month++) {
      months |= byMonth[month] < DORMANT_MONTH * Samples.max(byMonth) ? 0 : 1 << month;
    }
    return months == 0 ? Condition.ALWAYS : new Condition(Condition.ALWAYS.weekdays(), months);
  }

  /**
   * The seasons of each set of days that has a profile of its own. Where nearly all days yet agree
   * on a peak or a trough, that is told once, of all days.
   */
  private List<SeasonalEffect> ofEffects(List<CalendarEffect> effects, Term term) {
    List<SeasonalEffect> seasons = new ArrayList<>();
    if (effects.isEmpty()) {
      return seasons;
    }
    Condition active = activeMonths(term);
    Stream<Condition> distinct = SeasonalProfile.conditions(effects).stream().map(active::and);
    List<Condition> conditions = distinct.filter(condition -> condition.months() != 0).toList();
    conditions.forEach(days -> seasons.addAll(ofProfile(SeasonalProfile.of(effects, days), term)));
    if (conditions.size() > 1) {
      for (SeasonalEffect whole : ofProfile(SeasonalProfile.of(effects, active), term)) {
        List<SeasonalEffect> parts = seasons.stream().filter(part -> agree(part, whole)).toList();
        double days = parts.stream().mapToDouble(part -> part.time().condition().share()).sum();
        if (days > 0.9 * active.share()) {
          seasons.removeAll(parts);
          seasons.add(whole);
        }
      }
    }
    return seasons;
  }

  /** Whether the season of some days lies where the season of all days does. */
  private static boolean agree(SeasonalEffect part, SeasonalEffect whole) {
    double least = AGREEING * part.time().condition().share() / whole.time().condition().share();
    return part.high() == whole.high()
        && part.time().shareIn(whole.time()) >= AGREEING
        && whole.time().shareIn(part.time()) >= least;
  }

  /** The peak and the trough of a profile, if its cycles agree beyond chance. */
  private List<SeasonalEffect> ofProfile(SeasonalProfile profile, Term term) {
    PhaseIndex index = PhaseIndex.of(term, profile.condition());
    int tried = profile.condition().isAlways() ? 1 : CONDITIONS_TRIED;
    double pValue =
        term.pooled() ? tried * term.pValue() : Math.max(term.pValue(), tried * index.pValue());
    List<SeasonalEffect> seasons = new ArrayList<>();
    for (int sign : pValue <= ALPHA ? List.of(1, -1) : List.<Integer>of()) {
      Peaks.of(profile, index.covered(), sign, new RuleTraces(model, component, term))
          .flatMap(
              time -> ofStretches(new CycleContrasts(index, time, sign), profile, term, pValue))
          .ifPresent(seasons::add);
    }
    return seasons;
  }

  private Optional<SeasonalEffect> ofStretches(
      CycleContrasts season, SeasonalProfile profile, Term term, double pValue) {
    Optional<Consistency> consistency = season.consistency();
    if (consistency.isEmpty()) {
      return Optional.empty();
    }
    Stretches time = season.time();
    PhaseIndex index = season.index();
    boolean[] inside = time.inside();
    int[] sides = new int[index.bins().length];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = index.bins()[i] < 0 ? 0 : inside[index.bins()[i]] ? 1 : -1;
    }
    // A season of some days is sized on those days of the next 52 weeks.
    double[] days = new double[time.condition().isAlways() ? 0 : 364];
    Arrays.setAll(days, day -> Math.floor(index.signal().end()) + day + 1.5);
    Split split = Split.of(index.deviations(), sides, season.sign(), consistency.get());
    double[] left = split.meansOf(term.residuals());
    double[] ownDays = Arrays.stream(days).filter(time.condition()::holdsAt).toArray();
    double within = left[0] + profile.mean(bin -> index.covered()[bin] && inside[bin]);
    double without = left[1] + profile.mean(bin -> index.covered()[bin] && !inside[bin]);
    UsualValues usual = UsualValues.ofProfile(model, component, ownDays, within, without);
    return ifLarge(split, time, usual, pValue);
  }

  /** The season of one of a layer's rules, such as a holiday. Each run of its days is a cycle. */
  private Optional<SeasonalEffect> ofRule(Layer own, int number) {
    RuleEffect effect = own.component().rules().get(number);
    if (effect.pValue() > ALPHA) {
      return Optional.empty();
    }
    DayRule rule = effect.core();
    // With the other rules left in, one that only makes up for them does not hold.
    Signal signal = own.beforeRules().get(own.terms().isEmpty() ? number : 0).signal();
    double first = signal.times()[0];
    List<UsualTime.Window> runs = rule.runsBetween(first, signal.end());
    double[] starts = runs.stream().mapToDouble(UsualTime.Window::start).toArray();
    Stream<Signal> inRuns = runs.stream().map(run -> signal.between(run.start(), run.end()));
    double[] contrasts =
        inRuns.mapToDouble(run -> effect.sign() * Samples.mean(run.values())).toArray();
    Optional<Consistency.Judged> judged = Consistency.of(starts, contrasts, 2);
    if (judged.isEmpty()) {
      return Optional.empty();
    }
    Deviations deviations = own.beforeRules().get(number);
    int[] sides = rule.binsOf(signal.times());
    Arrays.setAll(sides, i -> deviations.weights()[i] == 0 ? 0 : sides[i] < 0 ? -1 : 1);
    Split split = Split.of(deviations, sides, effect.sign(), judged.get().consistency());
    UsualValues usual =
        split.consistency().hasStopped()
            ? UsualValues.ofRule(model, component, effect, rule.noonsBetween(first, signal.end()))
            : UsualValues.ofRule(model, component, effect);
    return ifLarge(split, rule, usual, effect.pValue());
  }

  /** The season with its size; empty if it is too small to matter. */
  private Optional<SeasonalEffect> ifLarge(
      Split split, UsualTime time, UsualValues usual, double pValue) {
    double inside = state ? Math.min(1, usual.inside()) : usual.inside();
    double outside = state ? Math.min(1, usual.outside()) : usual.outside();
    double between = time.share() * (1 - time.share() / time.condition().share());
    // An effect that has grown of late is set against the noise of its own time.
    double most = between / (between + Math.pow(split.cohensD(), -2));
    double explained = Math.min(between * Math.pow(inside - outside, 2) / variance, most);
    // The absence of a rare state is about as common at all times.
    boolean ofAbsence = state && split.sign() < 0;
    double larger = ofAbsence ? 1 - inside : Math.max(inside, outside);
    double smaller = ofAbsence ? 1 - outside : Math.min(inside, outside);
    boolean differByRatio = model.nonNegative() && larger > NOTABLE_RATIO * smaller;
    if (!(split.sign() * (inside - outside) > 0)
        || explained < LEAST_EXPLAINED
        || split.cohensD() < (differByRatio ? LEAST_D_OF_RATIO : LEAST_D)
        || split.contrast() < LEVEL_ERROR * levelChange(split.deviations(), time.cycle())) {
      return Optional.empty();
    }
    EffectSize size = split.size(usual, explained, state);
    Consistency told = told(split.consistency(), time.cycle());
    return Optional.of(new SeasonalEffect(split.sign() > 0, time, null, size, told, pValue));
  }

  /** One week or day that is off says nothing of a season, so such a cycle is never missed. */
  private Consistency told(Consistency seen, Cycle cycle) {
    boolean departs = !seen.hasStopped() && seen.status() != Status.ON_TIME;
    return model.bookkeeping().hasClosed()
        ? seen.with(Status.STOPPED, 0)
        : isBrief(cycle) && departs ? seen.with(Status.UNKNOWN, 1) : seen;
  }

  private static boolean isBrief(Cycle cycle) {
    return cycle.hasClock() && cycle.length() < Cycle.MONTH.length();
  }

  /** The median move of the baseline in one cycle, in the deviations' units. */
  private static double levelChange(Deviations deviations, Cycle cycle) {
    double[] baseline = deviations.baseline();
    int step = (int) Math.max(1, baseline.length * cycle.length() / deviations.signal().span());
    int count = Math.max(1, baseline.length / step - 1);
    double[] changes = new double[Math.min(count, 31)];
    for (int i = 0; i < changes.length; i++) {
      int from = Spread.index(i, changes.length, count) * step;
      int to = Math.min(baseline.length - 1, from + step);
      double unit = deviations.relative() ? Math.max(Double.MIN_NORMAL, baseline[from]) : 1;
      changes[i] = Math.abs(baseline[to] - baseline[from]) / unit;
    }
    return Samples.median(changes);
  }
}
