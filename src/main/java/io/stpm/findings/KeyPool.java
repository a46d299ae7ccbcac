package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALPHA;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.fit.Component;
import io.stpm.model.fit.Decomposition;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.Loan;
import io.stpm.model.fit.ModelFit;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.Samples;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;

/**
 * The evidence of many keys of one field together, for a cycle that none of them shows alone. Their
 * readings are averaged at each time, and that mean is tested as any series is, so keys that move
 * together count once.
 */
final class KeyPool {
  /** With fewer keys, their mean has little less noise than each. */
  static final int FEWEST_KEYS = 5;

  /**
   * The share of the keys that must lean the pool's way. If only half had the season, three in four
   * would.
   */
  private static final double LEANING = 0.8;

  /** Each key has been tested alone, so the pool is a second try. */
  private static final int TRIES = 2;

  private KeyPool() {}

  /** The shape that the keys share, if it is beyond chance and nearly all bear it out. */
  static Optional<Loan> of(List<Signal> keys, Cycle cycle, double[] slots, FitContext context) {
    boolean relative = keys.stream().allMatch(key -> Samples.min(key.values()) >= 0);
    Optional<Decomposition> fit =
        keys.size() < FEWEST_KEYS
            ? Optional.empty()
            : ModelFit.of(mean(keys, slots, relative), Bookkeeping.NONE, context);
    double pValue =
        fit.stream()
            .flatMap(own -> SeasonReader.read(own, false).stream())
            .filter(season -> season.time() instanceof Stretches && season.cycle().equals(cycle))
            .mapToDouble(season -> TRIES * season.pValue())
            .min()
            .orElse(1);
    if (pValue > ALPHA) {
      return Optional.empty();
    }
    List<CalendarEffect> effects =
        fit.orElseThrow().model().components().stream()
            .flatMap(component -> component.effects().stream())
            .filter(effect -> effect.binning().cycle().equals(cycle))
            .toList();
    // The mean of ratios lies around 1, where an amount is a share too.
    Loan loan = new Loan(cycle, new Component(relative, effects, List.of(), true), pValue);
    return Optional.of(loan)
        .filter(any -> keys.stream().filter(loan::isBorneOutBy).count() >= LEANING * keys.size());
  }

  /**
   * The mean in each slot of the keys' ratios to their own means, or their differences from those.
   */
  private static Signal mean(List<Signal> keys, double[] slots, boolean relative) {
    double[] sums = new double[slots.length];
    double[] counts = new double[slots.length];
    for (Signal key : keys) {
      double level = Samples.mean(key.values());
      for (int i = 0; i < key.size() && !(relative && level == 0); i++) {
        int slot = Math.min(slots.length - 1, Samples.below(slots, key.times()[i]));
        sums[slot] += relative ? key.values()[i] / level : key.values()[i] - level;
        counts[slot]++;
      }
    }
    return Signal.ofKnown(slots, MathArrays.ebeDivide(sums, counts));
  }
}
