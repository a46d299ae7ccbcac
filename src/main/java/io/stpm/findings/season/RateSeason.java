package io.stpm.findings.season;

import static io.stpm.findings.season.ClaimParameters.SHAPE;

import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.MaximumSubarray;
import io.stpm.model.stats.RayleighTest;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The season of something that happens too seldom for a seasonal profile: the one stretch of the
 * cycle in which it most exceeds its mean rate.
 */
public final class RateSeason {
  /** Of the rate inside to that outside. Less is no season that a person would notice. */
  private static final double LEAST_RATIO = 2;

  private final Signal shares;
  private final PhaseBins phases;
  private final int[] bins;

  private RateSeason(Signal shares, PhaseBins phases) {
    this.shares = shares;
    this.phases = phases;
    bins = phases.binsOf(shares.times());
  }

  /** For the share of each step in which it happens. Empty unless the cycles bear a season out. */
  public static Optional<SeasonalEffect> of(Signal shares, Cycle cycle) {
    return PhaseBins.fitting(cycle, shares.spacing())
        .flatMap(phases -> new RateSeason(shares, phases).effect());
  }

  private Optional<SeasonalEffect> effect() {
    double pValue =
        RayleighTest.pValue(
            Arrays.stream(shares.times()).map(time -> time / phases.cycle().length()).toArray(),
            shares.values());
    Stretches time = usualTime();
    boolean[] inside = time.inside();
    double within = rate(inside, true, 0, bins.length);
    double without = rate(inside, false, 0, bins.length);
    if (pValue > ClaimParameters.LEVEL
        || !(within >= LEAST_RATIO * without)
        || time.shareOfCycle() > SHAPE.longest()) {
      return Optional.empty();
    }
    int support = (int) Arrays.stream(shares.values()).filter(share -> share > 0).count();
    EffectSize size = new EffectSize(within, without, 0, 0, false, within, without, support, 0);
    return consistency(time)
        .map(consistency -> new SeasonalEffect(true, time, null, size, consistency, pValue));
  }

  /** Round the circle, the best stretch either lies within it or is all but the worst. */
  private Stretches usualTime() {
    double mean = Samples.mean(shares.values());
    double[] excess = new double[phases.bins()];
    for (int i = 0; i < bins.length; i++) {
      excess[bins[i]] += shares.values()[i] - mean;
    }
    MaximumSubarray best = MaximumSubarray.of(excess);
    MaximumSubarray worst = MaximumSubarray.of(Arrays.stream(excess).map(one -> -one).toArray());
    Stretches.Stretch stretch =
        best.sum() >= worst.sum() - 1e-9
            ? new Stretches.Stretch(best.from(), best.to() - best.from())
            : new Stretches.Stretch(
                worst.to() % excess.length, excess.length - (worst.to() - worst.from()));
    return new Stretches(phases, List.of(stretch), Condition.ALWAYS);
  }

  private double rate(boolean[] inside, boolean isInside, int from, int to) {
    return IntStream.range(from, to)
        .filter(i -> inside[bins[i]] == isInside)
        .mapToDouble(i -> shares.values()[i])
        .average()
        .orElse(Double.NaN);
  }

  /** Cycles are parted opposite the usual time, and count if half of that has readings. */
  private Optional<Consistency> consistency(Stretches time) {
    boolean[] inside = time.inside();
    double length = phases.cycle().length();
    double origin = phases.cycleStart(shares.times()[0], time.oppositeBin());
    double[] starts =
        DoubleStream.iterate(origin, start -> start < shares.end(), start -> start + length)
            .toArray();
    double elsewhere = rate(inside, false, 0, bins.length);
    double[] contrasts = new double[starts.length];
    for (int cycle = 0; cycle < starts.length; cycle++) {
      int from = Samples.below(shares.times(), starts[cycle]);
      int to = Samples.below(shares.times(), starts[cycle] + length);
      long read = IntStream.range(from, to).filter(i -> inside[bins[i]]).count();
      contrasts[cycle] =
          2 * (double) read * shares.spacing() < time.shareOfCycle() * length
              ? Double.NaN
              : rate(inside, true, from, to) - elsewhere;
    }
    return Consistency.of(starts, contrasts, 2).map(Consistency.Judged::consistency);
  }
}
