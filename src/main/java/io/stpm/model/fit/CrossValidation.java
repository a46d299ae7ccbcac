package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.deviation;
import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.tabulate;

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
   * @param halfWidths the kernels' half-widths, the widest first
   */
  record Smoothings(int length, int stride, int[] halfWidths) {
    static final Smoothings NONE = new Smoothings(1, 1, new int[] {1});

    private Kernels of(double[][] values, double[][] weights) {
      return new Kernels(ofRows(values), ofRows(weights));
    }

    private TriangularKernel[] ofRows(double[][] rows) {
      TriangularKernel[] kernels = new TriangularKernel[rows.length];
      Arrays.setAll(kernels, i -> new TriangularKernel(rows[i], length, stride, halfWidths[0]));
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

  /** {@link Sums} that are ready to be smoothed. */
  private record Kernels(TriangularKernel[] values, TriangularKernel[] weights) {}

  /**
   * One choice of memory and smoothing.
   *
   * @param lent for each row, the sums of all other rows, from which it is predicted
   * @param shrinkage the multiple of their means that predicts best
   * @param gains the amount by which that prediction lowers each row's squared error
   * @param gain the mean of the gains
   */
  private record Trial(
      Kernels lent, int halfWidth, double shrinkage, double[] gains, double gain) {}

  /** A smaller weight counts as none. Running sums leave such traces where there is no reading. */
  private static final double NO_WEIGHT = 1e-7;

  /**
   * The rows of a cycle shorter than a year: about the usual ten folds, so that a row outlasts a
   * spell of weather.
   */
  private static final int ROWS_OF_SHORT_CYCLE = 12;

  /**
   * The most cells (rows times bins) of a yearly effect. With {@link #MOST_YEARS}, it bounds the
   * cost.
   */
  private static final int CELLS_OF_YEARS = 9000;

  private static final int MOST_YEARS = 64;

  /** The share of the readings whose phase must come twice, which takes 1.5 cycles. */
  private static final double LEAST_REPEATED = 2.0 / 3;

  /**
   * The share of such readings for a shape by the time of year. Two months are enough, since they
   * hold many days and weeks.
   */
  private static final double LEAST_REPEATED_OF_YEAR = 0.3;

  /**
   * The most by which a smoothed effect is scaled up. It undoes the fifth that the widest kernel
   * takes from a sine wave.
   */
  private static final double MOST_GROWTH = 1.25;

  /** The fewest rows of a drift. With fewer, it cannot be told from one odd row. */
  private static final int FEWEST_ROWS_OF_DRIFT = 4;

  /**
   * The share of the rows' differences that a drift must predict. By chance it predicts a few
   * percent.
   */
  private static final double LEAST_OF_DRIFT = 0.1;

  /**
   * The weights of a row against its neighbour, for memories of about 10, 4, 2, 1.5 and 1.2 rows.
   */
  private static final double[] DISCOUNTS = {0.9, 0.75, 0.55, 0.35, 0.15};

  private final Binning binning;
  private final double[] times;
  private final int[] bins;
  private final double end;
  private final double rowLength;
  private final int rows;

  /** Scratch space for one row of smoothed sums at a time. */
  private final double[] someValues;

  private final double[] someWeights;

  /**
   * Cuts a signal into rows of whole periods. The period is the time after which all bins have come
   * round.
   */
  CrossValidation(Binning binning, double period, Signal signal) {
    this.binning = binning;
    times = signal.times();
    bins = binning.binsOf(times);
    end = signal.end();
    boolean yearly = period >= 365 && binning.cycle().hasClock();
    int years = yearly ? Math.min(MOST_YEARS, CELLS_OF_YEARS / binning.bins()) : 0;
    int most = Math.max(ROWS_OF_SHORT_CYCLE, years);
    rowLength = period * Math.ceil((end - times[0]) / period / most);
    rows = (int) Math.ceil((end - times[0]) / rowLength);
    someValues = new double[binning.bins()];
    someWeights = new double[binning.bins()];
  }

  /** Whether enough readings have another one a period later. */
  static boolean covers(Signal signal, PhaseByContext binning) {
    double period = binning.period();
    double least = isByTimeOfYear(binning) ? LEAST_REPEATED_OF_YEAR : LEAST_REPEATED;
    int later = signal.size() - Samples.below(signal.times(), signal.times()[0] + period * 0.99);
    return 2 * later >= least * signal.size();
  }

  private static boolean isByTimeOfYear(PhaseByContext binning) {
    return binning.context() == PhaseByContext.Context.TIME_OF_YEAR;
  }

  /** Adds a multiple of an effect of this binning to a value for each reading. */
  void add(CalendarEffect effect, double factor, double[] values) {
    effect.addTo(values, times, bins, factor);
  }

  /** An effect that is the same in all cycles. */
  Optional<CalendarEffect> steady(double[] values, double[] weights, Smoothings smoothings) {
    Sums sums = sums(values, weights);
    return effect(sums, smoothings, bestSmoothing(sums, smoothings, 1), 1);
  }

  /**
   * An effect that changes from cycle to cycle: rows count less the further off they are, as in
   * exponential smoothing.
   */
  Optional<CalendarEffect> drift(double[] values, double[] weights, Smoothings smoothings) {
    if (rows < FEWEST_ROWS_OF_DRIFT) {
      return Optional.empty();
    }
    Sums sums = sums(values, weights);
    double middle = DISCOUNTS[DISCOUNTS.length / 2];
    Trial first = bestSmoothing(sums, smoothings, middle);
    Trial best = first;
    for (double discount : DISCOUNTS) {
      if (first.gain > 0 && discount != middle) {
        Trial other = trial(sums, lent(sums, smoothings, discount), first.halfWidth);
        best = other.gain > best.gain ? other : best;
      }
    }
    // By chance, the best choice explains about as much as three cells have.
    double least = LEAST_OF_DRIFT + 3.0 / rows / binning.bins();
    boolean tooWeak = best.gain < least * sums.squares();
    return tooWeak ? Optional.empty() : effect(sums, smoothings, best, rows);
  }

  private Sums sums(double[] values, double[] weights) {
    Sums sums = new Sums(table(), table());
    for (int row = 0, i = 0; row < rows; row++) {
      double[] rowValues = sums.values[row];
      double[] rowWeights = sums.weights[row];
      for (double to = end - (rows - 1 - row) * rowLength; i < times.length && times[i] < to; i++) {
        if (bins[i] >= 0) {
          rowValues[bins[i]] += weights[i] * values[i];
          rowWeights[bins[i]] += weights[i];
        }
      }
      if (binning instanceof PhaseByContext byContext && isByTimeOfYear(byContext)) {
        centre(rowValues, rowWeights, byContext.phases().bins());
      }
    }
    return sums;
  }

  /**
   * Zeros by row and bin. They are made row by row, since the JVM makes an array of arrays far more
   * slowly.
   */
  private double[][] table() {
    double[][] table = new double[rows][];
    Arrays.setAll(table, row -> new double[binning.bins()]);
    return table;
  }

  /**
   * Takes out the mean of the phases at each time of year, which belongs to the yearly effect and
   * not to their shape.
   */
  private static void centre(double[] values, double[] weights, int phases) {
    for (int from = 0; from < values.length; from += phases) {
      double weight = Math.max(NO_WEIGHT, mean(weights, from, from + phases));
      double mean = mean(values, from, from + phases) / weight;
      for (int bin = from; bin < from + phases; bin++) {
        values[bin] -= mean * weights[bin];
      }
    }
  }

  /** Tries ever narrower kernels, and stops once two in a row have done no better. */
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
    double slope = mean(products) / mean(squares);
    double most = halfWidth > 1 ? MOST_GROWTH : 1;
    double shrinkage = slope > 0 ? Math.min(slope, most) : 0;
    double[] gains = tabulate(rows, i -> shrinkage * (2 * products[i] - shrinkage * squares[i]));
    return new Trial(lent, halfWidth, shrinkage, gains, mean(gains));
  }

  private Kernels lent(Sums sums, Smoothings smoothings, double discount) {
    return smoothings.of(others(sums.values, discount), others(sums.weights, discount));
  }

  /** The discounted sum of all other rows, for each row. */
  private double[][] others(double[][] all, double discount) {
    int width = all[0].length;
    double[][] others = table();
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

  /**
   * Fits the effect that a trial has chosen to all rows, and keeps the last {@code ownRows} of
   * them. There is none unless the trial's gain is above its standard error.
   */
  private Optional<CalendarEffect> effect(
      Sums sums, Smoothings smoothings, Trial trial, int ownRows) {
    // Below a half, the other rows' means as they are would predict worse than 0.
    if (trial.shrinkage < 0.5 || !(trial.gain > deviation(trial.gains) / Math.sqrt(rows))) {
      return Optional.empty();
    }
    Kernels smooth = smoothings.of(sums.values, sums.weights);
    double[][] table = table();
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
    double[][] kept = Arrays.copyOfRange(table, rows - ownRows, rows);
    double error = Math.sqrt(jackknife / total);
    double optimism = Math.max(0, ownGain - trial.gain * rows) / total;
    return Optional.of(new CalendarEffect(binning, end, rowLength, kept, error, freedom, optimism));
  }
}
