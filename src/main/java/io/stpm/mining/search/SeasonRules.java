package io.stpm.mining.search;

import static io.stpm.core.settings.Options.CYCLE;
import static io.stpm.core.settings.Options.DISTANCE;
import static io.stpm.core.settings.Options.EPSILON;
import static io.stpm.core.settings.Options.GRANULE;
import static io.stpm.core.settings.Options.MAX_PERIOD;
import static io.stpm.core.settings.Options.MIN_DENSITY;
import static io.stpm.core.settings.Options.MIN_OVERLAP;
import static io.stpm.core.settings.Options.MIN_SEASONS;
import static java.math.RoundingMode.CEILING;
import static java.math.RoundingMode.FLOOR;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.AmountRange;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Settings;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Span;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.core.time.Timeline;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.pattern.Tolerance;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The granules and thresholds of a run: what was given, in whole units, and defaults for the rest.
 */
public record SeasonRules(
    Timeline timeline,
    SearchCycle cycle,
    boolean cycleGuessed,
    Thresholds thresholds,
    Tolerance tolerance) {
  /** With no clock, the default granule gives about this many positions at most. */
  private static final int USUAL_POSITIONS = 1500;

  public static SeasonRules of(Settings settings, TickRange range) {
    Ticks ticks = range.ticks();
    long firstTick = range.first();
    long lastTick = range.last();
    if (settings.perGranule().size() > 1) {
      throw new Refusal(
          "Several granules give several results, which only 'stpm mine' and Stpm.run can write."
              + " Give one --granule.");
    }
    long tickCount = range.count();
    Optional<Amount> given = settings.find(CYCLE).map(all -> all.get(0));
    Optional<Amount> granule =
        ticks instanceof Ticks.Lanes lanes
            ? Optional.of(Amount.of(lanes.width()))
            : settings.find(GRANULE).map(one -> one.get(0));
    Optional<Span> span = given.map(one -> one instanceof Amount.Lasting time ? time.span() : null);
    if (ticks instanceof Ticks.Clock clock) {
      Span step = clock.grid().span();
      if (given.isEmpty()) {
        Optional<Timeline> asked = granule.map(one -> Timeline.of(ticks, one, firstTick, lastTick));
        long unit = asked.map(Timeline::granuleMicros).orElse(step.micros());
        span = SearchCycle.coveredTwice(tickCount * step.micros(), unit);
      }
      granule =
          granule.isPresent() ? granule : span.map(cycle -> SearchCycle.usualGranule(cycle, step));
    }
    long usualTicks = Math.max(tickCount < 36 ? 1 : 3, tickCount / USUAL_POSITIONS);
    Amount fallback = Amount.of(given.isPresent() ? 1 : usualTicks);
    Timeline timeline = Timeline.of(ticks, granule.orElse(fallback), firstTick, lastTick);
    SearchCycle cycle = cycle(timeline, given, span);
    Thresholds thresholds =
        thresholds(settings, timeline, cycle.usualThresholds(timeline.granules()));
    boolean guessed = given.isEmpty() && span.isEmpty();
    return new SeasonRules(timeline, cycle, guessed, thresholds, tolerance(settings, timeline));
  }

  private static SearchCycle cycle(Timeline timeline, Optional<Amount> given, Optional<Span> span) {
    long micros = timeline.granuleMicros();
    if (given.isPresent() && given.get().inUnits(0, micros, FLOOR, "--cycle") < 2) {
      throw Refusal.of(
          "--cycle %s is shorter than two granules of %s. Use a longer cycle or a shorter"
              + " --granule.",
          given.get(), timeline.granule());
    }
    if (span.isPresent()) {
      return new SearchCycle((double) span.get().micros() / (double) micros, span.get());
    }
    double quarter = Math.max(3, Math.rint(timeline.granules() / 4.0));
    return new SearchCycle(
        given.map(count -> (double) ((Amount.Count) count).count()).orElse(quarter), null);
  }

  private static Thresholds thresholds(Settings settings, Timeline timeline, Thresholds usual) {
    Optional<AmountRange> range = settings.find(DISTANCE);
    Units granules = new Units(timeline.granules(), timeline.granuleMicros());
    int period = granules.of(settings.find(MAX_PERIOD), FLOOR, MAX_PERIOD, usual.maxPeriod());
    int density = granules.of(settings.find(MIN_DENSITY), CEILING, MIN_DENSITY, usual.minDensity());
    int nearest = granules.of(range.map(AmountRange::min), CEILING, DISTANCE, usual.minDistance());
    int farthest = granules.of(range.map(AmountRange::max), FLOOR, DISTANCE, usual.maxDistance());
    if (nearest > farthest) {
      throw Refusal.of(
          "--distance %s is %d..%d granules, which is empty. Give the smaller distance first.",
          range.orElseThrow(), nearest, farthest);
    }
    int seasons = settings.find(MIN_SEASONS).orElse(usual.minSeasons());
    return new Thresholds(Math.max(1, period), density, nearest, farthest, seasons);
  }

  /** Granules or ticks: how many there are in all, and how long one lasts. */
  private record Units(int count, long micros) {
    int of(Optional<Amount> given, RoundingMode rounding, Option<?> option, int usual) {
      return given.map(one -> one.inUnits(count, micros, rounding, option.flag())).orElse(usual);
    }
  }

  private static Tolerance tolerance(Settings settings, Timeline timeline) {
    Units ticks = new Units(0, timeline.ticks().micros());
    return new Tolerance(
        ticks.of(settings.find(EPSILON), FLOOR, EPSILON, 0),
        ticks.of(settings.find(MIN_OVERLAP), CEILING, MIN_OVERLAP, 1));
  }

  /** How many ticks the cycle lasts. */
  public double cycleTicks() {
    return cycle.granules()
        * (timeline.hasClock()
            ? (double) timeline.granuleMicros() / (double) timeline.ticks().micros()
            : (double) timeline.ticksPerGranule());
  }

  public void checkPossible() {
    Optional<String> reason = impossibility();
    if (reason.isPresent()) {
      throw new Refusal(reason.get());
    }
  }

  /** Why no pattern could meet the thresholds, whatever the data holds. */
  public Optional<String> impossibility() {
    if (thresholds.minSeasons() > 1 && thresholds.maxDistance() <= thresholds.maxPeriod()) {
      String reason =
          "No pattern can have two seasons: they are always more than --max-period %s apart, but"
              + " --distance ends at %s. Raise the distance or lower the period.";
      return Optional.of(reason.formatted(thresholds.maxPeriod(), thresholds.maxDistance()));
    } else if (thresholds.minSpan() > timeline.granules()) {
      String reason =
          "No pattern can have %s of %s at least %s apart: that takes %s, and the data has %s."
              + " Lower --min-seasons, --min-density or --distance, or use a shorter --granule or"
              + " --cycle.";
      String seasons = Words.count(thresholds.minSeasons(), "season");
      String density = Words.count(thresholds.minDensity(), "granule");
      String needed = Words.count(thresholds.minSpan(), "granule");
      String present = Words.count(timeline.granules());
      return Optional.of(reason.formatted(seasons, density, thresholds.minGap(), needed, present));
    }
    return Optional.empty();
  }

  /** The granule and the four thresholds, as flags. */
  public String asFlags() {
    return into(Settings.NONE).asFlags(Settings.THRESHOLDS.toArray(Option<?>[]::new));
  }

  /** Writes the resolved values over those given. */
  public Settings into(Settings settings) {
    Stream<Amount> further = settings.find(CYCLE).orElse(List.of()).stream().skip(1);
    Settings resolved =
        settings
            .with(CYCLE, Stream.concat(Stream.of(cycle.asAmount()), further).toList())
            .with(MAX_PERIOD, Amount.of(thresholds.maxPeriod()))
            .with(MIN_DENSITY, Amount.of(thresholds.minDensity()))
            .with(DISTANCE, AmountRange.of(thresholds.minDistance(), thresholds.maxDistance()))
            .with(MIN_SEASONS, thresholds.minSeasons())
            .with(EPSILON, Amount.of(tolerance.epsilon()))
            .with(MIN_OVERLAP, Amount.of(tolerance.minOverlap()));
    boolean readyMade = timeline.ticks() instanceof Ticks.Lanes;
    return readyMade ? resolved : resolved.with(GRANULE, List.of(timeline.granule()));
  }
}
