package io.stpm.result.watch;

import io.stpm.model.fit.Residuals;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one series' level and scatter are followed, as its history suggests.
 *
 * @param memory the slots over which the level is a mean
 * @param power the scatter grows with this power of the expected value: 0, 0.5 for counts, or 1
 * @param offset what is added to the expected value before that, so that no scatter is 0
 * @param spread the usual scatter, as a standard deviation for a {@link #unit} of 1
 */
record Smoothing(int memory, double power, double offset, double spread) implements Serializable {
  /** The standard deviation of normal noise, in mean absolute deviations. */
  static final double DEVIATION = Math.sqrt(Math.PI / 2);

  /** The longest memory, in times that a shift takes: 32 weeks of days. Each next is a quarter. */
  private static final int LONGEST_MEMORY = 16;

  /** A shorter memory must bring the error below this share, which chance seldom does. */
  private static final double LEAST_GAIN = 0.97;

  /** The offset's share of the series' mean. */
  private static final double OFFSET = 0.05;

  /** Expected values that differ by less than this factor cannot show how the scatter grows. */
  private static final double TELLING = 1.1;

  /**
   * Takes the memory that foretells best half a shift's time ahead. One step ahead, every cold
   * spell would call for a short one.
   */
  static Smoothing of(Expectation calendar, double[] values, double firstLevel, int lasting) {
    int shortest = Math.max(2, lasting / 4);
    int[] memories =
        IntStream.iterate(LONGEST_MEMORY * lasting, one -> one >= shortest, one -> one / 4)
            .toArray();
    double[] rates = IntStream.of(memories).mapToDouble(memory -> 1.0 / memory).toArray();
    double[][] tried = new double[memories.length][values.length + 1];
    double[] errors = new double[memories.length];
    Stream.of(tried).forEach(levels -> levels[0] = firstLevel);
    // Each level waits for the one before it, so the processor gets all memories at once.
    for (int i = 0; i < values.length; i++) {
      double rest = values[i] - calendar.terms()[i];
      double factor = calendar.factors()[i];
      for (int one = 0; one < memories.length; one++) {
        double[] levels = tried[one];
        levels[i + 1] = levels[i];
        if (!Double.isNaN(rest)) {
          errors[one] += Math.abs(rest - factor * levels[Math.max(0, i - lasting / 2)]);
          levels[i + 1] += (rest - factor * levels[i]) * rates[one];
        }
      }
    }
    int best = 0;
    for (int one = 1; one < memories.length; one++) {
      best = errors[one] < LEAST_GAIN * errors[best] ? one : best;
    }
    double[] levels = tried[best];
    double[] expected = Samples.tabulate(values.length, i -> calendar.at(i, levels[i], 1));
    return withScatter(memories[best], values, expected, calendar.nonNegative());
  }

  /** Compares the errors where less than the mean is expected with those where more is. */
  private static Smoothing withScatter(
      int memory, double[] values, double[] expected, boolean nonNegative) {
    double mean = Samples.mean(values);
    double offset = OFFSET * Math.abs(mean) + Double.MIN_NORMAL;
    double[] counts = new double[2];
    double[] heights = new double[2];
    double[] errors = new double[2];
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        int side = expected[i] > mean ? 1 : 0;
        counts[side]++;
        heights[side] += expected[i] + offset;
        errors[side] += Math.abs(values[i] - expected[i]);
      }
    }
    double rise = heights[1] / counts[1] / (heights[0] / counts[0]);
    double growth = Math.log(errors[1] / counts[1] / (errors[0] / counts[0])) / Math.log(rise);
    double shown = growth < 0.25 ? 0 : growth > 0.75 ? 1 : 0.5;
    double power = !nonNegative ? 0 : rise > TELLING ? shown : 0.5;
    Smoothing shape = new Smoothing(memory, power, offset, 1);
    IntToDoubleFunction inUnits = i -> Math.abs(values[i] - expected[i]) / shape.unit(expected[i]);
    double error = Samples.mean(Samples.tabulate(values.length, inUnits));
    double least = Residuals.ROUNDING * (1 + Math.abs(mean)) / shape.unit(Math.abs(mean));
    return new Smoothing(memory, power, offset, Math.max(least, DEVIATION * error));
  }

  /** What the scatter at an expected value is proportional to. */
  double unit(double expected) {
    return power == 0 ? 1 : power == 1 ? expected + offset : Math.sqrt(expected + offset);
  }
}
