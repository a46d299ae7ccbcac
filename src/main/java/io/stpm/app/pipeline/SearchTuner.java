package io.stpm.app.pipeline;

import io.stpm.core.settings.AmountRange;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.Transform;
import io.stpm.core.time.Amount;
import io.stpm.findings.season.Cycles;
import io.stpm.findings.season.EffectSize;
import io.stpm.findings.season.SeriesTests;
import io.stpm.findings.season.Survey;
import io.stpm.findings.season.TestedSeason;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.Axis;
import io.stpm.model.symbol.Catalog;
import io.stpm.model.symbol.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Fits one search to what the survey saw: it removes levels that would decide the symbols, and cuts
 * and counts so that a short peak or a series that starts late can be found.
 */
final class SearchTuner {
  /** A peak is short below this share of its cycle, where a third of the values would drown it. */
  private static final double SHORT = 0.15;

  private static final double CLEAR = 0.5;

  /**
   * A season must fill this much of the shortest peak, in this share of the cycles that it held.
   */
  private static final double LEAST_FILLED = 0.6;

  /** The most sets of two and of three events; fewer if thresholds were eased. */
  private static final double MOST_PAIRS = 1.5e7;

  private static final double MOST_TRIPLES = 1.5e6;
  private static final double MOST_TRIPLES_IF_EASED = 1e5;

  private final ReadInput input;
  private final Survey survey;
  private final Settings settings;
  private final SeasonRules rules;
  private final Map<String, Transform> transforms;
  private final Map<String, SymbolMethod> cuts;

  SearchTuner(ReadInput input, Survey survey, Settings settings) {
    this.input = input;
    this.survey = survey;
    this.settings = settings;
    rules = SeasonRules.of(settings, input.plan().range());
    transforms = new HashMap<>(settings.choices().transforms());
    cuts = new HashMap<>(settings.choices().cuts());
  }

  /** The claims for the cycle of a search. */
  static List<TestedSeason> claims(Survey survey, SeasonRules rules) {
    return Cycles.forPatterns(rules, survey).stream()
        .flatMap(cycle -> survey.claims().stream().filter(claim -> claim.cycle().isLike(cycle)))
        .toList();
  }

  /** For a search with given thresholds that asks for {@code --transform auto}. */
  Settings withTransforms() {
    return withChoices(List.of());
  }

  Settings tuned(boolean main) {
    List<TestedSeason> clear =
        claims(survey, rules).stream()
            .filter(claim -> claim.effect().size().youden() >= CLEAR)
            .toList();
    List<TestedSeason> peaks =
        clear.stream().filter(claim -> !claim.isTrough() && claim.time().share() < SHORT).toList();
    Thresholds usual = rules.thresholds();
    int density =
        least(
            usual.minDensity(),
            1,
            peaks,
            peak -> peak.time().longestShare() * rules.cycle().granules());
    int seasons =
        least(usual.minSeasons(), 2, clear, claim -> claim.effect().consistency().held() + 1);
    int farthest =
        Math.max(
            usual.maxDistance(),
            peaks.isEmpty() ? 0 : (int) Math.ceil(rules.cycle().granules()) + 1);
    Settings tuned = withChoices(peaks);
    if (density < usual.minDensity()
        || seasons < usual.minSeasons()
        || farthest > usual.maxDistance()) {
      tuned =
          tuned
              .with(Options.MIN_DENSITY, Amount.of(density))
              .with(Options.MIN_SEASONS, seasons)
              .with(
                  Options.DISTANCE,
                  new AmountRange(Amount.of(usual.minDistance()), Amount.of(farthest)));
    }
    return tuned.has(Options.MAX_LENGTH)
        ? tuned
        : tuned.with(Options.MAX_LENGTH, maxLength(main, density < usual.minDensity()));
  }

  private static int least(
      int usual, int floor, List<TestedSeason> claims, ToDoubleFunction<TestedSeason> reach) {
    return (int)
        Math.min(
            usual,
            Math.max(floor, LEAST_FILLED * claims.stream().mapToDouble(reach).min().orElse(1e9)));
  }

  private int maxLength(boolean main, boolean eased) {
    List<Scope> scopes = input.symbols().catalog().scopes();
    int asked = settings.find(Options.MIN_LENGTH).orElse(1);
    if (scopes.stream().mapToDouble(scope -> Math.pow(scope.events(), 2)).sum() > MOST_PAIRS) {
      return asked;
    }
    double triples = scopes.stream().mapToDouble(scope -> Math.pow(scope.events(), 3)).sum();
    double most = eased ? MOST_TRIPLES_IF_EASED : MOST_TRIPLES;
    return Math.max(asked, main && triples <= most ? 3 : 2);
  }

  private Settings withChoices(List<TestedSeason> peaks) {
    Adjustments adjustments = Adjustments.of(input.plan(), input.settings());
    boolean asked = input.settings().has(Options.TRANSFORM);
    Set<String> free =
        input.symbols().catalog().series().stream()
            .filter(
                series ->
                    series.alphabet().binned()
                        && !series.alphabet().hasOwnNames()
                        && adjustments.transformOf(series) == Transform.AUTO)
            .filter(series -> asked || isCutAutomatically(series.name(), series.field()))
            .map(Catalog.Series::name)
            .collect(Collectors.toSet());
    Cycle cycle = Cycles.forPatterns(rules, survey).orElse(Cycles.of(rules));
    for (SeriesTests tests : survey.tests()) {
      Transform advice =
          tests.bookkeeping().counter()
              ? Transform.DIFFERENCE
              : tests.covered(cycle).map(SeriesTests.Covered::advice).orElse(Transform.NONE);
      if (free.contains(tests.subject().series()) && advice.changesValues()) {
        transforms.put(tests.subject().series(), advice);
      }
    }
    peaks.stream()
        .filter(
            peak ->
                free.contains(peak.subject().series())
                    && isCutAutomatically(peak.subject().series(), peak.subject().field()))
        .forEach(this::cutAt);
    return settings.withChoices(settings.choices().with(cuts, transforms));
  }

  private boolean isCutAutomatically(String series, String field) {
    return input.plan().symbols().of(series, field).kind() == SymbolMethod.Kind.AUTO;
  }

  /** Makes a short peak the series' {@code high}, if it was measured on single ticks. */
  private void cutAt(TestedSeason peak) {
    Axis axis = survey.axis();
    boolean ofTicks = axis.width() == 1 && !(axis.isFinerThanDays() && peak.cycle().length() > 1);
    if (!ofTicks || peak.subject().isState() || peak.counter()) {
      return;
    }
    EffectSize size = peak.effect().size();
    Transform transform = transforms.getOrDefault(peak.subject().series(), Transform.NONE);
    if (transform.changesValues() && size.relative() != (transform == Transform.RATIO)) {
      return;
    }
    double cut =
        transform.changesValues()
            ? size.cut() + (size.relative() ? 1 : 0)
            : (size.meanInside() + size.meanOutside()) / 2;
    cuts.put(
        peak.subject().series(),
        new SymbolMethod(SymbolMethod.Kind.CUTS, 2, new double[] {cut}, List.of()));
  }
}
