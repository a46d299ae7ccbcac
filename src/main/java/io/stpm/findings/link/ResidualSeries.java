package io.stpm.findings.link;

import static io.stpm.findings.link.LinkParameters.AR_ORDER;
import static io.stpm.findings.link.LinkParameters.MOST_QUICK_STEPS;
import static io.stpm.findings.link.LinkParameters.MOST_SLOW_STEPS;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.fit.Residuals;
import io.stpm.model.fit.RuleEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Autoregression;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The latest residuals of one subject, on steps that all subjects of a run share. All arrays hold
 * NaN where there is no reading.
 *
 * @param first the step of index 0
 * @param residuals the residuals in units of their spread, with outliers clipped and holidays left
 *     out
 * @param innovations the residuals prewhitened by an autoregression
 * @param inflation the factor by which fitting the model has raised the variance of a correlation
 */
public record ResidualSeries(
    Subject subject,
    Steps steps,
    long first,
    double[] values,
    double[] expected,
    double[] residuals,
    double[] innovations,
    double inflation)
    implements Serializable {

  /**
   * Even steps of time.
   *
   * @param origin the time of the middle of step 0
   */
  public record Steps(double origin, double length, boolean hasClock) implements Serializable {
    long of(double time) {
      return (long) Math.floor((time - origin) / length + 0.5);
    }

    boolean areWithinDays() {
      return hasClock && Signal.isFinerThanDays(length);
    }
  }

  /**
   * A subject's residuals on each scale: by day or slower and, if the run has steps within a day,
   * by those too.
   */
  public static List<ResidualSeries> of(
      Subject subject, SeriesModel model, Residuals residuals, Steps finest) {
    Signal scores = residuals.standardized();
    double[] sizes = Arrays.stream(scores.values()).map(Math::abs).toArray();
    // Outliers are clipped at twice the 90th percentile, which is 1.645 for normal residuals.
    double bound = 2 * Math.max(1.645, Samples.quantile(sizes, 0.9));
    double[] clipped = new double[sizes.length];
    Arrays.setAll(clipped, i -> Math.max(-bound, Math.min(bound, scores.values()[i])));
    for (RuleEffect rule : model.rules()) {
      if (rule.rule().cycle().equals(Cycle.YEAR)) {
        int[] bins = rule.rule().binsOf(scores.times());
        Arrays.setAll(clipped, i -> bins[i] < 0 ? clipped[i] : Double.NaN);
      }
    }
    double[] expected = model.expected(scores.times());
    List<ResidualSeries> all = new ArrayList<>();
    Steps days = new Steps(0.5, 1, true);
    for (Steps steps : finest.areWithinDays() ? List.of(days, finest) : List.of(finest)) {
      long end = steps.of(scores.times()[scores.size() - 1]) + 1;
      int most = steps.areWithinDays() ? MOST_QUICK_STEPS : MOST_SLOW_STEPS;
      long first = Math.max(steps.of(scores.times()[0]), end - most);
      Function<double[], double[]> means = some -> means(scores.with(some), steps, first, end);
      double[] own = means.apply(clipped);
      double mean = Samples.mean(own);
      Arrays.setAll(own, i -> own[i] - mean);
      double[] values = means.apply(residuals.amounts().values());
      double[] innovations = Autoregression.innovations(own, AR_ORDER);
      double inflation = 1 + model.optimism() / 2;
      all.add(
          new ResidualSeries(
              subject, steps, first, values, means.apply(expected), own, innovations, inflation));
    }
    return all;
  }

  private static double[] means(Signal signal, Steps steps, long first, long end) {
    double[] sums = new double[(int) Math.max(0, end - first)];
    int[] counts = new int[sums.length];
    for (int i = 0; i < signal.size(); i++) {
      long at = steps.of(signal.times()[i]) - first;
      if (at >= 0 && at < sums.length) {
        sums[(int) at] += signal.values()[i];
        counts[(int) at]++;
      }
    }
    Arrays.setAll(sums, at -> sums[at] / counts[at]);
    return sums;
  }

  /** The time of the middle of the step at an index. */
  double timeOf(int index) {
    return steps.origin() + (first + index) * steps.length();
  }

  /** The step after the last. */
  long end() {
    return first + values.length;
  }

  /** This series from one step up to another, cut or padded with NaN. */
  ResidualSeries over(long from, long to) {
    int shift =
        (int) Math.max(Integer.MIN_VALUE / 2, Math.min(Integer.MAX_VALUE / 2, first - from));
    Function<double[], double[]> moved = some -> later(some, shift, (int) (to - from));
    return new ResidualSeries(
        subject,
        steps,
        from,
        moved.apply(values),
        moved.apply(expected),
        moved.apply(residuals),
        moved.apply(innovations),
        inflation);
  }

  /** An array of a given length with these values moved later by a lag; NaN where there is none. */
  static double[] later(double[] values, int lag, int count) {
    double[] moved = new double[count];
    Arrays.fill(moved, Double.NaN);
    int from = Math.max(0, lag);
    int to = Math.min(count, values.length + lag);
    if (from < to) {
      System.arraycopy(values, from - lag, moved, from, to - from);
    }
    return moved;
  }
}
