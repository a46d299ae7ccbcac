package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.deviation;
import static io.stpm.model.stats.Samples.dot;
import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.tabulate;
import static org.apache.commons.math3.util.MathArrays.ebeAdd;
import static org.apache.commons.math3.util.MathArrays.ebeMultiply;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.model.calendar.Binning;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.PhaseByContext;
import io.stpm.model.fit.Decomposition.Layer;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The shape of one cycle that a key takes from other keys of its field, since its own history is
 * too short to show it. The loan is taken out first, and the key's own calendar is fitted to the
 * rest.
 *
 * @param pValue the p-value of the keys together, if the shape is theirs; 1 if it is a mere guess
 */
public record Loan(Cycle cycle, Component shape, double pValue) implements Serializable {
  /** The blocks in which a young key is compared with others, as a part of the cycle. */
  private static final int BLOCKS = 26;

  /** Neighbouring blocks are alike, so so many of them count as one. */
  private static final int BLOCKS_AS_ONE = 2;

  /**
   * The shape of a cycle in the model of an older key, for younger ones to choose from.
   *
   * @param amounts the latest effect in each bin of the cycle, in the series' units
   */
  public record Example(PhaseBins phases, double[] amounts, double level, boolean nonNegative)
      implements Serializable {
    /** The example of a model. It is flat if the model has no effect of that cycle. */
    public static Example of(SeriesModel model, PhaseBins phases) {
      double level = model.latestLevel();
      double[] amounts = new double[phases.bins()];
      Binning plain = PhaseByContext.plain(phases);
      for (Component component : model.components()) {
        for (CalendarEffect effect : component.effects()) {
          if (effect.binning().equals(plain)) {
            double unit = component.multiplies() ? level : 1;
            Arrays.setAll(amounts, bin -> amounts[bin] + unit * effect.latest()[bin]);
          }
        }
      }
      return new Example(phases, amounts, level, model.nonNegative());
    }

    private double[] heights(boolean relative) {
      return relative ? Samples.map(amounts, amount -> level > 0 ? amount / level : 0) : amounts;
    }
  }

  /**
   * The mean of the examples that a young key resembles. Each counts by how flat it leaves the
   * key's own readings, as in Bayesian model averaging, and so does one more that has no season.
   * There is no loan if the examples with no season weigh most.
   */
  public static Optional<Loan> ofAlike(Signal own, List<Example> examples) {
    PhaseBins phases = examples.get(0).phases;
    boolean relative =
        Samples.min(own.values()) >= 0 && examples.stream().allMatch(Example::nonNegative);
    List<double[]> shapes = new ArrayList<>(List.of(new double[phases.bins()]));
    examples.forEach(example -> shapes.add(example.heights(relative)));
    double length = Math.floor(phases.cycle().length());
    double block = Math.max(own.spacing(), Math.ceil(length / BLOCKS - 0.1));
    double start = own.times()[0] - own.spacing() / 2;
    double[] borders = tabulate((int) (own.span() / block) + 1, i -> start + i * block);
    Remainder readings = Remainder.of(own);
    double[] spreads = new double[shapes.size()];
    for (int i = 0; i < spreads.length; i++) {
      Component shape = Component.steady(phases, shapes.get(i), relative, true);
      double[] means = readings.without(shape).meansBetween(borders);
      double spread = deviation(means) / (relative ? mean(means) : 1);
      spreads[i] = spread > 0 ? spread : Double.MIN_NORMAL;
    }
    double least = Samples.min(spreads);
    double freedom = Math.max(0, borders.length - 2.0) / BLOCKS_AS_ONE;
    double[] weights = Samples.map(spreads, spread -> Math.pow(least / spread, freedom));
    MathArrays.scaleInPlace(1 / StatUtils.sum(weights), weights);
    double[] mean = new double[phases.bins()];
    double seasonal = 0;
    for (int i = 0; i < weights.length; i++) {
      mean = ebeAdd(mean, MathArrays.scale(weights[i], shapes.get(i)));
      seasonal += deviation(shapes.get(i)) > 0 ? weights[i] : 0;
    }
    Loan loan = new Loan(phases.cycle(), Component.steady(phases, mean, relative, true), 1);
    return seasonal > 0.5 ? Optional.of(loan) : Optional.empty();
  }

  /** Whether a key's own readings lean the way of this shape. */
  public boolean isBorneOutBy(Signal own) {
    Deviations deviations = deviations(Remainder.of(own));
    double[] weighted = ebeMultiply(deviations.weights(), deviations.signal().values());
    return dot(weighted, shape.at(own.times())) > 0;
  }

  private Deviations deviations(Remainder rest) {
    boolean relative = shape.multiplies();
    return Deviations.of(rest, rest.average(cycle.length()).values(relative), relative);
  }

  /** The loan as a layer of a key's fit. It has a term for findings if the key covers the cycle. */
  Layer layer(Remainder rest) {
    List<Term> terms = new ArrayList<>();
    if (pValue < 1 && ProfileFit.phases(cycle, rest.signal()).isPresent()) {
      Deviations own = deviations(rest);
      double[] left = ebeSubtract(own.signal().values(), shape.at(rest.signal().times()));
      PhaseBins phases = ((PhaseByContext) shape.effects().get(0).binning()).phases();
      terms.add(new Term(phases, shape.effects(), own, left, pValue, true));
    }
    return new Layer(shape, terms, List.of());
  }
}
