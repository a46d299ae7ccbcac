package io.stpm.findings.season;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.Stretches.Stretch;
import io.stpm.model.fit.Component;
import io.stpm.model.fit.RuleEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.fit.Term;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps holidays and other rules out of the seasons of their cycle. A profile is fitted to what the
 * rules leave, so on their days it does not tell what the readings do, and beside them it has their
 * eves and aftermaths.
 *
 * @param own the component of the model that holds the term
 */
record RuleTraces(SeriesModel model, Component own, Term term) {

  /**
   * Takes bins out of a season.
   *
   * @param heights of its profile, and {@code base} the one that it must exceed, both times the
   *     sign
   */
  void removeFrom(boolean[] inside, double[] heights, double base, int sign) {
    for (Stretch run : Stretches.runs(undone(heights, base, sign))) {
      // A day off within a season is an exception, and a week off an interruption.
      boolean isException =
          run.length() * term.phases().width() < Cycle.WEEK.length() - 0.5
              && inside[Math.floorMod(run.first() - 1, inside.length)]
              && inside[(run.first() + run.length()) % inside.length];
      if (!isException) {
        bins(run).forEach(bin -> inside[bin] = false);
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
          shares[bin] += isUndone ? (double) effect.rule().bins() / days.length : 0;
        }
      }
    }
    boolean[] undone = new boolean[shares.length];
    for (int bin = 0; bin < undone.length; bin++) {
      undone[bin] = shares[bin] > 0.5;
    }
    return undone;
  }

  /** Runs as short as holidays have been tested as such, so a season takes in no lesser ones. */
  private void removeFringes(boolean[] inside, double[] heights) {
    List<Stretch> runs = Stretches.runs(inside);
    double seasonsTop =
        runs.stream()
            .filter(run -> run.length() > RuleEffect.MOST_DAYS)
            .flatMapToDouble(run -> bins(run).mapToDouble(bin -> heights[bin]))
            .max()
            .orElse(Double.NEGATIVE_INFINITY);
    for (Stretch run : runs) {
      if (run.length() <= RuleEffect.MOST_DAYS
          && bins(run).allMatch(bin -> heights[bin] < seasonsTop)) {
        bins(run).forEach(bin -> inside[bin] = false);
      }
    }
  }

  private IntStream bins(Stretch run) {
    return IntStream.range(run.first(), run.first() + run.length())
        .map(i -> i % term.phases().bins());
  }
}
