package io.stpm.app.pipeline;

import io.stpm.core.settings.AmountRange;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.SymbolMethod.Kind;
import io.stpm.core.settings.Transform;
import io.stpm.core.time.Amount;
import io.stpm.findings.Cycles;
import io.stpm.findings.EffectSize;
import io.stpm.findings.SeriesTests;
import io.stpm.findings.Survey;
import io.stpm.findings.TestedSeason;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.Axis;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Scope;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Fits one search to what the models saw. It removes levels that would decide the symbols, and it
 * cuts and counts so that a short peak, or a series that starts late, can be found.
 */
record SearchTuner(ReadInput input, Survey survey, SearchSettings search) {
  /** A peak is short below this share of its cycle, where a third of the values would drown it. */
  private static final double SHORT = 0.15;

  /**
   * A season is clear if one cut tells its readings from the others half way to perfectly, by
   * Youden's index.
   */
  private static final double CLEAR = 0.5;

  /**
   * A season must fill this much of the shortest peak, in this share of the cycles that it held.
   */
  private static final double LEAST_FILLED = 0.6;

  /**
   * The most sets of two and of three events, which take some seconds; fewer if thresholds were
   * eased.
   */
  private static final double MOST_PAIRS = 1.5e7;

  private static final double MOST_TRIPLES = 1.5e6;
  private static final double MOST_TRIPLES_IF_EASED = 1e5;

  /**
   * What one subject's model says about a search.
   *
   * @param cut the value above which its short peak lies, after the transform; NaN with none
   * @param peak the share of the cycle that its shortest peak takes; infinite with none
   * @param cycles in how many its rarest clear season held; infinite with none
   */
  private record Advice(int id, Transform transform, double cut, double peak, double cycles)
      implements Serializable {
    /** A cut is only of use if the seasons were measured on single ticks. */
    static Stream<Advice> of(
        SeriesTests tests, List<TestedSeason> claims, Cycle cycle, boolean ofTicks) {
      Optional<Transform> covered = tests.covered(cycle).map(SeriesTests.Covered::advice);
      boolean counter = tests.bookkeeping().counter();
      Transform suited = counter ? Transform.DIFFERENCE : covered.orElse(Transform.NONE);
      Transform transform = tests.binned() ? suited : Transform.NONE;
      Stream<TestedSeason> own = claims.stream().filter(one -> one.cycle().isLike(cycle));
      List<TestedSeason> clear = own.filter(one -> one.effect().size().youden() >= CLEAR).toList();
      List<TestedSeason> peaks =
          clear.stream().filter(one -> !one.isTrough() && one.time().share() < SHORT).toList();
      double cut =
          peaks.stream()
              .filter(one -> ofTicks && tests.binned() && !one.counter())
              .flatMapToDouble(one -> cut(one.effect().size(), transform))
              .reduce(Double.NaN, (earlier, later) -> later);
      double peak = least(peaks, one -> one.time().longestShare());
      double cycles = least(clear, one -> one.effect().consistency().held() + 1);
      return Stream.of(new Advice(tests.id(), transform, cut, peak, cycles))
          .filter(any -> transform.changesValues() || !clear.isEmpty());
    }

    /**
     * The cut below a peak; empty if the peak was measured on another scale than the transform
     * gives.
     */
    private static DoubleStream cut(EffectSize size, Transform transform) {
      if (!transform.changesValues()) {
        return DoubleStream.of((size.values().inside() + size.values().outside()) / 2);
      }
      return size.relative() == (transform == Transform.RATIO)
          ? DoubleStream.of(size.cut() + (size.relative() ? 1 : 0))
          : DoubleStream.empty();
    }
  }

  private static <T> double least(List<T> all, ToDoubleFunction<T> measure) {
    return all.stream().mapToDouble(measure).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Settles {@code --transform auto} for a search whose thresholds are given. */
  SearchSettings settled() {
    boolean open = Adjustments.of(input.plan(), search).leavesAnyChoice() && !search.ofSpells();
    return open ? withChoices(advice(), false) : search;
  }

  /** Chooses transforms and cuts, and eases the thresholds as far as the clear seasons need. */
  SearchSettings tuned() {
    List<Advice> advice = advice();
    SeasonRules rules = input.rules(search.options());
    Thresholds usual = rules.thresholds();
    double cycle = rules.cycle().granules();
    double peak = least(advice, Advice::peak);
    int density = (int) Math.min(usual.minDensity(), Math.max(1, LEAST_FILLED * (peak * cycle)));
    double held = least(advice, Advice::cycles);
    int seasons = (int) Math.min(usual.minSeasons(), Math.max(2, LEAST_FILLED * held));
    int nextPeak = Double.isInfinite(peak) ? 0 : (int) Math.ceil(cycle) + 1;
    AmountRange distance =
        AmountRange.of(usual.minDistance(), Math.max(usual.maxDistance(), nextPeak));
    SearchSettings chosen = withChoices(advice, true);
    boolean asMany = density == usual.minDensity() && seasons == usual.minSeasons();
    if (asMany && nextPeak <= usual.maxDistance()) {
      return chosen;
    }
    Settings fewer = search.options().with(Options.MIN_DENSITY, Amount.of(density));
    return chosen.with(fewer.with(Options.MIN_SEASONS, seasons).with(Options.DISTANCE, distance));
  }

  /** The most events in a pattern that a search can afford with these symbols. */
  static int maxLength(ReadInput input, Settings tuned, Catalog catalog, boolean main) {
    double[] events = catalog.scopes().stream().mapToDouble(Scope::events).toArray();
    IntToDoubleFunction sets = size -> DoubleStream.of(events).map(n -> Math.pow(n, size)).sum();
    int asked = tuned.find(Options.MIN_LENGTH).orElse(1);
    Thresholds usual = input.rules(tuned.without(Options.MIN_DENSITY::equals)).thresholds();
    boolean eased = input.rules(tuned).thresholds().minDensity() < usual.minDensity();
    boolean triples =
        main && sets.applyAsDouble(3) <= (eased ? MOST_TRIPLES_IF_EASED : MOST_TRIPLES);
    return sets.applyAsDouble(2) > MOST_PAIRS ? asked : Math.max(asked, triples ? 3 : 2);
  }

  private List<Advice> advice() {
    SeasonRules rules = input.rules(search.options());
    Optional<Cycle> claimed = Cycles.forPatterns(rules, survey);
    Cycle cycle = claimed.orElse(Cycles.of(rules));
    boolean tested = claimed.isPresent();
    Axis axis = survey.axis();
    boolean ofTicks = axis.width() == 1 && !(axis.isFinerThanDays() && cycle.length() > 1);
    return survey.collect(
        (tests, claims) -> Advice.of(tests, tested ? claims : List.of(), cycle, ofTicks));
  }

  /** Takes the advice for the series whose transform, and whose cuts, are left to the run. */
  private SearchSettings withChoices(List<Advice> advice, boolean withCuts) {
    Adjustments asked = Adjustments.of(input.plan(), search);
    Map<String, Transform> transforms = new HashMap<>(search.transforms());
    Map<String, SymbolMethod> cuts = new HashMap<>(search.cuts());
    for (Advice one : advice) {
      boolean uncut = asked.methodOf(one.id).kind() == Kind.AUTO;
      if (asked.transformOf(one.id) == Transform.AUTO
          && (uncut || search.options().isGiven(Options.TRANSFORM))) {
        String name = asked.ids().name(one.id);
        transforms.computeIfAbsent(
            name, unused -> one.transform.changesValues() ? one.transform : null);
        if (withCuts && uncut && !Double.isNaN(one.cut)) {
          cuts.put(name, new SymbolMethod(Kind.CUTS, 2, new double[] {one.cut}, List.of()));
        }
      }
    }
    return new SearchSettings(search.options(), cuts, transforms, false);
  }
}
