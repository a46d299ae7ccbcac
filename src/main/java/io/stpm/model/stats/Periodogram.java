package io.stpm.model.stats;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The tapered periodogram (Schuster, 1898) of evenly spaced values, with a test of each peak
 * against the geometric mean of the frequencies around it, so that red noise has no peaks (Whittle,
 * 1952). Frequencies are in cycles a step.
 */
public final class Periodogram {
  /**
   * Reaches count independent frequencies on each side. All are set so that the test keeps its size
   * on the kinds of noise in the project's tests.
   *
   * @param fewestCycles slower waves cannot be told from a trend
   * @param mainLobe how far the taper spreads a line; that is no background
   * @param efficiency the share of the neighbours' worth that the taper and the logarithms leave
   * @param tries how often each frequency is tried, since a peak is placed between them
   */
  private record Calibration(
      int fewestCycles,
      int mainLobe,
      int leastReach,
      int mostReach,
      double efficiency,
      int tries) {}

  private static final Calibration CALIBRATION = new Calibration(4, 2, 16, 60, 0.4, 2);

  /** A frequency, with the p-value of so high a peak at any frequency. */
  public record Peak(double frequency, double power, double pValue) {}

  private final int steps;
  private final double[] power;

  public Periodogram(double[] values) {
    steps = values.length;
    int size = Integer.highestOneBit(Math.max(2, 2 * steps - 1));
    double[][] transform = {new double[size / 2], new double[size / 2]};
    double mean = Samples.mean(values);
    for (int i = 0; i < steps; i++) {
      // A bell-shaped taper keeps the slow waves from leaking into all others.
      double middle = (2 * i + 1.0) / steps - 1;
      double bell = 1 - middle * middle;
      transform[i & 1][i >> 1] = (values[i] - mean) * bell * bell;
    }
    FastFourierTransformer.transformInPlace(
        transform, DftNormalization.STANDARD, TransformType.FORWARD);
    power = powerOfReal(transform[0], transform[1]);
  }

  /**
   * From the transform of the even values plus i times the odd ones, which costs half as much as
   * that of the values themselves (Cooley, Lewis and Welch, 1970).
   */
  private static double[] powerOfReal(double[] real, double[] imaginary) {
    int half = real.length;
    double[] power = new double[half];
    double stepCos = Math.cos(Math.PI / half);
    double stepSin = Math.sin(Math.PI / half);
    double cos = 1;
    double sin = 0;
    for (int i = 0; i < half; i++) {
      int mirror = i == 0 ? 0 : half - i;
      double oddReal = (imaginary[i] + imaginary[mirror]) / 2;
      double oddImaginary = (real[mirror] - real[i]) / 2;
      double x = (real[i] + real[mirror]) / 2 + cos * oddReal + sin * oddImaginary;
      double y = (imaginary[i] - imaginary[mirror]) / 2 + cos * oddImaginary - sin * oddReal;
      power[i] = x * x + y * y;
      double turned = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = turned;
    }
    return power;
  }

  /** The least difference of frequencies that so many values can tell. */
  public double resolution() {
    return 1.0 / steps;
  }

  /** The highest power within a distance of a frequency. */
  public double highestNear(double frequency, double distance) {
    long last = Math.min(power.length - 1, Math.round((frequency + distance) * 2 * power.length));
    double highest = 0;
    for (int i = (int) Math.max(1, Math.round((frequency - distance) * 2 * power.length));
        i <= last;
        i++) {
      highest = Math.max(highest, power[i]);
    }
    return highest;
  }

  /** The peaks with at most this p-value, by rising frequency. */
  public List<Peak> peaks(double level) {
    double padding = 2.0 * power.length / steps;
    double floor = Double.MIN_NORMAL + 1e-9 * Samples.mean(power);

    double[] sums = new double[power.length + 1];
    double sum = 0;
    for (int i = 0; i < power.length; i++) {
      sum += roughLog(power[i] + floor);
      sums[i + 1] = sum;
    }
    int skipped = (int) Math.ceil(CALIBRATION.mainLobe * padding);
    int first = Math.max(skipped + 1, (int) (CALIBRATION.fewestCycles * padding));
    double tries = CALIBRATION.tries * (power.length - first) / padding;
    // Even against a background that is known exactly, a peak must stand so high.
    double least = Math.log(Math.log(Math.max(Math.E, tries / level)));
    List<Peak> peaks = new ArrayList<>();
    for (int i = first; i < power.length - 1; i++) {
      if (power[i] <= power[i - 1] || power[i] < power[i + 1]) {
        continue;
      }
      int reach =
          (int)
              Math.max(
                  CALIBRATION.leastReach * padding,
                  Math.min(CALIBRATION.mostReach * padding, 0.7 * i));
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
      double worth = CALIBRATION.efficiency * neighbours / padding;
      double pValue = tries * Math.pow(1 + Math.exp(height - tilt) / worth, -worth);
      if (pValue <= level) {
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
        * Math.log(2);
  }
}
