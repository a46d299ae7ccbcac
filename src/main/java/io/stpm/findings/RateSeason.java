package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALPHA;
import static io.stpm.findings.ClaimParameters.LONGEST_SHARE;

import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.Stretches.Stretch;
import io.stpm.model.fit.Signal;
import io.stpm.model.fit.UsualValues;
import io.stpm.model.stats.MaximumSubarray;
import io.stpm.model.stats.RayleighTest;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Finds the season of something that happens too seldom for a seasonal profile: the one stretch of
 * the cycle in which it most exceeds its mean rate.
 */
final class RateSeason {
  /** The least ratio of the rate inside to that outside. A person would notice no lesser season. */
  private static final double LEAST_RATIO = 2;

  private RateSeason() {}

  /**
   * The season, if Rayleigh's test finds one and the cycles bear it out.
   *
   * @param shares the share of each step in which the thing happens
   */
  static Optional<SeasonalEffect> of(Signal shares, Cycle cycle) {
    return PhaseBins.fitting(cycle, shares.spacing()).flatMap(phases -> of(shares, phases));
  }

  private static Optional<SeasonalEffect> of(Signal shares, PhaseBins phases) {
    double length = phases.cycle().length();
    double[] turns = Samples.map(shares.times(), time -> time / length);
    double pValue = RayleighTest.pValue(turns, shares.values());
    int[] bins = phases.binsOf(shares.times());
    Stretch best = bestStretch(shares.values(), bins, phases.bins());
    Stretches time = new Stretches(phases, List.of(best), Condition.ALWAYS);
    boolean[] inside = time.inside();
    Signal inSeason = shares.with(Bins.masked(shares.values(), i -> inside[bins[i]]));
    double within = Samples.mean(inSeason.values());
    double without = Samples.mean(Bins.masked(shares.values(), i -> !inside[bins[i]]));
    boolean notable = within >= LEAST_RATIO * without;
    if (pValue > ALPHA || !notable || time.shareOfCycle() > LONGEST_SHARE) {
      return Optional.empty();
    }
    int support = (int) Arrays.stream(shares.values()).filter(share -> share > 0).count();
    UsualValues usual = UsualValues.ofShares(within, without);
    EffectSize size = new EffectSize(usual, 0, 0, false, within, without, support, 0);
    return judged(inSeason, time, without)
        .map(judged -> new SeasonalEffect(true, time, null, size, judged.consistency(), pValue));
  }

  /**
   * The maximum subarray of the bins' excesses over the mean, round a circle. It either lies within
   * the cycle, or wraps round and so is all but the minimum subarray.
   */
  private static Stretch bestStretch(double[] shares, int[] bins, int count) {
    double mean = Samples.mean(shares);
    double[] excess = new double[count];
    for (int i = 0; i < bins.length; i++) {
      excess[bins[i]] += shares[i] - mean;
    }
    MaximumSubarray best = MaximumSubarray.of(excess);
    MaximumSubarray worst = MaximumSubarray.of(Samples.map(excess, one -> -one));
    return best.sum() >= worst.sum() - 1e-9
        ? new Stretch(best.from(), best.to() - best.from())
        : new Stretch(worst.to() % count, count - (worst.to() - worst.from()));
  }

  /**
   * Judges each cycle by its rate in season against the overall rate elsewhere. Cycles are parted
   * opposite the usual time, and count if half of that time has readings.
   *
   * @param inSeason the shares, with NaN outside the usual time
   */
  private static Optional<Consistency.Judged> judged(
      Signal inSeason, Stretches time, double elsewhere) {
    double length = time.cycle().length();
    double origin = time.phases().cycleStart(inSeason.times()[0], time.oppositeBin());
    double[] starts =
        DoubleStream.iterate(origin, at -> at < inSeason.end(), at -> at + length).toArray();
    double[] contrasts = new double[starts.length];
    for (int cycle = 0; cycle < starts.length; cycle++) {
      double[] read =
          Samples.sorted(inSeason.between(starts[cycle], starts[cycle] + length).values());
      boolean tooFew = 2.0 * read.length * inSeason.spacing() < time.shareOfCycle() * length;
      contrasts[cycle] = tooFew ? Double.NaN : Samples.mean(read) - elsewhere;
    }
    return Consistency.of(starts, contrasts, 2);
  }
}
