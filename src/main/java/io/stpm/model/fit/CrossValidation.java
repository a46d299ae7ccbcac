package io.stpm.model.fit;

import static io.stpm.model.fit.FitParameters.VALIDATION;

import io.stpm.model.calendar.Binning;
import io.stpm.model.calendar.PhaseByContext;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.TriangularKernel;
import java.util.Arrays;
import java.util.Optional;

/**
 * Fits one effect by blocked cross-validation: each row of whole cycles is predicted from the
 * others. The smoothing, the shrinkage and the memory are those that predict best, and there is no
 * effect unless it beats none by a standard error (Breiman et al., 1984).
 *
 * <p>One pass sums the readings by row and bin. Every held-out error follows from those sums, so a
 * further choice costs the same however many readings there are.
 */
final class CrossValidation {
  /**
   * Kernels to choose from, along the circles of bins that a {@link TriangularKernel} takes.
   *
   * @param halfWidths the widest first
   */
  record Smoothings(int length, int stride, int[] halfWidths) {
    static final Smoothings NONE = new Smoothings(1, 1, new int[] {1});

    TriangularKernel[] ofRows(double[][] rows) {
      TriangularKernel[] kernels = new TriangularKernel[rows.length];
      for (int row = 0; row < rows.length; row++) {
        kernels[row] = new TriangularKernel(rows[row], length, stride, halfWidths[0]);
      }
      return kernels;
    }
  }

  /** Sums of weighted values and of weights, by row and bin. */
  private record Sums(double[][] values, double[][] weights) {
    /** The mean over the rows of the squares of their cells. */
    double squares() {
      double squares = 0;
      for (int row = 0; row < values.length; row++) {
        for (int bin = 0; bin < values[row].length; bin++) {
          squares += values[row][bin] * values[row][bin] / Math.max(NO_WEIGHT, weights[row][bin]);
        }
      }
      return squares / values.length;
    }
  }

  /** Such sums, ready to be smoothed. */
  private record Kernels(TriangularKernel[] values, TriangularKernel[] weights) {
    Kernels(double[][] values, double[][] weights, Smoothings smoothings) {
      this(smoothings.ofRows(values), smoothings.ofRows(weights));
    }
  }

  /**
   * One choice of memory and smoothing.
   *
   * @param lent to each row by the others
   * @param shrinkage the multiple of their means that predicts best
   * @param gains by how much that lowers each row's squared error
   */
  private record Trial(
      Kernels lent, int halfWidth, double shrinkage, double[] gains, double gain) {}

  /** Running sums leave such traces where there is no reading. */
  private static final double NO_WEIGHT = 1e-7;

  private final Binning binning;
  private final double[] times;
  private final int[] bins;
  private final double end;
  private final double rowLength;
  private final int rows;

  /** For one row of smoothed sums at a time. */
  private final double[] someValues;

  private final double[] someWeights;

  /** The period is that after which all bins have come round. */
  CrossValidation(Binning binning, double period, Signal signal) {
    this.binning = binning;
    times = signal.times();
    bins = binning.binsOf(times);
    end = signal.end();
    int most =
        period < 365 || !binning.cycle().hasClock()
            ? VALIDATION.rowsOfShortCycle()
            : Math.max(
                VALIDATION.rowsOfShortCycle(),
                Math.min(VALIDATION.mostYears(), VALIDATION.cellsOfYears() / binning.bins()));
    rowLength = period * Math.ceil((end - times[0]) / period / most);
    rows = (int) Math.ceil((end - times[0]) / rowLength);
    someValues = new double[binning.bins()];
    someWeights = new double[binning.bins()];
  }

  /** Whether enough readings have another one a period later. */
  static boolean covers(Signal signal, PhaseByContext binning) {
    double period = binning.period();
    double least =
        binning.context() == PhaseByContext.Context.TIME_OF_YEAR
            ? VALIDATION.leastRepeatedOfYear()
            : VALIDATION.leastRepeated();
    int later = signal.size() - Samples.below(signal.times(), signal.times()[0] + period * 0.99);
    return 2 * later >= least * signal.size();
  }

  int[] bins() {
    return bins;
  }

  /** An effect that is the same in all cycles. */
  Optional<CalendarEffect> steady(double[] values, double[] weights, Smoothings smoothings) {
    Sums sums = sums(values, weights);
    return effect(sums, smoothings, bestSmoothing(sums, smoothings, 1), 1);
  }

  /** One that changes: rows count less the further off they are, as in exponential smoothing. */
  Optional<CalendarEffect> drift(double[] values, double[] weights, Smoothings smoothings) {
    if (rows < VALIDATION.fewestRowsOfDrift()) {
      return Optional.empty();
    }
    Sums sums = sums(values, weights);
    double[] discounts = VALIDATION.discounts();
    double middle = discounts[discounts.length / 2];
    Trial first = bestSmoothing(sums, smoothings, middle);
    Trial best = first;
    for (int i = 0; first.gain > 0 && i < discounts.length; i++) {
      Trial other =
          discounts[i] == middle
              ? first
              : trial(sums, lent(sums, smoothings, discounts[i]), first.halfWidth);
      best = other.gain > best.gain ? other : best;
    }
    // By chance, the best choice explains about as much as three cells have.
    double least = VALIDATION.leastOfDrift() + 3.0 / rows / binning.bins();
    return best.gain < least * sums.squares()
        ? Optional.empty()
        : effect(sums, smoothings, best, rows);
  }

  private Sums sums(double[] values, double[] weights) {
    Sums sums = new Sums(table(binning.bins()), table(binning.bins()));
    for (int row = 0, i = 0; row < rows; row++) {
      double[] rowValues = sums.values[row];
      double[] rowWeights = sums.weights[row];
      for (double to = end - (rows - 1 - row) * rowLength; i < times.length && times[i] < to; i++) {
        if (bins[i] >= 0) {
          rowValues[bins[i]] += weights[i] * values[i];
          rowWeights[bins[i]] += weights[i];
        }
      }
      if (binning instanceof PhaseByContext byContext
          && byContext.context() == PhaseByContext.Context.TIME_OF_YEAR) {
        centre(rowValues, rowWeights, byContext.phases().bins());
      }
    }
    return sums;
  }

  /** Row by row, since the JVM makes an array of arrays far more slowly. */
  private double[][] table(int width) {
    double[][] table = new double[rows][];
    for (int row = 0; row < rows; row++) {
      table[row] = new double[width];
    }
    return table;
  }

  /** What all phases of one time of year share is the yearly effect's, and no shape of theirs. */
  private static void centre(double[] values, double[] weights, int phases) {
    for (int from = 0; from < values.length; from += phases) {
      double mean =
          Samples.mean(values, from, from + phases)
              / Math.max(NO_WEIGHT, Samples.mean(weights, from, from + phases));
      for (int bin = from; bin < from + phases; bin++) {
        values[bin] -= mean * weights[bin];
      }
    }
  }

  /** It stops once two narrower kernels in a row have done no better. */
  private Trial bestSmoothing(Sums sums, Smoothings smoothings, double discount) {
    Kernels lent = lent(sums, smoothings, discount);
    Trial best = trial(sums, lent, smoothings.halfWidths[0]);
    for (int i = 1, worse = 0; i < smoothings.halfWidths.length && worse < 2; i++) {
      Trial narrower = trial(sums, lent, smoothings.halfWidths[i]);
      worse = narrower.gain > best.gain ? 0 : worse + 1;
      best = worse == 0 ? narrower : best;
    }
    return best;
  }

  private Trial trial(Sums sums, Kernels lent, int halfWidth) {
    double[] products = new double[rows];
    double[] squares = new double[rows];
    for (int row = 0; row < rows; row++) {
      double[] lentValues = lent.values[row].smooth(halfWidth, someValues);
      double[] lentWeights = lent.weights[row].smooth(halfWidth, someWeights);
      double[] values = sums.values[row];
      double[] weights = sums.weights[row];
      double product = 0;
      double square = 0;
      for (int bin = 0; bin < values.length; bin++) {
        double predicted = lentWeights[bin] > NO_WEIGHT ? lentValues[bin] / lentWeights[bin] : 0;
        product += predicted * values[bin];
        square += predicted * predicted * weights[bin];
      }
      products[row] = product;
      squares[row] = square;
    }
    double slope = Samples.mean(products) / Samples.mean(squares);
    double most = halfWidth > 1 ? VALIDATION.mostGrowth() : 1;
    double shrinkage = slope > 0 ? Math.min(slope, most) : 0;
    double[] gains = new double[rows];
    for (int row = 0; row < rows; row++) {
      gains[row] = shrinkage * (2 * products[row] - shrinkage * squares[row]);
    }
    return new Trial(lent, halfWidth, shrinkage, gains, Samples.mean(gains));
  }

  private Kernels lent(Sums sums, Smoothings smoothings, double discount) {
    return new Kernels(others(sums.values, discount), others(sums.weights, discount), smoothings);
  }

  /** For each row, the discounted sum of all others. */
  private double[][] others(double[][] all, double discount) {
    int width = all[0].length;
    double[][] others = table(width);
    for (int row = 1; row < rows; row++) {
      double[] sum = others[row];
      double[] earlier = others[row - 1];
      double[] neighbour = all[row - 1];
      for (int bin = 0; bin < width; bin++) {
        sum[bin] = discount * (earlier[bin] + neighbour[bin]);
      }
    }
    double[] later = new double[width];
    for (int row = rows - 2; row >= 0; row--) {
      double[] sum = others[row];
      double[] neighbour = all[row + 1];
      for (int bin = 0; bin < width; bin++) {
        later[bin] = discount * (later[bin] + neighbour[bin]);
        sum[bin] += later[bin];
      }
    }
    return others;
  }

  /** With so many rows of its own, from all rows. */
  private Optional<CalendarEffect> effect(
      Sums sums, Smoothings smoothings, Trial trial, int ownRows) {
    // Below a half, the other rows' means as they are would predict worse than 0.
    if (trial.shrinkage < 0.5 || !(trial.gain > Samples.deviation(trial.gains) / Math.sqrt(rows))) {
      return Optional.empty();
    }
    Kernels smooth = new Kernels(sums.values, sums.weights, smoothings);
    double[][] table = table(binning.bins());
    double total = 0;
    double freedom = 0;
    double ownGain = 0;
    double jackknife = 0;
    for (int row = 0; row < rows; row++) {
      double[] lentValues = trial.lent.values[row].smooth(trial.halfWidth, someValues);
      double[] lentWeights = trial.lent.weights[row].smooth(trial.halfWidth, someWeights);
      double[] values = smooth.values[row].smooth(trial.halfWidth, new double[someValues.length]);
      double[] weights = smooth.weights[row].smooth(trial.halfWidth, new double[someValues.length]);
      for (int bin = 0; bin < values.length; bin++) {
        double lent = lentWeights[bin];
        double weight = lent + weights[bin];
        if (weight > NO_WEIGHT) {
          double mean = (lentValues[bin] + values[bin]) / weight;
          double moved = lent > NO_WEIGHT ? lentValues[bin] / lent - mean : 0;
          double own = sums.weights[row][bin];
          double value = trial.shrinkage * mean;
          table[row][bin] = value;
          total += own;
          freedom += own / weight;
          ownGain += value * (2 * sums.values[row][bin] - value * own);
          jackknife += own * moved * moved * lent / Math.max(NO_WEIGHT, weight - lent);
        }
      }
    }
    return Optional.of(
        new CalendarEffect(
            binning,
            end,
            rowLength,
            Arrays.copyOfRange(table, rows - ownRows, rows),
            Math.sqrt(jackknife / total),
            freedom,
            Math.max(0, ownGain - trial.gain * rows) / total));
  }
}
