package io.stpm.result.watch;

import io.stpm.model.fit.Component;
import io.stpm.model.fit.Exposure;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.stats.Samples;
import java.util.List;

/**
 * What a model's calendar expects in each slot at any level: the level times a factor, plus a term.
 *
 * @param special the size of the holidays' effects at the latest level
 */
record Expectation(double[] factors, double[] terms, double[] special, boolean nonNegative) {
  static Expectation of(SeriesModel model, double[] times) {
    double[] factors = Samples.map(times, any -> 1);
    double[] terms = new double[times.length];
    double[] special = new double[times.length];
    for (Component component : model.components()) {
      double[] sums = component.at(times);
      Component noRules = new Component(component.multiplies(), component.effects(), List.of());
      double[] plain = component.rules().isEmpty() ? sums : noRules.at(times);
      for (int i = 0; i < sums.length; i++) {
        double slower = factors[i] * model.latestLevel() + terms[i];
        special[i] +=
            Math.abs(component.combine(slower, sums[i]) - component.combine(slower, plain[i]));
        factors[i] = component.multiplies() ? component.combine(factors[i], sums[i]) : factors[i];
        terms[i] = component.combine(terms[i], sums[i]);
      }
    }
    for (int i = 0; i < times.length && model.bookkeeping().exposure() != Exposure.NONE; i++) {
      double exposure = model.bookkeeping().exposure().at(times[i]);
      factors[i] *= exposure;
      terms[i] *= exposure;
    }
    return new Expectation(factors, terms, special, model.nonNegative());
  }

  /** The expected value, with the terms times a gain. */
  double at(int slot, double level, double gain) {
    double value = factors[slot] * level + gain * terms[slot];
    return nonNegative && value < 0 ? 0 : value;
  }
}
