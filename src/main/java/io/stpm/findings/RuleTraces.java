package io.stpm.findings;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.Stretches.Stretch;
import io.stpm.model.fit.Component;
import io.stpm.model.fit.RuleEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.fit.Term;
import io.stpm.model.stats.Samples;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Keeps holidays and other rules out of the seasons of their cycle. A profile is fitted to what the
 * rules leave, so on their days it does not tell what the readings do, and beside them it has their
 * eves and aftermaths.
 *
 * @param own the component of the model that holds the term
 */
record RuleTraces(SeriesModel model, Component own, Term term) {

  /**
   * Takes the traces of rules out of the mask of a season's bins.
   *
   * @param heights the season's profile, times the sign
   * @param base the height that a bin in season must exceed, times the sign
   */
  void removeFrom(boolean[] inside, double[] heights, double base, int sign) {
    for (Stretch run : Stretches.runs(undone(heights, base, sign))) {
      // A day off within a season is an exception, and a week off an interruption.
      boolean isException =
          run.length() * term.phases().width() < Cycle.WEEK.length() - 0.5
              && inside[Math.floorMod(run.first() - 1, inside.length)]
              && inside[(run.first() + run.length()) % inside.length];
      if (!isException) {
        Bins.fill(inside, run, false);
      }
    }
    if (term.cycle().equals(Cycle.YEAR)
        && Signal.isDailyOrFiner(term.deviations().signal().spacing())) {
      removeFringes(inside, heights);
    }
  }

  /** The bins that a rule, in most cycles, takes to the other side of the base. */
  private boolean[] undone(double[] heights, double base, int sign) {
    PhaseBins phases = term.phases();
    Signal signal = term.deviations().signal();
    double usual = own.combine(model.latestLevel(), sign * base);
    double[] shares = new double[heights.length];
    for (Component component : model.components()) {
      Component rules = new Component(component.multiplies(), List.of(), component.rules());
      for (RuleEffect effect : component.rules()) {
        if (!effect.rule().cycle().equals(term.cycle())) {
          continue;
        }
        double[] days = effect.rule().typicalDays(signal.times()[0], signal.end());
        double[] sums = rules.at(days);
        for (int i = 0; i < days.length; i++) {
          int bin = phases.binAt(days[i]);
          double ordinary = own.combine(model.latestLevel(), sign * heights[bin]);
          boolean isUndone = sign * (rules.combine(ordinary, sums[i]) - usual) <= 0;
          shares[bin] += isUndone ? effect.rule().share() * term.cycle().length() / days.length : 0;
        }
      }
    }
    return Bins.where(shares.length, bin -> shares[bin] > 0.5);
  }

  /**
   * Removes the short runs that are lower than the season proper. A run as short as a holiday has
   * been tested as a holiday, and so is no part of a season.
   */
  private void removeFringes(boolean[] inside, double[] heights) {
    List<Stretch> runs = Stretches.runs(inside);
    ToDoubleFunction<Stretch> top = run -> Samples.max(Bins.heights(run, heights));
    Stream<Stretch> seasons = runs.stream().filter(run -> run.length() > RuleEffect.MOST_DAYS);
    double seasonsTop = Samples.max(seasons.mapToDouble(top).toArray());
    for (Stretch run : runs) {
      boolean lesser = top.applyAsDouble(run) < seasonsTop;
      Bins.fill(inside, run, run.length() > RuleEffect.MOST_DAYS || !lesser);
    }
  }
}
