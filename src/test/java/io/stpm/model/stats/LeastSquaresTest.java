package io.stpm.model.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.core.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  @Test
  void afterAnyEnteringAndLeavingItIsThePlainFitOfThoseThatAreIn() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(Hashes.mix(1, seed));
      double[] common = random.doubles(60).toArray();
      List<double[]> columns =
          Stream.generate(() -> Samples.map(common, one -> 3 * one + random.nextGaussian()))
              .limit(20)
              .toList();
      LeastSquares fit = new LeastSquares(columns.get(0));
      List<Integer> in = new ArrayList<>();
      for (int index = 1; index < columns.size(); index++) {
        in.add(fit.include(List.of(columns.get(index)))[0]);
        if (in.size() > 2 && random.nextInt(3) == 0) {
          fit.leave(in.remove(random.nextInt(in.size())));
        }
      }
      OLSMultipleLinearRegression plain = plain(columns, in);

      assertThat(in.stream().mapToDouble(fit::coefficient).toArray())
          .containsExactly(plain.estimateRegressionParameters(), within(1e-8));
      assertThat(fit.residuals()).containsExactly(plain.estimateResiduals(), within(1e-8));
      assertThat(fit.covariance(in.get(0), in.get(1)))
          .isCloseTo(plain.estimateRegressionParametersVariance()[0][1], within(1e-8));
      assertThat(fit.residualSquares() + fit.loss(in.get(0), in.get(1)))
          .isCloseTo(
              plain(columns, in.subList(2, in.size())).calculateResidualSumOfSquares(),
              within(1e-7));
    }
  }

  private static OLSMultipleLinearRegression plain(List<double[]> columns, List<Integer> in) {
    double[][] rows = new double[columns.get(0).length][];
    Arrays.setAll(rows, row -> in.stream().mapToDouble(index -> columns.get(index)[row]).toArray());
    OLSMultipleLinearRegression plain = new OLSMultipleLinearRegression();
    plain.setNoIntercept(true);
    plain.newSampleData(columns.get(0), rows);
    return plain;
  }

  @Test
  void aPredictorThatOthersSpanStaysOut() {
    LeastSquares fit = new LeastSquares(new double[] {1, 2, 4});
    int[] indexes = fit.include(List.of(new double[] {1, 1, 1}, new double[] {2, 2, 2}));

    assertThat(fit.coefficient(indexes[0])).isCloseTo(7.0 / 3, within(1e-12));
    assertThat(fit.coefficient(indexes[1])).isZero();
  }
}
