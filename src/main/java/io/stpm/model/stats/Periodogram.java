package io.stpm.model.stats;

import static io.stpm.model.stats.Samples.mean;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The tapered periodogram (Schuster, 1898) of evenly spaced values, with a test of each peak
 * against the geometric mean of the frequencies around it, so that red noise has no peaks (Whittle,
 * 1952). Frequencies are in cycles a step.
 *
 * <p>The constants are set so that the test keeps its size on the kinds of noise in the project's
 * tests.
 */
public final class Periodogram {
  /** A wave with fewer cycles in the data cannot be told from a trend. */
  public static final int FEWEST_CYCLES = 4;

  /**
   * The independent frequencies on each side over which the taper spreads a line. They are no
   * background.
   */
  private static final int MAIN_LOBE = 2;

  /**
   * The background of a peak takes from this many independent frequencies on each side to {@link
   * #MOST_REACH}.
   */
  private static final int LEAST_REACH = 16;

  private static final int MOST_REACH = 60;

  /** The share of the neighbours' worth that the taper and the logarithms leave. */
  private static final double EFFICIENCY = 0.4;

  /** The tests that each independent frequency counts as, since a peak is placed between them. */
  private static final int TRIES = 2;

  /** A frequency, with the p-value of so high a peak at any frequency. */
  public record Peak(double frequency, double power, double pValue) {}

  private static final double LN_2 = Math.log(2);

  private final int steps;
  private final double[] power;

  public Periodogram(double[] values) {
    steps = values.length;
    int size = Integer.highestOneBit(Math.max(2, 2 * steps - 1));
    double[][] pairs = {new double[size / 2], new double[size / 2]};
    double mean = mean(values);
    for (int i = 0; i < steps; i++) {
      // A bell-shaped taper keeps the slow waves from leaking into all others.
      double middle = (2 * i + 1.0) / steps - 1;
      double bell = 1 - middle * middle;
      pairs[i & 1][i >> 1] = (values[i] - mean) * bell * bell;
    }
    power = power(pairs);
  }

  /**
   * The squared Fourier transform of real values, given as those at even and at odd places. One
   * complex transform of half the length serves both (Cooley, Lewis and Welch, 1970).
   */
  private static double[] power(double[][] pairs) {
    FastFourierTransformer.transformInPlace(
        pairs, DftNormalization.STANDARD, TransformType.FORWARD);
    double[] real = pairs[0];
    double[] imaginary = pairs[1];
    double[] power = new double[real.length];
    Complex turn = ComplexUtils.polar2Complex(1, -Math.PI / power.length);
    double cos = 1;
    double sin = 0;
    for (int i = 0; i < power.length; i++) {
      int mirror = -i & (power.length - 1);
      double oddReal = imaginary[i] + imaginary[mirror];
      double oddImaginary = real[mirror] - real[i];
      double x = real[i] + real[mirror] + cos * oddReal - sin * oddImaginary;
      double y = imaginary[i] - imaginary[mirror] + cos * oddImaginary + sin * oddReal;
      power[i] = (x * x + y * y) / 4;
      double next = cos * turn.getReal() - sin * turn.getImaginary();
      sin = cos * turn.getImaginary() + sin * turn.getReal();
      cos = next;
    }
    return power;
  }

  /** The least difference of frequencies that the length of the series can tell. */
  public double resolution() {
    return 1.0 / steps;
  }

  /** The highest power within a distance of a frequency. */
  public double highestNear(double frequency, double distance) {
    int first = (int) Math.max(1, Math.round((frequency - distance) * 2 * power.length));
    long last = Math.min(power.length - 1, Math.round((frequency + distance) * 2 * power.length));
    double highest = 0;
    for (int i = first; i <= last; i++) {
      highest = Math.max(highest, power[i]);
    }
    return highest;
  }

  /** The peaks with a p-value of at most {@code alpha}, by rising frequency. */
  public List<Peak> peaks(double alpha) {
    double padding = 2.0 * power.length / steps;
    double floor = Double.MIN_NORMAL + 1e-9 * mean(power);

    double[] sums = new double[power.length + 1];
    for (int i = 0; i < power.length; i++) {
      sums[i + 1] = sums[i] + roughLog(power[i] + floor);
    }
    int skipped = (int) Math.ceil(MAIN_LOBE * padding);
    int first = Math.max(skipped + 1, (int) (FEWEST_CYCLES * padding));
    double tries = TRIES * (power.length - first) / padding;
    // Even against a background that is known exactly, a peak must stand so high.
    double least = Math.log(Math.log(Math.max(Math.E, tries / alpha)));
    List<Peak> peaks = new ArrayList<>();
    for (int i = first; i < power.length - 1; i++) {
      if (power[i] <= power[i - 1] || power[i] < power[i + 1]) {
        continue;
      }
      int reach = (int) Math.max(LEAST_REACH * padding, Math.min(MOST_REACH * padding, 0.7 * i));
      int from = Math.max(1, i - reach);
      int to = Math.min(power.length, i + reach + 1);
      int near = Math.min(to, i + skipped + 1);
      double neighbours = i - skipped - from + to - near;
      double own = Math.log(power[i] + floor);
      double height =
          own - (sums[i - skipped] - sums[from] + sums[to] - sums[near]) / neighbours - Gamma.GAMMA;
      if (height < least) {
        continue;
      }
      // With more neighbours above than below, a random walk would seem to peak here.
      double tilt = 2 * Math.max(0, Math.log((from + to) / 2.0 / i));
      double worth = EFFICIENCY * neighbours / padding;
      double pValue = tries * Math.pow(1 + Math.exp(height - tilt) / worth, -worth);
      if (pValue <= alpha) {
        double before = Math.log(power[i - 1] + floor);
        double after = Math.log(power[i + 1] + floor);
        double offset = (after - before) / 2 / (2 * own - before - after);
        peaks.add(new Peak((i + offset) / (2 * power.length), power[i], pValue));
      }
    }
    return peaks;
  }

  /**
   * Mitchell's logarithm (1962), read off a double's bits and centred. It is off by up to 0.04,
   * which cancels in a mean over dozens of frequencies.
   */
  private static double roughLog(double value) {
    return ((double) Double.doubleToRawLongBits(value) * 0x1p-52 - Double.MAX_EXPONENT + 0.0573)
        * LN_2;
  }
}
