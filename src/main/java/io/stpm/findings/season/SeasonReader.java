package io.stpm.findings.season;

import static io.stpm.findings.season.ClaimParameters.BUDGET;
import static io.stpm.findings.season.ClaimParameters.LEVEL;
import static io.stpm.findings.season.ClaimParameters.SHAPE;
import static io.stpm.findings.season.ClaimParameters.WORTH;

import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.fit.Component;
import io.stpm.model.fit.Decomposition;
import io.stpm.model.fit.Deviations;
import io.stpm.model.fit.Layer;
import io.stpm.model.fit.RuleEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.fit.Term;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Reads the seasons of one series off its model. The model says when and how much; a season is told
 * only if the cycles agree beyond chance, the readings bear it out, and it is large enough to
 * matter.
 */
public final class SeasonReader {
  private final Decomposition fit;
  private final boolean state;

  private SeasonReader(Decomposition fit, boolean state) {
    this.fit = fit;
    this.state = state;
  }

  /** With {@code state}, the series is the share of the time in a state. */
  public static List<SeasonalEffect> read(Decomposition fit, boolean state) {
    SeasonReader reader = new SeasonReader(fit, state);
    List<SeasonalEffect> seasons = new ArrayList<>();
    for (int i = 0; i < fit.layers().size(); i++) {
      Layer layer = fit.layers().get(i);
      for (Term term : layer.terms()) {
        seasons.addAll(reader.ofTerm(term, i));
      }
      for (int rule = 0; rule < layer.beforeRules().size(); rule++) {
        reader.ofRule(rule, i).ifPresent(seasons::add);
      }
    }
    return seasons;
  }

  /** Where they are now. One that has stopped shows only in the effects without their drift. */
  private List<SeasonalEffect> ofTerm(Term term, int layer) {
    List<SeasonalEffect> seasons = new ArrayList<>(ofEffects(term.effects(), term, layer));
    List<CalendarEffect> steady =
        term.effects().stream().filter(effect -> !effect.isDrift()).toList();
    if (steady.size() < term.effects().size()) {
      seasons.removeIf(season -> season.consistency().absent() > 0);
      seasons.replaceAll(season -> withFormerTime(season, term, layer));
      List<SeasonalEffect> now = List.copyOf(seasons);
      ofEffects(steady, term, layer).stream()
          .filter(season -> season.consistency().absent() > 0)
          .filter(season -> now.stream().noneMatch(other -> other.high() == season.high()))
          .forEach(seasons::add);
    }
    return seasons;
  }

  private SeasonalEffect withFormerTime(SeasonalEffect season, Term term, int layer) {
    Condition condition = season.time().condition();
    SeasonalProfile first = SeasonalProfile.atFirst(term.effects(), condition);
    boolean[] covered = PhaseIndex.of(term, condition).covered();
    return Peaks.of(first, covered, season.high() ? 1 : -1, traces(term, layer))
        .filter(
            earlier ->
                earlier.stretches().size() == 1
                    && Samples.deviation(first.heights()) > SHAPE.errors() * first.error())
        .filter(
            earlier ->
                Math.max(earlier.shareIn(season.time()), season.time().shareIn(earlier))
                    < SHAPE.alike())
        .map(season::movedFrom)
        .orElse(season);
  }

  /** A share of what is slower means nothing in the months in which that is all but 0. */
  private Condition activeMonths(Term term, int layer) {
    if (!term.deviations().relative()
        || term.cycle().length() >= Cycle.MONTH.length()
        || !term.cycle().hasClock()) {
      return Condition.ALWAYS;
    }
    int january = 12 * (Days.year(Days.of(term.deviations().signal().end())) + 1 - 1970);
    double[] noons = new double[12 * 7];
    Arrays.setAll(noons, i -> Days.firstOfMonth(january + i / 7) + 11.5 + i % 7);
    double[] slower = fit.model().withComponents(layer, noons);
    double[] byMonth = new double[12];
    Arrays.setAll(byMonth, month -> Samples.mean(slower, 7 * month, 7 * month + 7));
    int months = 0;
    for (int month = 0; month < 12; month++) {
      months |= byMonth[month] < SHAPE.dormant() * Samples.max(byMonth) ? 0 : 1 << month;
    }
    return months == 0 ? Condition.ALWAYS : new Condition(Condition.ALWAYS.weekdays(), months);
  }

  /**
   * Days with shapes of their own may yet agree on a peak or a trough, which is then told of all.
   */
  private List<SeasonalEffect> ofEffects(List<CalendarEffect> effects, Term term, int layer) {
    if (effects.isEmpty()) {
      return List.of();
    }
    Condition active = activeMonths(term, layer);
    List<SeasonalProfile> profiles =
        SeasonalProfile.conditions(effects).stream()
            .map(active::and)
            .filter(condition -> condition.months() != 0)
            .map(condition -> SeasonalProfile.of(effects, condition))
            .toList();
    List<SeasonalEffect> seasons = new ArrayList<>();
    profiles.forEach(profile -> seasons.addAll(ofProfile(profile, term, layer)));
    if (profiles.size() > 1) {
      for (SeasonalEffect whole : ofProfile(SeasonalProfile.of(effects, active), term, layer)) {
        List<SeasonalEffect> agreeing =
            seasons.stream().filter(part -> agree(part, whole)).toList();
        if (agreeing.stream().mapToDouble(part -> part.time().condition().share()).sum()
            > 0.9 * active.share()) {
          seasons.removeAll(agreeing);
          seasons.add(whole);
        }
      }
    }
    return seasons;
  }

  private static boolean agree(SeasonalEffect part, SeasonalEffect whole) {
    return part.high() == whole.high()
        && part.time().shareIn(whole.time()) >= SHAPE.agreeing()
        && whole.time().shareIn(part.time())
            >= SHAPE.agreeing()
                * part.time().condition().share()
                / whole.time().condition().share();
  }

  private List<SeasonalEffect> ofProfile(SeasonalProfile profile, Term term, int layer) {
    PhaseIndex index = PhaseIndex.of(term, profile.condition());
    int tried = profile.condition().isAlways() ? 1 : BUDGET.conditions();
    double pValue = Math.max(term.pValue(), tried * index.pValue());
    List<SeasonalEffect> seasons = new ArrayList<>();
    for (int sign = 1; sign >= -1 && pValue <= LEVEL; sign -= 2) {
      Optional<Stretches> time = Peaks.of(profile, index.covered(), sign, traces(term, layer));
      if (time.isPresent()) {
        ofStretches(time.get(), sign, profile, index, layer, pValue).ifPresent(seasons::add);
      }
    }
    return seasons;
  }

  private RuleTraces traces(Term term, int layer) {
    return new RuleTraces(fit.model(), fit.model().components().get(layer), term);
  }

  private Optional<SeasonalEffect> ofStretches(
      Stretches time,
      int sign,
      SeasonalProfile profile,
      PhaseIndex index,
      int layer,
      double pValue) {
    CycleContrasts contrasts = new CycleContrasts(index, time, sign);
    Optional<Consistency.Judged> judged = contrasts.judged();
    if (judged.isEmpty()) {
      return Optional.empty();
    }
    boolean[] inside = time.inside();
    int[] sides = new int[index.bins().length];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = index.bins()[i] < 0 ? 0 : inside[index.bins()[i]] ? 1 : -1;
    }
    double[] days = new double[time.condition().isAlways() ? 0 : 364];
    Arrays.setAll(days, day -> Math.floor(index.deviations().signal().end()) + day + 1.5);
    double base = base(layer, Arrays.stream(days).filter(time.condition()::holdsAt).toArray());
    Consistency consistency = contrasts.withOnset(judged.get());
    double within = inUnits(layer, base, profile.mean(index.covered(), inside, true));
    double outside = inUnits(layer, base, profile.mean(index.covered(), inside, false));
    return size(
            new Split(index.deviations(), sides, sign, consistency),
            time,
            within,
            outside,
            within - outside)
        .map(size -> new SeasonalEffect(sign > 0, time, null, size, closed(consistency), pValue));
  }

  private Optional<SeasonalEffect> ofRule(int number, int layer) {
    RuleEffect effect = fit.layers().get(layer).component().rules().get(number);
    if (effect.pValue() > LEVEL) {
      return Optional.empty();
    }
    int sign = effect.sign();
    DayRule rule = effect.core();
    List<Deviations> beforeRules = fit.layers().get(layer).beforeRules();
    Deviations deviations = beforeRules.get(number);
    // With the other rules left in, one that only makes up for them does not hold.
    Signal signal = beforeRules.get(0).signal();
    int[] sides = rule.binsOf(signal.times());
    Arrays.setAll(sides, i -> deviations.weights()[i] == 0 ? 0 : sides[i] < 0 ? -1 : 1);
    List<UsualTime.Window> runs = rule.runsBetween(signal.times()[0], signal.end());
    double[] means = new double[runs.size()];
    Arrays.setAll(
        means,
        i -> sign * Samples.mean(signal.between(runs.get(i).start(), runs.get(i).end()).values()));
    return Consistency.of(runs.stream().mapToDouble(UsualTime.Window::start).toArray(), means, 2)
        .flatMap(
            judged -> {
              Consistency consistency = judged.consistency();
              double[] days =
                  consistency.hasStopped()
                      ? rule.noonsBetween(signal.times()[0], signal.end())
                      : rule.typicalDays(signal.times()[0], signal.end());
              double base = base(layer, days);
              Component component = fit.model().components().get(layer);
              double inside = inUnits(layer, base, Samples.mean(component.at(days)));
              // A rule that falls on weekends explains nothing of what weekends do anyway.
              double without =
                  inUnits(layer, base, Samples.mean(component.without(effect).at(days)));
              return size(
                      new Split(deviations, sides, sign, consistency),
                      rule,
                      inside,
                      inUnits(layer, base, 0),
                      inside - without)
                  .map(
                      size ->
                          new SeasonalEffect(
                              sign > 0, rule, null, size, closed(consistency), effect.pValue()));
            });
  }

  /** What a component acts on: on these days or, with none, on the whole. */
  private double base(int layer, double[] days) {
    SeriesModel model = fit.model();
    return days.length == 0 ? model.latestLevel() : Samples.mean(model.withComponents(layer, days));
  }

  private double inUnits(int layer, double base, double sum) {
    double value = fit.model().bounded(fit.model().components().get(layer).combine(base, sum));
    return state ? Math.min(1, value) : value;
  }

  private Consistency closed(Consistency consistency) {
    return fit.model().bookkeeping().hasClosed()
        ? consistency.with(Status.STOPPED, 0)
        : consistency;
  }

  /**
   * Empty if it is too small to matter. The effect is what it adds itself, in the series' units.
   */
  private Optional<EffectSize> size(
      Split split, UsualTime time, double inside, double outside, double effect) {
    double share = time.share() / time.condition().share();
    double between = time.share() * (1 - share);
    // An effect that has grown of late is set against the noise of its own time.
    double explained =
        Math.min(
            between * Math.pow(effect, 2) / fit.variance(),
            between / (between + Math.pow(split.cohensD(), -2)));
    Deviations deviations = split.deviations();
    // The absence of a rare state is about as common at all times.
    boolean ofAbsence = state && split.sign() < 0;
    double larger = ofAbsence ? 1 - inside : Math.max(inside, outside);
    double smaller = ofAbsence ? 1 - outside : Math.min(inside, outside);
    boolean differByRatio = fit.model().nonNegative() && larger > WORTH.ratio() * smaller;
    if (!(split.sign() * (inside - outside) > 0)
        || explained < WORTH.explained()
        || split.cohensD() < (differByRatio ? WORTH.effectSizeOfRatio() : WORTH.effectSize())
        || split.contrast() < WORTH.ofLevelChange() * levelChange(deviations, time.cycle())) {
      return Optional.empty();
    }
    return Optional.of(split.size(inside, outside, explained, state));
  }

  /** By how much the baseline usually moves in a cycle, in the deviations' units. */
  private static double levelChange(Deviations deviations, Cycle cycle) {
    double[] baseline = deviations.baseline();
    int step = (int) Math.max(1, baseline.length * cycle.length() / deviations.signal().span());
    int count = Math.max(1, baseline.length / step - 1);
    double[] changes = new double[Math.min(count, 31)];
    for (int i = 0; i < changes.length; i++) {
      int from = Samples.index(i, changes.length, count) * step;
      double change =
          Math.abs(baseline[Math.min(baseline.length - 1, from + step)] - baseline[from]);
      changes[i] =
          deviations.relative() ? change / Math.max(Double.MIN_NORMAL, baseline[from]) : change;
    }
    return Samples.median(changes);
  }
}
