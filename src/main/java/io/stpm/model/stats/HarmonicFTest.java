package io.stpm.model.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The harmonic F-test (Thomson, 1982), with the cycles of a series in place of its tapers.
 *
 * <p>For each harmonic, the power of the rows' mean is held against the scatter of the rows at that
 * very harmonic. With no season their ratio follows an F distribution, however persistent the
 * noise. The first 1, 3, 8 and 24 harmonics are combined by Brown's method, since a trend within
 * the rows moves them all at once; the later ones catch short peaks. An open table takes cosines
 * that need not meet at its ends.
 *
 * <p>A few cycles tell little of a harmonic's scatter, so the variance is then pooled over the
 * harmonics, under the assumption that noise is white plus a random walk. The p-value is averaged
 * over such mixtures, each weighed by its likelihood.
 */
final class HarmonicFTest {
  private static final int[] COMBINED = {1, 3, 8, 24};

  /** The harmonics at which a random walk may be as strong as the white noise beside it. */
  private static final double[] KNEES = {0, 0.7, 1.5, 3, 6, 12, 1000};

  /**
   * All are set so that the test keeps its size on the kinds of noise in the project's tests.
   *
   * @param manyCycles from so many on, each harmonic stands on its own
   * @param fewestForDependence cycles from which to tell how harmonics move together
   * @param mostPooledFreedom the most degrees of freedom that a pooled variance is trusted with
   * @param smooth the autocorrelation of steps from which noise is smoother than any such mixture
   * @param endEffect the level at the ends comes from the same few cycles, which makes them agree
   *     by about this many cycles' worth
   */
  private record Calibration(
      int manyCycles,
      int fewestForDependence,
      double mostPooledFreedom,
      double smooth,
      double endEffect) {}

  private static final Calibration CALIBRATION = new Calibration(9, 5, 24, 0.35, 1);

  private final int perHarmonic;
  private final double cycles;
  private final boolean smooth;

  /** For each wave: the power of the mean, the scatter expected of it, and its real parts. */
  private final double[] power;

  private final double[] scatter;
  private final int[] parts;

  /** For each wave and part, how far each row is from the mean. */
  private final List<double[]> departures = new ArrayList<>();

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
    double[] overall = new double[columns];
    Arrays.fill(overall, Samples.mean(means));
    double[] shape = difference(means, overall);
    double[][] residuals = new double[table.rows().length][];
    Arrays.setAll(residuals, row -> difference(table.rows()[row], means));

    smooth = isSmooth(residuals);

    double[] cosines = new double[4 * columns];
    Arrays.setAll(cosines, i -> Math.cos(Math.PI * i / (2 * columns)));
    double[] wave = new double[columns];
    for (int i = 0; i < count; i++) {
      parts[i] = table.closed() && 2 * (i + 1) < columns ? 2 : 1;
      for (int part = 0; part < parts[i]; part++) {
        int step = (i + 1) * 4 / perHarmonic;
        for (int column = 0, at = table.closed() ? part * columns : i + 1;
            column < columns;
            column++) {
          wave[column] = cosines[at];
          at += at + step < cosines.length ? step : step - cosines.length;
        }
        power[i] += Math.pow(Samples.dot(shape, wave), 2);
        double[] own = new double[residuals.length];
        for (int row = 0; row < own.length; row++) {
          own[row] = Samples.dot(residuals[row], wave);
        }
        departures.add(own);
        scatter[i] += Samples.dot(own, own) * variance / (cycles - 1);
      }
    }
  }

  static double pValue(BuysBallotTable table) {
    return new HarmonicFTest(table).pValue();
  }

  private double pValue() {
    if (cycles >= CALIBRATION.manyCycles || power.length < 3) {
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
    return products > CALIBRATION.smooth * squares;
  }

  /** 0 where either is unknown. */
  private static double[] difference(double[] values, double[] others) {
    double[] difference = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      difference[i] = Double.isNaN(values[i] - others[i]) ? 0 : values[i] - others[i];
    }
    return difference;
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
    double best = Arrays.stream(logLikelihoods).max().orElseThrow();
    double pValue = 0;
    double weights = 0;
    for (int noise = 0; noise < KNEES.length; noise++) {
      double weight = Math.exp(logLikelihoods[noise] - best);
      weights += weight;
      pValue +=
          weight < 1e-9
              ? weight
              : weight
                  * combined(
                      expected[noise],
                      Math.min(CALIBRATION.mostPooledFreedom, freedom / 2),
                      power.length);
    }
    return pValue / weights;
  }

  private double combined(double[] expected, double pooledFreedom, int count) {
    double first = 1;
    double best = 1;
    int tried = 0;
    double sumOfLogs = 0;
    for (int i = 0; i < count; i++) {
      double freedom = Math.max(pooledFreedom, parts[i] * (cycles - 1));
      double ratio = power[i] / expected[i] / (1 + CALIBRATION.endEffect / cycles);
      sumOfLogs += ratio > 0 ? Tails.logF(Math.min(ratio, 1e12), parts[i], freedom) : 0;
      if (i + 1 == count || i + 1 == COMBINED[tried] * perHarmonic) {
        double pValue = Tails.brown(sumOfLogs, i + 1, inflation(i + 1));
        first = tried == 0 ? pValue : first;
        best = Math.min(best, pValue);
        tried++;
      }
    }
    // A plain wave is the likeliest season, and gets half the level.
    return tried == 1 ? first : Math.min(1, 2 * Math.min(first, (tried - 1) * best));
  }

  /** From the squared correlations between the first so many waves, less what chance gives. */
  private double inflation(int waves) {
    if (cycles < CALIBRATION.fewestForDependence || waves == 1) {
      return 1;
    }
    if (inflations[waves] == 0) {
      int count = Arrays.stream(parts, 0, waves).sum();
      double[] squares = new double[count];
      double excess = 0;
      double byChance = 1 / (cycles - 1);
      for (int i = 0; i < count; i++) {
        squares[i] = Samples.dot(departures.get(i), departures.get(i)) + Double.MIN_NORMAL;
        for (int j = 0; j < i; j++) {
          double both = Samples.dot(departures.get(i), departures.get(j));
          excess += 2 * (both / squares[i] * both / squares[j] - byChance) / (1 - byChance);
        }
      }
      inflations[waves] = Math.max(1, 1 + excess / count);
    }
    return inflations[waves];
  }
}
