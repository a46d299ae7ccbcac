package io.stpm.mining.search;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.AmountRange;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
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
    Optional<Amount> given = settings.find(Options.CYCLE).map(all -> all.get(0));
    Optional<Amount> granule =
        ticks instanceof Ticks.Lanes lanes
            ? Optional.of(Amount.of(lanes.width()))
            : settings.find(Options.GRANULE).map(one -> one.get(0));
    Optional<Span> span =
        given
            .filter(Amount.Lasting.class::isInstance)
            .map(cycle -> ((Amount.Lasting) cycle).span());
    if (ticks instanceof Ticks.Clock clock) {
      Span step = clock.grid().span();
      if (given.isEmpty()) {
        long unit =
            granule
                .map(amount -> Timeline.of(ticks, amount, firstTick, lastTick).granuleMicros())
                .orElse(step.micros());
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
    return new SeasonRules(
        timeline,
        cycle,
        given.isEmpty() && span.isEmpty(),
        thresholds,
        tolerance(settings, timeline));
  }

  private static SearchCycle cycle(Timeline timeline, Optional<Amount> given, Optional<Span> span) {
    if (given.isPresent()
        && given.get().inUnits(0, timeline.granuleMicros(), RoundingMode.FLOOR, "--cycle") < 2) {
      throw new Refusal(
          "--cycle "
              + given.get()
              + " is shorter than two granules of "
              + timeline.granule()
              + ". Use a longer cycle or a shorter --granule.");
    }
    if (span.isPresent()) {
      return new SearchCycle(
          (double) span.get().micros() / (double) timeline.granuleMicros(), span.get());
    }
    return new SearchCycle(
        given
            .map(count -> (double) ((Amount.Count) count).count())
            .orElse(Math.max(3, Math.rint(timeline.granules() / 4.0))),
        null);
  }

  private static Thresholds thresholds(Settings settings, Timeline timeline, Thresholds usual) {
    int period =
        settings
            .find(Options.MAX_PERIOD)
            .map(
                amount ->
                    Math.max(1, granules(amount, timeline, RoundingMode.FLOOR, Options.MAX_PERIOD)))
            .orElse(usual.maxPeriod());
    int density =
        settings
            .find(Options.MIN_DENSITY)
            .map(amount -> granules(amount, timeline, RoundingMode.CEILING, Options.MIN_DENSITY))
            .orElse(usual.minDensity());
    Optional<AmountRange> range = settings.find(Options.DISTANCE);
    int nearest =
        range
            .map(ends -> granules(ends.min(), timeline, RoundingMode.CEILING, Options.DISTANCE))
            .orElse(usual.minDistance());
    int farthest =
        range
            .map(ends -> granules(ends.max(), timeline, RoundingMode.FLOOR, Options.DISTANCE))
            .orElse(usual.maxDistance());
    if (nearest > farthest) {
      throw new Refusal(
          "--distance "
              + range.orElseThrow()
              + " is "
              + nearest
              + ".."
              + farthest
              + " granules, which is empty. Give the smaller distance first.");
    }
    return new Thresholds(
        period,
        density,
        nearest,
        farthest,
        settings.find(Options.MIN_SEASONS).orElse(usual.minSeasons()));
  }

  private static int granules(
      Amount amount, Timeline timeline, RoundingMode rounding, Option<?> option) {
    return amount.inUnits(timeline.granules(), timeline.granuleMicros(), rounding, option.flag());
  }

  private static Tolerance tolerance(Settings settings, Timeline timeline) {
    long tick = timeline.ticks().micros();
    return new Tolerance(
        settings
            .find(Options.EPSILON)
            .map(amount -> amount.inUnits(0, tick, RoundingMode.FLOOR, "--epsilon"))
            .orElse(0),
        settings
            .find(Options.MIN_OVERLAP)
            .map(amount -> amount.inUnits(0, tick, RoundingMode.CEILING, "--min-overlap"))
            .orElse(1));
  }

  /** How many ticks the cycle lasts. */
  public double cycleTicks() {
    return cycle.granules()
        * (timeline.hasClock()
            ? (double) timeline.granuleMicros() / (double) timeline.ticks().micros()
            : (double) timeline.ticksPerGranule());
  }

  public void checkPossible() {
    impossibility()
        .ifPresent(
            reason -> {
              throw new Refusal(reason);
            });
  }

  /** Why no pattern could meet the thresholds, whatever the data holds. */
  public Optional<String> impossibility() {
    if (thresholds.minSeasons() > 1 && thresholds.maxDistance() <= thresholds.maxPeriod()) {
      return Optional.of(
          "No pattern can have two seasons: they are always more than --max-period "
              + thresholds.maxPeriod()
              + " apart, but --distance ends at "
              + thresholds.maxDistance()
              + ". Raise the distance or lower the period.");
    }
    if (thresholds.minSpan() > timeline.granules()) {
      return Optional.of(
          "No pattern can have "
              + Words.count(thresholds.minSeasons(), "season")
              + " of "
              + Words.count(thresholds.minDensity(), "granule")
              + " at least "
              + thresholds.minGap()
              + " apart: that takes "
              + Words.count(thresholds.minSpan(), "granule")
              + ", and the data has "
              + Words.count(timeline.granules())
              + ". Lower --min-seasons, --min-density or --distance, or use a shorter --granule or"
              + " --cycle.");
    }
    return Optional.empty();
  }

  /** The granule and the four thresholds, as flags. */
  public String asFlags() {
    return into(Settings.NONE).asFlags(Settings.THRESHOLDS.toArray(Option<?>[]::new));
  }

  /** Writes the resolved values over those given. */
  public Settings into(Settings settings) {
    Stream<Amount> further = settings.find(Options.CYCLE).orElse(List.of()).stream().skip(1);
    Settings resolved =
        settings
            .withChoices(settings.choices().withCycleChosen(!settings.isCycleGiven()))
            .with(Options.CYCLE, Stream.concat(Stream.of(cycle.asAmount()), further).toList())
            .with(Options.MAX_PERIOD, Amount.of(thresholds.maxPeriod()))
            .with(Options.MIN_DENSITY, Amount.of(thresholds.minDensity()))
            .with(
                Options.DISTANCE,
                new AmountRange(
                    Amount.of(thresholds.minDistance()), Amount.of(thresholds.maxDistance())))
            .with(Options.MIN_SEASONS, thresholds.minSeasons())
            .with(Options.EPSILON, Amount.of(tolerance.epsilon()))
            .with(Options.MIN_OVERLAP, Amount.of(tolerance.minOverlap()));
    return timeline.ticks() instanceof Ticks.Lanes
        ? resolved
        : resolved.with(Options.GRANULE, List.of(timeline.granule()));
  }
}
