package io.stpm.findings.link;

import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.List;

/** The lags from one to another, in steps, over which a leader acts alike. */
record Band(int from, int to) implements Serializable {
  int middle() {
    return (from + to) / 2;
  }

  int width() {
    return to - from + 1;
  }

  /**
   * The mean of a series over this band at each row, times the row's weight.
   *
   * @param sums the series' {@linkplain Samples#runningSums running sums}
   */
  double[] means(double[] sums, double[] weights) {
    double[] means = new double[weights.length];
    double share = 1.0 / width();
    for (int row = to; row < means.length; row++) {
      means[row] = weights[row] * share * (sums[row - from + 1] - sums[row - to]);
    }
    return means;
  }

  /** A predictor for each of some bands: the series' {@link #means} over it. */
  static List<double[]> predictors(List<Band> bands, double[] series, double[] weights) {
    double[] sums = Samples.runningSums(series, 0);
    return bands.stream().map(band -> band.means(sums, weights)).toList();
  }

  /** The product of {@link #means} and some values, with no array for the means. */
  double product(double[] sums, double[] values) {
    double product = 0;
    for (int row = to; row < values.length; row++) {
      product += values[row] * (sums[row - from + 1] - sums[row - to]);
    }
    return product / width();
  }
}
