package io.stpm.model.stats;

import static io.stpm.model.stats.Samples.dot;
import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.tabulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The harmonic F-test (Thomson, 1982), with the cycles of a series in place of its tapers.
 *
 * <p>For each harmonic, the power of the rows' mean is held against the scatter of the rows at that
 * very harmonic. With no calendar effect their ratio follows an F distribution, however persistent
 * the noise. The first 1, 3, 8 and 24 harmonics are combined by Brown's method, since a trend
 * within the rows moves them all at once; the later ones catch short peaks. An open table takes
 * cosines that need not meet at its ends.
 *
 * <p>A few cycles tell little of a harmonic's scatter, so the variance is then pooled over the
 * harmonics, under the assumption that noise is white plus a random walk. The p-value is averaged
 * over such mixtures, each weighed by its likelihood.
 *
 * <p>The constants are set so that the test keeps its size on the kinds of noise in the project's
 * tests.
 */
final class HarmonicFTest {
  /** The numbers of first harmonics that are tested together. */
  private static final int[] COMBINED = {1, 3, 8, 24};

  /** The harmonics at which a random walk may be as strong as the white noise beside it. */
  private static final double[] KNEES = {0, 0.7, 1.5, 3, 6, 12, 1000};

  /** The number of cycles from which each harmonic has a variance of its own. */
  private static final int MANY_CYCLES = 9;

  /** The fewest cycles from which to tell how harmonics move together. */
  private static final int FEWEST_FOR_DEPENDENCE = 5;

  /** The most degrees of freedom that a pooled variance is trusted with. */
  private static final double MOST_POOLED_FREEDOM = 24;

  /**
   * The autocorrelation of steps from which noise is smoother than white noise plus a random walk.
   */
  private static final double SMOOTH = 0.35;

  /** The waves for each harmonic: an open table has half waves too. */
  private final int perHarmonic;

  private final double cycles;
  private final boolean smooth;

  /** The power of the rows' mean at each wave. */
  private final double[] power;

  /** The power that the rows' scatter alone would give that mean. */
  private final double[] scatter;

  /** The number of real parts of each wave: a cosine, and perhaps a sine. */
  private final int[] parts;

  /** The distance of each row from the mean, for each part of each wave. */
  private final List<double[]> departures = new ArrayList<>();

  /** The results of {@link #inflation} so far, by the number of waves. */
  private final double[] inflations;

  private HarmonicFTest(BuysBallotTable table) {
    int columns = table.columns();
    int covered = table.covered();
    perHarmonic = table.closed() ? 1 : 2;
    int count = Math.min(COMBINED[3] * perHarmonic, table.closed() ? covered / 2 : covered - 1);
    power = new double[count];
    scatter = new double[count];
    parts = new int[count];
    inflations = new double[count + 1];

    double cells = 0;
    double variance = 0;
    for (int rows : table.rowsOfColumn()) {
      cells += rows;
      variance += rows > 0 ? 1.0 / rows / covered : 0;
    }
    cycles = cells / covered;
    double[] means = table.means();
    double overall = mean(means);
    double[] shape = Samples.map(means, mean -> Double.isNaN(mean) ? 0 : mean - overall);
    double[][] residuals = new double[table.rows().length][];
    Arrays.setAll(residuals, row -> difference(table.rows()[row], means));

    smooth = isSmooth(residuals);

    double[] cosines = tabulate(4 * columns, i -> Math.cos(Math.PI * i / (2 * columns)));
    double[] wave = new double[columns];
    for (int i = 0; i < count; i++) {
      parts[i] = table.closed() && 2 * (i + 1) < columns ? 2 : 1;
      for (int part = 0; part < parts[i]; part++) {
        int step = (i + 1) * 4 / perHarmonic;
        int at = table.closed() ? part * columns : i + 1;
        for (int column = 0; column < columns; column++) {
          wave[column] = cosines[at];
          at += at + step < cosines.length ? step : step - cosines.length;
        }
        power[i] += Math.pow(dot(shape, wave), 2);
        double[] own = tabulate(residuals.length, row -> dot(residuals[row], wave));
        departures.add(own);
        scatter[i] += dot(own, own) * variance / (cycles - 1);
      }
    }
  }

  static double pValue(BuysBallotTable table) {
    return new HarmonicFTest(table).pValue();
  }

  private double pValue() {
    if (cycles >= MANY_CYCLES || power.length < 3) {
      return combined(scatter, 0, power.length);
    }
    // In smooth noise, the later harmonics only repeat the first.
    return smooth ? combined(scatter, 0, perHarmonic) : withPooledVariance();
  }

  /** Whether steps persist from bin to bin, as those of a random walk do not. */
  private static boolean isSmooth(double[][] rows) {
    double squares = 0;
    double products = 0;
    for (double[] row : rows) {
      double step = 0;
      double before = 0;
      for (double value : row) {
        if (value != 0) {
          products += step * (value - before);
          step = before == 0 ? 0 : value - before;
          squares += step * step;
          before = value;
        }
      }
    }
    return products > SMOOTH * squares;
  }

  /** The differences of two rows, with 0 where either has no cell. */
  private static double[] difference(double[] values, double[] others) {
    return tabulate(
        values.length, i -> Double.isNaN(values[i] - others[i]) ? 0 : values[i] - others[i]);
  }

  private double withPooledVariance() {
    double freedom = Arrays.stream(parts).sum() * (cycles - 1);
    double[] logLikelihoods = new double[KNEES.length];
    double[][] expected = new double[KNEES.length][scatter.length];
    for (int noise = 0; noise < KNEES.length; noise++) {
      double[] spectrum = expected[noise];
      double scale = Double.MIN_NORMAL;
      for (int i = 0; i < scatter.length; i++) {
        double walk = KNEES[noise] * perHarmonic / (i + 1);
        spectrum[i] = 1 + walk * walk;
        scale += scatter[i] / spectrum[i] / scatter.length;
        logLikelihoods[noise] -= Math.log(spectrum[i]) * parts[i] * (cycles - 1) / 2;
      }
      logLikelihoods[noise] -= Math.log(scale) * freedom / 2;
      for (int i = 0; i < scatter.length; i++) {
        spectrum[i] = Math.max(scatter[i], scale * spectrum[i]);
      }
    }
    double best = Samples.max(logLikelihoods);
    double trusted = Math.min(MOST_POOLED_FREEDOM, freedom / 2);
    double pValue = 0;
    double weights = 0;
    for (int noise = 0; noise < KNEES.length; noise++) {
      double weight = Math.exp(logLikelihoods[noise] - best);
      weights += weight;
      pValue += weight * (weight < 1e-9 ? 1 : combined(expected[noise], trusted, power.length));
    }
    return pValue / weights;
  }

  /** The p-value of the first {@code count} waves, given the power that noise would give each. */
  private double combined(double[] expected, double pooledFreedom, int count) {
    double first = 1;
    double best = 1;
    int tried = 0;
    double sumOfLogs = 0;
    for (int i = 0; i < count; i++) {
      double freedom = Math.max(pooledFreedom, parts[i] * (cycles - 1));
      // The level at the ends comes from the same few cycles, which makes them agree by about one
      // cycle's worth.
      double ratio = power[i] / expected[i] / (1 + 1 / cycles);
      sumOfLogs += ratio > 0 ? Tails.logF(Math.min(ratio, 1e12), parts[i], freedom) : 0;
      if (i + 1 == count || i + 1 == COMBINED[tried] * perHarmonic) {
        double pValue = Tails.brown(sumOfLogs, i + 1, inflation(i + 1));
        first = tried == 0 ? pValue : first;
        best = Math.min(best, pValue);
        tried++;
      }
    }
    // A plain wave is the likeliest shape, and gets half of the error rate.
    return tried == 1 ? first : Math.min(1, 2 * Math.min(first, (tried - 1) * best));
  }

  /**
   * The factor by which dependence among the first waves raises the variance of Brown's sum. It
   * comes from their squared correlations, less what chance gives.
   */
  private double inflation(int waves) {
    if (cycles < FEWEST_FOR_DEPENDENCE || waves == 1) {
      return 1;
    }
    if (inflations[waves] == 0) {
      int count = Arrays.stream(parts, 0, waves).sum();
      double[] squares = new double[count];
      double excess = 0;
      double byChance = 1 / (cycles - 1);
      for (int i = 0; i < count; i++) {
        squares[i] = dot(departures.get(i), departures.get(i)) + Double.MIN_NORMAL;
        for (int j = 0; j < i; j++) {
          double both = dot(departures.get(i), departures.get(j));
          excess += 2 * (both / squares[i] * both / squares[j] - byChance) / (1 - byChance);
        }
      }
      inflations[waves] = Math.max(1, 1 + excess / count);
    }
    return inflations[waves];
  }
}
