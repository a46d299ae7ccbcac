package io.stpm.findings;

import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import java.io.Serializable;

/**
 * The data of a line chart: the mean, least and greatest value of a signal in each of a few bins
 * that span the whole run. A bin with no value is NaN.
 */
public record Course(double[] mean, double[] low, double[] high) implements Serializable {
  private static final int MOST_BINS = 360;

  /** Bins a signal over the axis of the run's ticks, whatever the signal's own steps are. */
  public static Course of(Signal signal, Axis run) {
    int bins = Math.min(MOST_BINS, run.times().length);
    Course course = new Course(new double[bins], new double[bins], new double[bins]);
    int[] counts = new int[bins];
    for (int i = 0; i < signal.size(); i++) {
      double share = (signal.times()[i] - run.times()[0] + run.step() / 2) / run.span();
      int bin = (int) Math.max(0, Math.min(bins - 1, share * bins));
      double value = signal.values()[i];
      course.mean[bin] += value;
      course.low[bin] = counts[bin] == 0 ? value : Math.min(value, course.low[bin]);
      course.high[bin] = counts[bin]++ == 0 ? value : Math.max(value, course.high[bin]);
    }
    // A signal in steps longer than a bin lasts until its next value.
    double reach = signal.spacing() * bins / run.span();
    for (int bin = 0, known = -bins; bin < bins; bin++) {
      if (counts[bin] > 0) {
        course.mean[bin] /= counts[bin];
        known = bin;
      } else {
        boolean lasts = known >= 0 && bin - known <= reach + 0.5;
        course.mean[bin] = lasts ? course.mean[known] : Double.NaN;
        course.low[bin] = lasts ? course.low[known] : Double.NaN;
        course.high[bin] = lasts ? course.high[known] : Double.NaN;
      }
    }
    return course;
  }
}
